/* The germ of one term, from those of its direct operands at the same site. */
#ifndef CS_ANALYTIC_SOLVE_TERM_H
#define CS_ANALYTIC_SOLVE_TERM_H

#include "analytic/solve/site.h"

/* With `frozen` NULL, it has the accuracy of the site's family. Otherwise it has that one, and all
 * that comes from other sites is held at its value. */
bool cs_term_germ(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *frozen);

/* Its derivative with respect to a direct operand's value. */
bool cs_term_partial(acb_t result, cs_site *site, cs_id id, size_t operand);

/* z^degree */
void cs_monomial_germ(cs_germ *result, const cs_site *site, cs_size degree,
                      const cs_accuracy *accuracy);

/* The integral of A' B, with no constant term. */
void cs_box_germ(cs_germ *result, const cs_site *site, cs_id id, const cs_accuracy *accuracy);

/* Keeps the value alone, as a germ with no error term. */
void cs_germ_freeze(cs_germ *g);

#endif
