/* Products of real polynomials in double precision. */
#ifndef CS_COUNT_FLOATING_FOURIER_H
#define CS_COUNT_FLOATING_FOURIER_H

#include "support/memory.h"

/* All zero is a fresh one. */
typedef struct {
    double *roots; /* real and imaginary parts in turn */
    size_t count;
} cs_fourier;

/* a and b have `side` coefficients, a power of 2, and room for as many again. Their product
 * replaces a, and b is lost. They may be the same. Its error is about 2^-52 |a| |b| in each
 * coefficient, in the Euclidean norm. */
void cs_fourier_multiply(cs_fourier *fourier, double *a, double *b, size_t side);
void cs_fourier_clear(cs_fourier *fourier);

#endif
