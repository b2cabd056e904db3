/* The kernel for AVX2 with fused multiply-add, which has 4 lanes. This file defines the vector type
 * and its operations, and kernel-body.h does the rest. */
#include <immintrin.h>

#define KERNEL cs_kernel_avx2
#define KERNEL_NAME "avx2"

enum { WIDTH = 4 };
typedef __m256d vector;

static inline vector splat(double x)
{
    return _mm256_set1_pd(x);
}

static inline vector fused_add(vector a, vector b, vector c)
{
    return _mm256_fmadd_pd(a, b, c);
}

static inline vector fused_sub(vector a, vector b, vector c)
{
    return _mm256_fmsub_pd(a, b, c);
}

static inline vector fused_negated(vector a, vector b, vector c)
{
    return _mm256_fnmadd_pd(a, b, c);
}

#include "count/modular/vector-fma.h"

#include "count/modular/kernel-body.h"
