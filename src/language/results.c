/* Showing results on standard output. */
#include <errno.h>

#include "base/monitor.h"
#include "language/print.h"
#include "language/series.h"

/* A formula in one name that is no class shows as a polynomial, if it is a plain sum of powers. */
static value *shown(session *s, const value *v, place at)
{
    const value *x = v->kind == VALUE_SUM ? series_variable(v) : NULL;
    bool plain = x && !value_is_word(x, "Z") && !table_get(&s->rules, x), reported = false;
    for (size_t i = 0; plain && i < v->count; i++)
        plain = is_monomial(v->items[i]);
    value *polynomial = plain ? polynomial_of(s, &reported, v, x, at) : NULL;
    return polynomial || reported ? polynomial : retain(v);
}

static bool show(session *s, const value *v, place at, bool *abridged)
{
    if (value_is_sequence(v) && v->count == 0)
        return true;
    value *result = shown(s, v, at);
    if (!result)
        return false;
    monitor_hide();
    printer p = {stdout, cs_context_threads(s->context), abridged};
    (s->json ? print_json : print_result)(&p, result);
    fputc('\n', stdout);
    s->line_is_open = false;
    release(result);
    return check_output(s, at);
}

bool show_in_full(session *s, const value *v, place at)
{
    return show(s, v, at, NULL);
}

bool show_result(session *s, const value *v, place at)
{
    bool abridged = false, shown = show(s, v, at, s->abridges && !s->json ? &abridged : NULL);
    if (shown && abridged) {
        fflush(stdout);
        note("print %% shows all the digits");
    }
    return shown;
}

bool check_output(session *s, place at)
{
    if (ferror(stdout) && !monitor_interrupted()) {
        fail(s, at, "cannot write the result: %s", strerror(errno));
        s->unwinding = UNWIND_QUIT;
        return false;
    }
    return !is_interrupted(s);
}
