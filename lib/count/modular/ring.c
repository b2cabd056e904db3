/* What one thread needs to compute modulo a batch of primes: a pool of arrays, conversions to and
 * from integers, and tables of roots of unity and of reciprocals that grow on demand. */
#include "count/modular/ring.h"

#include <math.h>
#include <stdlib.h>

enum { ALIGNMENT = 64, COLUMNS = 8 };

/* Stands just before an array. */
struct cs_pooled {
    struct cs_pooled *next;
    void *block;
    size_t size_class;
};

void cs_ring_init(cs_ring *ring, cs_context *context, ulong modulus)
{
    memset(ring, 0, sizeof *ring);
    ring->context = context;
    ring->share = 1;
    ring->kernel = cs_kernel_of(context);
    ring->width = ring->kernel->width;
    if (modulus != 0)
        nmod_init(&ring->modulus, modulus);
    for (size_t lane = 0; lane < ring->width; lane++) {
        ring->one.lane[lane] = 1;
        ring->minus_one.lane[lane] = -1;
    }
}

static void drop_tables(cs_ring *ring)
{
    cs_ring_give(ring, ring->lanes.roots);
    cs_ring_give(ring, ring->reciprocals);
    ring->lanes.roots = ring->reciprocals = NULL;
    ring->root_log = 0;
    ring->reciprocal_count = 0;
}

void cs_ring_clear(cs_ring *ring)
{
    drop_tables(ring);
    for (size_t i = 0; i < CS_POOL_CLASSES; i++) {
        while (ring->pool[i]) {
            void *block = ring->pool[i]->block;
            ring->pool[i] = ring->pool[i]->next;
            cs_free(block);
        }
    }
}

/* Every batch asks for the same sizes again, so arrays are kept: four sizes to an octave. */
double *cs_ring_take_raw(cs_ring *ring, size_t count)
{
    size_t shift = FLINT_BIT_COUNT(CS_MAX(count, 4)) - 3;
    size_t steps = ((CS_MAX(count, 4) - 1) >> shift) + 1, size_class = 4 * shift + steps - 4;
    struct cs_pooled *header = ring->pool[size_class];
    if (header) {
        ring->pool[size_class] = header->next;
        return (double *)(header + 1);
    }
    size_t bytes = (steps << shift) * ring->width * sizeof(double);
    char *block = cs_reallocate(NULL, bytes + ALIGNMENT + sizeof *header, 1);
    char *array = block + sizeof *header;
    array += (ALIGNMENT - (uintptr_t)array % ALIGNMENT) % ALIGNMENT;
    ((struct cs_pooled *)array)[-1] = (struct cs_pooled){NULL, block, size_class};
    return (double *)array;
}

double *cs_ring_take(cs_ring *ring, size_t count)
{
    double *array = cs_ring_take_raw(ring, count);
    cs_ring_zero(ring, array, count);
    return array;
}

void cs_ring_give(cs_ring *ring, double *array)
{
    if (!array)
        return;
    struct cs_pooled *header = (struct cs_pooled *)array - 1;
    header->next = ring->pool[header->size_class];
    ring->pool[header->size_class] = header;
}

static double centred(ulong residue, nmod_t prime)
{
    return residue > prime.n / 2 ? -(double)(prime.n - residue) : (double)residue;
}

static ulong root_of_unity(nmod_t prime, unsigned order_log)
{
    ulong base = 3;
    while (n_jacobi((slong)base, prime.n) != -1)
        base++;
    return nmod_pow_ui(base, (prime.n - 1) >> order_log, prime);
}

static void prepare_modulus(cs_ring *ring)
{
    ulong all = 1;
    for (size_t i = 0; i < ring->width; i++) {
        ulong here = 1, there = 1;
        for (size_t j = 0; j < ring->width; j++) {
            ulong other = j == i ? 1 : ring->primes[j].n;
            here = nmod_mul(here, other % ring->primes[i].n, ring->primes[i]);
            there = nmod_mul(there, other % ring->modulus.n, ring->modulus);
        }
        ring->to_cofactor.lane[i] = centred(nmod_inv(here, ring->primes[i]), ring->primes[i]);
        ring->cofactors[i] = there;
        all = nmod_mul(all, ring->primes[i].n % ring->modulus.n, ring->modulus);
    }
    ring->cofactors[ring->width] = nmod_neg(all, ring->modulus);
}

void cs_ring_set_primes(cs_ring *ring, const ulong *primes, unsigned order_log)
{
    drop_tables(ring);
    ring->order_log = order_log;
    for (size_t lane = 0; lane < ring->width; lane++) {
        nmod_init(&ring->primes[lane], primes[lane]);
        ring->lanes.prime.lane[lane] = (double)primes[lane];
        ring->lanes.reciprocal.lane[lane] = 1 / (double)primes[lane];
        ring->generators[lane] = root_of_unity(ring->primes[lane], order_log);
    }
    if (ring->modulus.n != 0)
        prepare_modulus(ring);
}

bool cs_ring_is_zero(const cs_ring *ring, const double *x, size_t count)
{
    for (size_t i = 0; i < count * ring->width; i++)
        if (x[i] != 0)
            return false;
    return true;
}

/* The integer is the sum of y_i M / p_i less a multiple of M, the product of the primes. It is
 * tiny beside M, so that multiple is the integer nearest to the sum of y_i / p_i. */
