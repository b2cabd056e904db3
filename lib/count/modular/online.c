/* Scheduling an online product, so that most of its work is done by transforms of whole blocks.
 *
 * The terms a_i b_j are split by min(i, j). Those with min(i, j) < BASE are added one at a time.
 * The others belong to levels: with blocks of m coefficients and radix r, a level takes
 * m <= min(i, j) < r m. A product of blocks I, J >= 1 is not needed before time (I + J) m, when
 * both are complete. All those with the same I + J are added up before one inverse transform, so a
 * level costs three transforms for each block, and 2 r pointwise products.
 *
 * If b is known in full, the terms are split by j alone, which halves the pointwise work. */
#include "count/modular/online.h"

#include "count/modular/product.h"

enum { BASE_LOG = 4, BASE = 1 << BASE_LOG, RADIX_LOG = 3, MAX_LEVELS = 16, MAX_TOP_BLOCKS = 20 };

typedef struct {
    cs_factor *a, *b; /* if one is known, it is b */
} pair;

typedef struct {
    unsigned log;
    size_t radix;
} level;

struct cs_online {
    cs_ring *ring;
    double *out;
    size_t length, level_count;
    level *levels;
    CS_ARRAY(pair) pairs;
    cs_block_pairs sum;
};

/* The top level takes all that is left, which is cheaper than a level of one or two blocks. */
static void plan_levels(cs_online *online)
{
    level levels[MAX_LEVELS];
    size_t count = 0;
    for (unsigned log = BASE_LOG; (size_t)1 << log < online->length; log += RADIX_LOG) {
        size_t blocks = ((online->length - 1) >> log) + 1;
        levels[count++] = (level){log, blocks <= MAX_TOP_BLOCKS ? blocks : 1 << RADIX_LOG};
        if (blocks <= MAX_TOP_BLOCKS)
            break;
    }
    online->levels = CS_NEW(level, count);
    for (; online->level_count < count; online->level_count++)
        online->levels[online->level_count] = levels[online->level_count];
}

cs_online *cs_online_new(cs_ring *ring, double *out, size_t length, cs_factor *const *factors,
                         size_t pairs)
{
    cs_online *online = CS_NEW(cs_online, 1);
    *online = (cs_online){.ring = ring, .out = out, .length = length};
    bool dense = false;
    for (size_t i = 0; i < pairs; i++) {
        cs_factor *a = factors[2 * i], *b = factors[2 * i + 1];
        if (a->known && b->known) {
            cs_product_add(ring, out, 1, length, factors + 2 * i, 1);
        } else {
            CS_PUSH(online->pairs, a->known ? (pair){b, a} : (pair){a, b});
            dense = dense || !(a->sparse || b->sparse);
        }
    }
    if (dense)
        plan_levels(online);
    return online;
}

void cs_online_free(cs_online *online)
{
    if (!online)
        return;
    cs_free(online->levels);
    cs_free(online->pairs.at);
    cs_free(online->sum.at);
    cs_free(online);
}

static void add_level(cs_online *online, level l, size_t n)
{
    cs_ring *ring = online->ring;
    size_t t = n >> l.log;
    for (size_t k = 0; k < online->pairs.count; k++) {
        pair p = online->pairs.at[k];
        if (p.b->sparse)
            continue;
        cs_blocks *a = cs_factor_blocks(p.a, l.log, l.radix);
        cs_blocks *b = cs_factor_blocks(p.b, l.log, l.radix);
        for (size_t j = 1; j < l.radix && j + !p.b->known <= t; j++)
            cs_block_pairs_add(&online->sum, ring, a, t - j, b, j);
        for (size_t i = 1; !p.b->known && i < l.radix && i + l.radix <= t; i++)
            cs_block_pairs_add(&online->sum, ring, b, t - i, a, i);
    }
    cs_block_pairs_flush(&online->sum, ring, l.log, online->out, n, n, online->length);
}

/* Adds the first `count` terms x_i y_(n - i). */
static void add_terms(const cs_online *online, const cs_factor *x, const cs_factor *y, size_t n,
                      size_t count)
{
    const cs_ring *ring = online->ring;
    ring->kernel->convolve(&ring->lanes, online->out + n * ring->width, x->series,
                           y->series + n * ring->width, count);
}

void cs_online_step(cs_online *online, size_t n)
{
    for (size_t i = 0; i < online->level_count; i++) {
        if ((n & (((size_t)1 << online->levels[i].log) - 1)) != 0)
            break;
        add_level(online, online->levels[i], n);
    }
    for (size_t k = 0; k < online->pairs.count; k++) {
        pair p = online->pairs.at[k];
        if (p.b->sparse) {
            cs_product_add_sparse(online->ring, online->out, n, n + 1, p.b, p.a);
            continue;
        }
        add_terms(online, p.b, p.a, n, CS_MIN(CS_MIN(n + 1, BASE), p.b->length));
        if (!p.b->known && n >= BASE)
            add_terms(online, p.a, p.b, n, CS_MIN(n + 1 - BASE, BASE));
    }
}
