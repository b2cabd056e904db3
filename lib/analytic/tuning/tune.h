/* Finding the point at which a Boltzmann draw has a given mean size, for a class with no weights.
 * See "Tuning" in the manual. */
#ifndef CS_ANALYTIC_TUNING_TUNE_H
#define CS_ANALYTIC_TUNING_TUNE_H

#include "analytic/solve/site.h"
#include "count/class.h"

/* Checks the mean, and finds the point to `goal` bits. It begins a public call. */
bool cs_tune_ball(arb_t result, cs_class *cls, const fmpq_t mean, slong goal);

/* One attempt at the same. The mean must lie strictly between the least and the largest size. */
bool cs_find_tuning(arb_t result, cs_model *model, const fmpq_t mean, slong bits);

#endif
