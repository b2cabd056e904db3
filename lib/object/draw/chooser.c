/* The rare choices that floats cannot decide.
 *
 * They are made in Arb's balls, whose precision doubles until the comparison is certain. See
 * "Certified draws" in the manual. */
#include "object/draw/chooser.h"

enum { FIRST_ACCURACY = 128, GUARD_BITS = 64, ROUNDING_BITS = 24 };

void cs_chooser_clear(cs_chooser *c)
{
    cs_free(c->passed.at);
    fmpz_clear(c->point);
}

static void add_option(arb_t sum, const cs_weights *w, cs_option option, slong bits)
{
    CS_ARB(term);
    arb_set_ui(term, option.factor);
    if (option.a != CS_NONE)
        arb_mul(term, term, cs_weights_ball(w, option.a, option.i), bits);
    if (option.b != CS_NONE)
        arb_mul(term, term, cs_weights_ball(w, option.b, option.j), bits);
    arb_add(sum, sum, term, bits);
}

/* The choice is made by a uniform number U from 0 to 1, of which only the first bits are drawn: it
 * lies between `point` and `point` + 1, in units of 2^-digits. The weights are refined only for
 * sizes up to the one being drawn, since no option reads a later coefficient. */
bool cs_chooser_decide(cs_chooser *c)
{
    CS_ARB(sum);
    CS_ARB(total);
    for (slong accuracy = FIRST_ACCURACY; cs_weights_refine(c->weights, c->total.i, accuracy);
         accuracy *= 2) {
        for (; c->digits + 64 <= accuracy; c->digits += 64) {
            fmpz_mul_2exp(c->point, c->point, 64);
            fmpz_add_ui(c->point, c->point, cs_random_word(&c->context->random));
        }
        slong bits = CS_MAX(accuracy, c->digits) + GUARD_BITS;
        arb_zero(sum);
        arb_zero(total);
        for (size_t i = 0; i < c->passed.count; i++)
            add_option(sum, c->weights, c->passed.at[i], bits);
        add_option(total, c->weights, c->total, bits);
        arb_div(sum, sum, total, bits);
        arb_mul_2exp_si(sum, sum, c->digits);
        arb_sub_fmpz(sum, sum, c->point, bits);
        if (arb_is_nonpositive(sum))
            return false;
        arb_sub_ui(sum, sum, 1, bits);
        if (arb_is_nonnegative(sum))
            return true;
    }
    return false;
}

bool cs_chooser_miss(cs_chooser *c)
{
    bool rounding = !c->weights->certified && c->left >> (CS_CHOICE_BITS - ROUNDING_BITS) == 0;
    return (rounding || cs_fail(c->context, CS_INTERNAL,
                                "internal error: the counts of a draw do not add up")) &&
           cs_ok(c->context);
}
