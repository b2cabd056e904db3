/* The Jacobian J of a component in the closed style, and the inverse of I - J, as matrices of
 * series. The unknowns are the component's rules. */
#ifndef CS_COUNT_EVALUATORS_JACOBIAN_H
#define CS_COUNT_EVALUATORS_JACOBIAN_H

#include "count/evaluators/machine.h"

/* Whether the component is small, and its derivatives are products by series and nothing else. */
bool cs_jacobian_is_dense(const cs_program *program, size_t component, const bool *varying);

typedef struct cs_jacobian cs_jacobian;

cs_jacobian *cs_jacobian_new(cs_machine *machine, size_t component, const bool *varying);
void cs_jacobian_free(cs_jacobian *jacobian);

/* The rules are right below n, and the other steps have been evaluated at them up to `to` <= 2n.
 * Adds (I - J)^-1 (H(Y) - Y) to the rules. */
void cs_jacobian_correct(cs_jacobian *jacobian, size_t n, size_t to);

#endif
