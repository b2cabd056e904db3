/* Results that go to a file. */
#include <errno.h>

#include "base/files.h"
#include "language/command.h"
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
    return call_check_path(c, *path);
}

value *call_fail_file(call *c, argument path)
{
    if (is_interrupted(c->session))
        return NULL;
    return fail(c->session, path.at, "cannot write %s: %s", path.value->text, strerror(errno));
}

value *call_write_file(call *c, argument path, file_writer *write, const void *data)
{
    new_file file;
    if (!call_check_path(c, path))
        return NULL;
    if (!new_file_open(&file, path.value->text))
        return call_fail_file(c, path);
    c->written = true;
    bool whole = write(c, file.stream, data);
    if (!new_file_close(&file, whole))
        return whole ? call_fail_file(c, path) : NULL;
    return value_nothing();
}

static bool write_result(call *c, FILE *out, const void *data)
{
    const value *result = data;
    if (!value_is_sequence(result) || result->count > 0) {
        print_result(&(printer){.out = out, .threads = cs_context_threads(c->session->context)},
                     result);
        fputc('\n', out);
    }
    return true;
}

value *call_deliver(call *c, value *result)
{
    if (!result || !c->options[OPTION_OUTPUT].value || c->written)
        return result;
    value *nothing = call_write_file(c, c->options[OPTION_OUTPUT], write_result, result);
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
    value *result = status != CS_OK ? fail_library(c->session, c->node->at, status)
                    : path.value    ? call_write_file(c, path, write_text, text)
                                    : lines_of_text(text);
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
