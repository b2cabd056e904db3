/* The arithmetic of series in one variable, on FLINT's polynomials.
 *
 * Each operation first works out how far its result is known, and what it will take in memory. It
 * then computes only those terms, with products that can be interrupted. */
#include "series/laurent.h"

#include <math.h>
#include <string.h>

#include "series/functions.h"
#include <combspec/reals.h>

enum { COEFFICIENT_BYTES = 160, WORK_FACTOR = 8, TRIAL_LENGTH = 1 << 10, TRIAL_STEP = 4 };

static const double MAX_EXPONENT = 0x1p40;

void cs_laurent_init(cs_laurent *a)
{
    fmpq_poly_init(a->p);
    a->shift = 0;
    a->order = CS_EXACT_ORDER;
}

void cs_laurent_clear(cs_laurent *a)
{
    fmpq_poly_clear(a->p);
}

static slong moved(slong order, slong by)
{
    return order == CS_EXACT_ORDER ? CS_EXACT_ORDER : order + by;
}

static bool is_zero(const cs_laurent *a)
{
    return fmpq_poly_is_zero(a->p);
}

void cs_laurent_normalise(cs_laurent *a)
{
    if (a->order != CS_EXACT_ORDER)
        fmpq_poly_truncate(a->p, a->order > a->shift ? a->order - a->shift : 0);
    slong zeros = 0;
    while (zeros < a->p->length && fmpz_is_zero(a->p->coeffs + zeros))
        zeros++;
    fmpq_poly_shift_right(a->p, a->p, zeros);
    a->shift = !is_zero(a) ? a->shift + zeros : a->order == CS_EXACT_ORDER ? 0 : a->order;
}

bool cs_laurent_fits(cs_context *context, double length, double bits)
{
    return cs_poll(context) &&
           cs_afford(context, length * (COEFFICIENT_BYTES + WORK_FACTOR * bits / 8), "this series");
}

static bool is_reachable(cs_reckoning *r, double exponent)
{
    return fabs(exponent) <= MAX_EXPONENT
               ? cs_ok(r->context)
               : cs_fail(r->context, CS_TOO_LARGE, "an exponent here must be below 2^40");
}

bool cs_laurent_add(cs_reckoning *r, cs_laurent *a, const cs_laurent *b)
{
    slong order = CS_MIN(a->order, b->order);
    a->order = order;
    if (!is_zero(b) && b->shift < order) {
        a->shift = is_zero(a) || a->shift >= order ? (fmpq_poly_zero(a->p), b->shift) : a->shift;
        slong shift = CS_MIN(a->shift, b->shift);
        if (!cs_laurent_fits(r->context, (double)labs(a->shift - b->shift), 0))
            return false;
        fmpq_poly_t term;
        fmpq_poly_init(term);
        fmpq_poly_shift_left(term, b->p, b->shift - shift);
        fmpq_poly_shift_left(a->p, a->p, a->shift - shift);
        fmpq_poly_add(a->p, a->p, term);
        fmpq_poly_clear(term);
        a->shift = shift;
    }
    cs_laurent_normalise(a);
    return true;
}

bool cs_laurent_multiply(cs_reckoning *r, cs_laurent *a, const cs_laurent *b)
{
    bool vanishes =
        (is_zero(a) && a->order == CS_EXACT_ORDER) || (is_zero(b) && b->order == CS_EXACT_ORDER);
    slong order =
        vanishes ? CS_EXACT_ORDER : CS_MIN(moved(a->order, b->shift), moved(b->order, a->shift));
    slong shift = a->shift + b->shift, length = CS_MIN(a->p->length + b->p->length, order - shift);
    if (!is_reachable(r, (double)shift) ||
        !cs_laurent_fits(r->context, (double)length, cs_poly_bits(a->p) + cs_poly_bits(b->p)))
        return false;
    cs_poly_product(r->context, a->p, a->p, b->p, length);
    a->shift = shift;
    a->order = order;
    cs_laurent_normalise(a);
    return cs_ok(r->context);
}

/* Replaces p by so many terms of f(p). The size of the coefficients is hard to foresee, so shorter
 * expansions are made first, and their growth says whether the long one will fit in memory. */
static bool apply_series(cs_reckoning *r, fmpq_poly_t p, cs_poly_function *f, slong length)
{
    fmpq_poly_t result;
    fmpq_poly_init(result);
    double bits = 0;
    for (slong n = CS_MIN(length, TRIAL_LENGTH); cs_laurent_fits(r->context, (double)length, bits);
         n = CS_MIN(length, TRIAL_STEP * n)) {
        double before = cs_poly_bits(result);
        f(r->context, result, p, n);
        if (n == length)
            break;
        bits = cs_poly_bits(result);
        bits += n > TRIAL_LENGTH ? (bits - before) * (double)length / (double)n : 0;
    }
    fmpq_poly_swap(p, result);
    fmpq_poly_clear(result);
    return cs_ok(r->context);
}

