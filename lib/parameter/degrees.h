/* The least and the greatest power of the mark that each coefficient of a program with one mark
 * may have. They tell interpolation how many points it needs, and which coefficients it can skip.
 */
#ifndef CS_PARAMETER_DEGREES_H
#define CS_PARAMETER_DEGREES_H

#include "count/evaluators/stepwise.h"

/* For the sizes below `length`. Call cs_stepwise_clear even if this fails. */
bool cs_degrees_init(cs_stepwise *degrees, const cs_program *program, size_t length);

/* The interval is empty, with low > high, if the coefficient is 0. */
static inline cs_interval *cs_powers_at(const cs_stepwise *degrees, cs_id id, size_t n)
{
    return (cs_interval *)(void *)degrees->coefficients + id * degrees->capacity + n;
}

#endif
