/* Upper bounds on non-negative reals, as plain values over Arb's magnitudes.
 *
 * Every operation rounds up. Exponents are kept below 2^40, so no value owns memory. */
#ifndef CS_COUNT_BOUNDS_UPPER_H
#define CS_COUNT_BOUNDS_UPPER_H

#include <math.h>

#include "support/flint.h"
#include "support/size.h"

typedef mag_struct cs_upper;

#define CS_UPPER_MAX_LOG ((slong)1 << 40)

static inline cs_upper cs_upper_clamp(cs_upper x)
{
    if (mag_is_special(&x))
        return x;
    if (fmpz_cmp_si(MAG_EXPREF(&x), CS_UPPER_MAX_LOG) > 0)
        mag_inf(&x);
    else if (fmpz_cmp_si(MAG_EXPREF(&x), -CS_UPPER_MAX_LOG) < 0)
        mag_set_ui_2exp_si(&x, 1, -CS_UPPER_MAX_LOG);
    return x;
}

#define CS_UPPER_OPERATION(name, parameters, ...)                                                  \
    static inline cs_upper cs_upper_##name parameters                                              \
    {                                                                                              \
        cs_upper r = {0, 0};                                                                       \
        __VA_ARGS__;                                                                               \
        return cs_upper_clamp(r);                                                                  \
    }

CS_UPPER_OPERATION(infinite, (void), mag_inf(&r))
CS_UPPER_OPERATION(size, (cs_size n), n == CS_INFINITE ? mag_inf(&r) : mag_set_ui(&r, n))
CS_UPPER_OPERATION(real, (double x), mag_set_d(&r, x))
CS_UPPER_OPERATION(integer, (const fmpz_t n), mag_set_fmpz(&r, n))
CS_UPPER_OPERATION(add, (cs_upper a, cs_upper b), mag_add(&r, &a, &b))
CS_UPPER_OPERATION(mul, (cs_upper a, cs_upper b), mag_mul(&r, &a, &b))
CS_UPPER_OPERATION(min, (cs_upper a, cs_upper b), mag_min(&r, &a, &b))
CS_UPPER_OPERATION(max, (cs_upper a, cs_upper b), mag_max(&r, &a, &b))
CS_UPPER_OPERATION(pow, (cs_upper a, cs_size n), mag_pow_ui(&r, &a, n))
CS_UPPER_OPERATION(over, (cs_upper a, cs_size n), mag_div_ui(&r, &a, n))
CS_UPPER_OPERATION(inverse_factorial, (cs_size n), mag_rfac_ui(&r, n))
CS_UPPER_OPERATION(log1p, (cs_upper a), mag_log1p(&r, &a))

/* For these two, b must be exact or a lower bound. */
CS_UPPER_OPERATION(div, (cs_upper a, cs_upper b), mag_div(&r, &a, &b))
CS_UPPER_OPERATION(sub, (cs_upper a, cs_upper b), mag_sub(&r, &a, &b))

/* The sums of a^k, and of a^k / k!, over k >= n. */
CS_UPPER_OPERATION(geometric, (cs_upper a, cs_size n), mag_geom_series(&r, &a, n))
CS_UPPER_OPERATION(exp_tail, (cs_upper a, cs_size n),
                   mag_cmp_2exp_si(&a, 40) > 0 ? mag_inf(&r)
                   : n == 1                    ? mag_expm1(&r, &a)
                                               : mag_exp_tail(&r, &a, n))

/* To about 15 digits, for a finite value other than 0. */
static inline double cs_upper_log2(cs_upper a)
{
    return (double)fmpz_get_si(MAG_EXPREF(&a)) + log2((double)MAG_MAN(&a)) - MAG_BITS;
}

#endif
