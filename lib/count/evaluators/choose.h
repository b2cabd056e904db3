/* What the evaluators would cost. All give the same counts, so the choice is about time and
 * memory alone. */
#ifndef CS_COUNT_EVALUATORS_CHOOSE_H
#define CS_COUNT_EVALUATORS_CHOOSE_H

#include "count/bounds/bound.h"
#include "standard/program.h"

typedef struct {
    double nanoseconds, bytes;
} cs_cost;

/* For the counts of sizes from <= n < to. */
cs_cost cs_cost_recursive(const cs_program *program, const cs_bound *bound, size_t to);
cs_cost cs_cost_multimodular(const cs_program *program, const cs_bound *bound, size_t from,
                             size_t to);

/* The nanoseconds for one batch of primes. */
double cs_cost_batch(const cs_program *program, size_t to);

/* Newton's iteration is never the fastest, so this picks one of the other two. */
cs_method cs_count_choose(const cs_program *program, const cs_bound *bound, size_t from, size_t to);

#endif
