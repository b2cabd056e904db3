/* Any script ends without a crash, a leak or a failed self-check, and soon after an interruption.
 * It has little memory, and its files are in memory too. */
#include <time.h>

#include "../library/memory-host.h"
#include "fuzz.h"
#include "support/context.h"

enum { MEMORY = 1 << 24, NANOSECONDS = 40000000 };

static memory_host guest;

static void on_timer(int number)
{
    (void)number;
    guest.interrupted = true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const unsigned media[] = {SHOWS(MEDIA_TEXT), SHOWS(MEDIA_JSON),
                                     SHOWS(MEDIA_TEXT) | SHOWS(MEDIA_LATEX) | SHOWS(MEDIA_SVG)};
    static const char save[] = "save \"session\"";
    timer_t timer;
    memory_host_init(&guest, media[size % LENGTH(media)]);
    guest.host.unicode = guest.host.abridges = size % 2;
    cs_context_set_memory_limit(guest.session.context, MEMORY);
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = on_timer}, NULL);
    timer_create(CLOCK_MONOTONIC,
                 &(struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGVTALRM},
                 &timer);
    timer_settime(timer, 0, &(struct itimerspec){.it_value = {0, NANOSECONDS}}, NULL);
    discard(memory_host_run(&guest, (const char *)data, size));
    REQUIRE(guest.session.context->status != CS_INTERNAL);
    discard(memory_host_run(&guest, save, strlen(save)));
    timer_delete(timer);
    memory_host_clear(&guest);
    return 0;
}
