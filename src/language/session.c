/* The life of a session. */
#include "language/session.h"

#include <langinfo.h>
#include <unistd.h>

#include "base/monitor.h"
#include "language/classes.h"

void session_init(session *s)
{
    *s =
        (session){.context = cs_context_new(), .unicode = same_text(nl_langinfo(CODESET), "UTF-8")};
    budget_attach(s);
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
    discard(s->frames);
    cs_context_free(s->context);
}

bool is_interrupted(session *s)
{
    if (!monitor_interrupted())
        return false;
    s->unwinding = UNWIND_INTERRUPT;
    return true;
}
