/* The Chinese remainder theorem, with tables that many integers share.
 *
 * With M the product of the primes and y_i = r_i (M / p_i)^-1 mod p_i, the integer is
 *
 *     the sum of y_i M / p_i, less q M,
 *
 * where q is the sum of y_i / p_i, rounded. The primes go in groups, whose own sums x_g come from a
 * table. What is left is the sum of x_g M / M_g: a dot product of series in 2^64, which the kernel
 * does with the cofactors' transforms made once. A general remaindering cannot keep those, and has
 * to divide at the end. */
#include "count/modular/cofactors.h"

#include "count/modular/factor.h"

enum {
    MIN_GROUP_LOG = 6,
    MAX_GROUP_LOG = 8,
    MAX_GROUPS = 32, /* unless the groups are at their largest */
    MAX_UNGROUPED = 200,
    PRIME_BITS = 49,
    LANES = 3 /* a term of the dot product is below 2^142, and three primes hold 2^146 */
};

typedef struct {
    size_t first, end; /* its primes */
    ulong *cofactors;  /* M_g / p_i for each, in `limbs` words */
    double *series, *sum_series;
    cs_factor cofactor, sum; /* M / M_g and x_g */
} group;

struct cs_cofactors {
    const ulong *primes;
    size_t count, length; /* of the primes; words of the result while it is added up */
    size_t limbs, group_count;
    unsigned log;
    ulong *inverses, *quotients; /* of M / p_i, with Shoup's quotients */
    double *reciprocals;
    ulong *product, *total, *words;
    group *groups;

    cs_ring ring;
    cs_vector to_lanes;
    mpz_t lane_cofactors[LANES + 1]; /* the last is their product */
    cs_block_pairs pairs;
};

static void product_of(mpz_t result, const ulong *primes, size_t count)
{
    mpz_set_ui(result, 1);
    for (size_t i = 0; i < count; i++)
        mpz_mul_ui(result, result, primes[i]);
}

static void export_words(ulong *words, const mpz_t integer)
{
    mpn_copyi(words, mpz_limbs_read(integer), (mp_size_t)mpz_size(integer));
}

static void group_init(cs_cofactors *c, group *g, const mpz_t product)
{
    mpz_t own, others, cofactor;
    mpz_inits(own, others, cofactor, NULL);
    product_of(own, c->primes + g->first, g->end - g->first);
    mpz_divexact(others, product, own);
    if (c->group_count > 1) {
        size_t length = mpz_size(others);
        g->series = cs_ring_take_raw(&c->ring, length);
        g->sum_series = cs_ring_take_raw(&c->ring, c->limbs);
        cs_ring_set_words(&c->ring, g->series, mpz_limbs_read(others), length);
        cs_factor_init(&g->cofactor, &c->ring, g->series, length, true);
    }
    mpz_mod(others, others, own);
    g->cofactors = CS_NEW(ulong, (g->end - g->first) * c->limbs);
    for (size_t i = g->first; i < g->end; i++) {
        ulong p = c->primes[i];
        mpz_divexact_ui(cofactor, own, p);
        export_words(g->cofactors + (i - g->first) * c->limbs, cofactor);
        c->inverses[i] =
            n_invmod(n_mulmod2(mpz_fdiv_ui(cofactor, p), mpz_fdiv_ui(others, p), p), p);
        c->quotients[i] = n_mulmod_precomp_shoup(c->inverses[i], p);
        c->reciprocals[i] = 1 / (double)p;
    }
    mpz_clears(own, others, cofactor, NULL);
}

static void lanes_init(cs_cofactors *c, const cs_prime_list *list)
{
    cs_ring_set_primes(&c->ring, list->primes.at, list->order_log);
    product_of(c->lane_cofactors[LANES], c->primes, LANES);
    for (size_t i = 0; i < LANES; i++) {
        ulong p = c->primes[i];
        mpz_divexact_ui(c->lane_cofactors[i], c->lane_cofactors[LANES], p);
        ulong inverse = n_invmod(mpz_fdiv_ui(c->lane_cofactors[i], p), p);
        c->to_lanes.lane[i] = inverse > p / 2 ? -(double)(p - inverse) : (double)inverse;
    }
}

/* A group's sum is below its product times its number of primes, which gets a word of room. */
static size_t group_size(unsigned log)
{
    return (((size_t)1 << log) - 1) * FLINT_BITS / PRIME_BITS;
}

cs_cofactors *cs_cofactors_new(cs_context *context, const cs_prime_list *list, size_t count)
{
    cs_cofactors *c = CS_NEW(cs_cofactors, 1);
    c->primes = list->primes.at;
    c->count = count;
    c->log = MIN_GROUP_LOG;
    while (c->log < MAX_GROUP_LOG && MAX_GROUPS * group_size(c->log) < count)
        c->log++;
    size_t size = count <= MAX_UNGROUPED ? count : group_size(c->log);
    c->group_count = (count + size - 1) / size;
    c->length = count * PRIME_BITS / FLINT_BITS + 2;
    c->limbs = c->group_count == 1 ? c->length : (size_t)1 << c->log;
    c->inverses = CS_NEW(ulong, count);
    c->quotients = CS_NEW(ulong, count);
    c->reciprocals = CS_NEW(double, count);
    c->product = CS_NEW(ulong, c->length);
    c->total = CS_NEW(ulong, c->length);
    c->words = CS_NEW(ulong, (LANES + 1) * c->length);
    c->groups = CS_NEW(group, c->group_count);
    cs_ring_init(&c->ring, context, 0);
    for (size_t i = 0; i <= LANES; i++)
        mpz_init(c->lane_cofactors[i]);
    if (c->group_count > 1)
        lanes_init(c, list);
    mpz_t product;
    mpz_init(product);
    product_of(product, c->primes, count);
    export_words(c->product, product);
    for (size_t g = 0; g < c->group_count; g++) {
        c->groups[g] = (group){.first = g * size, .end = CS_MIN(count, (g + 1) * size)};
        group_init(c, &c->groups[g], product);
    }
    mpz_clear(product);
    return c;
}

