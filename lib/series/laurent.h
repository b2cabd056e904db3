/* Series and polynomials in one variable, on FLINT. Each knows how far it is right. An operation
 * returns false if its result is no such series, or if the context has failed. */
#ifndef CS_SERIES_LAURENT_H
#define CS_SERIES_LAURENT_H

#include "support/context.h"

#include <flint/fmpq_poly.h>

/* The order of a polynomial. Exponents stay far below it. */
#define CS_EXACT ((slong)1 << 60)

/* x^shift p + O(x^order), where p has a constant term unless it is 0. */
typedef struct {
    fmpq_poly_t p;
    slong shift, order;
} cs_laurent;

typedef struct {
    cs_context *context;
    slong order; /* where to cut an infinite result; CS_EXACT if there must be none */
} cs_reckoning;

void cs_laurent_init(cs_laurent *a);
void cs_laurent_clear(cs_laurent *a);
void cs_laurent_normalise(cs_laurent *a);

/* Whether a series of this length, and so many bits in each coefficient, fits in memory. */
bool cs_laurent_fits(cs_reckoning *r, double length, double bits);

/* The result replaces a. */
bool cs_laurent_add(cs_reckoning *r, cs_laurent *a, const cs_laurent *b);
bool cs_laurent_multiply(cs_reckoning *r, cs_laurent *a, const cs_laurent *b);
bool cs_laurent_divide(cs_reckoning *r, cs_laurent *a, const cs_laurent *b);
bool cs_laurent_power(cs_reckoning *r, cs_laurent *a, const fmpq_t exponent);
bool cs_laurent_compose(cs_reckoning *r, cs_laurent *a, const cs_laurent *inner);
void cs_laurent_derive(cs_laurent *a);

/* Replaces x by its positive root, if that is rational; otherwise by nothing of use. */
bool cs_rational_root(mpq_ptr x, ulong degree);

/* sqrt, exp, log and their kin, by Maple's names. */
bool cs_laurent_is_function(const char *name);
bool cs_laurent_apply(cs_reckoning *r, cs_laurent *a, const char *function);

#endif
