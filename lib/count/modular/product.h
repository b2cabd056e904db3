/* Products of series that are known in full. The results are not settled. */
#ifndef CS_COUNT_MODULAR_PRODUCT_H
#define CS_COUNT_MODULAR_PRODUCT_H

#include "count/modular/factor.h"

/* Adds the sum of factors[2i] factors[2i + 1] to the range from <= n < to of `out`. */
void cs_product_add(cs_ring *ring, double *out, size_t from, size_t to, cs_factor *const *factors,
                    size_t pairs);

/* The same for one product of plain arrays, of which only the first `to` vectors are read. */
void cs_product_add_arrays(cs_ring *ring, double *out, size_t from, size_t to, const double *a,
                           size_t a_length, const double *b, size_t b_length);

/* The same for a sparse factor and any other, whose coefficients below `to` are at hand. */
void cs_product_add_sparse(const cs_ring *ring, double *out, size_t from, size_t to,
                           const cs_factor *sparse, const cs_factor *other);

#endif
