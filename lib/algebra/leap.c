/* The two ways to leap along a recurrence. See "Counting by a recurrence" in the manual.
 *
 * With constant coefficients, the remainder of x^n modulo the characteristic polynomial gives a(n)
 * as a combination of the first counts.
 *
 * Otherwise each size multiplies the window by a matrix, and those matrices are multiplied by
 * binary splitting. The sizes are cut into a few stretches, which threads take side by side. The
 * counts are integers, so the denominator of each stretch divides out when it is applied to the
 * window, and the largest products are never formed. */
#include "algebra/leap.h"

#include <flint/fmpz_mat.h>

enum { STRETCHES = 12, LEAF_SIZES = 16, POLL_SIZES = 1 << 10, MAX_CONTENT_SIZES = 1 << 8 };

bool cs_has_constant_coefficients(const cs_recurrence *r)
{
    bool constant = fmpz_poly_is_one(r->p.at + r->p.count - 1);
    for (size_t k = 0; constant && k < r->p.count; k++)
        constant = r->p.at[k].length <= 1;
    return constant;
}

/* Reduces the polynomial c, of `length` coefficients, modulo the characteristic polynomial. */
static void reduce(fmpz *c, size_t length, const cs_recurrence *r, const fmpz *modulus)
{
    size_t order = cs_recurrence_order(r);
    for (size_t n = length; n-- > 0;) {
        if (modulus)
            fmpz_mod(c + n, c + n, modulus);
        for (size_t k = 0; n >= order && k < order; k++)
            if (r->p.at[k].length > 0)
                fmpz_submul(c + n - order + k, c + n, r->p.at[k].coeffs);
        if (n >= order)
            fmpz_zero(c + n);
    }
}

/* Extends the first r values of a solution to `length` values. */
static void extend(fmpz *a, size_t length, const cs_recurrence *r, const fmpz *modulus)
{
    size_t order = cs_recurrence_order(r);
    for (size_t n = order; n < length; n++) {
        fmpz_zero(a + n);
        for (size_t k = 0; k < order; k++)
            if (r->p.at[k].length > 0)
                fmpz_submul(a + n, a + n - order + k, r->p.at[k].coeffs);
        if (modulus)
            fmpz_mod(a + n, a + n, modulus);
    }
}

/* Sets result[i] to the sum of c[j] a[i + j] over j < order, for each i < count. Many such sums are
 * one product of polynomials. */
static void slide(fmpz *result, const fmpz *c, const fmpz *a, slong order, slong count)
{
    if (count > 1 && order > LEAF_SIZES) {
        fmpz *reversed = _fmpz_vec_init(3 * order + count), *product = reversed + order;
        _fmpz_poly_reverse(reversed, c, order, order);
        _fmpz_poly_mul(product, a, order + count - 1, reversed, order);
        _fmpz_vec_swap(result, product + order - 1, count);
        _fmpz_vec_clear(reversed, 3 * order + count);
        return;
    }
    for (slong i = 0; i < count; i++)
        _fmpz_vec_dot(result + i, c, a + i, order);
}

/* Leaps with constant coefficients. It goes half the distance twice, which saves the last and
 * largest squaring. */
static void power(fmpz *window, cs_context *context, const cs_recurrence *r, cs_size distance,
                  const fmpz *modulus, bool last_alone)
{
    slong order = (slong)cs_recurrence_order(r), length = 2 * order;
    fmpz *c = _fmpz_vec_init(3 * length), *square = c + length, *a = square + length;
    cs_size half = distance / 2;
    int bits = (int)FLINT_BIT_COUNT(half);
    fmpz_one(c);
    for (int bit = bits;
         bit-- > 0 && cs_progress(context, "counting", 0.5 / (double)(1UL << bit));) {
        _fmpz_poly_sqr(square + (half >> bit) % 2, c, order);
        reduce(square, (size_t)length, r, modulus);
        _fmpz_vec_swap(c, square, order);
        _fmpz_vec_zero(square, length);
    }
    for (int round = 0; round < 2 && cs_poll(context); round++) {
        slong skipped = round == 1 && last_alone ? order - 1 : 0;
        _fmpz_vec_set(a, window, order);
        extend(a, (size_t)length, r, modulus);
        slide(window + skipped, c, a + skipped + (round == 0 ? distance % 2 : 0), order,
              order - skipped);
        for (slong k = 0; modulus && k < order; k++)
            fmpz_mod(window + k, window + k, modulus);
    }
    _fmpz_vec_clear(c, 3 * length);
}

