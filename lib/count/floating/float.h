/* Doubles with an exponent of their own, which no count overflows. */
#ifndef CS_COUNT_FLOATING_FLOAT_H
#define CS_COUNT_FLOATING_FLOAT_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* m 2^e, where 1 <= |m| < 2. Zero has an exponent below all others. */
typedef struct {
    double m;
    int64_t e;
} cs_float;

#define CS_NO_EXPONENT (-((int64_t)1 << 60))
#define CS_FLOAT_ZERO ((cs_float){0, CS_NO_EXPONENT})

enum { CS_DOUBLE_BIAS = 1023, CS_DOUBLE_BITS = 52, CS_DOUBLE_REACH = 900 };

/* 2^e, or 0 where that is negligible. It stops growing at 2^CS_DOUBLE_REACH. */
static inline double cs_two_to(int64_t e)
{
    e = e < CS_DOUBLE_REACH ? e : CS_DOUBLE_REACH;
    uint64_t bits = e < -CS_DOUBLE_REACH ? 0 : (uint64_t)(e + CS_DOUBLE_BIAS) << CS_DOUBLE_BITS;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

static inline cs_float cs_float_make(double m, int64_t e)
{
    uint64_t bits;
    memcpy(&bits, &m, sizeof bits);
    int64_t own = (int64_t)(bits << 1 >> (CS_DOUBLE_BITS + 1)) - CS_DOUBLE_BIAS;
    if (own == -CS_DOUBLE_BIAS)
        return CS_FLOAT_ZERO;
    bits -= (uint64_t)own << CS_DOUBLE_BITS;
    memcpy(&m, &bits, sizeof m);
    return (cs_float){m, e + own};
}

static inline cs_float cs_float_scale(cs_float x, double factor)
{
    return cs_float_make(x.m * factor, x.e);
}

static inline cs_float cs_float_mul(cs_float x, cs_float y)
{
    return cs_float_make(x.m * y.m, x.e + y.e);
}

static inline cs_float cs_float_add(cs_float x, cs_float y)
{
    int64_t e = x.e > y.e ? x.e : y.e;
    return cs_float_make(x.m * cs_two_to(x.e - e) + y.m * cs_two_to(y.e - e), e);
}

/* Of a number that is not negative; minus infinity at 0. */
static inline double cs_float_log(cs_float x)
{
    return x.m > 0 ? log(x.m) + (double)x.e * log(2) : -INFINITY;
}

#endif
