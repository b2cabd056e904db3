/* The kernel: arithmetic on arrays of vectors, with a different prime in each lane.
 *
 * A residue is an integer held in a double. Unless said otherwise it is reduced, |x| <= p/2 + 2,
 * so that it is 0 just if it is a multiple of p. A vector is `width` doubles, at any alignment.
 * The one source, kernel-body.h, is compiled for each instruction set. */
#ifndef CS_COUNT_MODULAR_KERNEL_H
#define CS_COUNT_MODULAR_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CS_MAX_WIDTH = 8 };

/* Primes lie between these. */
#define CS_PRIME_FLOOR ((uint64_t)1 << 48)
#define CS_PRIME_CEILING (((uint64_t)1 << 49) - ((uint64_t)1 << 19))

/* Room for one vector of any kernel. */
typedef struct {
    double lane[CS_MAX_WIDTH];
} cs_vector;

typedef struct {
    cs_vector prime, reciprocal;

    /* roots[k] = w^reverse(k): the two halves of block k of a transform are taken modulo
     * x^m - roots[k] and x^m + roots[k], whatever m is. A length n needs n/2 of them. */
    double *roots;
} cs_primes;

typedef struct cs_kernel {
    const char *name;
    size_t width;

    /* out[i] = words[i] in every lane */
    void (*spread)(const cs_primes *, double *out, const unsigned long *words, size_t count);
    /* out[i] = x[i] y[i] */
    void (*multiply)(const cs_primes *, double *out, const double *x, const double *y,
                     size_t count);
    /* out[i] += scalar x[i], where x may come straight from `backward` */
    void (*add_scaled)(const cs_primes *, double *out, const double *x, const double *scalar,
                       size_t count);
    /* out[i] = (first + i) x[i] */
    void (*theta)(const cs_primes *, double *out, const double *x, size_t first, size_t count);
    /* out[k i] += weights[k] x[i] for k = first, first + step, ... <= last, and from <= k i < to.
     * The weights are below 2^48 in size. */
    void (*dilate)(const cs_primes *, double *out, const double *x, const int64_t *weights,
                   const size_t indices[3], size_t from, size_t to);
    /* out[0] += the sum of x[i] y[-i] */
    void (*convolve)(const cs_primes *, double *out, const double *x, const double *y,
                     size_t count);
    /* out[i] = the sum of factors[2j][i] factors[2j + 1][i], for pairs > 0 */
    void (*dot)(const cs_primes *, double *out, const double *const *factors, size_t pairs,
                size_t count);
    /* The transform of length 2^log, log >= 3, of at most half as many vectors. */
    void (*forward)(const cs_primes *, double *out, const double *x, size_t count, unsigned log);
    /* 2^log times the inverse, in place, with |result| <= 1.7 p. */
    void (*backward)(const cs_primes *, double *x, unsigned log);
} cs_kernel;

extern const cs_kernel cs_kernel_portable, cs_kernel_avx2, cs_kernel_avx512;

/* The context's choice, or the best that this machine runs. */
struct cs_context;
const cs_kernel *cs_kernel_of(const struct cs_context *context);

#endif
