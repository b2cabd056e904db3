/* Source texts. */
#include "base/source.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>
#include <wchar.h>

#include "base/decode.h"
#include "base/signals.h"
#include "base/terminal.h"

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

/* Fills the block, unless the file ends or `error` is set. The descriptor does not block, so that
 * Ctrl-C can end the wait for a pipe's writer. */
static size_t read_block(int file, char *block, size_t size, int *error)
{
    size_t filled = 0;
    while (filled < size && !*error) {
        if (!input_arrives(file)) {
            *error = signals_interrupted() ? EINTR : 0;
            continue;
        }
        ssize_t got = read(file, block + filled, size - filled);
        if (got == 0)
            break;
        if (got > 0)
            filled += (size_t)got;
        else if (errno != EAGAIN)
            *error = errno;
    }
    return filled;
}

source *source_read(const char *path, size_t memory)
{
    int file = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), error = 0;
    if (file < 0)
        return NULL;
    buffer b;
    FILE *out = buffer_open(&b);
    char block[BUFSIZ];
    size_t total = 0, most = source_most_bytes(memory);
    bool wide = false;
    for (size_t got = sizeof block; got == sizeof block && total <= most; total += got) {
        got = read_block(file, block, sizeof block, &error);
        fwrite(block, 1, got, out);
        wide = total == 0 ? is_wide_text(block, got) : wide;
        if (!wide && memchr(block, 0, got))
            break;
    }
    error = error ? error : total > most ? EFBIG : 0;
    close(file);
    char *text = buffer_close(&b);
    source *s = error ? NULL : source_decode(path, text, b.length);
    discard(text);
    errno = error;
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
