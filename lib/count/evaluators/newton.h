/* Newton's iteration on a system, for programs in the closed style. */
#ifndef CS_COUNT_EVALUATORS_NEWTON_H
#define CS_COUNT_EVALUATORS_NEWTON_H

#include "count/evaluators/machine.h"

/* What all batches share: how each component's linear system is solved. */
typedef struct cs_newton cs_newton;

/* Free the result even if the context has failed. */
cs_newton *cs_newton_new(const cs_plan *plan);
void cs_newton_free(cs_newton *newton);

/* A cs_solver whose data is a cs_newton. */
void cs_newton_solve(cs_machine *machine, size_t component, const void *data);

#endif
