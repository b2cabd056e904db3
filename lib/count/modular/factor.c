/* The transforms of a factor's blocks. Each is made when a product first asks for it, and is kept
 * for the other products that need it. */
#include "count/modular/factor.h"

typedef struct {
    size_t successor; /* the index of the block held, plus one */
    bool zero;
    double *transform;
} slot;

struct cs_blocks {
    cs_blocks *next;
    const cs_factor *factor;
    unsigned log;
    size_t kept;
    slot slots[]; /* 2 * kept */
};

void cs_factor_init(cs_factor *factor, const cs_ring *ring, const double *series, size_t length,
                    bool known)
{
    while (known && length > 0 && cs_ring_is_zero(ring, series + (length - 1) * ring->width, 1))
        length--;
    *factor = (cs_factor){.series = series, .length = length, .known = known, .sparse = known};
    for (size_t n = 0; factor->sparse && n < length; n++) {
        if (cs_ring_is_zero(ring, series + n * ring->width, 1))
            continue;
        factor->sparse = factor->terms < CS_MAX_SPARSE;
        if (factor->sparse)
            factor->positions[factor->terms++] = (uint32_t)n;
    }
}

void cs_factor_clear(cs_factor *factor, cs_ring *ring)
{
    while (factor->blocks) {
        cs_blocks *blocks = factor->blocks;
        factor->blocks = blocks->next;
        for (size_t i = 0; i < 2 * blocks->kept; i++)
            cs_ring_give(ring, blocks->slots[i].transform);
        cs_free(blocks);
    }
    factor->series = NULL;
}

cs_blocks *cs_factor_blocks(cs_factor *factor, unsigned log, size_t kept)
{
    for (cs_blocks *blocks = factor->blocks; blocks; blocks = blocks->next)
        if (blocks->log == log && blocks->kept == kept)
            return blocks;
    cs_blocks *blocks = cs_allocate(1, sizeof *blocks + 2 * kept * sizeof(slot));
    blocks->next = factor->blocks;
    blocks->factor = factor;
    blocks->log = log;
    blocks->kept = kept;
    return factor->blocks = blocks;
}

/* The transform of length 2^(log + 1) of a complete block, or NULL if the block is zero. */
static const double *blocks_get(cs_blocks *blocks, cs_ring *ring, size_t index)
{
    size_t start = index << blocks->log, size = (size_t)1 << blocks->log, kept = blocks->kept;
    if (start >= blocks->factor->length)
        return NULL;
    slot *s = &blocks->slots[index < kept ? index : kept + (uint32_t)index % (uint32_t)kept];
    if (s->successor != index + 1) {
        const double *x = blocks->factor->series + start * ring->width;
        size_t count = CS_MIN(size, blocks->factor->length - start);
        s->successor = index + 1;
        s->zero = cs_ring_is_zero(ring, x, count);
        if (s->zero)
            return NULL;
        if (!s->transform)
            s->transform = cs_ring_take_raw(ring, 2 * size);
        cs_ring_need_roots(ring, blocks->log + 1);
        ring->kernel->forward(&ring->lanes, s->transform, x, count, blocks->log + 1);
    }
    return s->zero ? NULL : s->transform;
}

/* Block j of b is asked for first: if it is zero, a needs no transform. */
void cs_block_pairs_add(cs_block_pairs *pairs, cs_ring *ring, cs_blocks *a, size_t i, cs_blocks *b,
                        size_t j)
{
    const double *y = blocks_get(b, ring, j), *x = y ? blocks_get(a, ring, i) : NULL;
    if (x) {
        CS_PUSH(*pairs, x);
        CS_PUSH(*pairs, y);
    }
}

void cs_block_pairs_flush(cs_block_pairs *pairs, cs_ring *ring, unsigned log, double *out,
                          size_t shift, size_t from, size_t to)
{
    size_t size = (size_t)2 << log, width = ring->width;
    from = CS_MAX(from, shift);
    to = CS_MIN(to, shift + size - 1);
    if (pairs->count > 0 && from < to) {
        double *sum = cs_ring_take_raw(ring, size);
        ring->kernel->dot(&ring->lanes, sum, pairs->at, pairs->count / 2, size);
        ring->kernel->backward(&ring->lanes, sum, log + 1);
        cs_ring_add_scaled(ring, out + from * width, sum + (from - shift) * width,
                           ring->halves[log + 1].lane, to - from);
        cs_ring_give(ring, sum);
    }
    pairs->count = 0;
}
