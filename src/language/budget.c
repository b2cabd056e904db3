/* Keeping a session within the memory limit.
 *
 * Work says how much it needs in all, often several times as it grows. So a request is added to
 * what was in use when the work began, and not to the present reading of the meter. */
#include "language/budget.h"

#include "base/meter.h"
#include "language/classes.h"

/* A request below this fraction of the limit is always granted, so that a full session can still
 * look at its values and forget them. */
enum { SMALL_SHARE = 32, ALWAYS_BYTES = 1024 };

static size_t limit_of(const session *s)
{
    return cs_context_memory_limit(s->context);
}

/* Drops %%% or else %%, if it is large and nothing else holds it. */
static bool drop_old_result(session *s)
{
    for (size_t i = DITTOS - 1; i > 0; i--) {
        value *v = s->dittos[i];
        if (v && v->references == 1 && value_bytes(v) * SMALL_SHARE > (double)limit_of(s)) {
            release(v);
            s->dittos[i] = NULL;
            return true;
        }
    }
    return false;
}

/* Drops the least recently used class that no command is using, or as a last resort an old result.
 * Returns whether there was one. */
static bool drop_something(session *s)
{
    size_t before = meter_bytes();
    bool can_retry = s->budget.pinned && s->budget.old;
    if (!classes_drop_oldest(s, s->budget.pinned) && (can_retry || !drop_old_result(s)))
        return false;
    size_t after = meter_bytes(), freed = before > after ? before - after : 0;
    s->budget.held -= freed < s->budget.held ? freed : s->budget.held;
    return true;
}

/* A cs_memory_keeper. */
static size_t make_way(void *data, size_t wanted)
{
    session *s = data;
    size_t limit = limit_of(s);
    s->budget.crowded = false;
    if (wanted <= limit / SMALL_SHARE || wanted > limit)
        return 0;
    while (s->budget.held > limit - wanted && drop_something(s))
        continue;
    s->budget.crowded = s->budget.held > limit - wanted;
    return s->budget.held;
}

void budget_attach(session *s)
{
    cs_context_set_memory_keeper(s->context, make_way, s);
}

/* Estimates leave out the small needs of a computation, so idle tables get half the limit at most.
 * The most recent class stays, since a loop is likely to ask it again. */
void budget_begin(session *s)
{
    do
        s->budget.held = meter_bytes();
    while (s->classes && s->budget.held > limit_of(s) / 2 && classes_drop_oldest(s, true));
    s->budget.crowded = false;
}

bool budget_will_retry(session *s)
{
    s->budget.retrying = s->budget.crowded && s->budget.pinned && s->budget.old;
    if (s->budget.retrying)
        s->unwinding = UNWIND_ERROR;
    return s->budget.retrying;
}

static bool refuse(session *s, place at, const char *what)
{
    if (budget_will_retry(s))
        return false;
    fail(s, at, "%s would not fit in the memory limit of %zu MB", what, limit_of(s) / 1000000);
    return s->budget.crowded && note(s, "forget the values that are no longer needed");
}

bool affords(session *s, place at, double bytes, const char *what)
{
    if (bytes <= ALWAYS_BYTES)
        return true;
    bool possible = bytes <= (double)limit_of(s);
    make_way(s, possible ? (size_t)bytes : SIZE_MAX);
    return (possible && !s->budget.crowded) || refuse(s, at, what);
}

bool spends(session *s, place at, double bytes)
{
    s->budget.spent += bytes;
    if (s->budget.spent * SMALL_SHARE < (double)limit_of(s))
        return true;
    s->budget.spent = 0;
    while (meter_bytes() > limit_of(s) && drop_something(s))
        continue;
    if (meter_bytes() > limit_of(s) && !s->budget.pinned)
        meter_free_spares();
    s->budget.crowded = meter_bytes() > limit_of(s);
    if (s->budget.crowded)
        return refuse(s, at, "all the values together");
    return true;
}