/* A run of consecutive sizes. The window at its end is matrix / denominator times that at its
 * start. */
typedef struct {
    fmpz_mat_t matrix;
    fmpz denominator;
} stretch;

static void stretch_clear(stretch *s)
{
    fmpz_mat_clear(s->matrix);
    fmpz_clear(&s->denominator);
}

static void leaf(stretch *s, const cs_recurrence *r, cs_size from, cs_size to)
{
    slong order = (slong)cs_recurrence_order(r);
    fmpz *values = _fmpz_vec_init(order + 2), *last = values + order, *sum = last + 1;
    fmpz_mat_one(s->matrix);
    for (cs_size n = from; n < to; n++) {
        for (slong k = 0; k <= order; k++)
            fmpz_poly_evaluate_horner_fmpz(values + k, r->p.at + k, &(fmpz){(slong)n});
        for (slong j = 0; j < order; j++) {
            fmpz_zero(sum);
            for (slong k = 0; k < order; k++) {
                fmpz_submul(sum, values + k, fmpz_mat_entry(s->matrix, k, j));
                if (k > 0)
                    fmpz_mul(fmpz_mat_entry(s->matrix, k - 1, j), fmpz_mat_entry(s->matrix, k, j),
                             last);
            }
            fmpz_swap(fmpz_mat_entry(s->matrix, order - 1, j), sum);
        }
        fmpz_mul(&s->denominator, &s->denominator, last);
    }
    _fmpz_vec_clear(values, order + 2);
}

/* Divides out the factor that the denominator shares with all the entries. It is made of small
 * primes, and in a short stretch it is cheap to find. */
static void remove_content(stretch *s)
{
    fmpz common = 0;
    fmpz_set(&common, &s->denominator);
    for (slong i = 0; i < s->matrix->r; i++)
        for (slong j = 0; j < s->matrix->c && !fmpz_is_one(&common); j++)
            fmpz_gcd(&common, &common, fmpz_mat_entry(s->matrix, i, j));
    fmpz_mat_scalar_divexact_fmpz(s->matrix, s->matrix, &common);
    fmpz_divexact(&s->denominator, &s->denominator, &common);
    fmpz_clear(&common);
}

static void split(stretch *s, cs_context *context, const cs_recurrence *r, cs_size from, cs_size to)
{
    slong order = (slong)cs_recurrence_order(r);
    fmpz_mat_init(s->matrix, order, order);
    s->denominator = 1;
    if (to - from <= LEAF_SIZES) {
        leaf(s, r, from, to);
        return;
    }
    if (to - from > POLL_SIZES && !cs_poll(context))
        return;
    stretch early, late;
    cs_size middle = from + (to - from) / 2;
    split(&early, context, r, from, middle);
    split(&late, context, r, middle, to);
    if (cs_ok(context)) {
        (order <= 2 ? fmpz_mat_mul_classical : fmpz_mat_mul)(s->matrix, late.matrix, early.matrix);
        fmpz_mul(&s->denominator, &early.denominator, &late.denominator);
    }
    if (to - from <= MAX_CONTENT_SIZES && to - from > MAX_CONTENT_SIZES / 2)
        remove_content(s);
    stretch_clear(&early);
    stretch_clear(&late);
}

static void apply(fmpz *window, const stretch *s)
{
    slong order = s->matrix->r;
    fmpz *next = _fmpz_vec_init(order);
    for (slong i = 0; i < order; i++) {
        _fmpz_vec_dot(next + i, fmpz_mat_entry(s->matrix, i, 0), window, order);
        fmpz_divexact(next + i, next + i, &s->denominator);
    }
    _fmpz_vec_swap(window, next, order);
    _fmpz_vec_clear(next, order);
}

void cs_leap(fmpz *window, cs_context *context, const cs_recurrence *r, cs_size from, cs_size to,
             const fmpz *modulus, bool last_alone)
{
    if (cs_has_constant_coefficients(r)) {
        power(window, context, r, to - from, modulus, last_alone);
        return;
    }
#pragma omp parallel num_threads(cs_context_threads(context)) if (to - from > 8UL * POLL_SIZES)
    {
        CS_JOIN_TEAM;
#pragma omp for ordered schedule(dynamic)
        for (cs_size i = 0; i < STRETCHES; i++) {
            stretch s;
            split(&s, context, r, from + (to - from) * i / STRETCHES,
                  from + (to - from) * (i + 1) / STRETCHES);
#pragma omp ordered
            if (cs_progress(context, "counting", (double)i / STRETCHES))
                apply(window, &s);
            stretch_clear(&s);
        }
    }
}
