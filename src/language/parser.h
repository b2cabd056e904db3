/* The parser: recursive descent, one statement at a time. A function that fails returns NULL and
 * leaves the first error in the parser. */
#ifndef PARSER_H
#define PARSER_H

#include "language/syntax.h"

/* What ends an expression early. */
typedef enum {
    WITHIN_BRACKETS, /* nothing */
    WITHIN_LINE,     /* a line's end */
    WITHIN_COMMAND   /* that, or a space before a bracket or a minus sign */
} parser_mode;

typedef struct {
    token next;
    uint32_t start, previous_end; /* of the present statement; of the token before `next` */
    parser_mode mode;
    size_t depth;
    size_t tokens, most_tokens; /* of the present statement */
    size_t mentions_of_args;
    bool assigning;       /* in the value of a let or a := */
    bool in_construction; /* within the arguments of one */

    place doubtful_colon; /* one that ends a statement, but looks like a range */

    char *message, *note;
    place error_at;
    bool too_large;
    bool unfinished; /* the error is the end of the input: more text could mend it */
} parser;

void parser_init(parser *p, source *s, size_t offset, size_t memory);
void parser_clear(parser *p);

/* The next statement, or NULL with no message at the end of the input. */
node *parse_statement(parser *p);

/* After an error: where to go on. */
size_t parser_recovery_point(const parser *p);

/* The rest is shared by the files of the parser. */

node *parse_expression(parser *p);
node *parse_sequence(parser *p);
node *parse_name(parser *p);
node *parse_proc(parser *p);
node *parse_if(parser *p);
node *parse_loop(parser *p);
node *parse_terminated(parser *p);
node *parse_superscript(parser *p);
node *parse_literal(parser *p);

/* After an error within the term that starts at this token: if that has the look of an object and
 * was only too deep, forgets the error and passes over it. */
node *parse_deep_object(parser *p, token first);

/* The items up to the bracket that closes the next token become children of `parent`. */
node *parse_bracketed(parser *p, node *parent);

/* A function, if the parameters are names; takes over both nodes. */
node *parser_function(parser *p, node_kind kind, node *parameters, node *body);

token parser_advance(parser *p);
token parser_peek(const parser *p);
bool parser_accept(parser *p, token_kind kind);
bool parser_starts_expression(token_kind kind);
bool parser_starts_loop(const parser *p);
bool parser_ends_block(token_kind kind);
void parser_skip_empty_statements(parser *p);

/* Whether the next token, which starts a line, belongs to the statement before it. */
bool parser_line_continues(const parser *p);

/* Counts one more level of nesting, and fails if there are too many, or too many tokens. */
bool parser_descend(parser *p);

node *parser_fail(parser *p, place at, const char *format, ...) PRINTF(3);
void parser_note(parser *p, const char *format, ...) PRINTF(2); /* for the error to come */
node *parser_expected(parser *p, const char *what);

/* Fails because `opener` is not closed by `what`. */
node *parser_unclosed(parser *p, token opener, const char *what);

#endif
