/* Series and polynomials in one variable, as values, and the expansion of a formula into one. A
 * polynomial of degree 0 is always given as a number. */
#ifndef SERIES_H
#define SERIES_H

#include "language/session.h"

/* Takes over the coefficients, from degree 0. */
value *value_series(values *coefficients, const value *variable, bool exact);

/* For + - * / and ^, where one operand is a series. NULL with `reported` false means that the
 * result is none, and can only be a term. */
value *series_fold(session *s, bool *reported, token_kind sign, const value *a, const value *b,
                   place at);

/* The series with x, which is a number or a formula, in place of its variable. */
value *series_at(session *s, const value *series, const value *x, place at);

/* The expansion of a formula in x, up to O(x^order). */
value *series_of(session *s, const value *v, const value *x, long order, place at);

/* A term as a polynomial, or as the series that it holds. If it is neither, the result is NULL, and
 * an error only if `reported` is NULL or becomes true. */
value *polynomial_of(session *s, bool *reported, const value *v, const value *x, place at);

/* These take a result of polynomial_of, which may be a number. */
value *series_derivative(session *s, const value *v, place at);
value *series_without_order(session *s, const value *v, place at);

/* Whether a term is a product of numbers, and of small powers of names. */
bool is_monomial(const value *v);

/* The one name in a term, borrowed; or NULL. */
const value *series_variable(const value *v);

#endif
