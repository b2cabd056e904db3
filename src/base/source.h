/* Source texts, and places in them. A text lives as long as some value comes from it. */
#ifndef SOURCE_H
#define SOURCE_H

#include "base/util.h"

typedef struct {
    size_t references;
    char *name, *text; /* the text ends in a zero byte, and may hold others */
    size_t length, first_line;
} source;

typedef struct {
    source *source; /* NULL for nowhere */
    uint32_t begin, end;
} place;

/* The longest text, given so much memory. Decoding can make it three times as long. */
static inline size_t source_most_bytes(size_t memory)
{
    return memory / 8 < INT32_MAX / 3 ? memory / 8 : INT32_MAX / 3;
}

/* Copies the name and the text. */
source *source_new(const char *name, const char *text, size_t length, size_t first_line);

/* The same from bytes in any encoding that decode.h knows. */
source *source_decode(const char *name, const char *bytes, size_t length);

source *source_retain(source *s);
void source_release(source *s);

/* The offset at which the line that holds `offset` starts, and that line's number. */
size_t source_line_start(const source *s, size_t offset);
size_t source_line_number(const source *s, size_t offset);

/* Counted in characters, from 1. */
size_t place_column(place at);

/* The line, and a caret under the place. A long line is cut around it. */
void place_show(FILE *out, place at);

#endif
