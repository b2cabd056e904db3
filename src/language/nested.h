/* Series in several variables. Each coefficient is a polynomial in the next variable, even where
 * that is a constant, down to the numbers. A polynomial has at least one coefficient. */
#ifndef NESTED_H
#define NESTED_H

#include "language/session.h"

static inline bool is_nested(const value *v)
{
    return v->kind == VALUE_SERIES && v->count > 0 && v->items[0]->kind == VALUE_SERIES;
}

/* These take a plain series or a number too. */
bool nested_has(const value *v, const value *variable);
bool nested_is_zero(const value *v);

/* Without the variables of which it is free, as far as they are the first or all the others. */
value *nested_simplified(const value *v);

/* The polynomial 0 in these variables. */
value *nested_zero(value *const *variables, size_t count);

/* Adds a term to a polynomial that is being made, and that shares nothing. It takes it over. */
value *nested_put(value *v, const uint64_t *exponents, mpq_srcptr coefficient);

/* For a variable after the first. */
value *nested_coefficient(const value *v, const value *variable, long degree);

/* For any of its variables, and a number. */
value *nested_at(session *s, const value *v, const value *variable, const value *x, place at);
value *nested_derivative(const value *v, const value *variable);
value *nested_without_order(const value *v);

#endif
