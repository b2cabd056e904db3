/* Errors, warnings and notes. A diagnostic waits in the session until its notes have been added,
 * and then goes to the host in one piece. */
#include "language/print.h"
#include "language/terms.h"

void diagnostics_flush(session *s)
{
    diagnostic d = s->pending;
    if (!d.message)
        return;
    s->pending = (diagnostic){0};
    s->host->diagnose(s->host, &d);
    for (size_t i = 0; i < d.note_count; i++)
        discard(d.notes[i]);
    discard(d.notes);
    discard(d.message);
    source_release(d.at.source);
}

static void start(session *s, severity level, place at, const char *format, va_list arguments)
{
    char *message = vformat_text(format, arguments);
    diagnostics_flush(s);
    s->pending = (diagnostic){.severity = level, .at = at, .message = message};
    source_retain(at.source);
}

value *fail(session *s, place at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start(s, SEVERITY_ERROR, at, format, arguments);
    va_end(arguments);
    s->failed = true;
    s->unwinding = UNWIND_ERROR;
    return NULL;
}

void warn(session *s, place at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start(s, SEVERITY_WARNING, at, format, arguments);
    va_end(arguments);
}

void remark(session *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    start(s, SEVERITY_REMARK, (place){0}, format, arguments);
    va_end(arguments);
}

value *note(session *s, const char *format, ...)
{
    diagnostic *d = &s->pending;
    va_list arguments;
    va_start(arguments, format);
    if (d->message) {
        d->notes = make_room(d->notes, d->note_count, sizeof *d->notes);
        d->notes[d->note_count++] = vformat_text(format, arguments);
    } else if (!s->budget.retrying) {
        start(s, SEVERITY_NOTE, (place){0}, format, arguments);
    }
    va_end(arguments);
    return NULL;
}

value *fail_wanting(session *s, place at, const value *found, const char *wanted)
{
    char *text = value_brief(found);
    bool formula = found->kind >= VALUE_SUM && found->kind <= VALUE_POWER;
    if (value_is_name(found))
        fail(s, at, "%s, not the name %s", wanted, text);
    else
        fail(s, at, "%s, not %s", wanted,
             value_is_number(found) || formula ? text : value_kind_name(found));
    value *names = formula ? term_names(found) : value_nothing();
    if (names->count > 0) {
        found = names->items[0];
        discard(text);
        text = value_brief(found);
    }
    const value *rule = table_get(&s->rules, found);
    if (rule && value_is_number(rule->items[1]))
        note(s, "%s = ... made a rule; for a value, write let %s = ...", text, text);
    else if (rule || value_is_word(found, "Z"))
        note(s, "%s is a class; count(%s, n) is a number", text, text);
    else if (value_is_name(found) && !value_is_word(found, "infinity"))
        note(s, "%s has no value; let %s = ... gives it one", text, text);
    release(names);
    discard(text);
    return NULL;
}

value *fail_library(session *s, place at, cs_status status)
{
    if (status == CS_INTERRUPTED) {
        s->unwinding = UNWIND_INTERRUPT;
        return NULL;
    }
    if (status == CS_TOO_LARGE && budget_will_retry(s))
        return NULL;
    const place *own = cs_error_place(s->context);
    fail(s, own && own->source ? *own : at, "%s", cs_error_line(s->context, 0));
    for (size_t i = 1; cs_error_line(s->context, i); i++)
        note(s, "%s", cs_error_line(s->context, i));
    return NULL;
}