static ulong word_of(const cs_ring *ring, const double *y)
{
    double multiple = 0.5;
    ulong high = 0, low = 0, product_high, product_low, word;
    for (size_t lane = 0; lane < ring->width; lane++) {
        ulong factor = cs_ring_lane(ring, y, lane);
        multiple += (double)(slong)factor * ring->lanes.reciprocal.lane[lane];
        umul_ppmm(product_high, product_low, factor, ring->cofactors[lane]);
        add_ssaaaa(high, low, high, low, product_high, product_low);
    }
    umul_ppmm(product_high, product_low, (ulong)(slong)multiple, ring->cofactors[ring->width]);
    add_ssaaaa(high, low, high, low, product_high, product_low);
    NMOD_RED2(word, high, low, ring->modulus);
    return word;
}

ulong cs_ring_word(const cs_ring *ring, const double *x)
{
    cs_vector y;
    ring->kernel->multiply(&ring->lanes, y.lane, x, ring->to_cofactor.lane, 1);
    return word_of(ring, y.lane);
}

void cs_ring_set_words(const cs_ring *ring, double *out, const ulong *words, size_t count)
{
    ring->kernel->spread(&ring->lanes, out, words, count);
}

static void set_word(const cs_ring *ring, double *out, ulong word)
{
    cs_ring_set_words(ring, out, &word, 1);
}

void cs_ring_settle_words(const cs_ring *ring, double *x, size_t count)
{
    for (size_t i = 0; i < count; i++, x += ring->width)
        set_word(ring, x, cs_ring_word(ring, x));
}

static ulong residue_of(const fmpq_t value, nmod_t modulus)
{
    ulong residue = fmpz_fdiv_ui(fmpq_numref(value), modulus.n);
    if (fmpz_is_one(fmpq_denref(value)))
        return residue;
    return nmod_div(residue, fmpz_fdiv_ui(fmpq_denref(value), modulus.n), modulus);
}

void cs_ring_set_rational(const cs_ring *ring, double *out, const fmpq_t value)
{
    if (ring->modulus.n != 0)
        set_word(ring, out, residue_of(value, ring->modulus));
    else
        for (size_t lane = 0; lane < ring->width; lane++)
            out[lane] = centred(residue_of(value, ring->primes[lane]), ring->primes[lane]);
}

void cs_ring_set_integer(const cs_ring *ring, double *out, const fmpz_t value)
{
    cs_ring_set_rational(ring, out, &(fmpq){*value, 1});
}

/* roots[k + 2^j] is roots[k] times a root of unity of order 2^(j + 2). */
void cs_ring_need_roots(cs_ring *ring, unsigned log)
{
    if (log <= ring->root_log)
        return;
    size_t width = ring->width;
    double *roots = cs_ring_take(ring, (size_t)1 << (log - 1));
    unsigned known = CS_MAX(ring->root_log, 1);
    cs_ring_copy(ring, roots, ring->root_log ? ring->lanes.roots : ring->one.lane,
                 (size_t)1 << (known - 1));
    for (unsigned next = known + 1; next <= log; next++) {
        cs_vector root;
        for (size_t lane = 0; lane < width; lane++) {
            nmod_t p = ring->primes[lane];
            ulong power = (ulong)1 << (ring->order_log - next);
            root.lane[lane] = centred(nmod_pow_ui(ring->generators[lane], power, p), p);
            ring->halves[next].lane[lane] = -(double)((p.n - 1) >> next);
        }
        size_t count = (size_t)1 << (next - 2);
        cs_ring_add_scaled(ring, roots + count * width, roots, root.lane, count);
    }
    cs_ring_give(ring, ring->lanes.roots);
    ring->lanes.roots = roots;
    ring->root_log = log;
}

static void invert(const cs_ring *ring, double *x)
{
    if (ring->modulus.n != 0)
        set_word(ring, x, nmod_inv(cs_ring_word(ring, x), ring->modulus));
    else
        for (size_t lane = 0; lane < ring->width; lane++)
            x[lane] = centred(nmod_inv(cs_ring_lane(ring, x, lane), ring->primes[lane]),
                              ring->primes[lane]);
}

/* Montgomery's trick, in several columns so that the products overlap. First, position n holds
 * the product of the numbers above it in its column, and `running` that of the whole column. */
const double *cs_ring_reciprocals(cs_ring *ring, size_t count)
{
    if (count <= ring->reciprocal_count)
        return ring->reciprocals;
    const cs_kernel *kernel = ring->kernel;
    size_t width = ring->width;
    cs_ring_give(ring, ring->reciprocals);
    double *table = cs_ring_take_raw(ring, count), *running = cs_ring_take_raw(ring, COLUMNS);
    for (size_t column = 0; column < COLUMNS; column++)
        cs_ring_copy(ring, running + column * width, ring->one.lane, 1);
    size_t n = 1;
    for (; n < count; n += COLUMNS) {
        size_t row = CS_MIN(COLUMNS, count - n);
        cs_ring_copy(ring, table + n * width, running, row);
        kernel->theta(&ring->lanes, running, running, n, row);
        cs_ring_settle(ring, running, row);
    }
    for (size_t column = 0; column < COLUMNS; column++)
        invert(ring, running + column * width);
    while (n > 1) {
        n -= COLUMNS;
        size_t row = CS_MIN(COLUMNS, count - n);
        kernel->multiply(&ring->lanes, table + n * width, table + n * width, running, row);
        kernel->theta(&ring->lanes, running, running, n, row);
        cs_ring_settle(ring, table + n * width, row);
        cs_ring_settle(ring, running, row);
    }
    cs_ring_give(ring, running);
    ring->reciprocal_count = count;
    return ring->reciprocals = table;
}
