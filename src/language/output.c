/* Writing a command's result to the file that its option `output` names, in the format of that
 * file's extension. */
#include <errno.h>

#include "language/formats.h"
#include "language/print.h"

bool call_check_path(call *c, argument path)
{
    return !path.value || path.value->kind == VALUE_STRING ||
           fail(c->session, path.at, "a file's name goes in double quotes");
}

bool call_take_path(call *c)
{
    argument *path = &c->options[OPTION_OUTPUT];
    if (path->value)
        return fail(c->session, path->at, "the file is given twice");
    *path = c->arguments[--c->count];
    return call_settle_format(c, *path);
}

value *call_fail_file(call *c, argument path)
{
    if (is_interrupted(c->session))
        return NULL;
    return fail(c->session, path.at, "cannot write %s: %s", path.value->text, strerror(errno));
}

value *call_write_file(call *c, argument path, file_writer *write, const void *data)
{
    host *h = c->session->host;
    diagnostics_flush(c->session);
    FILE *file = h->open_file(h, path.value->text);
    if (!file)
        return call_fail_file(c, path);
    c->written = true;
    bool whole = write(c, file, data) && !is_interrupted(c->session);
    if (!h->close_file(h, whole))
        return whole ? call_fail_file(c, path) : NULL;
    return value_nothing();
}

/* The format that the result has yet to be put in. Rows that a command has made are text. */
static file_format format_to_write(const call *c)
{
    file_format format = format_of_file(c->options[OPTION_OUTPUT].value);
    return format == FILE_CSV && command_has_format(c->command, format) ? FILE_TEXT : format;
}

static bool write_result(call *c, FILE *out, const void *data)
{
    const value *result = data;
    printer p = {out, cs_context_threads(c->session->context), NULL, c->session->host, 0};
    file_format format = format_to_write(c);
    if (format == FILE_CSV) {
        print_csv(&p, result);
    } else if (format == FILE_JSON || !value_is_sequence(result) || result->count > 0) {
        (format == FILE_JSON ? print_json : print_result)(&p, result);
        fputc('\n', out);
    }
    return true;
}

static bool is_numbers(const value *v)
{
    for (size_t i = 0; value_is_sequence(v) && i < v->count; i++)
        if (!is_numbers(v->items[i]))
            return false;
    return value_is_sequence(v) || value_is_numeric(v) || value_is_word(v, "infinity");
}

/* Numbers are LaTeX as they stand. */
static bool fits_file(const call *c, const value *result)
{
    file_format format = format_to_write(c);
    if (format == FILE_LATEX)
        return command_has_format(c->command, format) || is_numbers(result);
    return format != FILE_CSV || fits_csv(result);
}

value *call_deliver(call *c, value *result)
{
    argument path = c->options[OPTION_OUTPUT];
    if (!result || !path.value || c->written)
        return result;
    value *nothing = fits_file(c, result) ? call_write_file(c, path, write_result, result)
                                          : call_refuse_format(c, path);
    release(result);
    return nothing;
}

static bool write_text(call *c, FILE *out, const void *text)
{
    (void)c;
    fputs(text, out);
    return true;
}

value *call_deliver_text(call *c, char *text, cs_status status)
{
    argument path = c->options[OPTION_OUTPUT];
    bool as_it_is =
        path.value && (command_makes_pictures(c->command) || format_to_write(c) == FILE_TEXT);
    bool is_svg =
        !path.value && command_makes_pictures(c->command) && session_shows(c->session, MEDIA_SVG);
    value *result = status != CS_OK ? fail_library(c->session, c->node->at, status)
                    : is_svg   ? value_rendered(lines_of_text("(a picture)\n"), MEDIA_SVG, text)
                    : as_it_is ? call_write_file(c, path, write_text, text)
                               : call_deliver(c, lines_of_text(text));
    cs_text_free(text);
    return result;
}

value *lines_of_text(const char *text)
{
    values lines = {0};
    for (const char *line = text, *end; (end = strchr(line, '\n')) != NULL; line = end + 1)
        values_add(&lines, value_text(VALUE_STRING, line, (size_t)(end - line)));
    return value_compound(VALUE_LINES, &lines);
}
