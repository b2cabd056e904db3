/* The kernel for AVX-512, which has 8 lanes. This file defines the vector type and its operations,
 * and kernel-body.h does the rest. */
#include <immintrin.h>

#define KERNEL cs_kernel_avx512
#define KERNEL_NAME "avx512"

enum { WIDTH = 8 };
typedef __m512d vector;

static inline vector splat(double x)
{
    return _mm512_set1_pd(x);
}

static inline vector fused_add(vector a, vector b, vector c)
{
    return _mm512_fmadd_pd(a, b, c);
}

static inline vector fused_sub(vector a, vector b, vector c)
{
    return _mm512_fmsub_pd(a, b, c);
}

static inline vector fused_negated(vector a, vector b, vector c)
{
    return _mm512_fnmadd_pd(a, b, c);
}

#include "count/modular/vector-fma.h"

#include "count/modular/kernel-body.h"
