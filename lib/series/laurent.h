/* The arithmetic of series and polynomials in one variable, behind the public calls of series.c.
 *
 * An operation returns false if the context has failed, and also, with no failure, if its result is
 * no series with rational coefficients. Its operand then has no meaning. */
#ifndef CS_SERIES_LAURENT_H
#define CS_SERIES_LAURENT_H

#include "support/context.h"
#include <combspec/series.h>

#include <flint/fmpq_poly.h>

/* x^shift p + O(x^order), where p has a constant term unless it is 0. */
struct cs_laurent {
    fmpq_poly_t p;
    slong shift, order;
};

/* What every operation needs beside its operands. */
typedef struct {
    cs_context *context;
    slong order; /* where to cut an infinite result; CS_EXACT_ORDER if there must be none */
} cs_reckoning;

void cs_laurent_init(cs_laurent *a);
void cs_laurent_clear(cs_laurent *a);

/* Drops the terms beyond the order, and moves the leading zeros of p into the shift. */
void cs_laurent_normalise(cs_laurent *a);

/* Whether a series of this length, and so many bits in each coefficient, fits in memory. */
bool cs_laurent_fits(cs_context *context, double length, double bits);

/* The result replaces a. */
bool cs_laurent_add(cs_reckoning *r, cs_laurent *a, const cs_laurent *b);
bool cs_laurent_multiply(cs_reckoning *r, cs_laurent *a, const cs_laurent *b);
bool cs_laurent_divide(cs_reckoning *r, cs_laurent *a, const cs_laurent *b);
bool cs_laurent_power(cs_reckoning *r, cs_laurent *a, const fmpq_t exponent);
bool cs_laurent_compose(cs_reckoning *r, cs_laurent *a, const cs_laurent *inner);
void cs_laurent_derive(cs_laurent *a);
bool cs_laurent_function(cs_reckoning *r, cs_laurent *a, const char *function);

#endif
