/* The radius of convergence of a term. */
#ifndef CS_ANALYTIC_SOLVE_RADIUS_H
#define CS_ANALYTIC_SOLVE_RADIUS_H

#include "analytic/solve/site.h"

/* The result may be 0 or +infinity. */
bool cs_find_radius(arb_t result, cs_model *model, cs_id id, slong bits);

#endif
