/* Interval arithmetic on MPFR, with the ends rounded outwards. */
#include "language/real.h"

#include <math.h>

/* With so many digits to spare, a number is halfway between two roundings, and either will do. */
enum { GUARD_BITS = 32, TIE_DIGITS = 6 };

typedef int operation(mpfr_ptr result, mpfr_srcptr a, mpfr_srcptr b, mpfr_rnd_t rounding);

mpfr_prec_t real_precision(size_t digits)
{
    return (mpfr_prec_t)ceil((double)digits * log2(10)) + GUARD_BITS;
}

static value *real_new(size_t digits)
{
    value *v = value_new(VALUE_REAL, 0);
    v->real = allocate(1, sizeof *v->real);
    v->real->digits = digits;
    mpfr_inits2(real_precision(digits) + GUARD_BITS, v->real->low, v->real->high, (mpfr_ptr)NULL);
    return v;
}

static void set_end(mpfr_ptr end, mpfr_srcptr x, mpfr_rnd_t direction)
{
    mpfr_t moved;
    mpfr_init2(moved, mpfr_get_prec(x));
    mpfr_set(moved, x, MPFR_RNDN);
    if (!mpfr_zero_p(x))
        (direction == MPFR_RNDD ? mpfr_nextbelow : mpfr_nextabove)(moved);
    mpfr_set(end, moved, direction);
    mpfr_clear(moved);
}

value *value_real(mpfr_srcptr low, mpfr_srcptr high, size_t digits)
{
    if (mpfr_inf_p(low))
        return value_name("infinity");
    if (mpfr_zero_p(low) && mpfr_zero_p(high))
        return value_unsigned(0);
    value *v = real_new(digits);
    set_end(v->real->low, low, MPFR_RNDD);
    set_end(v->real->high, high, MPFR_RNDU);
    return v;
}

/* With all their bits. That is for a number so near the largest that rounding it overflows. */
static void copy_ends(real *copy, const real *r)
{
    mpfr_set_prec(copy->low, mpfr_get_prec(r->low));
    mpfr_set_prec(copy->high, mpfr_get_prec(r->high));
    mpfr_set(copy->low, r->low, MPFR_RNDD);
    mpfr_set(copy->high, r->high, MPFR_RNDU);
}

value *real_of(const value *v, size_t digits)
{
    value *result = real_new(digits);
    if (v->kind == VALUE_REAL) {
        mpfr_set(result->real->low, v->real->low, MPFR_RNDD);
        mpfr_set(result->real->high, v->real->high, MPFR_RNDU);
        if (mpfr_inf_p(result->real->low) || mpfr_inf_p(result->real->high))
            copy_ends(result->real, v->real);
        return result;
    }
    mpq_t exact;
    mpq_init(exact);
    value_get_number(exact, v);
    mpfr_set_q(result->real->low, exact, MPFR_RNDD);
    mpfr_set_q(result->real->high, exact, MPFR_RNDU);
    mpq_clear(exact);
    return result;
}

static size_t fewer_digits(const value *a, const value *b)
{
    size_t x = a->kind == VALUE_REAL ? a->real->digits : MAX_DIGITS;
    size_t y = b->kind == VALUE_REAL ? b->real->digits : MAX_DIGITS;
    return x < y ? x : y;
}

static bool holds_zero(const real *r)
{
    return mpfr_sgn(r->low) <= 0 && mpfr_sgn(r->high) >= 0;
}

/* For a function that is monotonic in each argument, the extremes are at the corners. */
static value *over_corners(session *s, operation *apply, const real *a, const real *b, place at)
{
    value *v = real_new(a->digits < b->digits ? a->digits : b->digits);
    real *r = v->real;
    mpfr_t corner;
    mpfr_init2(corner, mpfr_get_prec(r->low));
    mpfr_clear_flags();
    for (int i = 0; i < 4; i++) {
        apply(corner, i % 2 ? a->high : a->low, i / 2 ? b->high : b->low, MPFR_RNDD);
        mpfr_min(r->low, i ? r->low : corner, corner, MPFR_RNDD);
        apply(corner, i % 2 ? a->high : a->low, i / 2 ? b->high : b->low, MPFR_RNDU);
        mpfr_max(r->high, i ? r->high : corner, corner, MPFR_RNDU);
    }
    mpfr_clear(corner);
    if (!mpfr_overflow_p() && !mpfr_underflow_p())
        return v;
    release(v);
    return fail(s, at, "the result is beyond the range of exponents");
}

value *real_fold(session *s, token_kind sign, const value *a, const value *b, place at)
{
    value *x = real_of(a, fewer_digits(a, b)), *y = real_of(b, fewer_digits(a, b));
    operation *apply = sign == TOKEN_PLUS    ? mpfr_add
                       : sign == TOKEN_MINUS ? mpfr_sub
                       : sign == TOKEN_TIMES ? mpfr_mul
                                             : mpfr_div;
    value *v = sign == TOKEN_DIVIDE && holds_zero(y->real)
                   ? fail(s, at, "division by zero, or by a number too close to it to tell")
                   : over_corners(s, apply, x->real, y->real, at);
    release(x);
    release(y);
    return v;
}

value *real_power(session *s, const value *a, const value *b, place at)
{
    value *x = real_of(a, fewer_digits(a, b)), *y = real_of(b, fewer_digits(a, b)), *v = NULL;
    bool whole = b->kind == VALUE_INTEGER && mpfr_equal_p(y->real->low, y->real->high);
    if (!whole && mpfr_sgn(x->real->low) <= 0)
        fail(s, at, "only a positive number has a power that is not an integer");
    else if (whole && mpz_sgn(b->integer) < 0 && holds_zero(x->real))
        fail(s, at, "division by zero, or by a number too close to it to tell");
    else
        v = over_corners(s, mpfr_pow, x->real, y->real, at);
    if (v && whole && mpz_sgn(b->integer) > 0 && holds_zero(x->real) && mpfr_sgn(v->real->low) > 0)
        mpfr_set_zero(v->real->low, 1);
    release(x);
    release(y);
    return v;
}

