/* Series in several variables, as values. The coefficients of such a value are polynomials in the
 * next variable, even where they are constant, and so on down to the numbers. A polynomial has at
 * least one coefficient. Only the outermost series can end in an O. */
#ifndef NESTED_H
#define NESTED_H

#include <combspec/series.h>

#include "language/session.h"

static inline bool is_nested(const value *v)
{
    return v->kind == VALUE_SERIES && v->count > 0 && v->items[0]->kind == VALUE_SERIES;
}

/* These take a plain series or a number too. */
bool nested_has(const value *v, const value *variable);
bool nested_is_zero(const value *v);

/* Drops the leading variables on which v does not depend. If it then depends on its first variable
 * alone, the result is a plain series. */
value *nested_simplified(const value *v);

/* The polynomial 0 in these variables. */
value *nested_zero(value *const *variables, size_t count);

/* O(variable^order), whose coefficients are zeros in the same variables as the model. */
value *nested_order(const value *model, const value *variable, size_t order);

/* Sets one coefficient of a value that is being made and shares nothing, and takes that value over.
 * There is an exponent for each variable. Putting the highest first saves copying. */
value *nested_put(value *v, const uint64_t *exponents, mpq_srcptr coefficient);

/* The coefficient of a power of any variable of v but the first. */
value *nested_coefficient(const value *v, const value *variable, long degree);

/* The value where a variable is the number x, and the derivative in a variable. */
value *nested_at(session *s, const value *v, const value *variable, const value *x, place at);
value *nested_derivative(session *s, const value *v, const value *variable, place at);

/* The polynomial that is left when the O is dropped. */
value *nested_without_order(const value *v);

#endif
