/* The secant method, made safe by a bracket.
 *
 * It bisects whenever the secant would leave the bracket, or has not halved its correction in two
 * rounds. */
#include "analytic/solve/zero.h"

#include <math.h>

enum { SPARE_ROUNDS = 100, SLOPE_BITS = 16 };

typedef struct {
    arb_struct low, high, x, value, former_x, former_value, slope;
    bool has_former;
    slong bits;
} search;

static void search_clear(search *s)
{
    arb_ptr balls[] = {&s->low,      &s->high,         &s->x,    &s->value,
                       &s->former_x, &s->former_value, &s->slope};
    for (size_t i = 0; i < CS_LENGTH(balls); i++)
        arb_clear(balls[i]);
}

/* The correction that the secant asks for; indeterminate if there is no slope yet. The old slope is
 * kept if the last two values are too close to give a new one. */
static void secant(arb_t step, search *s)
{
    arb_sub(step, &s->value, &s->former_value, s->bits);
    if (s->has_former && arb_rel_accuracy_bits(step) > SLOPE_BITS) {
        arb_sub(&s->slope, &s->x, &s->former_x, s->bits);
        arb_div(&s->slope, step, &s->slope, s->bits);
        arb_get_mid_arb(&s->slope, &s->slope);
    }
    arb_div(step, &s->value, &s->slope, s->bits);
    arb_neg(step, step);
    arb_set(&s->former_x, &s->x);
    arb_set(&s->former_value, &s->value);
    s->has_former = true;
}

static void move(search *s, const arb_t step, bool bisects)
{
    arb_add(&s->x, &s->x, step, s->bits);
    arb_get_mid_arb(&s->x, &s->x);
    if (!bisects && arb_is_finite(step) && arb_lt(&s->low, &s->x) && arb_lt(&s->x, &s->high))
        return;
    arb_add(&s->x, &s->low, &s->high, s->bits);
    arb_mul_2exp_si(&s->x, &s->x, -1);
    arb_get_mid_arb(&s->x, &s->x);
}

bool cs_find_zero(arb_t result, cs_attempt *attempt, cs_real_function *f, void *data,
                  const arb_t low, const arb_t high, slong bits)
{
    search s CS_SCOPED(search_clear) = {.bits = bits + SLOPE_BITS};
    CS_ARB(step);
    arb_get_mid_arb(&s.low, low);
    arb_get_mid_arb(&s.high, high);
    arb_set(&s.x, &s.low);
    double sizes[2] = {INFINITY, INFINITY};
    for (slong round = 0; round < 2 * bits + SPARE_ROUNDS; round++) {
        bool finite = f(&s.value, data, &s.x);
        if (!finite && !cs_attempt_resume(attempt, CS_BEYOND))
            return false;
        arb_indeterminate(step);
        if (finite)
            secant(step, &s);
        double size = arb_is_finite(step) ? cs_log2(step) - cs_log2(&s.x) : INFINITY;
        if (arb_is_finite(step) && (arb_rel_accuracy_bits(step) < 2 || size < (double)-bits)) {
            arb_set(result, &s.x);
            arb_mul_2exp_si(step, step, 2);
            arb_add_error(result, step);
            cs_widen(result, -bits);
            return true;
        }
        arb_set(finite && arf_sgn(arb_midref(&s.value)) < 0 ? &s.low : &s.high, &s.x);
        if (round > 0 && cs_log2_gap(&s.low, &s.high, s.bits) < (double)-bits)
            break;
        if (round == 0)
            arb_set(&s.x, &s.high);
        else
            move(&s, step, size > sizes[round % 2] - 1);
        sizes[round % 2] = size;
    }
    return cs_attempt_stop(attempt, CS_BEYOND);
}
