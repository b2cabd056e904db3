/* The context: settings, the state of failure, interruption and the memory limit.
 *
 * A failure sticks until the next public call begins, and the first one is the one reported. So a
 * function inside the library returns only whether it succeeded, or a harmless value. */
#ifndef CS_SUPPORT_CONTEXT_H
#define CS_SUPPORT_CONTEXT_H

#include <stdatomic.h>

#include "combspec.h"
#include "support/random.h"
#include "support/text.h"
#include "support/threads.h"

enum { CS_ERROR_LINES = 5 };

struct cs_context {
    _Atomic cs_status status;
    cs_text error[CS_ERROR_LINES];
    const void *place;
    size_t offset; /* of the failure, in the text of an object; SIZE_MAX if it has none */

    cs_monitor monitor;
    void *monitor_data;
    atomic_flag monitor_busy;
    const char *_Atomic task;
    _Atomic double done;

    int threads;
    size_t memory_limit;
    cs_memory_keeper keeper;
    void *keeper_data;
    atomic_flag keeper_busy;

    const struct cs_kernel *kernel; /* NULL for the best */
    cs_random random;
};

/* Forgets the last failure. */
void cs_begin(cs_context *context);

/* Starts a public call: forgets the last failure, and rounds to the nearest until the call ends. */
#define CS_ENTER(context)                                                                          \
    CS_ROUND_TO_NEAREST;                                                                           \
    cs_begin(context)

static inline bool cs_ok(const cs_context *context)
{
    return atomic_load_explicit(&context->status, memory_order_relaxed) == CS_OK;
}

/* These return false. Any thread may call cs_fail. */
bool cs_fail(cs_context *context, cs_status status, const char *format, ...) CS_PRINTF(3);
bool cs_note(cs_context *context, const char *format, ...) CS_PRINTF(2);

/* Puts "<outcome>: " before the message of a failure that is CS_UNKNOWN or CS_TOO_LARGE. */
void cs_blame(cs_context *context, const char *outcome);

/* Forgets a failure, unless it is an interruption or a failed self-check. Returns whether to go on.
 */
bool cs_forgive(cs_context *context);

/* Ends a public call whose result is this text, or NULL after a failure. */
cs_status cs_hand_over(char **result, cs_text *text, const cs_context *context);

/* Whether to go on; cs_progress also says how far the work is. Any thread may call them. */
bool cs_poll(cs_context *context);
bool cs_progress(cs_context *context, const char *task, double done);

/* Whether so many bytes are within the limit; if not, fails with "<what> would need ...". */
bool cs_afford(cs_context *context, double bytes, const char *what);

#endif
