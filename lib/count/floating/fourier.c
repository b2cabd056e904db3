/* A complex Fourier transform that multiplies real polynomials with no wasted half. The product is
 * taken modulo x^side - i, which leaves its lower half in the real parts and its upper half in the
 * imaginary ones. The moduli form a binary tree: number k is x^m - r_k^2, and its factors are
 * numbers 2k and 2k + 1. In that numbering x^side - i is 2. */
#include "count/floating/fourier.h"

#include <math.h>
#include <string.h>

enum { FIRST_MODULUS = 2, CACHED_LENGTH = 512 };

/* The angle of r_k, over pi, is k written backwards after the binary point. */
static void reserve(cs_fourier *fourier, size_t count)
{
    if (count <= fourier->count)
        return;
    fourier->roots = cs_reallocate(fourier->roots, 2 * count, sizeof(double));
    for (size_t k = fourier->count; k < count; k++) {
        double angle = 0, unit = 0.5;
        for (size_t rest = k; rest > 0; rest /= 2, unit /= 2)
            angle += rest % 2 ? unit : 0;
        fourier->roots[2 * k] = cos(angle * acos(-1));
        fourier->roots[2 * k + 1] = sin(angle * acos(-1));
    }
    fourier->count = count;
}

static inline void split(double *restrict re, double *restrict im, size_t half, const double *root)
{
    double c = root[0], s = root[1];
#pragma omp simd
    for (size_t i = 0; i < half; i++) {
        double x = re[half + i] * c - im[half + i] * s, y = re[half + i] * s + im[half + i] * c;
        re[half + i] = re[i] - x;
        im[half + i] = im[i] - y;
        re[i] += x;
        im[i] += y;
    }
}

static inline void join(double *restrict re, double *restrict im, size_t half, const double *root)
{
    double c = root[0], s = root[1];
#pragma omp simd
    for (size_t i = 0; i < half; i++) {
        double x = re[i] - re[half + i], y = im[i] - im[half + i];
        re[i] += re[half + i];
        im[i] += im[half + i];
        re[half + i] = x * c + y * s;
        im[half + i] = y * c - x * s;
    }
}

static void forward(const double *roots, double *re, double *im, size_t length, size_t k)
{
    if (length > CACHED_LENGTH) {
        split(re, im, length / 2, roots + 2 * k);
        forward(roots, re, im, length / 2, 2 * k);
        forward(roots, re + length / 2, im + length / 2, length / 2, 2 * k + 1);
        return;
    }
    for (size_t half = length / 2, blocks = 1; half > 0; half /= 2, blocks *= 2)
        for (size_t p = 0; p < blocks; p++)
            split(re + 2 * p * half, im + 2 * p * half, half, roots + 2 * (k * blocks + p));
}

/* It multiplies by the length. */
static void backward(const double *roots, double *re, double *im, size_t length, size_t k)
{
    if (length > CACHED_LENGTH) {
        backward(roots, re, im, length / 2, 2 * k);
        backward(roots, re + length / 2, im + length / 2, length / 2, 2 * k + 1);
        join(re, im, length / 2, roots + 2 * k);
        return;
    }
    for (size_t half = 1, blocks = length / 2; blocks > 0; half *= 2, blocks /= 2)
        for (size_t p = 0; p < blocks; p++)
            join(re + 2 * p * half, im + 2 * p * half, half, roots + 2 * (k * blocks + p));
}

void cs_fourier_multiply(cs_fourier *fourier, double *a, double *b, size_t side)
{
    reserve(fourier, (FIRST_MODULUS + 1) * side / 2);
    memset(a + side, 0, side * sizeof *a);
    forward(fourier->roots, a, a + side, side, FIRST_MODULUS);
    if (a != b) {
        memset(b + side, 0, side * sizeof *b);
        forward(fourier->roots, b, b + side, side, FIRST_MODULUS);
    }
    double scale = 1 / (double)side;
    for (size_t i = 0; i < side; i++) {
        double re = a[i] * b[i] - a[side + i] * b[side + i];
        double im = a[i] * b[side + i] + a[side + i] * b[i];
        a[i] = re * scale;
        a[side + i] = im * scale;
    }
    backward(fourier->roots, a, a + side, side, FIRST_MODULUS);
}

void cs_fourier_clear(cs_fourier *fourier)
{
    cs_free(fourier->roots);
    *fourier = (cs_fourier){0};
}
