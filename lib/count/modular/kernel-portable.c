/* The kernel for any processor: 4 lanes, and no fused multiply-add.
 *
 * The quotient comes from doubles. The remainder is small, so it can be found modulo 2^64. */
#include <stdint.h>

#define KERNEL cs_kernel_portable
#define KERNEL_NAME "portable"

enum { WIDTH = 4 };
typedef double vector __attribute__((vector_size(WIDTH * sizeof(double))));
typedef uint64_t words __attribute__((vector_size(WIDTH * sizeof(uint64_t))));

typedef struct {
    vector prime, reciprocal;
} modulus;

#define splat(x) ((vector){0} + (x))
#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Adding 1.5 * 2^52 leaves an integer below 2^51 in the low bits of a double. */
#define SHIFT splat(0x1.8p52)
#define to_words(x) ((words)((x) + SHIFT) - (words)SHIFT)
#define from_words(w) ((vector)((w) + (words)SHIFT) - SHIFT)

ALWAYS_INLINE vector remainder_of(words exact, vector approximate, modulus m)
{
    return from_words(exact - to_words(approximate * m.reciprocal) * to_words(m.prime));
}

/* For |x| <= 2^52 the multiple of p is below 2^53, and so exact. */
ALWAYS_INLINE vector reduce(vector x, modulus m)
{
    return x - ((x * m.reciprocal + SHIFT) - SHIFT) * m.prime;
}

/* The first factor may exceed 2^51, so it takes the slower conversion. */
ALWAYS_INLINE vector mulmod(vector a, vector b, modulus m)
{
    typedef int64_t integers __attribute__((vector_size(sizeof(words))));
    return remainder_of((words) __builtin_convertvector(a, integers) * to_words(b), a * b, m);
}

/* A sum of up to 16 products of reduced residues. The k-th addition errs by at most k 2^43, so
 * the approximation is off by less than 2^50.3, and the remainder is less than 2^50.3 + p < 2^51.
 */
typedef struct {
    vector approximate;
    words exact;
} wide;

ALWAYS_INLINE wide wide_zero(void)
{
    return (wide){{0}, {0}};
}

ALWAYS_INLINE wide wide_add(wide sum, vector a, vector b)
{
    return (wide){sum.approximate + a * b, sum.exact + to_words(a) * to_words(b)};
}

ALWAYS_INLINE vector wide_reduce(wide sum, vector x, modulus m)
{
    return reduce(remainder_of(sum.exact, sum.approximate, m) + x, m);
}

#include "count/modular/kernel-body.h"
