/* Keeping to a mean size while the weights change. */
#ifndef CS_ANALYTIC_TUNING_MEAN_H
#define CS_ANALYTIC_TUNING_MEAN_H

#include "analytic/solve/site.h"

/* Moves x to where the mean size is right, and gives log C(x). At first log x may be too large by
 * about `doubt`. It needs no radius, and is about as
 * accurate as the model's `cut_bits`. */
bool cs_follow_mean(arb_t x, arb_t value, cs_model *model, const fmpq_t mean, double doubt,
                    slong bits);

/* Refuses because the elements of a PowerSet weigh too much, and sets `too_heavy`. */
bool cs_refuse_heavy(cs_model *model);

#endif
