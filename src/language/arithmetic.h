/* The operators on values. On numbers they are exact; on series they give series; otherwise they
 * build terms. */
#ifndef ARITHMETIC_H
#define ARITHMETIC_H

#include "language/session.h"

/* A sum or a product in the making. Numbers fold until the first operand that is not one. */
typedef struct {
    token_kind sign; /* TOKEN_PLUS or TOKEN_TIMES */
    values operands;
} chain;

/* Adds an operand to the chain. `sign` is the chain's own, or its inverse: - or /. After a failure,
 * the caller clears the operands. */
bool chain_add(session *s, chain *c, token_kind sign, const value *operand, place at);
value *chain_end(chain *c, place at);

/* ^, mod, .., the operations on sets, + on two numbers, and the relations. A relation about an
 * unknown stays a relation. */
value *apply_binary(session *s, token_kind sign, const value *a, const value *b, place at);
value *apply_negation(session *s, const value *a, place at);
value *apply_factorial(session *s, const value *a, place at);
value *apply_binomial(session *s, const value *n, const value *k, place at);

/* The truth of a condition; fails if it has none. */
bool decide(session *s, bool *truth, const value *v, place at);

#endif
