/* The kernel, written over a vector type. The including file defines KERNEL, KERNEL_NAME, WIDTH,
 * `vector`, `modulus`, splat, reduce, mulmod and the `wide` sums.
 *
 * Bounds are in units of p < 2^49. For |a| <= A and |b| <= B with A B <= 4, the quotient in mulmod
 * is below 2^51 and carries at most three roundings, so |mulmod(a, b)| <= 1/2 + 3 A B / 16. Roots
 * are reduced, B = 1/2, which allows A <= 8. */
#include "count/modular/kernel.h"

enum {
    WIDE_TERMS = 16,
    DOT_PAIRS = 4,
    DOT_STRETCH = 1024 / WIDTH,
    LEAF_LOG = 8 /* a leaf of a transform stays in the first cache */
};

typedef vector stored __attribute__((aligned(sizeof(double)), may_alias));

#define VECTORS(pointer) ((stored *)(pointer))
#define READ(pointer) ((const stored *)(pointer))

static inline modulus modulus_of(const cs_primes *primes)
{
    return (modulus){*READ(primes->prime.lane), *READ(primes->reciprocal.lane)};
}

static inline vector load_if(bool present, const stored *x, size_t i)
{
    if (present)
        return x[i];
    return splat(0);
}

static void spread(const cs_primes *primes, double *out, const unsigned long *words, size_t count)
{
    modulus m = modulus_of(primes);
    for (size_t i = 0; i < count; i++) {
        vector low = splat((double)(int64_t)(words[i] & UINT32_MAX));
        vector high = splat((double)(int64_t)(words[i] >> 32));
        VECTORS(out)[i] = words[i] >> 32 ? reduce(mulmod(high, splat(0x1p32), m) + low, m) : low;
    }
}

static void multiply(const cs_primes *primes, double *out, const double *x, const double *y,
                     size_t count)
{
    modulus m = modulus_of(primes);
    for (size_t i = 0; i < count; i++)
        VECTORS(out)[i] = reduce(mulmod(READ(x)[i], READ(y)[i], m), m);
}

static void add_scaled(const cs_primes *primes, double *out, const double *x, const double *scalar,
                       size_t count)
{
    modulus m = modulus_of(primes);
    vector factor = *READ(scalar);
    for (size_t i = 0; i < count; i++)
        VECTORS(out)[i] = reduce(VECTORS(out)[i] + mulmod(READ(x)[i], factor, m), m);
}

static void theta(const cs_primes *primes, double *out, const double *x, size_t first, size_t count)
{
    modulus m = modulus_of(primes);
    for (size_t i = 0; i < count; i++)
        VECTORS(out)[i] = reduce(mulmod(READ(x)[i], splat((double)(int64_t)(first + i)), m), m);
}

static inline void add_multiple(stored *out, vector x, int64_t weight, modulus m)
{
    *out = reduce(*out + (weight == 1 ? x : mulmod(x, splat((double)weight), m)), m);
}

/* Small k run over i, and large k are run over for each i, so that every inner loop is long. */
static void dilate(const cs_primes *primes, double *out, const double *x, const int64_t *weights,
                   const size_t indices[3], size_t from, size_t to)
{
    modulus m = modulus_of(primes);
    size_t k = indices[0], last = indices[1], step = indices[2];
    for (; k <= last && (k * k < to || last - k < 8); k += step)
        for (size_t i = (from + k - 1) / k; i * k < to; i++)
            add_multiple(VECTORS(out) + i * k, READ(x)[i], weights[k], m);
    for (size_t i = 1; k <= last && i * k < to; i++) {
        size_t j = (from + i - 1) / i;
        for (j = j <= k ? k : j + (j - k) % step; j <= last && i * j < to; j += step)
            add_multiple(VECTORS(out) + i * j, READ(x)[i], weights[j], m);
    }
}

