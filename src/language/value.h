/* Values. They are immutable and counted by reference.
 *
 * Throughout the interpreter, a function borrows the values that it is given and returns a
 * reference of its own, unless it says that it takes one over. NULL means failure. */
#ifndef VALUE_H
#define VALUE_H

#include <combspec.h>

#include "language/host.h"
#include "language/lexer.h"

typedef enum {
    VALUE_INTEGER,
    VALUE_RATIONAL, /* never a whole number */
    VALUE_REAL,
    VALUE_BOOLEAN,
    VALUE_STRING,
    VALUE_NAME,
    VALUE_INDEXED, /* head, indices */
    VALUE_CALL,    /* head, arguments */
    VALUE_SUM,
    VALUE_PRODUCT,
    VALUE_POWER,
    VALUE_RELATION, /* left, right; `card odd` is card in odd */
    VALUE_AND,      /* of relations that cannot be decided */
    VALUE_RANGE,
    VALUE_SEQUENCE,
    VALUE_LINES, /* a sequence that prints one item a line */
    VALUE_LIST,
    VALUE_SET,
    VALUE_TABLE,  /* keys and values in turn */
    VALUE_SERIES, /* its coefficients; see series_layout */
    VALUE_RECORD, /* keys and values in turn; it prints as `text` */
    VALUE_OBJECT,
    VALUE_ITERATOR,
    VALUE_FUNCTION /* its surroundings; see call.c */
} value_kind;

/* Values and syntax nest no deeper, so that walking them cannot exhaust the stack. */
enum { MAX_DEPTH = 10000 };

/* About what an item of a list takes, with a small value. */
enum { ITEM_BYTES = 128 };

typedef struct {
    struct value *variable;
    long shift; /* the degree of the first coefficient: 0 or below */
    bool exact; /* it is a polynomial, with no O */
} series_layout;

/* How a host that is richer than a terminal can show a value. */
typedef struct {
    media_type media;
    char *text;
} rendering;

typedef struct value {
    size_t references, count;
    value_kind kind;
    uint32_t depth;
    uint64_t hash; /* 0 until it is asked for */
    place at;
    union {
        mpz_t integer;
        mpq_ptr rational;
        struct cs_real *real;
        bool truth;
        bool starred; /* a product that was written as a labelled one */
        struct {
            char *text;
            rendering *rendering; /* of a string, a report or lines; or NULL */
        };
        token_kind relation;
        struct {
            cs_object *object;
            struct value *origin; /* its class, and whether that is labelled, as a list; or NULL */
        };
        series_layout *layout;
        struct {
            struct node *code;
            struct table *memory; /* the results that it remembers, or NULL */
        };
    };
    struct value *items[];
} value;

/* Values being collected; all zero is the empty list. It owns its items. */
typedef struct {
    value **at;
    size_t count;
} values;

value *retain(const value *v);
void release(value *v);

value *value_new(value_kind kind, size_t count);
value *value_integer(mpz_srcptr integer);
value *value_unsigned(uint64_t integer);
value *value_number(mpq_srcptr number);
value *value_boolean(bool truth);
value *value_text(value_kind kind, const char *text, size_t length);
value *value_name(const char *name);
value *value_string(const char *text);
value *value_made_string(char *text); /* takes it over */
value *value_nothing(void);

/* Takes over the items and empties the list. A set loses its repeats. */
value *value_compound(value_kind kind, values *items);
value *value_pair(value_kind kind, const value *left, const value *right);

/* The term -v for TOKEN_MINUS, and otherwise 1 / v. And the other way: what a term of a sum takes
 * away, or a factor of a product divides by; borrowed, or NULL. */
value *value_inverse(token_kind sign, const value *v);
const value *value_inverted(const value *v, value_kind within);

/* A record takes over its fields and its text, and a field its entry. */
value *value_record(values *fields, char *text);
void add_field(values *fields, const char *key, value *entry);

/* Gives a string, a report or lines that were just made a rendering, and returns the value. */
value *value_rendered(value *v, media_type media, const char *text);
const rendering *value_rendering(const value *v); /* or NULL */

/* Gives a value that was just made its place. */
value *value_placed(value *v, place at);

/* Both take over the value. The second adds a sequence item by item. */
void values_add(values *list, value *v);
void values_splice(values *list, value *v);
void values_clear(values *list);

/* The one item, or else a sequence; as value_compound. */
value *values_result(values *list);

static inline bool value_is_number(const value *v)
{
    return v->kind == VALUE_INTEGER || v->kind == VALUE_RATIONAL;
}

/* Exact or real. */
static inline bool value_is_numeric(const value *v)
{
    return value_is_number(v) || v->kind == VALUE_REAL;
}

static inline bool value_is_sequence(const value *v)
{
    return v->kind == VALUE_SEQUENCE || v->kind == VALUE_LINES;
}

static inline bool value_is_container(const value *v)
{
    return value_is_sequence(v) || v->kind == VALUE_LIST || v->kind == VALUE_SET;
}

static inline bool value_is_word(const value *v, const char *word)
{
    return v->kind == VALUE_NAME && same_text(v->text, word);
}

/* A name, with or without indices: what can have a rule. */
bool value_is_name(const value *v);
bool value_is_rule(const value *v);

/* [root, {rules}], with or without a third item. */
bool value_is_bracket_class(const value *v);

/* What can only be a class: a name, a term built on one, or a class in brackets. */
bool value_is_term(const value *v);

/* What can stand in a sum or a product. */
bool value_is_operand(const value *v);

/* About the memory that a value takes and shares with none, but for that of its items' own items.
 */
double value_bytes(const value *v);

int value_sign(const value *number);
void value_get_number(mpq_ptr result, const value *number);
int value_compare_numbers(const value *a, const value *b);
bool value_equal(const value *a, const value *b);
uint64_t value_hash(const value *v);

/* With its article: "a list". */
const char *value_kind_name(const value *v);

#endif
