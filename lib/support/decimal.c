/* Real numbers as decimals. */
#include <math.h>
#include <string.h>

#include "combspec.h"
#include "support/balls.h"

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
    cs_text text = {0};
    if (!mpfr_regular_p(x)) {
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

void cs_text_ball(cs_text *text, const arb_t x, size_t digits)
{
    slong bits = (slong)((double)digits * log2(10)) + GUARD_BITS;
    mpfr_t rounded;
    mpfr_init2(rounded, CS_MIN(bits, CS_MAX(arb_rel_accuracy_bits(x), GUARD_BITS)));
    arf_get_mpfr(rounded, arb_midref(x), MPFR_RNDN);
    char *decimal = cs_decimal(rounded, digits);
    cs_text_add(text, decimal);
    cs_free(decimal);
    mpfr_clear(rounded);
}
