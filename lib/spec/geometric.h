/* Powers and finite geometric sums, in a number of operations that is logarithmic in their length.
 *
 * This is why a sequence with a bound of a million costs only a few dozen products. The standard
 * form, the derivatives for moments and the samplers' grammars all build it in this one way, each
 * out of its own sums and products. */
#ifndef CS_SPEC_GEOMETRIC_H
#define CS_SPEC_GEOMETRIC_H

#include "support/memory.h"
#include "support/size.h"

/* How a caller makes sums and products of the things that its ids stand for. */
typedef struct {
    void *data;
    cs_id one;
    cs_id (*add)(void *data, cs_id a, cs_id b);
    cs_id (*multiply)(void *data, cs_id a, cs_id b);
} cs_semiring;

cs_id cs_semiring_power(const cs_semiring *ring, cs_id x, cs_size exponent);

/* 1 + x + ... + x^(count - 1), for a finite count that is at least 1. */
cs_id cs_semiring_geometric(const cs_semiring *ring, cs_id x, cs_size count);

#endif
