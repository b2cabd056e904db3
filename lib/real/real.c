/* Making, comparing and rounding the reals of combspec/reals.h.
 *
 * A real keeps its two ends, and not Arb's midpoint and radius. A radius has only 30 bits, so a
 * ball cannot say that a wide interval starts exactly at 0 or at 1, and floors and signs depend on
 * that.
 */
#include <combspec/reals.h>

#include <math.h>

#include "support/context.h"

/* A result of the library has so many bits beyond its digits, and a real twice as many. */
enum { GUARD_BITS = 32 };

mpfr_prec_t cs_real_precision(size_t digits)
{
    return (mpfr_prec_t)ceil((double)digits * log2(10)) + GUARD_BITS;
}

void cs_real_init(cs_real *x, size_t digits)
{
    x->digits = digits;
    mpfr_inits2(cs_real_precision(digits) + GUARD_BITS, x->low, x->high, (mpfr_ptr)NULL);
    mpfr_set_zero(x->low, 1);
    mpfr_set_zero(x->high, 1);
}

void cs_real_clear(cs_real *x)
{
    mpfr_clears(x->low, x->high, (mpfr_ptr)NULL);
}

/* Rounding outwards overflows for a number very near the largest. Then x takes all its bits. */
void cs_real_set(cs_real *x, const cs_real *other)
{
    mpfr_set(x->low, other->low, MPFR_RNDD);
    mpfr_set(x->high, other->high, MPFR_RNDU);
    if (mpfr_inf_p(x->low) || mpfr_inf_p(x->high)) {
        mpfr_set_prec(x->low, mpfr_get_prec(other->low));
        mpfr_set_prec(x->high, mpfr_get_prec(other->high));
        mpfr_set(x->low, other->low, MPFR_RNDD);
        mpfr_set(x->high, other->high, MPFR_RNDU);
    }
}

void cs_real_set_rational(cs_real *x, mpq_srcptr number)
{
    mpfr_set_q(x->low, number, MPFR_RNDD);
    mpfr_set_q(x->high, number, MPFR_RNDU);
}

/* Sets an end to the neighbour of a result. The library gives 0 only where it is exact. */
static void set_beyond(mpfr_ptr end, mpfr_srcptr result, mpfr_rnd_t direction)
{
    mpfr_t moved;
    mpfr_init2(moved, mpfr_get_prec(result));
    mpfr_set(moved, result, MPFR_RNDN);
    if (!mpfr_zero_p(result))
        (direction == MPFR_RNDD ? mpfr_nextbelow : mpfr_nextabove)(moved);
    mpfr_set(end, moved, direction);
    mpfr_clear(moved);
}

void cs_real_set_results(cs_real *x, mpfr_srcptr low, mpfr_srcptr high)
{
    set_beyond(x->low, low, MPFR_RNDD);
    set_beyond(x->high, high, MPFR_RNDU);
}

cs_status cs_real_compare(int *order, cs_context *context, const cs_real *a, const cs_real *b)
{
    CS_ENTER(context);
    *order = mpfr_less_p(a->high, b->low) ? -1 : mpfr_greater_p(a->low, b->high) != 0;
    if (*order == 0 && !(mpfr_equal_p(a->low, b->high) && mpfr_equal_p(a->high, b->low)))
        cs_fail(context, CS_UNKNOWN,
                "these numbers agree to all their digits, so they cannot be compared");
    return context->status;
}

/* Whether the precision of an end reaches down to its units. */
static bool has_units(mpfr_srcptr end)
{
    return mpfr_zero_p(end) || (mpfr_regular_p(end) && mpfr_get_exp(end) <= mpfr_get_prec(end));
}

cs_status cs_real_round(mpz_ptr result, cs_context *context, const cs_real *x, bool up)
{
    CS_ENTER(context);
    mpz_t other;
    mpz_init(other);
    bool known = has_units(x->low) && has_units(x->high);
    if (known) {
        mpfr_get_z(result, x->low, up ? MPFR_RNDU : MPFR_RNDD);
        mpfr_get_z(other, x->high, up ? MPFR_RNDU : MPFR_RNDD);
    }
    if (!known || mpz_cmp(result, other) != 0)
        cs_fail(context, CS_UNKNOWN, "this number is not known well enough to round it");
    mpz_clear(other);
    return context->status;
}

bool cs_rational_root(mpq_ptr x, unsigned long degree)
{
    mpq_t root;
    mpq_init(root);
    bool exact = mpq_sgn(x) >= 0 && degree > 0 &&
                 mpz_root(mpq_numref(root), mpq_numref(x), degree) &&
                 mpz_root(mpq_denref(root), mpq_denref(x), degree);
    if (exact)
        mpq_swap(x, root);
    mpq_clear(root);
    return exact;
}