/* The number of terms of an infinite result that starts at x^shift. */
static slong terms_for(const cs_reckoning *r, const cs_laurent *a, slong shift)
{
    slong wanted = r->order == CS_EXACT_ORDER ? CS_EXACT_ORDER
                   : r->order - shift > 1     ? r->order - shift
                                              : 1;
    return CS_MIN(moved(a->order, -a->shift), wanted);
}

static bool invert(cs_reckoning *r, cs_laurent *a)
{
    bool monomial = a->p->length == 1 && a->order == CS_EXACT_ORDER;
    slong length = terms_for(r, a, -a->shift);
    if (is_zero(a) && a->order == CS_EXACT_ORDER)
        cs_fail(r->context, CS_INVALID, "division by zero");
    if (is_zero(a) || (!monomial && length == CS_EXACT_ORDER) ||
        !apply_series(r, a->p, cs_poly_inverse, monomial ? 1 : length))
        return false;
    a->shift = -a->shift;
    a->order = monomial ? CS_EXACT_ORDER : a->shift + length;
    return true;
}

static void copy(cs_laurent *to, const cs_laurent *from)
{
    cs_laurent_init(to);
    fmpq_poly_set(to->p, from->p);
    to->shift = from->shift;
    to->order = from->order;
}

bool cs_laurent_divide(cs_reckoning *r, cs_laurent *a, const cs_laurent *b)
{
    cs_laurent inverse;
    copy(&inverse, b);
    bool done = invert(r, &inverse) && cs_laurent_multiply(r, a, &inverse);
    if (!done && cs_ok(r->context) && a->order == CS_EXACT_ORDER && b->order == CS_EXACT_ORDER &&
        fmpq_poly_divides(inverse.p, a->p, b->p)) {
        fmpq_poly_swap(a->p, inverse.p);
        a->shift -= b->shift;
        cs_laurent_normalise(a);
        done = true;
    }
    cs_laurent_clear(&inverse);
    return done;
}

/* Raises a to a power by repeated squaring. Where the result will be cut, so are the squares. */
static bool whole_power(cs_reckoning *r, cs_laurent *a, ulong exponent)
{
    if (!is_reachable(r, (double)a->shift * (double)exponent))
        return false;
    slong length = terms_for(r, a, a->shift * (slong)exponent);
    double full = (double)(a->p->length - 1) * (double)exponent + 1;
    double bits = (cs_poly_bits(a->p) - 2 + log2((double)a->p->length + 0.001)) * (double)exponent;
    if (a->p->length > 1 && full > (double)length)
        a->order = a->shift + length;
    else if (!cs_laurent_fits(r->context, full, bits))
        return false;
    cs_laurent base;
    copy(&base, a);
    fmpq_poly_one(a->p);
    a->shift = 0;
    a->order = CS_EXACT_ORDER;
    bool fine = true;
    for (; fine && exponent > 0; exponent /= 2)
        fine = (exponent % 2 == 0 || cs_laurent_multiply(r, a, &base)) &&
               (exponent == 1 || cs_laurent_multiply(r, &base, &base));
    cs_laurent_clear(&base);
    return fine;
}

static bool take_root(fmpq_t x, ulong degree)
{
    mpq_t q;
    mpq_init(q);
    fmpq_get_mpq(q, x);
    bool exact = cs_rational_root(q, degree);
    fmpq_set_mpq(x, q);
    mpq_clear(q);
    return exact;
}

static bool root(cs_reckoning *r, cs_laurent *a, slong degree)
{
    slong length = terms_for(r, a, a->shift / degree);
    if (is_zero(a) || a->shift % degree != 0 || length == CS_EXACT_ORDER)
        return false;
    fmpq_t lead;
    fmpq_init(lead);
    fmpq_poly_get_coeff_fmpq(lead, a->p, 0);
    fmpq_poly_scalar_div_fmpq(a->p, a->p, lead);
    bool done = take_root(lead, (ulong)degree) &&
                apply_series(r, a->p, degree == 2 ? cs_poly_sqrt : cs_poly_log, length);
    if (done && degree != 2) {
        fmpq_poly_scalar_div_si(a->p, a->p, degree);
        done = apply_series(r, a->p, cs_poly_exp, length);
    }
    fmpq_poly_scalar_mul_fmpq(a->p, a->p, lead);
    a->shift /= degree;
    a->order = a->shift + length;
    fmpq_clear(lead);
    return done;
}

bool cs_laurent_power(cs_reckoning *r, cs_laurent *a, const fmpq_t exponent)
{
    const fmpz *top = fmpq_numref(exponent), *bottom = fmpq_denref(exponent);
    return is_reachable(r, fmpz_bits(top) + fmpz_bits(bottom) > 60 ? INFINITY : fmpz_get_d(top)) &&
           (fmpz_is_one(bottom) || root(r, a, fmpz_get_si(bottom))) &&
           (fmpz_sgn(top) >= 0 || invert(r, a)) && whole_power(r, a, (ulong)labs(fmpz_get_si(top)));
}

