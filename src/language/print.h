/* Values as text, as JSON and as CSV. */
#ifndef PRINT_H
#define PRINT_H

#include "language/session.h"

typedef struct {
    FILE *out;
    int threads;    /* for turning many large numbers into digits */
    bool *abridged; /* if not NULL, very long numbers are shortened, and this is then set */
    host *host;     /* if not NULL, the output stops early when this host interrupts */
    long most;      /* if not 0, it also stops soon after the stream has so many bytes */
} printer;

/* In the language's notation, so that it reads back. */
void print_value(const printer *p, const value *v);

/* The same, but strings and names at the top stand without quotes, and lines stand apart. */
void print_result(const printer *p, const value *v);

bool print_object(const printer *p, const cs_object *object, cs_object_format format);

void print_json(const printer *p, const value *v);

/* An object with the message, its place and its notes. */
void print_json_error(FILE *out, const diagnostic *d);

/* A byte that is not part of a UTF-8 character, as in a file's name, becomes U+FFFD. */
void print_json_string(FILE *out, const char *text);

/* A value that fits is written as whole lines: one for each item of a list, for each coefficient of
 * a series, or for each field of a record. */
bool fits_csv(const value *v);
void print_csv(const printer *p, const value *v);
void print_csv_cell(FILE *out, const char *text);

/* Calls `write` on each item, with its digits if it is a number and otherwise with NULL. */
typedef void item_writer(const printer *p, const value *parent, size_t index, const char *digits);
void print_items(const printer *p, const value *parent, item_writer *write);

/* To be freed. The second is cut short, for messages. */
char *value_to_text(const value *v);
char *value_brief(const value *v);

/* The first, for a value of any size. It fails if the text does not fit in memory, or at Ctrl-C. */
char *value_text_within(session *s, const value *v, place at);

#endif
