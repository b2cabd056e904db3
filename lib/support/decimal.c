/* Writing a real number to so many significant digits. Final zeros are dropped only where the
 * number's further digits are zeros too, so that they are not mistaken for an exact value. */
#include <math.h>
#include <string.h>

#include "combspec.h"
#include "support/balls.h"
#include "support/rounding.h"

enum { PLAIN_ZEROS = 5, TRUSTED_DIGITS = 4, GUARD_BITS = 24 };

/* Whether the digits beyond these, as far as x has any, are zeros too. */
static bool is_short(mpfr_srcptr x, size_t digits)
{
    size_t all = (size_t)((double)mpfr_get_prec(x) * log10(2)) - 1;
    if (all < digits + TRUSTED_DIGITS || mpfr_get_prec(x) < 8)
        return mpfr_integer_p(x) != 0;
    mpfr_exp_t exponent = 0;
    char *text = mpfr_get_str(NULL, &exponent, 10, all, x, MPFR_RNDN);
    const char *rest = text + (*text == '-') + digits;
    bool zeros = strspn(rest, "0") == strlen(rest);
    mpfr_free_str(text);
    return zeros;
}

char *cs_decimal(mpfr_srcptr x, size_t digits)
{
    CS_ROUND_TO_NEAREST;
    cs_text text = {0};
    if (!mpfr_regular_p(x)) {
        cs_text_add(&text, mpfr_inf_p(x) && mpfr_signbit(x) ? "-" : "");
        cs_text_add(&text, mpfr_zero_p(x) ? "0" : mpfr_inf_p(x) ? "infinity" : "undefined");
        return cs_text_take(&text);
    }
    mpfr_exp_t point = 0;
    char *signed_digits = mpfr_get_str(NULL, &point, 10, CS_MAX(digits, 1), x, MPFR_RNDN);
    const char *all = signed_digits + (*signed_digits == '-');
    long count = (long)strlen(all), whole = point;
    bool plain = point > -PLAIN_ZEROS && point <= count;
    whole = plain ? whole : 1;
    if (is_short(x, (size_t)count))
        while (count > CS_MAX(whole, 1) && all[count - 1] == '0')
            count--;
    cs_text_add(&text, all == signed_digits ? "" : "-");
    if (whole <= 0)
        cs_text_format(&text, "0.%.*s%.*s", (int)-whole, "00000", (int)count, all);
    else
        cs_text_format(&text, "%.*s%s%.*s", (int)whole, all, count > whole ? "." : "",
                       (int)(count - whole), all + whole);
    if (!plain)
        cs_text_format(&text, "e%ld", (long)point - 1);
    mpfr_free_str(signed_digits);
    return cs_text_take(&text);
}

/* Arb's exponents have no bounds, but MPFR would make infinity or 0 of a number beyond its own. */
static bool fits_mpfr(const arf_t x)
{
    return arf_is_special(x) || (fmpz_cmp_si(ARF_EXPREF(x), mpfr_get_emin()) >= 0 &&
                                 fmpz_cmp_si(ARF_EXPREF(x), mpfr_get_emax()) < 0);
}

/* Arb writes 1.5e+99 where cs_decimal has 1.5e99. */
static void add_by_arb(cs_text *text, const arb_t x, size_t digits)
{
    char *decimal = arb_get_str(x, (slong)CS_MAX(digits, 1), ARB_STR_NO_RADIUS);
    char *plus = strstr(decimal, "e+");
    if (plus)
        memmove(plus + 1, plus + 2, strlen(plus + 1));
    cs_text_add(text, decimal);
    flint_free(decimal);
}

void cs_text_ball(cs_text *text, const arb_t x, size_t digits)
{
    if (!fits_mpfr(arb_midref(x))) {
        add_by_arb(text, x, digits);
        return;
    }
    slong bits = (slong)((double)digits * log2(10)) + GUARD_BITS;
    mpfr_t rounded;
    mpfr_init2(rounded, CS_MIN(bits, CS_MAX(arb_rel_accuracy_bits(x), GUARD_BITS)));
    arf_get_mpfr(rounded, arb_midref(x), MPFR_RNDN);
    char *decimal = cs_decimal(rounded, digits);
    cs_text_add(text, decimal);
    cs_free(decimal);
    mpfr_clear(rounded);
}
