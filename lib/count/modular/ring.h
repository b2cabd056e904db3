/* A ring of coefficients for one thread: a batch of primes, their tables, and a pool of arrays.
 *
 * Usually each lane is a computation of its own, modulo its prime. With a `modulus`, the lanes
 * together hold one integer instead. A sum of products of words fits in them, so whoever finishes
 * a coefficient calls cs_ring_settle, which brings it back below the modulus. */
#ifndef CS_COUNT_MODULAR_RING_H
#define CS_COUNT_MODULAR_RING_H

#include <string.h>

#include "count/modular/kernel.h"
#include "support/context.h"

enum { CS_MAX_LOG = 48, CS_POOL_CLASSES = 4 * CS_MAX_LOG };

typedef struct {
    cs_primes lanes;
    cs_vector one, minus_one;
    cs_vector halves[CS_MAX_LOG]; /* 2^-log, as far as there are roots */
    cs_vector to_cofactor;        /* with a modulus: the inverse of the other primes' product */

    cs_context *context;
    const cs_kernel *kernel;
    size_t width;
    nmod_t primes[CS_MAX_WIDTH];
    ulong generators[CS_MAX_WIDTH]; /* of order 2^order_log */
    unsigned order_log, root_log;

    nmod_t modulus;                    /* n = 0 if there is none */
    ulong cofactors[CS_MAX_WIDTH + 1]; /* modulo it; the last is minus the product of all */

    double done, share; /* of the whole count: before this batch, and in it */
    double *reciprocals;
    size_t reciprocal_count;
    struct cs_pooled *pool[CS_POOL_CLASSES];
} cs_ring;

/* The modulus is 0 for none. */
void cs_ring_init(cs_ring *ring, cs_context *context, ulong modulus);
void cs_ring_clear(cs_ring *ring);

/* Moves to the next `width` primes. Arrays that are still taken lose their meaning. */
void cs_ring_set_primes(cs_ring *ring, const ulong *primes, unsigned order_log);

/* Says how far the batch is, and returns whether to go on. */
static inline bool cs_ring_report(const cs_ring *ring, double fraction)
{
    return cs_progress(ring->context, "counting", ring->done + fraction * ring->share);
}

/* Arrays of `count` vectors, to be given back. Only cs_ring_take clears them. */
double *cs_ring_take(cs_ring *ring, size_t count);
double *cs_ring_take_raw(cs_ring *ring, size_t count);
void cs_ring_give(cs_ring *ring, double *array);

static inline void cs_ring_zero(const cs_ring *ring, double *x, size_t count)
{
    memset(x, 0, count * ring->width * sizeof *x);
}

static inline void cs_ring_copy(const cs_ring *ring, double *out, const double *x, size_t count)
{
    memcpy(out, x, count * ring->width * sizeof *x);
}

bool cs_ring_is_zero(const cs_ring *ring, const double *x, size_t count);
void cs_ring_set_words(const cs_ring *ring, double *out, const ulong *words, size_t count);
void cs_ring_set_integer(const cs_ring *ring, double *out, const fmpz_t value);
void cs_ring_set_rational(const cs_ring *ring, double *out, const fmpq_t value);

/* A lane's residue from 0 up; with a modulus, the whole vector's. */
static inline ulong cs_ring_lane(const cs_ring *ring, const double *x, size_t lane)
{
    slong residue = (slong)x[lane];
    return (ulong)residue + (ring->primes[lane].n & (0 - ((ulong)residue >> 63)));
}

ulong cs_ring_word(const cs_ring *ring, const double *x);

void cs_ring_settle_words(const cs_ring *ring, double *x, size_t count);

static inline void cs_ring_settle(const cs_ring *ring, double *x, size_t count)
{
    if (ring->modulus.n != 0)
        cs_ring_settle_words(ring, x, count);
}

/* out[i] += scalar x[i], not settled. */
static inline void cs_ring_add_scaled(const cs_ring *ring, double *out, const double *x,
                                      const double *scalar, size_t count)
{
    ring->kernel->add_scaled(&ring->lanes, out, x, scalar, count);
}

/* Prepares transforms up to the length 2^log. */
void cs_ring_need_roots(cs_ring *ring, unsigned log);

/* 1/n at position n, for 0 < n < count; valid until a call with a larger count. */
const double *cs_ring_reciprocals(cs_ring *ring, size_t count);

#endif
