/* The germ of one term, from the germs of its direct operands at the same site.
 *
 * This is where the analysis reads the operators of a formula. It also gives the term's partial
 * derivatives, which are the entries of a component's Jacobian matrix. */
#ifndef CS_ANALYTIC_SOLVE_TERM_H
#define CS_ANALYTIC_SOLVE_TERM_H

#include "analytic/solve/site.h"

/* If `frozen` is NULL, the germ has the accuracy of the site's family. Otherwise it has the
 * accuracy `frozen`, and each germ from another site is replaced by its value. Newton's iteration
 * asks for that, since it varies the unknowns at this site alone. */
bool cs_term_germ(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *frozen);

/* The derivative of a term's value with respect to the value of one direct operand. The term must
 * not be a Box. */
bool cs_term_partial(acb_t result, cs_site *site, cs_id id, size_t operand);

/* The germ of z^degree. */
void cs_monomial_germ(cs_germ *result, const cs_site *site, cs_size degree,
                      const cs_accuracy *accuracy);

/* The germ of the integral of A' B, without its constant of integration. */
void cs_box_germ(cs_germ *result, const cs_site *site, cs_id id, const cs_accuracy *accuracy);

/* Replaces a germ that has a value by that constant, with no error term. */
void cs_germ_freeze(cs_germ *g);

#endif
