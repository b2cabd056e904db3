/* Sessions, errors and results. */
#include "language/session.h"

#include <errno.h>
#include <langinfo.h>
#include <unistd.h>
#ifdef HAVE_MALLINFO2
#include <malloc.h>
#endif

#include "base/monitor.h"
#include "base/terminal.h"
#include "language/classes.h"
#include "language/print.h"
#include "language/series.h"
#include "language/terms.h"

enum { LOOKS = 32 };

void session_init(session *s)
{
    *s =
        (session){.context = cs_context_new(), .unicode = same_text(nl_langinfo(CODESET), "UTF-8")};
    s->abridges = isatty(STDOUT_FILENO);
    monitor_attach(s->context);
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
    free(message);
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
    free(message);
    return NULL;
}

void warn(place at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = vformat_text(format, arguments);
    va_end(arguments);
    diagnose(at, STYLE_WARNING, message);
    free(message);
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
        free(text);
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
    free(text);
    return NULL;
}

value *fail_library(session *s, place at, cs_status status)
{
    if (status == CS_INTERRUPTED) {
        s->unwinding = UNWIND_INTERRUPT;
        return NULL;
    }
    const place *own = cs_error_place(s->context);
    fail(s, own && own->source ? *own : at, "%s", cs_error_line(s->context, 0));
    for (size_t i = 1; cs_error_line(s->context, i); i++)
        note("%s", cs_error_line(s->context, i));
    return NULL;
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
