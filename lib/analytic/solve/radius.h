/* The radius of convergence of a term.
 *
 * The coefficients are not negative, so by Pringsheim's theorem the radius is the first singularity
 * on the positive axis. See "The radius" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_RADIUS_H
#define CS_ANALYTIC_SOLVE_RADIUS_H

#include "analytic/solve/site.h"

/* The result may be 0 or +infinity. */
bool cs_find_radius(arb_t result, cs_model *model, cs_id id, slong bits);

#endif
