/* The elementary functions of a power series with rational coefficients. Unlike FLINT's own, they
 * can all be interrupted. */
#ifndef CS_SERIES_FUNCTIONS_H
#define CS_SERIES_FUNCTIONS_H

#include "series/product.h"

/* Sets the result, which is not a, to the first n > 0 terms of f(a). If the context fails, the
 * result is of no use. */
typedef void cs_poly_function(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a,
                              slong n);

/* The constant term of a is not 0 for the inverse, 1 for the root and the logarithm, and 0 for
 * every other function. */
cs_poly_function cs_poly_inverse, cs_poly_sqrt, cs_poly_log, cs_poly_exp;

/* A function by its name in Maple, or NULL. */
cs_poly_function *cs_poly_function_named(const char *name);

#endif
