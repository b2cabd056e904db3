/* The zero of an increasing function of a positive variable. */
#ifndef CS_ANALYTIC_SOLVE_ZERO_H
#define CS_ANALYTIC_SOLVE_ZERO_H

#include "analytic/solve/attempt.h"
#include "support/balls.h"

/* A function that stops with CS_BEYOND counts as infinite there. */
typedef bool cs_function(arb_t result, void *data, const arb_t x);

/* Stops with CS_BEYOND if it finds no zero between the two. The radius is an estimate. */
bool cs_find_zero(arb_t result, cs_attempt *attempt, cs_function *f, void *data, const arb_t low,
                  const arb_t high, slong bits);

#endif
