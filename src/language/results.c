/* Giving results to the host, as text or JSON, and before that as LaTeX or SVG if the value has
 * such a rendering and the host shows it. */
#include <errno.h>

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

FILE *result_open(session *s)
{
    diagnostics_flush(s);
    return s->host->open_result(s->host, session_shows(s, MEDIA_JSON) ? MEDIA_JSON : MEDIA_TEXT);
}

bool result_close(session *s, place at)
{
    bool delivered = s->host->close_result(s->host);
    int error = errno;
    if (is_interrupted(s))
        return false;
    if (!delivered) {
        fail(s, at, "cannot write the result: %s", strerror(error));
        s->unwinding = UNWIND_QUIT;
    }
    return delivered;
}

static bool show_rendering(session *s, const rendering *r, place at)
{
    if (!r || !session_shows(s, r->media))
        return true;
    diagnostics_flush(s);
    fputs(r->text, s->host->open_result(s->host, r->media));
    return result_close(s, at);
}

/* After a name, a string keeps its quotes, so that the line reads back. */
static void write_text(const printer *p, const value *name, const value *v)
{
    if (name) {
        print_value(p, name);
        fputs(" := ", p->out);
    }
    bool empty = value_is_sequence(v) && v->count == 0;
    (name && (v->kind == VALUE_STRING || empty) ? print_value : print_result)(p, v);
}

static bool show(session *s, const value *name, const value *v, place at, bool *abridged)
{
    bool json = session_shows(s, MEDIA_JSON);
    if (value_is_sequence(v) && v->count == 0 && (json || !name))
        return true;
    value *result = show_rendering(s, value_rendering(v), at) ? shown(s, v, at) : NULL;
    if (!result)
        return false;
    printer p = {result_open(s), cs_context_threads(s->context), abridged, s->host, 0};
    if (json)
        print_json(&p, result);
    else
        write_text(&p, name, result);
    fputc('\n', p.out);
    s->line_is_open = false;
    release(result);
    return result_close(s, at);
}

bool show_in_full(session *s, const value *v, place at)
{
    return show(s, NULL, v, at, NULL);
}

bool show_result(session *s, const value *name, const value *v, place at)
{
    bool abridges = s->host->abridges && !session_shows(s, MEDIA_JSON), abridged = false;
    bool shown = show(s, name, v, at, abridges ? &abridged : NULL);
    if (shown && abridged)
        note(s, "print %% shows all the digits");
    return shown;
}
