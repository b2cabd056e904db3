/* Powers, logarithms, exponentials, compositions, derivatives and integrals of germs.
 *
 * A result that a germ cannot express, such as 1 / log(1/s), is no error: its kind says what is
 * still known of it. A result may be the same germ as an operand. */
#ifndef CS_ANALYTIC_GERM_CALCULUS_H
#define CS_ANALYTIC_GERM_CALCULUS_H

#include "analytic/germ/germ.h"

/* These divide by the largest monomial, so the caller must have pruned it if it is noise. */
void cs_germ_power(cs_germ *result, const cs_germ *g, const arb_t power,
                   const cs_accuracy *accuracy);
void cs_germ_root(cs_germ *result, const cs_germ *g, slong top, ulong bottom,
                  const cs_accuracy *accuracy); /* g^(top / bottom) */
void cs_germ_log(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy);

void cs_germ_exp(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy);

/* g(inner(s)), where inner tends to 0; and g(factor s). */
void cs_germ_compose(cs_germ *result, const cs_germ *g, const cs_germ *inner,
                     const cs_accuracy *accuracy);
void cs_germ_dilate(cs_germ *g, ulong factor, const cs_accuracy *accuracy);

/* With respect to s. The integral has no constant term. */
void cs_germ_derive(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy);
void cs_germ_integrate(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy);

/* z d/dz, near a point or near infinity. */
void cs_germ_theta(cs_germ *result, const cs_germ *g, bool at_infinity,
                   const cs_accuracy *accuracy);

/* The sum of the terms at s, without the exponential factor. */
void cs_germ_evaluate(acb_t result, const cs_germ *g, const arb_t s, slong bits);

#endif
