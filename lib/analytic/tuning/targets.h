/* Tuning with targets: finding a point and weights at which a Boltzmann draw has a given mean size,
 * and some rules occur with given frequencies. See "Tuning" in the manual. */
#ifndef CS_ANALYTIC_TUNING_TARGETS_H
#define CS_ANALYTIC_TUNING_TARGETS_H

#include "count/class.h"
#include "support/balls.h"

/* The rules and their frequencies. All zero stands for no targets. */
typedef struct {
    cs_system system; /* with a mark for each target */
    fmpq *frequencies;
} cs_targets;

/* On failure it leaves no targets. */
bool cs_targets_init(cs_targets *t, cs_class *cls, const cs_target *targets, size_t count);
void cs_targets_clear(cs_targets *t);
bool cs_targets_equal(const cs_targets *a, const cs_targets *b);

/* Finds the point, and the logarithm of a weight for each target, to `goal` bits. It begins a
 * public call. If it fails, the logarithms are the best that it found. No element of an unlabelled
 * PowerSet will weigh more than `heaviest`, which is at least 1; a search that needs more fails
 * with CS_TOO_LARGE. */
bool cs_targets_solve(arb_t x, arb_ptr logs, const cs_targets *t, cs_class *cls, const fmpq_t mean,
                      slong goal, double heaviest);

#endif
