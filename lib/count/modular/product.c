/* Multiplying series that are known in full. A product is cut into a few blocks. That costs no more
 * transforms than taking it whole, wastes little when the length is not a power of 2, and skips
 * what lies outside the wanted range. */
#include "count/modular/product.h"

enum {
    MAX_NAIVE = 48,
    BLOCKS = 16,
    BLOCKS_FOR_MANY_PAIRS = 4, /* with many pairs the pointwise work dominates */
    MANY_PAIRS = 8,
    MIN_LOG = 4
};

void cs_product_add_sparse(const cs_ring *ring, double *out, size_t from, size_t to,
                           const cs_factor *sparse, const cs_factor *other)
{
    size_t width = ring->width;
    for (size_t i = 0; i < sparse->terms; i++) {
        size_t shift = sparse->positions[i];
        size_t first = CS_MAX(from, shift), end = CS_MIN(to, shift + other->length);
        if (first < end)
            cs_ring_add_scaled(ring, out + first * width, other->series + (first - shift) * width,
                               sparse->series + shift * width, end - first);
    }
}

static void add_naive(const cs_ring *ring, double *out, size_t from, size_t to, const cs_factor *a,
                      const cs_factor *b)
{
    size_t width = ring->width;
    for (size_t n = from; n < to; n++) {
        size_t first = n < b->length ? 0 : n + 1 - b->length, end = CS_MIN(n + 1, a->length);
        if (first < end)
            ring->kernel->convolve(&ring->lanes, out + n * width, a->series + first * width,
                                   b->series + (n - first) * width, end - first);
    }
}

void cs_product_add(cs_ring *ring, double *out, size_t from, size_t to, cs_factor *const *factors,
                    size_t pairs)
{
    size_t most = pairs >= MANY_PAIRS ? BLOCKS_FOR_MANY_PAIRS : BLOCKS;
    unsigned log = MIN_LOG;
    while (most << log < to)
        log++;
    CS_ARRAY(cs_blocks *) dense = {0};
    for (size_t i = 0; i < pairs; i++) {
        cs_factor *a = factors[2 * i], *b = factors[2 * i + 1];
        if (a->sparse || b->sparse) {
            cs_product_add_sparse(ring, out, from, to, a->sparse ? a : b, a->sparse ? b : a);
        } else if (a->length <= MAX_NAIVE || b->length <= MAX_NAIVE) {
            add_naive(ring, out, from, to, a, b);
        } else {
            CS_PUSH(dense, cs_factor_blocks(a, log, most));
            CS_PUSH(dense, cs_factor_blocks(b, log, most));
        }
    }
    cs_block_pairs sum = {0};
    for (size_t t = CS_MAX(from >> log, 1) - 1;
         dense.count > 0 && t << log < to && cs_poll(ring->context); t++) {
        for (size_t i = 0; i < dense.count; i += 2)
            for (size_t j = 0; j <= t; j++)
                cs_block_pairs_add(&sum, ring, dense.at[i], t - j, dense.at[i + 1], j);
        cs_block_pairs_flush(&sum, ring, log, out, t << log, from, to);
    }
    cs_free(sum.at);
    cs_free(dense.at);
}

void cs_product_add_arrays(cs_ring *ring, double *out, size_t from, size_t to, const double *a,
                           size_t a_length, const double *b, size_t b_length)
{
    cs_factor x, y;
    cs_factor_init(&x, ring, a, CS_MIN(a_length, to), true);
    cs_factor_init(&y, ring, b, CS_MIN(b_length, to), true);
    bool square = a == b && a_length == b_length;
    cs_product_add(ring, out, from, to, (cs_factor *[]){&x, square ? &x : &y}, 1);
    cs_factor_clear(&x, ring);
    cs_factor_clear(&y, ring);
}