/* The term i = 0 tends to be known last, so it comes last. */
static void convolve(const cs_primes *primes, double *out, const double *x, const double *y,
                     size_t count)
{
    modulus m = modulus_of(primes);
    vector total = *READ(out);
    while (count > 0) {
        size_t end = count > WIDE_TERMS ? count - WIDE_TERMS : 0;
        wide sum = wide_zero();
        while (count > end) {
            count--;
            sum = wide_add(sum, READ(x)[count], *(READ(y) - count));
        }
        total = wide_reduce(sum, total, m);
    }
    *VECTORS(out) = total;
}

/* Adds `pairs` products, a constant number, to each of the sums. */
static inline __attribute__((always_inline)) void add_products(wide *sums,
                                                               const double *const *factors,
                                                               size_t pairs, size_t start,
                                                               size_t count, bool first)
{
    const stored *x[2 * DOT_PAIRS];
    for (size_t j = 0; j < 2 * pairs; j++)
        x[j] = READ(factors[j]) + start;
    for (size_t i = 0; i < count; i++) {
        wide sum = first ? wide_zero() : sums[i];
#pragma GCC unroll 4
        for (size_t j = 0; j < pairs; j++)
            sum = wide_add(sum, x[2 * j][i], x[2 * j + 1][i]);
        sums[i] = sum;
    }
}

/* Only a few arrays are read at a time, and each for a stretch, so that the prefetcher keeps up. */
static void dot(const cs_primes *primes, double *out, const double *const *factors, size_t pairs,
                size_t count)
{
    modulus m = modulus_of(primes);
    wide sums[DOT_STRETCH];
    for (size_t start = 0; start < count; start += DOT_STRETCH) {
        size_t stretch = count - start < DOT_STRETCH ? count - start : DOT_STRETCH;
        stored *total = VECTORS(out) + start;
        for (size_t j = 0; j < pairs;) {
            size_t first = j, end = pairs - j < WIDE_TERMS ? pairs : j + WIDE_TERMS;
            for (; j + DOT_PAIRS <= end; j += DOT_PAIRS)
                add_products(sums, factors + 2 * j, DOT_PAIRS, start, stretch, j == first);
            for (; j < end; j++)
                add_products(sums, factors + 2 * j, 1, start, stretch, j == first);
            for (size_t i = 0; i < stretch; i++)
                total[i] = wide_reduce(sums[i], load_if(first > 0, total, i), m);
        }
    }
}

/* Two levels of block k, whose quarters are q long. From |x| <= 2: the first products are at most
 * 0.69 and the second 0.76, so the results are at most 1/2 + 0.69 + 0.76 < 2. */
static inline __attribute__((always_inline)) void
forward_block(stored *x, size_t q, const stored *roots, size_t k, modulus m, bool last)
{
    vector w = roots[k], left = roots[2 * k], right = roots[2 * k + 1];
    for (size_t i = 0; i < q; i++) {
        vector a = reduce(x[i], m), b = x[i + q];
        vector c = mulmod(x[i + 2 * q], w, m), d = mulmod(x[i + 3 * q], w, m);
        vector u = mulmod(b + d, left, m), v = mulmod(b - d, right, m);
        vector y[4] = {a + c + u, a + c - u, a - c + v, a - c - v};
        x[i] = last ? reduce(y[0], m) : y[0];
        x[i + q] = last ? reduce(y[1], m) : y[1];
        x[i + 2 * q] = last ? reduce(y[2], m) : y[2];
        x[i + 3 * q] = last ? reduce(y[3], m) : y[3];
    }
}

/* Block k, of length 2^log with log even. */
static void forward_from(const cs_primes *primes, stored *x, unsigned log, size_t k)
{
    modulus m = modulus_of(primes);
    const stored *roots = READ(primes->roots);
    size_t q = (size_t)1 << (log - 2), blocks = 1;
    if (log > LEAF_LOG) {
        forward_block(x, q, roots, k, m, false);
        for (size_t j = 0; j < 4; j++)
            forward_from(primes, x + j * q, log - 2, 4 * k + j);
        return;
    }
    for (; q > 1; q /= 4, blocks *= 4)
        for (size_t j = 0; j < blocks; j++)
            forward_block(x + 4 * q * j, q, roots, k * blocks + j, m, false);
    for (size_t j = 0; j < blocks; j++)
        forward_block(x + 4 * j, 1, roots, k * blocks + j, m, true);
}

