/* The relaxed evaluator, which is the usual way to count at large sizes. It takes programs in the
 * online style. */
#ifndef CS_COUNT_EVALUATORS_RELAXED_H
#define CS_COUNT_EVALUATORS_RELAXED_H

#include "count/evaluators/machine.h"

/* A cs_solver that takes no data. */
void cs_relaxed_solve(cs_machine *machine, size_t component, const void *data);

#endif
