/* The context holds a client's settings and its last failure. This file also asks the monitor
 * whether to go on, and checks work against the memory limit. */
#include "support/context.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

#include "support/limit.h"

const char *cs_version(void)
{
    return PACKAGE_VERSION;
}

cs_context *cs_context_new(void)
{
    cs_context *context = CS_NEW(cs_context, 1);
    atomic_flag_clear(&context->monitor_busy);
    atomic_flag_clear(&context->keeper_busy);
    context->memory_limit = cs_default_memory_limit();
    cs_context_set_threads(context, 0);
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    uint64_t nanoseconds = (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
    cs_context_set_seed(context, nanoseconds ^ ((uint64_t)getpid() << 40));
    cs_begin(context);
    cs_free_caches_at_thread_exit();
    return context;
}

void cs_context_free(cs_context *context)
{
    if (context)
        cs_begin(context);
    cs_free(context);
    cs_free_caches_at_thread_exit();
}

void cs_context_set_monitor(cs_context *context, cs_monitor monitor, void *data)
{
    context->monitor = monitor;
    context->monitor_data = data;
}

void cs_context_set_seed(cs_context *context, uint64_t seed)
{
    cs_random_seed(&context->random, seed);
}

void cs_context_random(mpz_ptr result, cs_context *context, mpz_srcptr bound)
{
    fmpz_t top, number;
    fmpz_init(top);
    fmpz_init(number);
    fmpz_set_mpz(top, bound);
    if (fmpz_sgn(top) > 0)
        cs_random_integer(number, &context->random, top);
    fmpz_get_mpz(result, number);
    fmpz_clear(top);
    fmpz_clear(number);
}

void cs_context_set_threads(cs_context *context, int threads)
{
#ifdef _OPENMP
    context->threads = threads > 0 ? threads : cs_default_threads();
#else
    (void)threads;
    context->threads = 1;
#endif
}

int cs_context_threads(const cs_context *context)
{
    return cs_threads_are_lost() ? 1 : context->threads;
}

void cs_context_set_memory_limit(cs_context *context, size_t bytes)
{
    context->memory_limit = bytes;
}

void cs_context_set_memory_keeper(cs_context *context, cs_memory_keeper keeper, void *data)
{
    context->keeper = keeper;
    context->keeper_data = data;
}

size_t cs_context_memory_limit(const cs_context *context)
{
    return context->memory_limit;
}

const char *cs_error_line(const cs_context *context, size_t line)
{
    return line < CS_ERROR_LINES ? context->error[line].at : NULL;
}

const void *cs_error_place(const cs_context *context)
{
    return context->place;
}

size_t cs_error_offset(const cs_context *context)
{
    return context->status == CS_OK ? SIZE_MAX : context->offset;
}

void cs_begin(cs_context *context)
{
    for (size_t i = 0; i < CS_ERROR_LINES && context->error[i].at; i++)
        cs_text_clear(&context->error[i]);
    context->place = NULL;
    context->offset = SIZE_MAX;
    context->status = CS_OK;
    context->task = "preparing";
    context->done = 0;
}

bool cs_fail(cs_context *context, cs_status status, const char *format, ...)
{
    cs_status expected = CS_OK;
    if (atomic_compare_exchange_strong(&context->status, &expected, status)) {
        va_list arguments;
        va_start(arguments, format);
        cs_text_vformat(&context->error[0], format, arguments);
        va_end(arguments);
    }
    return false;
}

bool cs_note(cs_context *context, const char *format, ...)
{
    size_t line = 1;
    while (line < CS_ERROR_LINES && context->error[line].at)
        line++;
    if (line < CS_ERROR_LINES && context->status != CS_INTERRUPTED) {
        va_list arguments;
        va_start(arguments, format);
        cs_text_vformat(&context->error[line], format, arguments);
        va_end(arguments);
    }
    return false;
}

void cs_blame(cs_context *context, const char *outcome)
{
    if (context->status != CS_UNKNOWN && context->status != CS_TOO_LARGE)
        return;
    char *reason = cs_text_take(context->error);
    cs_text_format(context->error, "%s: %s", outcome, reason);
    cs_free(reason);
}

bool cs_forgive(cs_context *context)
{
    if (context->status != CS_INTERRUPTED && context->status != CS_INTERNAL)
        cs_begin(context);
    return cs_ok(context);
}

cs_status cs_hand_over(char **result, cs_text *text, const cs_context *context)
{
    *result = cs_ok(context) ? cs_text_take(text) : NULL;
    cs_text_clear(text);
    return context->status;
}

bool cs_poll(cs_context *context)
{
    if (context->monitor && cs_ok(context) && !atomic_flag_test_and_set(&context->monitor_busy)) {
        if (!context->monitor(context->monitor_data, context->task, context->done))
            cs_fail(context, CS_INTERRUPTED, "interrupted");
        atomic_flag_clear(&context->monitor_busy);
    }
    return cs_ok(context);
}

bool cs_progress(cs_context *context, const char *task, double done)
{
    context->task = task;
    context->done = done;
    return cs_poll(context);
}

static void add_bytes(cs_text *text, double bytes)
{
    static const char *const units[] = {"kB", "MB", "GB", "TB"};
    size_t unit = 0;
    double amount = bytes / 1000;
    for (; amount >= 999.5 && unit + 1 < CS_LENGTH(units); unit++)
        amount /= 1000;
    if (amount < 999.5)
        cs_text_format(text, "about %.3g %s", amount, units[unit]);
    else
        cs_text_add(text, "over 1000 TB");
}

/* What the client still holds once it has made room. While one thread asks, the others do not. */
static size_t held_by_client(cs_context *context, double bytes)
{
    if (!context->keeper || !cs_ok(context) || atomic_flag_test_and_set(&context->keeper_busy))
        return 0;
    size_t held =
        context->keeper(context->keeper_data, bytes < 0x1p63 ? (size_t)fmax(bytes, 0) : SIZE_MAX);
    atomic_flag_clear(&context->keeper_busy);
    return held;
}

bool cs_afford(cs_context *context, double bytes, const char *what)
{
    double held = (double)held_by_client(context, bytes);
    if (bytes + held <= (double)context->memory_limit)
        return cs_ok(context);
    cs_text amounts = {0};
    add_bytes(&amounts, bytes);
    cs_text_add(&amounts, " of memory, and the limit is ");
    add_bytes(&amounts, (double)context->memory_limit);
    if (held > 0) {
        cs_text_add(&amounts, ", with ");
        add_bytes(&amounts, held);
        cs_text_add(&amounts, " in use");
    }
    cs_fail(context, CS_TOO_LARGE, "%s would need %s", what, cs_text_string(&amounts));
    cs_text_clear(&amounts);
    return false;
}
