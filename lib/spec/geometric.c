/* Powers and geometric sums by halving their length. The order of the operands matters: in a
 * sampler's grammar it decides which object a seed gives. */
#include "spec/geometric.h"

cs_id cs_semiring_power(const cs_semiring *ring, cs_id x, cs_size exponent)
{
    if (exponent <= 1)
        return exponent ? x : ring->one;
    cs_id half = cs_semiring_power(ring, x, exponent / 2);
    cs_id square = ring->multiply(ring->data, half, half);
    return exponent % 2 ? ring->multiply(ring->data, x, square) : square;
}

/* A sum of even length is 1 + x times the sum of half that length in x^2. */
cs_id cs_semiring_geometric(const cs_semiring *ring, cs_id x, cs_size count)
{
    if (count == 1)
        return ring->one;
    if (count % 2 == 1) {
        cs_id rest = cs_semiring_geometric(ring, x, count - 1);
        return ring->add(ring->data, ring->one, ring->multiply(ring->data, x, rest));
    }
    if (count == 2)
        return ring->add(ring->data, ring->one, x);
    cs_id even = cs_semiring_geometric(ring, ring->multiply(ring->data, x, x), count / 2);
    return ring->multiply(ring->data, ring->add(ring->data, ring->one, x), even);
}
