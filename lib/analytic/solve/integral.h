/* The germs of a component that has a Box, and the point where it turns singular.
 *
 * Such a component is a system of differential equations. See "Integrals" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_INTEGRAL_H
#define CS_ANALYTIC_SOLVE_INTEGRAL_H

#include "analytic/solve/site.h"

/* The operands must be solved. */
bool cs_solve_integrals(cs_site *site, cs_component *component);

/* Finds the first singularity on the positive axis. It stops with CS_BEYOND if the path reaches
 * `above` without meeting one. */
bool cs_integral_radius(arb_t result, cs_model *model, const cs_component *component,
                        const arb_t above, slong bits);

#endif
