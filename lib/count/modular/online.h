/* Van der Hoeven's relaxed product: coefficient n of a sum of products, as soon as the factors
 * are known up to n. */
#ifndef CS_COUNT_MODULAR_ONLINE_H
#define CS_COUNT_MODULAR_ONLINE_H

#include "count/modular/factor.h"

typedef struct cs_online cs_online;

/* The sum of factors[2i] factors[2i + 1] will go to `out`, which is zero beyond its constant term.
 * Until coefficient n is finished, out[n] holds an unfinished sum. */
cs_online *cs_online_new(cs_ring *ring, double *out, size_t length, cs_factor *const *factors,
                         size_t pairs);
void cs_online_free(cs_online *online);

/* Finishes coefficient n = 1, 2, ... without settling it. Coefficient n of a factor is needed only
 * if the other factor has a constant term. */
void cs_online_step(cs_online *online, size_t n);

#endif
