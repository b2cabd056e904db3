/* Solving x C'(x) / C(x) = n, whose left side increases with x.
 *
 * A large mean puts x very near the radius. So if the radius is finite, the unknown is a t with
 * x = radius t / (1 + t), which spreads those points out over the large t. Otherwise it is x
 * itself. */
#include "analytic/tuning/tune.h"

#include "analytic/solve/confirm.h"
#include "analytic/solve/radius.h"
#include "analytic/solve/zero.h"
#include "count/powersets.h"

enum { GUARD_BITS = 24, BRACKET_BITS = 96 };

/* A tower of exponentials can have a value with more bits than this before the point. If the mean
 * is lost at such a point, it counts as infinite, since more bits would not find it. */
static const double OVERFLOW_BITS = 0x1p60;

typedef struct {
    cs_model *model;
    const fmpq *mean;
    arb_srcptr radius;
    slong bits;
} problem;

static void point_of(arb_t x, const problem *p, const arb_t t)
{
    CS_ARB(sum);
    arb_add_ui(sum, t, 1, p->bits);
    arb_set(x, t);
    if (!arb_is_finite(p->radius))
        return;
    arb_div(x, x, sum, p->bits);
    arb_mul(x, x, p->radius, p->bits);
}

/* The logarithm of the mean at t over the wanted mean. */
static bool excess(arb_t result, void *data, const arb_t t)
{
    const problem *p = data;
    CS_GERM(g);
    CS_ACB(z);
    CS_ACB(value);
    point_of(acb_realref(z), p, t);
    acb_get_mid(z, z);
    if (!cs_regular_germ(g, p->model, p->model->structure.root, z, p->bits, 2, true))
        return false;
    cs_germ_coefficient(value, g, 0, 0);
    cs_germ_coefficient(z, g, 1, 0);
    bool overflows = !acb_is_finite(z) || cs_log2(acb_realref(z)) > OVERFLOW_BITS;
    arb_div(result, acb_realref(z), acb_realref(value), p->bits);
    arb_set_fmpq(acb_realref(value), p->mean, p->bits);
    arb_div(result, result, acb_realref(value), p->bits);
    arb_neg(result, result);
    arb_log(result, result, p->bits);
    return arb_is_finite(result) ||
           cs_attempt_stop(&p->model->attempt, overflows ? CS_BEYOND : CS_IMPRECISE);
}

/* Moves t away from 1 by powers of 2, until the excess changes sign. The slope so far sets the
 * length of each move. If the mean stops growing near the radius, the wanted mean is refused. */
static bool find_bracket(arb_t low, arb_t high, problem *p)
{
    CS_ARB(value);
    double log = 0, former = NAN, step = 1;
    bool has_low = false, has_high = false;
    while (!has_low || !has_high) {
        arb_one(value);
        arb_mul_2exp_si(value, value, (slong)log);
        bool finite = excess(value, p, value);
        if (!finite && !cs_attempt_resume(&p->model->attempt, CS_BEYOND))
            return false;
        double now = finite ? arf_get_d(arb_midref(value), ARF_RND_NEAR) : INFINITY;
        *(now < 0 ? &has_low : &has_high) = true;
        arb_one(now < 0 ? low : high);
        arb_mul_2exp_si(now < 0 ? low : high, now < 0 ? low : high, (slong)log);
        if (!has_high && log > 0.75 * (double)p->bits && arb_is_finite(p->radius))
            return now - former < 1e-9 * -now
                       ? cs_attempt_refuse(
                             &p->model->attempt,
                             "combspec found no point up to the radius with so large a mean")
                       : cs_attempt_stop(&p->model->attempt, CS_IMPRECISE);
        if (!has_low && log < (double)-p->bits * BRACKET_BITS)
            return cs_attempt_stop(&p->model->attempt, CS_IMPRECISE);
        step = fmax(1, floor(fmin(2 * step, 0.5 * step * fabs(now / (now - former)))));
        step = isnan(former) || !finite ? 1 : fmin(step, GUARD_BITS);
        log += now < 0 ? step : -step;
        former = now;
    }
    return true;
}

bool cs_find_tuning(arb_t result, cs_model *model, const fmpq_t mean, slong bits)
{
    CS_ARB(radius);
    CS_ARB(low);
    CS_ARB(high);
    CS_ARB(t);
    problem p = {model, mean, radius, bits + GUARD_BITS};
    if (!cs_find_radius(radius, model, model->structure.root, bits))
        return false;
    if (arb_is_zero(radius))
        return cs_attempt_refuse(&model->attempt, "its radius of convergence is 0");
    if (!find_bracket(low, high, &p))
        return false;
    arb_get_mid_arb(radius, radius);
    arb_mul_ui(high, high, 9, bits);
    arb_mul_2exp_si(high, high, -3);
    arb_mul_ui(low, low, 7, bits);
    arb_mul_2exp_si(low, low, -3);
    if (!cs_find_zero(t, &model->attempt, excess, &p, low, high, bits))
        return false;
    point_of(result, &p, t);
    return true;
}

static bool run_tuning(cs_findings *result, cs_model *model, void *mean, slong bits)
{
    CS_ARB(x);
    bool found = cs_find_tuning(x, model, mean, bits);
    cs_findings_add(result, x);
    return found;
}

static bool check_mean(cs_class *cls, const fmpq_t mean)
{
    cs_context *context = cls->context;
    uint64_t least = 0;
    if (cs_class_valuation(&least, cls, NULL) != CS_OK ||
        (cs_has_powersets(&cls->system) && !cs_find_ceilings(&cls->system)))
        return false;
    cs_size most = cls->system.sizes[cls->system.root].degree;
    if (least == CS_INFINITE || least == most)
        return cs_fail(context, CS_INVALID, "there is nothing to tune: the class has %s",
                       least == CS_INFINITE ? "no objects" : "objects of one size only");
    if (fmpq_cmp_ui(mean, least) <= 0)
        return cs_fail(context, CS_INVALID,
                       "the mean is always above %" PRIu64 ", the smallest size", least);
    return most == CS_INFINITE || fmpq_cmp_ui(mean, most) < 0 ||
           cs_fail(context, CS_INVALID,
                   "the mean is always below %" PRIu64 ", as the class is finite", most);
}

bool cs_tune_ball(arb_t result, cs_class *cls, const fmpq_t mean, slong goal)
{
    CS_FINDINGS(found);
    cs_question question = {"tune it", run_tuning, (void *)mean, goal,
                            (slong)fmpq_height_bits(mean)};
    if (!check_mean(cls, mean) || !cs_confirm(&found, cls, &question))
        return false;
    arb_set(result, found.at);
    return true;
}

cs_status cs_tune(mpfr_ptr result, cs_class *cls, mpq_srcptr mean)
{
    CS_ROUND_TO_NEAREST;
    CS_FMPQ(wanted);
    CS_ARB(x);
    fmpq_set_mpq(wanted, mean);
    if (cs_tune_ball(x, cls, wanted, cs_goal_for(result)))
        cs_round(result, cls->context, x);
    return cls->context->status;
}
