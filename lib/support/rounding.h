/* The floating-point arithmetic that the library counts on.
 *
 * The modular kernels keep integers in doubles, and the error bounds of the floating tables follow
 * each rounding. Both need every operation done as it is written, and rounded to the nearest
 * double.
 */
#ifndef CS_SUPPORT_ROUNDING_H
#define CS_SUPPORT_ROUNDING_H

#include <fenv.h>
#include <float.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || FLT_EVAL_METHOD == 2
#error "combspec needs IEEE arithmetic in doubles: build it without -ffast-math and its parts"
#endif

/* Some systems, such as WebAssembly, have only the one mode. */
static inline int cs_set_rounding(int mode)
{
    int before = fegetround();
    if (before != mode)
        fesetround(mode);
    return before;
}

static inline void cs_restore_rounding(const int *mode)
{
    cs_set_rounding(*mode);
}

/* Rounds to the nearest until the end of the block, and then gives the thread its own mode back. */
#define CS_ROUND_TO_NEAREST                                                                        \
    __attribute__((cleanup(cs_restore_rounding), unused)) const int client_rounding =              \
        cs_set_rounding(FE_TONEAREST)

#endif