value *real_pi(size_t digits)
{
    value *v = real_new(digits);
    mpfr_const_pi(v->real->low, MPFR_RNDD);
    mpfr_const_pi(v->real->high, MPFR_RNDU);
    return v;
}

/* Both increase. */
value *real_exp_or_log(session *s, bool exponential, const value *v, place at)
{
    value *result = real_new(v->real->digits);
    (exponential ? mpfr_exp : mpfr_log)(result->real->low, v->real->low, MPFR_RNDD);
    (exponential ? mpfr_exp : mpfr_log)(result->real->high, v->real->high, MPFR_RNDU);
    if (mpfr_number_p(result->real->low) && mpfr_number_p(result->real->high))
        return result;
    release(result);
    return fail(
        s, at, exponential ? "this number is too large" : "only a positive number has a logarithm");
}

value *real_abs(const value *v)
{
    value *result = real_of(v, v->real->digits);
    real *r = result->real;
    bool both_signs = holds_zero(r);
    mpfr_abs(r->low, r->low, MPFR_RNDN);
    mpfr_abs(r->high, r->high, MPFR_RNDN);
    if (mpfr_greater_p(r->low, r->high))
        mpfr_swap(r->low, r->high);
    if (both_signs)
        mpfr_set_zero(r->low, 1);
    return result;
}

bool real_compare(session *s, int *order, const value *a, const value *b, place at)
{
    value *gap = real_fold(s, TOKEN_MINUS, a, b, at);
    bool decided = gap && (!holds_zero(gap->real) || mpfr_equal_p(gap->real->low, gap->real->high));
    if (decided)
        *order = mpfr_sgn(gap->real->low);
    else if (gap)
        fail(s, at, "these numbers agree to all their digits, so they cannot be compared");
    release(gap);
    return decided;
}

static bool rounds_alike(const real *r, size_t digits)
{
    mpfr_exp_t exponents[2];
    char *low = mpfr_get_str(NULL, exponents, 10, digits, r->low, MPFR_RNDN);
    char *high = mpfr_get_str(NULL, exponents + 1, 10, digits, r->high, MPFR_RNDN);
    bool same = exponents[0] == exponents[1] && same_text(low, high);
    mpfr_free_str(low);
    mpfr_free_str(high);
    return same;
}

/* A number with no right digit prints as a bound on its size. */
static char *bound_text(const real *r)
{
    mpfr_exp_t exponent = 0;
    mpfr_free_str(mpfr_get_str(NULL, &exponent, 10, 2,
                               mpfr_cmpabs(r->low, r->high) > 0 ? r->low : r->high, MPFR_RNDA));
    return format_text("O(1e%ld)", (long)exponent);
}

/* Sets the middle of an interval that does not hold 0, and returns how many of its bits are right.
 * The ends are scaled to about 1 first, since near the limits of the exponents their sum would
 * overflow and their difference underflow. */
static long find_middle(mpfr_ptr middle, const real *r)
{
    mpfr_exp_t scale = mpfr_get_exp(mpfr_sgn(r->low) > 0 ? r->high : r->low);
    mpfr_t low, high;
    mpfr_inits2(mpfr_get_prec(middle), low, high, (mpfr_ptr)NULL);
    mpfr_mul_2si(low, r->low, -scale, MPFR_RNDD);
    mpfr_mul_2si(high, r->high, -scale, MPFR_RNDU);
    mpfr_sub(middle, high, low, MPFR_RNDU);
    long bits = mpfr_zero_p(middle) ? mpfr_get_prec(middle)
                : mpfr_zero_p(low)  ? 0
                                    : mpfr_get_exp(low) - mpfr_get_exp(middle) - 1;
    mpfr_add(middle, low, high, MPFR_RNDN);
    mpfr_mul_2si(middle, middle, scale - 1, MPFR_RNDN);
    mpfr_clears(low, high, (mpfr_ptr)NULL);
    return bits;
}

char *real_text(const real *r)
{
    if (mpfr_zero_p(r->low) && mpfr_zero_p(r->high))
        return format_text("0");
    mpfr_t middle;
    mpfr_init2(middle, mpfr_get_prec(r->low));
    long bits = holds_zero(r) ? 0 : find_middle(middle, r);
    size_t right = bits > 0 ? (size_t)((double)bits * log10(2)) : 0;
    size_t digits = right < r->digits ? right : r->digits;
    while (digits > 0 && digits + TIE_DIGITS > right && !rounds_alike(r, digits))
        digits--;
    char *text = NULL;
    if (digits > 0) {
        /* With the greatest exponent, rounding up could overflow. */
        if (digits + TIE_DIGITS <= right)
            mpfr_prec_round(middle, bits,
                            mpfr_get_exp(middle) < mpfr_get_emax() ? MPFR_RNDN : MPFR_RNDZ);
        char *decimal = cs_decimal(middle, digits);
        text = copy_text(decimal, strlen(decimal));
        cs_text_free(decimal);
    }
    mpfr_clear(middle);
    return text ? text : bound_text(r);
}

mpfr_t *reals_new(size_t count, size_t digits)
{
    mpfr_t *numbers = allocate(count, sizeof *numbers);
    for (size_t i = 0; i < count; i++)
        mpfr_init2(numbers[i], real_precision(digits));
    return numbers;
}

void reals_free(mpfr_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpfr_clear(numbers[i]);
    discard(numbers);
}