/* Substitutes a monomial c x^k with k > 0, which only scales the coefficients and spreads them
 * out. */
static bool stretch(cs_reckoning *r, cs_laurent *a, const cs_laurent *inner)
{
    slong k = inner->shift;
    if (!cs_laurent_fits(r->context, (double)a->p->length * (double)k, 0) ||
        !cs_laurent_fits(r->context, (double)a->p->length,
                         cs_poly_bits(a->p) + (cs_poly_bits(inner->p) - 2) * (double)a->p->length))
        return false;
    fmpq_t c;
    fmpq_init(c);
    fmpq_poly_get_coeff_fmpq(c, inner->p, 0);
    fmpq_poly_rescale(a->p, a->p, c);
    fmpq_clear(c);
    slong length = a->p->length ? (a->p->length - 1) * k + 1 : 0;
    fmpq_poly_fit_length(a->p, length);
    for (slong i = a->p->length - 1; i > 0; i--)
        fmpz_swap(a->p->coeffs + i, a->p->coeffs + i * k);
    _fmpq_poly_set_length(a->p, length);
    return true;
}

/* Substitutes any series, by Horner's rule. */
static bool evaluate(cs_reckoning *r, cs_laurent *a, const cs_laurent *inner)
{
    cs_laurent outer, term;
    copy(&outer, a);
    cs_laurent_init(&term);
    fmpq_poly_zero(a->p);
    a->shift = 0;
    a->order = CS_EXACT_ORDER;
    bool fine = true;
    for (slong i = outer.p->length - 1; fine && i >= 0; i--) {
        fmpq_poly_set_fmpz(term.p, outer.p->coeffs + i);
        fine = cs_laurent_multiply(r, a, inner) && cs_laurent_add(r, a, &term);
    }
    fmpq_poly_scalar_div_fmpz(a->p, a->p, outer.p->den);
    cs_laurent_clear(&outer);
    cs_laurent_clear(&term);
    return fine;
}

bool cs_laurent_compose(cs_reckoning *r, cs_laurent *a, const cs_laurent *inner)
{
    bool vanishes = inner->shift > 0, cut = a->order != CS_EXACT_ORDER;
    if ((cut && !vanishes) || !is_reachable(r, cut ? (double)a->order * (double)inner->shift : 0))
        return false;
    slong order = cut ? a->order * inner->shift : CS_EXACT_ORDER;
    fmpq_t shift;
    fmpq_init(shift);
    fmpq_set_si(shift, a->shift, 1);
    cs_laurent factor, argument;
    copy(&factor, inner);
    copy(&argument, inner);
    bool monomial = vanishes && inner->p->length == 1 && inner->order == CS_EXACT_ORDER;
    if (cut)
        argument.order = CS_MIN(inner->order, order - (a->shift - 1) * inner->shift);
    a->shift = 0;
    a->order = CS_EXACT_ORDER;
    bool fine = (monomial ? stretch(r, a, inner) : evaluate(r, a, &argument)) &&
                cs_laurent_power(r, &factor, shift) && cs_laurent_multiply(r, a, &factor);
    a->order = CS_MIN(a->order, order);
    cs_laurent_normalise(a);
    cs_laurent_clear(&factor);
    cs_laurent_clear(&argument);
    fmpq_clear(shift);
    return fine;
}

void cs_laurent_derive(cs_laurent *a)
{
    for (slong i = 0; i < a->p->length; i++)
        fmpz_mul_si(a->p->coeffs + i, a->p->coeffs + i, a->shift + i);
    fmpq_poly_canonicalise(a->p);
    a->shift--;
    a->order = moved(a->order, -1);
    cs_laurent_normalise(a);
}

bool cs_laurent_is_function(const char *name)
{
    return strcmp(name, "sqrt") == 0 || cs_poly_function_named(name);
}

/* The coefficients are rational only if the argument starts at 0, or for a logarithm at 1. */
bool cs_laurent_function(cs_reckoning *r, cs_laurent *a, const char *function)
{
    if (strcmp(function, "sqrt") == 0)
        return root(r, a, 2);
    cs_poly_function *f = cs_poly_function_named(function);
    slong length = CS_MIN(a->order, r->order > 1 ? r->order : 1);
    bool fits = f == cs_poly_log
                    ? a->shift == 0 && !is_zero(a) && fmpz_equal(a->p->coeffs, a->p->den)
                    : a->shift > 0 || (is_zero(a) && a->order == CS_EXACT_ORDER);
    if (!f || !fits || length == CS_EXACT_ORDER || !cs_laurent_fits(r->context, (double)length, 0))
        return false;
    fmpq_poly_shift_left(a->p, a->p, CS_MIN(a->shift, length));
    a->shift = 0;
    a->order = length;
    bool done = apply_series(r, a->p, f, length);
    cs_laurent_normalise(a);
    return done;
}
