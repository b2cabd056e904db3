/* A Newton's method for the mean size, fitted to the form that the mean has near a singularity.
 *
 * With t = log x, it assumes that the mean is A (t0 - t)^-a. That holds with a = 1/2 at a branch
 * point and a = 1 at a pole, and a large a suits an entire series. The mean over the variance is
 * then (t0 - t) / a. So two points give a, and the assumed form can be solved for the wanted
 * mean. */
#include "analytic/tuning/mean.h"

enum { MAX_ROUNDS = 120, MAX_PUSHES = 3, SPARE_BITS = 8 };

static const double MAX_STEP = 8, LEAST_POWER = 0.5, MOST_POWER = 1e3, TOO_FAR = 0.25;

typedef struct {
    cs_model *model;
    slong bits;
    arb_struct t, low, high; /* the bracket starts infinite */
    arb_struct excess;       /* log of the wanted mean over the present one */
    arb_struct reach;        /* the present mean over the variance */
} search;

static void search_clear(search *s)
{
    arb_ptr balls[] = {&s->t, &s->low, &s->high, &s->excess, &s->reach};
    for (size_t i = 0; i < CS_LENGTH(balls); i++)
        arb_clear(balls[i]);
}

/* Evaluates at x = exp(t), and sets the excess and the reach from the first two derivatives. */
static bool try_point(arb_t x, arb_t value, search *s, const fmpq_t mean)
{
    CS_GERM(g);
    CS_ACB(c);
    cs_marking_watch(&s->model->marking, s->model->marking.cut_bits);
    arb_exp(x, &s->t, s->bits);
    arb_get_mid_arb(x, x);
    acb_set_arb(c, x);
    if (!cs_regular_germ(g, s->model, s->model->structure.root, c, s->bits, 3, true))
        return false;
    arb_ptr sums[] = {value, &s->excess, &s->reach};
    for (int k = 0; k <= 2; k++) {
        cs_germ_coefficient(c, g, k, 0);
        arb_get_mid_arb(sums[k], acb_realref(c));
        arb_mul_si(sums[k], sums[k], k == 0 ? 1 : k == 1 ? -1 : 2, s->bits);
        if (k > 0)
            arb_div(sums[k], sums[k], value, s->bits);
    }
    arb_submul(&s->reach, &s->excess, &s->excess, s->bits);
    arb_div(&s->reach, &s->excess, &s->reach, s->bits);
    arb_set_fmpq(acb_realref(c), mean, s->bits);
    arb_div(&s->excess, acb_realref(c), &s->excess, s->bits);
    arb_log(&s->excess, &s->excess, s->bits);
    arb_log(value, value, s->bits);
    return (arb_is_finite(value) && arb_is_finite(&s->excess) && arb_is_finite(&s->reach)) ||
           cs_attempt_stop(&s->model->attempt, CS_BEYOND);
}

/* Repeats the evaluation until it has sites enough. If the mean is far too large even with too few,
 * the point counts as beyond the radius at once. */
static bool evaluate(arb_t x, arb_t value, search *s, const fmpq_t mean)
{
    while (try_point(x, value, s, mean)) {
        double had = s->model->marking.sites;
        if (cs_marking_had_enough(&s->model->marking))
            return true;
        if (arf_cmp_d(arb_midref(&s->excess), -TOO_FAR) < 0) {
            s->model->marking.sites = had;
            return cs_attempt_stop(&s->model->attempt, CS_BEYOND);
        }
        if (s->model->marking.sites > s->model->marking.most_sites)
            return cs_attempt_refuse(&s->model->attempt,
                                     "the search reached weights at which an element of a set "
                                     "weighs nearly 1");
    }
    return false;
}

/* The change in t that gives the wanted mean, if the exponent a is `power`. */
static void find_step(arb_t step, const search *s, double power)
{
    CS_ARB(a);
    arb_set_d(a, -power);
    arb_div(step, &s->excess, a, s->bits);
    arb_expm1(step, step, s->bits);
    arb_mul(step, step, a, s->bits);
    arb_mul(step, step, &s->reach, s->bits);
    if (cs_log2(step) > log2(MAX_STEP))
        arb_set_d(step, MAX_STEP * arf_sgn(arb_midref(&s->excess)));
}

/* Changes t, or takes the middle of the bracket if t would leave it. Returns false if t would have
 * left it upwards. */
static bool move(search *s, const arb_t step)
{
    arb_add(&s->t, &s->t, step, s->bits);
    arb_get_mid_arb(&s->t, &s->t);
    if (arb_lt(&s->low, &s->t) && arb_lt(&s->t, &s->high))
        return true;
    arb_add(&s->t, &s->low, &s->high, s->bits);
    arb_mul_2exp_si(&s->t, &s->t, -1);
    arb_get_mid_arb(&s->t, &s->t);
    return arf_sgn(arb_midref(step)) <= 0;
}

static double guess_power(const search *s, const arb_t former_t, const arb_t former_reach)
{
    CS_ARB(run);
    CS_ARB(rise);
    arb_sub(run, former_t, &s->t, s->bits);
    arb_sub(rise, &s->reach, former_reach, s->bits);
    arb_div(run, run, rise, s->bits);
    double power = arf_get_d(arb_midref(run), ARF_RND_NEAR);
    return power > 0 ? fmin(fmax(power, LEAST_POWER), MOST_POWER) : MOST_POWER;
}

bool cs_refuse_heavy(cs_model *model)
{
    model->marking.too_heavy = true;
    return cs_attempt_refuse(&model->attempt,
                             "the search reached weights at which the elements of a PowerSet "
                             "are too heavy for combspec");
}

bool cs_follow_mean(arb_t x, arb_t value, cs_model *model, const fmpq_t mean, double doubt,
                    slong bits)
{
    search s CS_SCOPED(search_clear) = {.model = model, .bits = bits};
    CS_ARB(step);
    CS_ARB(former_t);
    CS_ARB(former_reach);
    arb_neg_inf(&s.low);
    arb_pos_inf(&s.high);
    arb_log(&s.t, x, bits);
    arb_set_d(step, -doubt);
    /* A PowerSet stays finite where its elements become too heavy to sum. If Newton's steps keep
     * crossing that wall, the point lies behind it. */
    bool walled = false;
    for (int round = 0, pushes = 0; round < MAX_ROUNDS; round++) {
        if (!move(&s, step) && walled && ++pushes == MAX_PUSHES)
            return cs_refuse_heavy(model);
        model->marking.too_heavy = false;
        if (!evaluate(x, value, &s, mean)) {
            if (!cs_attempt_resume(&model->attempt, CS_BEYOND)) {
                model->marking.too_heavy = walled;
                return false;
            }
            walled = model->marking.too_heavy;
            arb_set(&s.high, &s.t);
            doubt = fmax(4 * doubt, 0x1p-60);
            arb_set_d(step, arb_is_finite(&s.low) ? 0 : -doubt);
            continue;
        }
        if (cs_log2(&s.excess) < -model->marking.cut_bits + SPARE_BITS)
            return true;
        bool below = arf_sgn(arb_midref(&s.excess)) > 0;
        arb_set(below ? &s.low : &s.high, &s.t);
        walled = walled && below;
        find_step(step, &s,
                  arb_is_zero(former_reach) ? LEAST_POWER
                                            : guess_power(&s, former_t, former_reach));
        arb_set(former_t, &s.t);
        arb_set(former_reach, &s.reach);
    }
    return cs_attempt_refuse(&model->attempt, "no point was found for that mean size");
}
