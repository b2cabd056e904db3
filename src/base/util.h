/* Allocation and strings. The program ends, with a message, if memory runs out. */
#ifndef UTIL_H
#define UTIL_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF(position) __attribute__((format(printf, position, (position) + 1)))

void *allocate(size_t count, size_t size); /* zeroed */
void *reallocate(void *block, size_t count, size_t size);

/* Frees a block from any function here. Unlike free, it tells the meter of memory. */
void discard(void *block);

/* An array that grows has room for the next power of 2. Returns it with room for one more. */
void *make_room(void *array, size_t count, size_t size);

char *copy_text(const char *text, size_t length);
char *format_text(const char *format, ...) PRINTF(1);
char *vformat_text(const char *format, va_list arguments);

/* A stream that writes to memory; closing it gives the text, to be freed. */
typedef struct {
    FILE *stream;
    char *text;
    size_t length;
} buffer;

FILE *buffer_open(buffer *b);
char *buffer_close(buffer *b);

static inline bool same_text(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

/* In UTF-8. */
static inline bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

/* The candidate nearest to a misspelt word. Start it as {.word = word}. */
typedef struct {
    const char *word;
    bool any;   /* take the nearest that has anything in common */
    char *best; /* NULL if none is near; to be freed */
    size_t distance;
} suggestion;

void suggestion_offer(suggestion *s, const char *candidate);

#endif
