/* A series as an operand of products. It keeps the transforms of its blocks, so that all the
 * products in which it stands share them. */
#ifndef CS_COUNT_MODULAR_FACTOR_H
#define CS_COUNT_MODULAR_FACTOR_H

#include "count/modular/ring.h"

enum { CS_MAX_SPARSE = 12 };

typedef struct cs_blocks cs_blocks;

typedef struct {
    const double *series;
    size_t length; /* beyond it, all is zero */
    bool known;    /* in full; otherwise it is still being computed, in order */
    bool sparse;   /* known, with its only terms at `positions` */
    uint8_t terms;
    uint32_t positions[CS_MAX_SPARSE];
    cs_blocks *blocks;
} cs_factor;

void cs_factor_init(cs_factor *factor, const cs_ring *ring, const double *series, size_t length,
                    bool known);
void cs_factor_clear(cs_factor *factor, cs_ring *ring);

/* The factor in blocks of 2^log. The transforms of the first `kept` stay, and so do those of the
 * last `kept` that were asked for, if these are consecutive. */
cs_blocks *cs_factor_blocks(cs_factor *factor, unsigned log, size_t kept);

/* Transformed blocks, in pairs whose products are to be added up. */
typedef CS_ARRAY(const double *) cs_block_pairs;

void cs_block_pairs_add(cs_block_pairs *pairs, cs_ring *ring, cs_blocks *a, size_t i, cs_blocks *b,
                        size_t j);

/* Adds the sum, times z^shift, to the range from <= n < to of `out`, and empties the pairs. */
void cs_block_pairs_flush(cs_block_pairs *pairs, cs_ring *ring, unsigned log, double *out,
                          size_t shift, size_t from, size_t to);

#endif
