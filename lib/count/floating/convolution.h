/* Products of series of floats that are not negative: by blocks, and one coefficient at a time. */
#ifndef CS_COUNT_FLOATING_CONVOLUTION_H
#define CS_COUNT_FLOATING_CONVOLUTION_H

#include "count/floating/float.h"
#include "count/floating/fourier.h"
#include "count/floating/sweep.h"

enum { CS_PEAK_WIDTH = 64, CS_POWER_BITS = 12 };

typedef struct {
    cs_float *at;    /* beyond the settled ones, the sums so far */
    int64_t *errors; /* the exponent of the largest error in each of those sums; or NULL */
    int64_t *peaks;  /* the largest exponent in each CS_PEAK_WIDTH coefficients */
} cs_float_series;

typedef struct {
    cs_fourier fourier;
    CS_ARRAY(double) a, b;
    double coarse[1 << CS_POWER_BITS], fine[1 << CS_POWER_BITS]; /* fractional powers of 2 */
} cs_convolver;

cs_convolver *cs_convolver_new(void);
void cs_convolver_free(cs_convolver *c);

/* Adds a block to its target, whose `errors` must be there. The series are by step. */
void cs_convolve_block(cs_convolver *c, cs_float_series *series, const cs_sweep *sweep,
                       const cs_block *block);

/* The sum of a_i b_(n - i) over an interval of i. The second leaves out what cannot matter. */
cs_float cs_convolve(const cs_float *a, const cs_float *b, size_t n, cs_interval pairs);
cs_float cs_convolve_pruned(const cs_float_series *a, const cs_float_series *b, size_t n,
                            cs_interval pairs);

#endif
