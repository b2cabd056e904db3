/* Whole counts, from many batches of primes on many threads. Arithmetic on words is so much faster
 * than on long integers that this wins at all but small sizes. */
#ifndef CS_COUNT_EVALUATORS_MULTIMODULAR_H
#define CS_COUNT_EVALUATORS_MULTIMODULAR_H

#include "count/bounds/bound.h"
#include "standard/program.h"

/* Fills in counts[output][n - from] for from <= n < to. Only those residues are kept. */
bool cs_multimodular_run(fmpz *const *counts, const cs_program *program, const cs_bound *bound,
                         size_t from, size_t to);

#endif
