/* Errors, warnings and notes. */
#include "base/monitor.h"
#include "base/terminal.h"
#include "language/print.h"
#include "language/terms.h"

/* Messages quote the user's text, which must not steer the terminal. */
static void write_safely(const char *text)
{
    for (const char *c = text; *c; c++)
        fputc((unsigned char)*c < ' ' || *c == 0x7f ? '?' : *c, stderr);
}

static void write_message(style severity, const char *message)
{
    static const char *const words[] = {
        [STYLE_ERROR] = "error", [STYLE_WARNING] = "warning", [STYLE_NOTE] = "note"};
    fprintf(stderr, "%s%s:%s ", style_code(stderr, severity), words[severity],
            style_code(stderr, STYLE_PLAIN));
    write_safely(message);
    fputc('\n', stderr);
}

static void diagnose(place at, style severity, const char *message)
{
    monitor_hide();
    fflush(stdout);
    write_safely(at.source ? at.source->name : "combspec");
    if (at.source)
        fprintf(stderr, ":%zu:%zu", source_line_number(at.source, at.begin), place_column(at));
    fputs(": ", stderr);
    write_message(severity, message);
    if (at.source)
        place_show(stderr, at);
}

value *fail(session *s, place at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = vformat_text(format, arguments);
    va_end(arguments);
    diagnose(at, STYLE_ERROR, message);
    if (s->json) {
        fputs("{\"error\": ", stdout);
        print_json_string(stdout, message);
        fputs("}\n", stdout);
    }
    discard(message);
    s->failed = true;
    s->unwinding = UNWIND_ERROR;
    return NULL;
}

value *note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = vformat_text(format, arguments);
    va_end(arguments);
    write_message(STYLE_NOTE, message);
    discard(message);
    return NULL;
}

void warn(place at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = vformat_text(format, arguments);
    va_end(arguments);
    diagnose(at, STYLE_WARNING, message);
    discard(message);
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
        note("%s = ... made a rule; for a value, write let %s = ...", text, text);
    else if (rule || value_is_word(found, "Z"))
        note("%s is a class; count(%s, n) is a number", text, text);
    else if (value_is_name(found) && !value_is_word(found, "infinity"))
        note("%s has no value; let %s = ... gives it one", text, text);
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
        note("%s", cs_error_line(s->context, i));
    return NULL;
}
