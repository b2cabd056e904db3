/* The lexer. It has no state: a token is a function of the offset at which it is looked for. */
#ifndef LEXER_H
#define LEXER_H

#include "base/source.h"

typedef enum {
    TOKEN_END_OF_INPUT,
    TOKEN_OPEN_COMMENT, /* a comment that the input does not close */
    TOKEN_OPEN_STRING,  /* a string that its line does not close */
    TOKEN_STRAY,        /* a character that starts no token */
    TOKEN_DITTO,        /* %, %% or %%% */
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_STRING,

    TOKEN_QUOTE,
    TOKEN_OPEN_ROUND,
    TOKEN_OPEN_SQUARE,
    TOKEN_OPEN_CURLY,
    TOKEN_CLOSE_ROUND,
    TOKEN_CLOSE_SQUARE,
    TOKEN_CLOSE_CURLY,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_COLON,
    TOKEN_ASSIGN,
    TOKEN_ARROW,
    TOKEN_DOTS,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_FACTORIAL,
    TOKEN_SUPERSCRIPT,
    TOKEN_REPEAT,
    TOKEN_JOIN,
    TOKEN_SCOPE,
    TOKEN_UNION, /* These three are names, until the parser finds one between two operands. */
    TOKEN_INTERSECT,
    TOKEN_WITHOUT,
    TOKEN_EQUAL,
    TOKEN_UNEQUAL,
    TOKEN_LESS,
    TOKEN_AT_MOST,
    TOKEN_GREATER,
    TOKEN_AT_LEAST,

    TOKEN_IN,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_NOT,
    TOKEN_MOD,
    TOKEN_LET,
    TOKEN_RETURN,
    TOKEN_LOCAL,
    TOKEN_GLOBAL,
    TOKEN_FOR,
    TOKEN_WHILE,
    TOKEN_DO,
    TOKEN_IF,
    TOKEN_THEN,
    TOKEN_PROC,
    TOKEN_ELIF,
    TOKEN_ELSE,
    TOKEN_END,
    TOKEN_OD,
    TOKEN_FI
} token_kind;

typedef struct {
    token_kind kind;
    place at;
    bool after_space, after_newline;
} token;

static inline bool token_is_relation(token_kind kind)
{
    return kind >= TOKEN_EQUAL && kind <= TOKEN_IN;
}

/* The first token at or after `offset`. */
token lexer_scan(source *s, size_t offset);

/* Whether a token is written just so. */
bool token_is(token t, const char *text);

/* The digit of the superscript here, and its bytes; 0 if it is none. */
size_t superscript_length(char *digit, const char *text);

/* Whether a name can be written without backquotes. */
bool is_plain_name(const char *name);

/* How a sign or a keyword is written. */
const char *token_spelling(token_kind kind);

#endif
