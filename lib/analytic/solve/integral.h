/* The germs of a part that has a Box. */
#ifndef CS_ANALYTIC_SOLVE_INTEGRAL_H
#define CS_ANALYTIC_SOLVE_INTEGRAL_H

#include "analytic/solve/site.h"

/* The operands must be solved. */
bool cs_solve_integrals(cs_site *site, cs_component *component);

/* Where its solution first turns singular, which should be below `above`. */
bool cs_integral_radius(arb_t result, cs_model *model, const cs_component *component,
                        const arb_t above, slong bits);

#endif