void cs_cofactors_free(cs_cofactors *c)
{
    for (group *g = c->groups; g < c->groups + c->group_count; g++) {
        cs_factor_clear(&g->cofactor, &c->ring);
        cs_ring_give(&c->ring, g->series);
        cs_ring_give(&c->ring, g->sum_series);
        cs_free(g->cofactors);
    }
    for (size_t i = 0; i <= LANES; i++)
        mpz_clear(c->lane_cofactors[i]);
    cs_ring_clear(&c->ring);
    void *blocks[] = {c->inverses, c->quotients, c->reciprocals, c->product,
                      c->total,    c->words,     c->groups,      c->pairs.at};
    for (size_t i = 0; i < CS_LENGTH(blocks); i++)
        cs_free(blocks[i]);
    cs_free(c);
}

/* Sets x_g, and returns the group's share of the sum of y_i / p_i. */
static double group_sum(ulong *sum, const cs_cofactors *c, const group *g, const ulong *residues)
{
    double fractions = 0;
    mpn_zero(sum, (mp_size_t)c->limbs);
    for (size_t i = g->first; i < g->end; i++) {
        ulong y = n_mulmod_shoup(c->inverses[i], residues[i], c->quotients[i], c->primes[i]);
        fractions += (double)(slong)y * c->reciprocals[i];
        mpn_addmul_1(sum, g->cofactors + (i - g->first) * c->limbs, (mp_size_t)c->limbs, y);
    }
    return fractions;
}

/* From a series in 2^64 to its value, by the same formula on three lanes, for all terms at once. */
static void evaluate(cs_cofactors *c, const double *series)
{
    cs_ring *ring = &c->ring;
    double *scaled = cs_ring_take(ring, c->length);
    cs_ring_add_scaled(ring, scaled, series, c->to_lanes.lane, c->length);
    for (size_t n = 0; n < c->length; n++) {
        double fractions = 0.5;
        for (size_t i = 0; i < LANES; i++) {
            ulong y = c->words[i * c->length + n] = cs_ring_lane(ring, scaled + n * ring->width, i);
            fractions += (double)(slong)y * c->reciprocals[i];
        }
        c->words[LANES * c->length + n] = (ulong)(slong)fractions;
    }
    cs_ring_give(ring, scaled);
    mpn_zero(c->total, (mp_size_t)c->length);
    for (size_t i = 0; i <= LANES; i++)
        for (size_t j = 0; j < mpz_size(c->lane_cofactors[i]); j++)
            (i < LANES ? mpn_addmul_1 : mpn_submul_1)(
                c->total + j, c->words + i * c->length, (mp_size_t)(c->length - j),
                mpz_getlimbn(c->lane_cofactors[i], (mp_size_t)j));
}

static double sum_of_groups(cs_cofactors *c, const ulong *residues)
{
    cs_ring *ring = &c->ring;
    double fractions = 0, *series = cs_ring_take(ring, c->length);
    size_t blocks = ((c->length - 1) >> c->log) + 1;
    for (group *g = c->groups; g < c->groups + c->group_count; g++) {
        fractions += group_sum(c->words, c, g, residues);
        cs_ring_set_words(ring, g->sum_series, c->words, c->limbs);
        cs_factor_init(&g->sum, ring, g->sum_series, c->limbs, false);
    }
    for (size_t t = 0; t < blocks; t++) {
        for (group *g = c->groups; g < c->groups + c->group_count; g++)
            cs_block_pairs_add(&c->pairs, ring, cs_factor_blocks(&g->sum, c->log, 1), 0,
                               cs_factor_blocks(&g->cofactor, c->log, blocks), t);
        cs_block_pairs_flush(&c->pairs, ring, c->log, series, t << c->log, 0, c->length);
    }
    for (size_t g = 0; g < c->group_count; g++)
        cs_factor_clear(&c->groups[g].sum, ring);
    evaluate(c, series);
    cs_ring_give(ring, series);
    return fractions;
}

/* All is modulo 2^(64 length), which holds the sum. A negative result comes out huge. */
void cs_cofactors_lift(fmpz_t result, cs_cofactors *c, const ulong *residues)
{
    double fractions = c->group_count == 1 ? group_sum(c->total, c, c->groups, residues)
                                           : sum_of_groups(c, residues);
    mpn_submul_1(c->total, c->product, (mp_size_t)c->length, (ulong)(fractions + 0.5));
    fmpz_set_ui_array(result, c->total, (slong)c->length);
}
