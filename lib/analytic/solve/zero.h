/* Finding the zero of an increasing function of a positive variable, for the radius and for
 * tuning. */
#ifndef CS_ANALYTIC_SOLVE_ZERO_H
#define CS_ANALYTIC_SOLVE_ZERO_H

#include "analytic/solve/attempt.h"
#include "support/balls.h"

/* Where the function stops the attempt with CS_BEYOND, it counts as +infinity. */
typedef bool cs_real_function(arb_t result, void *data, const arb_t x);

/* It stops with CS_BEYOND if it finds no zero between `low` and `high`. The error of the result is
 * estimated from the last correction. */
bool cs_find_zero(arb_t result, cs_attempt *attempt, cs_real_function *f, void *data,
                  const arb_t low, const arb_t high, slong bits);

#endif
