/* Writing a real with only the digits that are right.
 *
 * A number of digits is right if both ends of the interval round to the same decimal of that
 * length. That would leave no digit of 0.25 to one digit, however narrow its interval, because the
 * ends fall on both sides of a tie. So an interval that is much narrower than its last digit is
 * written from its middle without that test: either rounding of a tie is right. */
#include <math.h>
#include <string.h>

#include "real/ends.h"
#include "support/context.h"

/* With so many right digits to spare, an interval whose ends round differently is at a tie. */
enum { TIE_DIGITS = 6 };

static bool rounds_alike(const cs_real *x, size_t digits)
{
    mpfr_exp_t exponents[2];
    char *low = mpfr_get_str(NULL, exponents, 10, digits, x->low, MPFR_RNDN);
    char *high = mpfr_get_str(NULL, exponents + 1, 10, digits, x->high, MPFR_RNDN);
    bool same = exponents[0] == exponents[1] && strcmp(low, high) == 0;
    mpfr_free_str(low);
    mpfr_free_str(high);
    return same;
}

static char *bound_text(const cs_real *x)
{
    mpfr_exp_t exponent = 0;
    mpfr_free_str(mpfr_get_str(NULL, &exponent, 10, 2,
                               mpfr_cmpabs(x->low, x->high) > 0 ? x->low : x->high, MPFR_RNDA));
    cs_text text = {0};
    cs_text_format(&text, "O(1e%ld)", (long)exponent);
    return cs_text_take(&text);
}

/* Sets the middle of the interval, and returns how many of its bits are right. */
static long find_middle(mpfr_ptr middle, const cs_real *real)
{
    slong precision = mpfr_get_prec(middle);
    CS_ENDS(x);
    CS_ARB(work);
    arf_ptr number = arb_midref(work);
    cs_ends_set(&x, real);
    if (cs_ends_contain_zero(&x))
        return 0;
    arf_sub(number, x.high, x.low, precision, ARF_RND_CEIL);
    long bits = arf_is_zero(number)
                    ? precision
                    : fmpz_get_si(ARF_EXPREF(x.low)) - fmpz_get_si(ARF_EXPREF(number)) - 1;
    arf_add(number, x.low, x.high, precision, ARF_RND_NEAR);
    arf_mul_2exp_si(number, number, -1);
    arf_get_mpfr(middle, number, MPFR_RNDN);
    return bits;
}

char *cs_real_decimal(const cs_real *x)
{
    CS_ROUND_TO_NEAREST;
    if (mpfr_zero_p(x->low) && mpfr_zero_p(x->high))
        return cs_decimal(x->low, 1);
    mpfr_t middle;
    mpfr_init2(middle, CS_MAX(mpfr_get_prec(x->low), mpfr_get_prec(x->high)));
    long bits = find_middle(middle, x);
    size_t right = bits > 0 ? (size_t)((double)bits * log10(2)) : 0;
    size_t digits = CS_MIN(right, x->digits);
    while (digits > 0 && digits + TIE_DIGITS > right && !rounds_alike(x, digits))
        digits--;
    /* Without its wrong bits, the middle shows cs_decimal whether the number is a short decimal. At
     * the greatest exponent, rounding up could overflow. */
    if (digits + TIE_DIGITS <= right)
        mpfr_prec_round(middle, bits,
                        mpfr_get_exp(middle) < mpfr_get_emax() ? MPFR_RNDN : MPFR_RNDZ);
    char *text = digits > 0 ? cs_decimal(middle, digits) : bound_text(x);
    mpfr_clear(middle);
    return text;
}
