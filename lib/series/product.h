/* Multiplies polynomials with rational coefficients in a way that can be interrupted, however large
 * they are. All long work on series comes down to this product. */
#ifndef CS_SERIES_PRODUCT_H
#define CS_SERIES_PRODUCT_H

#include "support/context.h"

#include <flint/fmpq_poly.h>

/* The bits of the largest numerator and of the common denominator together. */
double cs_poly_bits(const fmpq_poly_t p);

/* The first n terms of a b. The result may be one of the factors. If the context fails, the result
 * is 0. */
void cs_poly_product(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a,
                     const fmpq_poly_t b, slong n);

#endif
