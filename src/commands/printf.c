/* Maple's printf, for integers, strings and whole values. */
#include "commands/commands.h"
#include "language/print.h"

enum { MAX_WIDTH = 1 << 16 };

/* Writes one argument for the directive after a %. Returns its last character, or NULL. */
static const char *write_directive(FILE *out, call *c, const char *directive, size_t index)
{
    const char *digits = directive + strspn(directive, "-0");
    char *end = NULL;
    long width = *digits >= '1' && *digits <= '9' ? strtol(digits, &end, 10) : 0;
    const char *letter = end ? end : digits;
    if (*letter == '\0' || !strchr("dasA", *letter) || width > MAX_WIDTH) {
        fail(c->session, c->arguments[0].at, "printf knows %%d, %%s and %%a, each with a width");
        return NULL;
    }
    if (index >= c->count) {
        fail(c->session, c->node->at, "printf needs a value for each %% in its format");
        return NULL;
    }
    const value *v = c->arguments[index].value;
    if (*letter == 'd' && v->kind != VALUE_INTEGER) {
        fail_wanting(c->session, c->arguments[index].at, v, "%d takes an integer");
        return NULL;
    }
    bool bare = *letter != 'a' && (v->kind == VALUE_STRING || v->kind == VALUE_NAME);
    char *text =
        bare ? copy_text(v->text, strlen(v->text)) : value_text_within(c->session, v, c->node->at);
    if (!text)
        return NULL;
    if (*directive == '0' && *letter == 'd')
        gmp_fprintf(out, "%0*Zd", (int)width, v->integer);
    else
        fprintf(out, "%*s", (int)(*directive == '-' ? -width : width), text);
    discard(text);
    return letter;
}

value *command_printf(call *c)
{
    const value *format = c->arguments[0].value;
    if (format->kind != VALUE_STRING && format->kind != VALUE_NAME)
        return fail_wanting(c->session, c->arguments[0].at, format, "printf starts with a format");
    buffer b;
    FILE *out = buffer_open(&b);
    const char *at = format->text;
    for (size_t next = 1; *at; at++) {
        if (*at != '%' || *++at == '%')
            fputc(*at, out);
        else if ((at = write_directive(out, c, at, next++)) == NULL)
            break;
    }
    char *text = buffer_close(&b);
    session *s = c->session;
    if (at && session_shows(s, MEDIA_JSON)) {
        out = result_open(s);
        print_json_string(out, text);
        fputc('\n', out);
    } else if (at) {
        fputs(text, result_open(s));
        s->line_is_open = *text ? text[strlen(text) - 1] != '\n' : s->line_is_open;
    }
    discard(text);
    return at && result_close(s, c->node->at) ? value_nothing() : NULL;
}
