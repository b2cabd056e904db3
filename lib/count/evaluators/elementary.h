/* Reciprocals and exponentials of series, by Newton's iteration.
 *
 * Each extends a result that is right below `from`, and zero from there on, to the length `to`. */
#ifndef CS_COUNT_EVALUATORS_ELEMENTARY_H
#define CS_COUNT_EVALUATORS_ELEMENTARY_H

#include "count/modular/ring.h"

/* The next precision on the way from `from` to `to`: at most twice `from`. */
size_t cs_next_precision(size_t from, size_t to);

/* 1 / (1 - a), where a(0) = 0 */
void cs_series_quasi_inverse(cs_ring *ring, double *out, const double *a, size_t from, size_t to);

/* The reciprocal of an exponential, as far as it is known, to be kept from one call to the next.
 * All zero at first; give `series` back at the end. */
typedef struct {
    double *series;
    size_t length;
} cs_reciprocal;

/* E with Theta E = a E and E(0) = 1. The reciprocal may be NULL. */
void cs_series_exp(cs_ring *ring, double *out, cs_reciprocal *reciprocal, const double *a,
                   size_t from, size_t to);

#endif
