/* The two ends of an interval as Arb's floating-point numbers. Their exponents have no bounds, so
 * no step of a computation overflows or underflows, and only its result is checked against MPFR's
 * range.
 */
#ifndef CS_REAL_ENDS_H
#define CS_REAL_ENDS_H

#include "support/balls.h"
#include <combspec/reals.h>

typedef struct {
    arf_t low, high;
} cs_ends;

static inline void cs_ends_clear(cs_ends *x)
{
    arf_clear(x->low);
    arf_clear(x->high);
}

/* A local variable that starts as 0, and clears itself. */
#define CS_ENDS(name)                                                                              \
    cs_ends name CS_SCOPED(cs_ends_clear);                                                         \
    arf_init((name).low);                                                                          \
    arf_init((name).high)

static inline void cs_ends_set(cs_ends *x, const cs_real *real)
{
    arf_set_mpfr(x->low, real->low);
    arf_set_mpfr(x->high, real->high);
}

static inline bool cs_ends_contain_zero(const cs_ends *x)
{
    return arf_sgn(x->low) <= 0 && arf_sgn(x->high) >= 0;
}

#endif
