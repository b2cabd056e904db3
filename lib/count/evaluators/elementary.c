/* Newton's iteration for reciprocals and exponentials. Each round takes a result that is right
 * below z^n and at most doubles n. Its error starts at z^n, so the correction needs only products
 * as long as the new stretch. */
#include "count/evaluators/elementary.h"

#include "count/modular/product.h"

size_t cs_next_precision(size_t from, size_t to)
{
    while (to > 2 * from)
        to = (to + 1) / 2;
    return to;
}

/* Terms n <= i < to of a times the first n terms of b. The array starts at term 0. */
static double *overflow(cs_ring *ring, const double *a, const double *b, size_t n, size_t to)
{
    double *error = cs_ring_take(ring, to);
    cs_product_add_arrays(ring, error, n, to, a, to, b, n);
    cs_ring_settle(ring, error + n * ring->width, to - n);
    return error;
}

static void mul_low(cs_ring *ring, double *out, const double *a, const double *b, size_t count)
{
    cs_product_add_arrays(ring, out, 0, count, a, count, b, count);
    cs_ring_settle(ring, out, count);
}

/* S += S (1 + a S - S) */
void cs_series_quasi_inverse(cs_ring *ring, double *out, const double *a, size_t from, size_t to)
{
    for (size_t n = from, next; n < to && cs_ok(ring->context); n = next) {
        next = cs_next_precision(n, to);
        double *error = overflow(ring, a, out, n, next);
        mul_low(ring, out + n * ring->width, out, error + n * ring->width, next - n);
        cs_ring_give(ring, error);
    }
}

/* 1/E is the quasi-inverse of 1 - E. */
static void extend_reciprocal(cs_ring *ring, cs_reciprocal *reciprocal, const double *e, size_t to)
{
    if (reciprocal->length >= to)
        return;
    size_t known = CS_MAX(reciprocal->length, 1), width = ring->width;
    double *series = cs_ring_take(ring, to), *complement = cs_ring_take(ring, to);
    cs_ring_copy(ring, series, reciprocal->series ? reciprocal->series : ring->one.lane, known);
    cs_ring_add_scaled(ring, complement + width, e + width, ring->minus_one.lane, to - 1);
    cs_series_quasi_inverse(ring, series, complement, known, to);
    cs_ring_give(ring, complement);
    cs_ring_give(ring, reciprocal->series);
    *reciprocal = (cs_reciprocal){series, to};
}

/* E += E times the integral of (a E - Theta E) / E */
void cs_series_exp(cs_ring *ring, double *out, cs_reciprocal *reciprocal, const double *a,
                   size_t from, size_t to)
{
    cs_reciprocal own = {0};
    reciprocal = reciprocal ? reciprocal : &own;
    const double *inverses = cs_ring_reciprocals(ring, to);
    for (size_t n = from, next; n < to && cs_ok(ring->context); n = next) {
        next = cs_next_precision(n, to);
        size_t count = next - n, offset = n * ring->width;
        extend_reciprocal(ring, reciprocal, out, count);
        double *error = overflow(ring, a, out, n, next), *relative = cs_ring_take(ring, count);
        mul_low(ring, relative, reciprocal->series, error + offset, count);
        ring->kernel->multiply(&ring->lanes, relative, relative, inverses + offset, count);
        cs_ring_settle(ring, relative, count);
        mul_low(ring, out + offset, out, relative, count);
        cs_ring_give(ring, error);
        cs_ring_give(ring, relative);
    }
    cs_ring_give(ring, own.series);
}
