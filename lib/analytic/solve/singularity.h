/* Where one part turns singular in its own right. */
#ifndef CS_ANALYTIC_SOLVE_SINGULARITY_H
#define CS_ANALYTIC_SOLVE_SINGULARITY_H

#include "analytic/solve/site.h"

/* Leaves the point in event->x. The part converges at `low`, and is thought not to at `high`. A pin
 * in the event means that x and y are nearly right already. Stops with CS_BEYOND if it finds none.
 */
bool cs_find_singularity(cs_singularity *singularity, cs_model *model, const arb_t low,
                         const arb_t high, slong bits);

#endif
