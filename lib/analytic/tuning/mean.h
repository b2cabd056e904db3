/* Finding the point for a mean size again, after the weights have changed a little.
 *
 * The search for weights does this at each of its positions. Unlike tune.h it starts from a good
 * guess, and does not need the radius. */
#ifndef CS_ANALYTIC_TUNING_MEAN_H
#define CS_ANALYTIC_TUNING_MEAN_H

#include "analytic/solve/site.h"

/* Moves x to where the mean size is right, and gives log C(x) as `value`. At the start, log x may
 * be too large by about `doubt`. The result has about the marking's `cut_bits`. */
bool cs_follow_mean(arb_t x, arb_t value, cs_model *model, const fmpq_t mean, double doubt,
                    slong bits);

/* Refuses because the elements of a PowerSet weigh too much, and sets `too_heavy`. */
bool cs_refuse_heavy(cs_model *model);

#endif
