/* Small questions about Arb's balls that the analysis asks everywhere, such as whether one is
 * only rounding noise, or is a short fraction. */
#include "support/balls.h"

#include <math.h>

bool cs_is_noise(const acb_t x, slong precision)
{
    return acb_is_zero(x) || acb_rel_accuracy_bits(x) < precision / 4;
}

bool cs_is_real_noise(const arb_t x, slong precision)
{
    return arb_is_zero(x) || arb_rel_accuracy_bits(x) < precision / 4;
}

double cs_log2(const arb_t x)
{
    if (arf_is_special(arb_midref(x)))
        return arf_is_zero(arb_midref(x)) ? -INFINITY : INFINITY;
    CS_MAG(size);
    arf_get_mag(size, arb_midref(x));
    return fmpz_get_d(MAG_EXPREF(size)) + log2((double)MAG_MAN(size)) - MAG_BITS;
}

double cs_log2_gap(const arb_t a, const arb_t b, slong precision)
{
    CS_ARB(gap);
    arb_sub(gap, a, b, precision);
    if (arf_is_zero(arb_midref(gap)) || arf_is_zero(arb_midref(b)))
        return arf_is_zero(arb_midref(gap)) ? -INFINITY : INFINITY;
    arf_div(arb_midref(gap), arb_midref(gap), arb_midref(b), MAG_BITS, ARF_RND_DOWN);
    return cs_log2(gap);
}

void cs_widen(arb_t x, slong exponent)
{
    CS_MAG(error);
    arb_get_mag(error, x);
    mag_mul_2exp_si(error, error, exponent);
    arb_add_error_mag(x, error);
}

void cs_unit(acb_t result, ulong turns, ulong divisions, slong precision)
{
    CS_FMPQ(angle);
    fmpq_set_ui(angle, turns % divisions, divisions);
    fmpq_mul_2exp(angle, angle, 1);
    arb_sin_cos_pi_fmpq(acb_imagref(result), acb_realref(result), angle, precision);
}

/* Among the convergents of x, the first that the ball nearly holds. */
bool cs_recognise(fmpq_t result, const arb_t x)
{
    slong bits = arb_is_exact(x) ? 256 : arb_rel_one_accuracy_bits(x);
    if (!arb_is_finite(x) || fabs(cs_log2(x)) > (double)bits / 4) {
        fmpq_zero(result);
        return arb_contains_zero(x) && bits > 0;
    }
    CS_ARB(wide);
    CS_FMPQ(rest);
    CS_FMPQ(former);
    CS_FMPQ(digit);
    arb_set(wide, x);
    mag_mul_2exp_si(arb_radref(wide), arb_radref(wide), bits / 8);
    arf_get_fmpq(rest, arb_midref(x));
    fmpz_one(fmpq_numref(result));
    fmpz_zero(fmpq_denref(result));
    while ((slong)fmpq_height_bits(result) <= bits / 4) {
        fmpz_fdiv_qr(fmpq_numref(digit), fmpq_numref(rest), fmpq_numref(rest), fmpq_denref(rest));
        fmpz_addmul(fmpq_numref(former), fmpq_numref(digit), fmpq_numref(result));
        fmpz_addmul(fmpq_denref(former), fmpq_numref(digit), fmpq_denref(result));
        fmpq_swap(former, result);
        if (arb_contains_fmpq(wide, result))
            return (slong)fmpq_height_bits(result) <= bits / 4;
        fmpz_swap(fmpq_numref(rest), fmpq_denref(rest));
    }
    return false;
}
