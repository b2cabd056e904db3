/* Source texts, and showing a place in one with a caret under it. A text is counted by
 * reference, because values and errors point into it long after it has run. */
#include "base/source.h"

#include <wchar.h>

#include "base/decode.h"

enum { BYTES_BEFORE = 48, BYTES_SHOWN = 72 };

source *source_new(const char *name, const char *text, size_t length, size_t first_line)
{
    source *s = allocate(1, sizeof *s);
    *s = (source){1, copy_text(name, strlen(name)), copy_text(text, length), length, first_line};
    return s;
}

source *source_decode(const char *name, const char *bytes, size_t length)
{
    source *s = source_new(name, "", 0, 1);
    discard(s->text);
    s->text = decode_text(bytes, &length);
    s->length = length;
    return s;
}

source *source_retain(source *s)
{
    if (s)
        s->references++;
    return s;
}

void source_release(source *s)
{
    if (s && --s->references == 0) {
        discard(s->name);
        discard(s->text);
        discard(s);
    }
}

size_t source_line_start(const source *s, size_t offset)
{
    while (offset > 0 && s->text[offset - 1] != '\n')
        offset--;
    return offset;
}

size_t source_line_number(const source *s, size_t offset)
{
    size_t line = s->first_line;
    for (size_t i = 0; i < offset; i++)
        line += s->text[i] == '\n';
    return line;
}

size_t place_column(place at)
{
    size_t column = 1;
    for (size_t i = source_line_start(at.source, at.begin); i < at.begin; i++)
        column += !continues_character(at.source->text[i]);
    return column;
}

static bool is_control(char byte)
{
    return ((unsigned char)byte < ' ' && byte != '\t') || byte == 0x7f;
}

/* The columns of the character that starts here; one if the locale does not know it. */
static int columns_of(const char *text, size_t length)
{
    wchar_t wide;
    mbstate_t state = {0};
    if (mbrtowc(&wide, text, length, &state) > length)
        return 1;
    return wcwidth(wide) < 0 ? 1 : wcwidth(wide);
}

static void underline(FILE *out, place at, size_t from, size_t to)
{
    const char *text = at.source->text;
    for (size_t i = from; i < at.begin; i++) {
        if (text[i] == '\t')
            fputc('\t', out);
        else if (!continues_character(text[i]))
            fprintf(out, "%*s", columns_of(text + i, to - i), "");
    }
    int columns = 0;
    for (size_t i = at.begin; i < at.end && i < to; i++)
        columns += continues_character(text[i]) ? 0 : columns_of(text + i, to - i);
    fputc('^', out);
    while (--columns > 0)
        fputc('~', out);
    fputc('\n', out);
}

void place_show(FILE *out, place at)
{
    const char *text = at.source->text;
    size_t start = source_line_start(at.source, at.begin), end = at.begin;
    while (end < at.source->length && text[end] != '\n')
        end++;
    bool is_long = end - start > BYTES_SHOWN + 4;
    size_t from = is_long && at.begin - start > BYTES_BEFORE ? at.begin - BYTES_BEFORE : start;
    while (from > start && from < at.begin && continues_character(text[from]))
        from++;
    size_t to = is_long && end - from > BYTES_SHOWN ? from + BYTES_SHOWN : end;
    while (to < end && to > at.begin && continues_character(text[to]))
        to--;
    fputs(from > start ? " ..." : "    ", out);
    for (size_t i = from; i < to; i++)
        fputc(is_control(text[i]) ? '?' : text[i], out);
    fputs(to < end ? "...\n    " : "\n    ", out);
    underline(out, at, from, to);
}
