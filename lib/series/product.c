/* Large products in pieces.
 *
 * A call of FLINT cannot be interrupted, so a product that would take more than about a second is
 * split by Toom's method. Each factor is cut into blocks, which are the coefficients of a
 * polynomial in y = x^block. Both are evaluated at small integers y, the values are multiplied, and
 * the product is interpolated from those. That takes about twice as long as one call would. */
#include "series/product.h"

#include <flint/fmpz_poly.h>

enum { MAX_BLOCKS = 8, MIN_BLOCK = 4 };

static const double PIECE_BITS = 0x1p28;

double cs_poly_bits(const fmpq_poly_t p)
{
    return fabs((double)_fmpz_vec_max_bits(p->coeffs, p->length)) + (double)fmpz_bits(p->den);
}

static double product_bits(const fmpz_poly_t a, const fmpz_poly_t b)
{
    return (double)(a->length + b->length) *
           (fabs((double)fmpz_poly_max_bits(a)) + fabs((double)fmpz_poly_max_bits(b)));
}

/* Evaluates at y the polynomial whose coefficients are the blocks of a, by Horner's rule. */
static void evaluate(fmpz_poly_t value, const fmpz_poly_t a, slong block, slong y)
{
    fmpz_poly_zero(value);
    fmpz_poly_fit_length(value, block);
    _fmpz_vec_zero(value->coeffs, block);
    for (slong start = (a->length - 1) / block * block; start >= 0; start -= block) {
        _fmpz_vec_scalar_mul_si(value->coeffs, value->coeffs, block, y);
        _fmpz_vec_add(value->coeffs, value->coeffs, a->coeffs + start,
                      CS_MIN(block, a->length - start));
    }
    _fmpz_poly_set_length(value, block);
    _fmpz_poly_normalise(value);
}

/* Turns the values at first, first + 1, ... into coefficients, by Newton's divided differences. */
static void interpolate(cs_context *context, fmpz_poly_struct *v, slong count, slong first)
{
    for (slong j = 1; j < count; j++) {
        for (slong i = count - 1; i >= j && cs_poll(context); i--) {
            fmpz_poly_sub(v + i, v + i, v + i - 1);
            fmpz_poly_scalar_divexact_si(v + i, v + i, j);
        }
    }
    for (slong j = count - 2; j >= 0; j--)
        for (slong i = j; i < count - 1 && cs_poll(context); i++)
            fmpz_poly_scalar_submul_fmpz(v + i, v + i + 1, &(fmpz){first + j});
}

static void multiply(cs_context *context, fmpz_poly_t result, const fmpz_poly_t a,
                     const fmpz_poly_t b)
{
    slong longer = CS_MAX(a->length, b->length);
    slong blocks = (slong)fmin(ceil(product_bits(a, b) / PIECE_BITS), MAX_BLOCKS);
    if (blocks < 2 || longer < MIN_BLOCK * blocks || CS_MIN(a->length, b->length) == 0) {
        fmpz_poly_mul(result, a, b);
        return;
    }
    slong block = (longer + blocks - 1) / blocks;
    slong count = (a->length - 1) / block + (b->length - 1) / block + 1, first = -count / 2;
    fmpz_poly_struct v[2 * MAX_BLOCKS];
    fmpz_poly_t x, y;
    fmpz_poly_init(x);
    fmpz_poly_init(y);
    for (slong i = 0; i < count; i++) {
        fmpz_poly_init(v + i);
        if (cs_poll(context)) {
            evaluate(x, a, block, first + i);
            evaluate(y, b, block, first + i);
            multiply(context, v + i, x, y);
        }
    }
    interpolate(context, v, count, first);
    fmpz_poly_zero(result);
    for (slong i = 0; i < count; i++) {
        fmpz_poly_shift_left(v + i, v + i, i * block);
        fmpz_poly_add(result, result, v + i);
        fmpz_poly_clear(v + i);
    }
    fmpz_poly_clear(x);
    fmpz_poly_clear(y);
}

/* Sets the result to numerators / denominator in lowest terms, and overwrites the numerators. */
static void reduce(cs_context *context, fmpq_poly_t result, fmpz_poly_t numerators,
                   const fmpz_t denominator)
{
    fmpz_t common;
    fmpz_init_set(common, denominator);
    for (slong i = numerators->length - 1; i >= 0 && !fmpz_is_one(common) && cs_poll(context); i--)
        fmpz_gcd(common, common, numerators->coeffs + i);
    fmpq_poly_zero(result);
    fmpq_poly_fit_length(result, numerators->length);
    for (slong i = 0; i < numerators->length && cs_poll(context); i++) {
        fmpz_divexact(result->coeffs + i, numerators->coeffs + i, common);
        fmpz_zero(numerators->coeffs + i);
    }
    _fmpq_poly_set_length(result, numerators->length);
    if (cs_ok(context))
        fmpz_divexact(result->den, denominator, common);
    else
        fmpq_poly_zero(result);
    fmpz_clear(common);
}

/* The first n numerators of p, as a polynomial that borrows them and must not be cleared. */
static fmpz_poly_struct numerators_of(const fmpq_poly_t p, slong n)
{
    slong length = CS_MIN(p->length, n);
    while (length > 0 && fmpz_is_zero(p->coeffs + length - 1))
        length--;
    return (fmpz_poly_struct){.coeffs = p->coeffs, .alloc = length, .length = length};
}

void cs_poly_product(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a,
                     const fmpq_poly_t b, slong n)
{
    if (n <= 0 || !cs_poll(context)) {
        fmpq_poly_zero(result);
        return;
    }
    fmpz_poly_struct x = numerators_of(a, n), y = numerators_of(b, n);
    if (product_bits(&x, &y) < PIECE_BITS / MAX_BLOCKS) {
        fmpq_poly_mullow(result, a, b, n);
        return;
    }
    fmpz_poly_t whole;
    fmpz_t denominator;
    fmpz_poly_init(whole);
    fmpz_init(denominator);
    fmpz_mul(denominator, a->den, b->den);
    if (CS_MIN(x.length, y.length) <= MIN_BLOCK)
        fmpz_poly_mullow(whole, &x, &y, n);
    else
        multiply(context, whole, &x, &y);
    fmpz_poly_truncate(whole, n);
    reduce(context, result, whole, denominator);
    fmpz_poly_clear(whole);
    fmpz_clear(denominator);
}
