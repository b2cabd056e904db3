/* Any script ends without a crash, a leak or a failed self-check, and soon after Ctrl-C. It has
 * little memory, reads no file but the classics, and writes to none. */
#include <signal.h>
#include <time.h>

#include "base/files.h"
#include "base/monitor.h"
#include "base/signals.h"
#include "commands/commands.h"
#include "fuzz.h"
#include "language/run.h"
#include "support/context.h"

enum { MEMORY = 1 << 24, NANOSECONDS = 40000000 };

/* The linker puts the first and the last in place of the real functions. */
bool open_nothing(new_file *f, const char *path) __asm__("__wrap_new_file_open");
source *read_anything(const char *path, size_t memory) __asm__("__real_source_read");
source *read_classics(const char *path, size_t memory) __asm__("__wrap_source_read");

bool open_nothing(new_file *f, const char *path)
{
    (void)path;
    *f = (new_file){.stream = fopen("/dev/null", "w")};
    return f->stream != NULL;
}

source *read_classics(const char *path, size_t memory)
{
    return strstr(path, "/classics.cs") ? read_anything(path, memory) : NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    session s;
    timer_t timer;
    command_tables_set(commands, functions);
    session_init(&s);
    session_enter(&s, __builtin_frame_address(0));
    s.json = size % 4 == 0;
    s.unicode = s.abridges = s.echoes = size % 2;
    cs_context_set_memory_limit(s.context, MEMORY);
    cs_context_set_seed(s.context, 1);
    monitor_attach(s.context);
    signal(SIGINT, SIG_DFL); /* A background job starts with it ignored. */
    signals_catch();
    signals_forget_interrupt();
    timer_create(CLOCK_MONOTONIC,
                 &(struct sigevent){.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGINT}, &timer);
    timer_settime(timer, 0, &(struct itimerspec){.it_value = {0, NANOSECONDS}}, NULL);
    source *text = source_decode("fuzz", (const char *)data, size);
    run_source(&s, text, true);
    REQUIRE(s.context->status != CS_INTERNAL);
    source_release(text);
    text = source_decode("fuzz", "save \"\"", strlen("save \"\""));
    run_source(&s, text, true);
    timer_delete(timer);
    source_release(text);
    session_clear(&s);
    return 0;
}
