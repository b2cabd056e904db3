/* Starting, restarting and ending a session, and passing the library's progress on to the host. */
#include "language/session.h"

#include "language/classes.h"

/* A warning should not wait for the end of long work. An error may still be getting its notes. */
static void flush_warning(session *s)
{
    if (s->pending.message && s->pending.severity != SEVERITY_ERROR)
        diagnostics_flush(s);
}

static bool on_progress(void *data, const char *task, double done)
{
    session *s = data;
    flush_warning(s);
    if (s->host->progress)
        s->host->progress(s->host, task, done);
    return !s->host->interrupted(s->host);
}

void session_init(session *s, host *h)
{
    *s = (session){.host = h, .context = cs_context_new()};
    cs_context_set_monitor(s->context, on_progress, s);
    budget_attach(s);
}

void session_enter(session *s, const void *stack_base, size_t stack_bytes)
{
    s->stack_base = stack_base;
    s->stack_bytes = stack_bytes;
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
    diagnostics_flush(s);
    session_restart(s);
    values_clear(&s->loading);
    discard(s->frames);
    cs_context_free(s->context);
}

bool is_interrupted(session *s)
{
    flush_warning(s);
    if (!s->host->interrupted(s->host))
        return false;
    s->unwinding = UNWIND_INTERRUPT;
    return true;
}
