/* Finding the point at which one component turns singular, while its operands are still regular.
 * See "The radius" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_SINGULARITY_H
#define CS_ANALYTIC_SOLVE_SINGULARITY_H

#include "analytic/solve/site.h"

/* Solves for singularity->x. The component converges at `low`, and is thought not to at `high`. If
 * the singularity already has a pin, its x and y are taken to be nearly right. It stops with
 * CS_BEYOND if it finds none. */
bool cs_find_singularity(cs_singularity *singularity, cs_model *model, const arb_t low,
                         const arb_t high, slong bits);

#endif