/* The upper half is zero, so the first level only copies. It takes a second with it if the number
 * of the others is odd. */
static void forward(const cs_primes *primes, double *out, const double *x, size_t count,
                    unsigned log)
{
    modulus m = modulus_of(primes);
    stored *y = VECTORS(out);
    unsigned levels = 2 - log % 2;
    size_t q = (size_t)1 << (log - levels);
    vector w = READ(primes->roots)[1];
    for (size_t i = 0; i < q; i++) {
        vector a = load_if(i < count, READ(x), i);
        if (levels == 1) {
            y[i] = y[i + q] = a;
        } else {
            vector b = load_if(i + q < count, READ(x), i + q), c = mulmod(b, w, m);
            y[i] = a + b;
            y[i + q] = a - b;
            y[i + 2 * q] = a + c;
            y[i + 3 * q] = a - c;
        }
    }
    for (size_t j = 0; j < 2 * (size_t)levels; j++)
        forward_from(primes, y + j * q, log - levels, j);
}

/* Minus the inverse of roots[k] is the root opposite it between two powers of 2. */
static inline vector opposite(const stored *roots, size_t k)
{
    return k == 0 ? -roots[0] : roots[k ^ (SIZE_MAX >> 1 >> __builtin_clzll(k))];
}

/* From |x| <= 1.7: the first products are at most 0.82, and their sum 1.64. The difference of sums
 * is at most 6.8, and its product 1.14. */
static inline __attribute__((always_inline)) void
backward_block(stored *x, size_t q, const stored *roots, size_t k, modulus m)
{
    vector w = opposite(roots, k), left = opposite(roots, 2 * k),
           right = opposite(roots, 2 * k + 1);
    for (size_t i = 0; i < q; i++) {
        vector a = x[i], b = x[i + q], c = x[i + 2 * q], d = x[i + 3 * q];
        vector u = mulmod(b - a, left, m), v = mulmod(d - c, right, m), s = a + b, t = c + d;
        x[i] = reduce(s + t, m);
        x[i + q] = u + v;
        x[i + 2 * q] = mulmod(t - s, w, m);
        x[i + 3 * q] = mulmod(v - u, w, m);
    }
}

static void backward_from(const cs_primes *primes, stored *x, unsigned log, size_t k)
{
    modulus m = modulus_of(primes);
    const stored *roots = READ(primes->roots);
    size_t blocks = (size_t)1 << (log - 2);
    if (log > LEAF_LOG) {
        for (size_t j = 0; j < 4; j++)
            backward_from(primes, x + j * blocks, log - 2, 4 * k + j);
        backward_block(x, blocks, roots, k, m);
        return;
    }
    for (size_t j = 0; j < blocks; j++)
        backward_block(x + 4 * j, 1, roots, k * blocks + j, m);
    for (size_t q = 4; (blocks /= 4) > 0; q *= 4)
        for (size_t j = 0; j < blocks; j++)
            backward_block(x + 4 * q * j, q, roots, k * blocks + j, m);
}

static void backward(const cs_primes *primes, double *data, unsigned log)
{
    stored *x = VECTORS(data);
    if (log % 2 == 0) {
        backward_from(primes, x, log, 0);
        return;
    }
    modulus m = modulus_of(primes);
    size_t half = (size_t)1 << (log - 1);
    backward_from(primes, x, log - 1, 0);
    backward_from(primes, x + half, log - 1, 1);
    for (size_t i = 0; i < half; i++) {
        vector a = reduce(x[i], m), b = reduce(x[i + half], m);
        x[i] = a + b;
        x[i + half] = a - b;
    }
}

const cs_kernel KERNEL = {
    .name = KERNEL_NAME,
    .width = WIDTH,
    .spread = spread,
    .multiply = multiply,
    .add_scaled = add_scaled,
    .theta = theta,
    .dilate = dilate,
    .convolve = convolve,
    .dot = dot,
    .forward = forward,
    .backward = backward,
};
