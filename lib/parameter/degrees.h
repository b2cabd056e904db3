/* For a program with one mark: which powers of the mark each coefficient may have. */
#ifndef CS_PARAMETER_DEGREES_H
#define CS_PARAMETER_DEGREES_H

#include "standard/program.h"

/* An interval with low > high is empty. */
typedef struct {
    size_t length;
    cs_interval *powers;   /* by step, then size */
    cs_interval *supports; /* by step: the sizes that have some */
} cs_degrees;

/* Clear them even if this fails. */
bool cs_degrees_init(cs_degrees *degrees, const cs_program *program, size_t length);
void cs_degrees_clear(cs_degrees *degrees);

static inline cs_interval *cs_powers_at(const cs_degrees *degrees, cs_id id, size_t n)
{
    return degrees->powers + id * degrees->length + n;
}

/* Where i may lie in a_i b_(n - i). */
static inline cs_interval cs_degrees_pairs(const cs_degrees *degrees, const cs_id pair[2], size_t n)
{
    cs_interval a = degrees->supports[pair[0]], b = degrees->supports[pair[1]];
    if (b.low > n)
        return (cs_interval){1, 0};
    return (cs_interval){CS_MAX(a.low, n - CS_MIN(b.high, n)), CS_MIN(a.high, n - b.low)};
}

#endif
