/* The syntax tree. A function value keeps its own subtree alive. */
#ifndef SYNTAX_H
#define SYNTAX_H

#include "language/value.h"

/* The comments list the children. */
typedef enum {
    NODE_LITERAL,
    NODE_OBJECT, /* one that is too deep to parse: only its place */
    NODE_NAME,
    NODE_DITTO,
    NODE_ABSENT,
    NODE_QUOTE, /* expression */
    NODE_JOIN,  /* left, right */
    NODE_SEQUENCE,
    NODE_LIST,
    NODE_SET,
    NODE_CALL,    /* function, arguments */
    NODE_INDEX,   /* base, indices */
    NODE_CHAIN,   /* operands of + and -, or of * and /; each is `joined` by its sign */
    NODE_BINARY,  /* left, right, of `sign` */
    NODE_UNARY,   /* operand, of `sign` */
    NODE_ARROW,   /* parameters, expression */
    NODE_PROC,    /* parameters, block, locals, globals */
    NODE_COMMAND, /* name, arguments */
    NODE_LET,     /* target, value; it echoes if its `sign` is := */
    NODE_LOOP,    /* one for each loop_part; NODE_ABSENT if it is not written */
    NODE_BREAK,
    NODE_NEXT,
    NODE_IF,     /* conditions and blocks in turn, and perhaps a last block */
    NODE_RETURN, /* value */
    NODE_BLOCK
} node_kind;

typedef enum { LOOP_NAME, LOOP_IN, LOOP_FROM, LOOP_BY, LOOP_TO, LOOP_WHILE, LOOP_BODY } loop_part;

typedef struct node {
    size_t references, count;
    node_kind kind;
    token_kind sign, joined;
    bool silent;    /* a statement that ends in a colon */
    bool bracketed; /* an expression in round brackets */
    bool starred;   /* a product written with the sign of the labelled product */
    bool remembers; /* a function with option remember */
    bool variadic;  /* a function that mentions args, nargs or procname */
    place at;       /* does not keep the source alive */
    value *literal; /* of a literal or a name; the name of a function that has one */
    struct node **children;
} node;

node *node_new(node_kind kind, place at);
node *node_retain(const node *n);
void node_release(node *n);

/* Takes over the child, and extends the parent's place. If either is NULL, so is the result, and
 * the other is released. */
node *node_add(node *parent, node *child);

static inline const node *node_unquoted(const node *n)
{
    return n->kind == NODE_QUOTE ? n->children[0] : n;
}

#endif
