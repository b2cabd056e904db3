/* The life of a session, and its budget of memory. */
#include "language/session.h"

#include <langinfo.h>
#include <unistd.h>
#ifdef HAVE_MALLINFO2
#include <malloc.h>
#endif

#include "base/monitor.h"
#include "language/classes.h"

enum { LOOKS = 32 };

void session_init(session *s)
{
    *s =
        (session){.context = cs_context_new(), .unicode = same_text(nl_langinfo(CODESET), "UTF-8")};
    s->abridges = isatty(STDOUT_FILENO);
}

void session_enter(session *s, const void *stack_base)
{
    s->stack_base = stack_base;
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_set_emin(mpfr_get_emin_min());
}

void session_restart(session *s)
{
    classes_forget(s, NULL);
    table_clear(&s->globals);
    table_clear(&s->mentions);
    table_clear(&s->rules);
    for (size_t i = 0; i < DITTOS; i++) {
        release(s->dittos[i]);
        s->dittos[i] = NULL;
    }
    s->labelling = CS_UNLABELLED;
}

void session_clear(session *s)
{
    session_restart(s);
    values_clear(&s->loading);
    free(s->frames);
    cs_context_free(s->context);
}

bool is_interrupted(session *s)
{
    if (!monitor_interrupted())
        return false;
    s->unwinding = UNWIND_INTERRUPT;
    return true;
}

bool affords(session *s, place at, double bytes, const char *what)
{
    size_t limit = cs_context_memory_limit(s->context);
    return bytes <= (double)limit ||
           fail(s, at, "%s would not fit in the memory limit of %zu MB", what, limit / 1000000);
}

bool spends(session *s, place at, double bytes)
{
    size_t limit = cs_context_memory_limit(s->context);
    s->spent += bytes;
    if (s->spent * LOOKS < (double)limit)
        return true;
    s->spent = 0;
#ifdef HAVE_MALLINFO2
    struct mallinfo2 used = mallinfo2();
    return affords(s, at, (double)used.uordblks + (double)used.hblkhd, "all the values together");
#else
    return affords(s, at, bytes, "the result");
#endif
}
