/* With one unknown pinned, a part is one equation y = G(z, y). Where dG/dy = 1, a linear one has a
 * pole, and any other a branch point: the theorem of Drmota, Lalley and Woods, carried to any order
 * and to operands that are singular themselves. */
#include "analytic/solve/critical.h"

#include "analytic/solve/cosets.h"
#include "analytic/solve/loop.h"

enum { MAX_SECANTS = 80, FIRST_STEP_BITS = 24 };

static bool give_up(cs_loop *loop, cs_shape shape)
{
    for (size_t i = 0; i < loop->part->count; i++)
        cs_germ_set_shape(loop->site->germs + loop->part->ids[i], shape);
    return true;
}

/* Fails unless the operands from other parts have values, or for a linear part have known sizes.
 * `wild` says whether some are too large for a germ with no exponential factor. */
static bool check_operands(bool *wild, cs_site *site, const cs_part *part)
{
    for (size_t i = 0; i < part->count; i++) {
        const cs_term *term = cs_model_term(site->model, part->ids[i]);
        for (size_t j = 0; j < term->count; j++) {
            const cs_germ *g = site->germs + term->operands[j].id;
            if (!cs_is_direct(term, j) || cs_is_inside(site->model, part->ids[i], j))
                continue;
            if (!(part->linear && cs_germ_is_infinite(g)) && !cs_site_needs_value(site, g))
                return false;
            *wild = *wild || g->shape != CS_GERM_KNOWN || g->exponent;
        }
    }
    return true;
}

static bool image_of(cs_germ *result, cs_loop *loop, cs_id pin, const cs_germ *y, bool linear)
{
    cs_loop_pin(loop, pin, y);
    if (!cs_loop_expand(loop, linear))
        return false;
    cs_germ_set(result, loop->images + pin);
    return true;
}

/* y = G(z, 0) / (1 - dG/dy). */
static bool solve_linear(cs_loop *loop, bool wild)
{
    cs_site *site = loop->site;
    const cs_accuracy *accuracy = &site->family->accuracy;
    CS_GERM(y);
    CS_GERM(start);
    CS_GERM(end);
    CS_GERM(gap);
    CS_ACB(slope);
    if (!cs_loop_weigh(loop, false))
        return false;
    cs_id pin = cs_loop_choose_pin(loop);
    cs_loop_pin(loop, pin, y);
    if (!cs_loop_factor(loop) || !cs_loop_slope(slope, loop))
        return false;
    bool vanishes = false;
    cs_germ_set_power(gap, 0);
    acb_neg(slope, slope);
    cs_germ_put_si(gap, slope, 0, accuracy->bits);
    if (!cs_site_check_gap(&vanishes, site, gap))
        return false;
    if (vanishes)
        cs_site_record(site, loop->part->ids[0], cs_coset_cycle_order(site->model, loop->part));
    if (wild || (vanishes && site->family->rough))
        return give_up(loop, CS_GERM_INFINITE);
    cs_germ_set_power(gap, 0);
    if (!image_of(start, loop, pin, y, true) || !image_of(end, loop, pin, gap, true))
        return false;
    cs_germ_add(gap, start, 1, 1, accuracy);
    cs_germ_add(gap, end, -1, 1, accuracy);
    cs_germ_prune(gap, accuracy->bits);
    cs_germ_root(gap, gap, -1, 1, accuracy);
    cs_germ_mul(y, start, gap, accuracy);
    cs_germ_prune(y, accuracy->bits);
    return y->shape == CS_GERM_KNOWN ? image_of(end, loop, pin, y, true) : give_up(loop, y->shape);
}

/* The y at which dG/dy = 1, by secants from the present value; and G - y there. */
static bool find_tangent(arb_t y, arb_t excess, cs_loop *loop, cs_id pin)
{
    slong bits = loop->linear.accuracy.bits;
    CS_ACB(value);
    CS_ARB(tilt);
    CS_ARB(former);
    CS_ARB(step);
    CS_ARB(rate);
    cs_germ_coefficient(value, loop->site->germs + loop->part->ids[pin], 0, 0);
    arb_get_mid_arb(y, acb_realref(value));
    arb_mul_2exp_si(step, y, -FIRST_STEP_BITS);
    for (int round = 0; round < MAX_SECANTS; round++) {
        if (!cs_loop_probe(excess, tilt, loop, pin, y))
            return false;
        if (round > 0) {
            arb_sub(former, tilt, former, bits);
            if (round == 1 || arb_rel_accuracy_bits(former) > FIRST_STEP_BITS)
                arb_div(rate, step, former, bits);
            arb_get_mid_arb(rate, rate);
            arb_mul(step, tilt, rate, bits);
            arb_neg(step, step);
        }
        if (round > 0 &&
            (arb_rel_accuracy_bits(step) < 4 || cs_log2(step) - cs_log2(y) < (double)-bits)) {
            arb_mul_2exp_si(step, step, 2);
            arb_add_error(y, step);
            cs_widen(y, 2 - bits);
            return cs_loop_probe(excess, tilt, loop, pin, y);
        }
        arb_set(former, tilt);
        arb_get_mid_arb(step, step);
        arb_add(y, y, step, bits);
        arb_get_mid_arb(y, y);
    }
    return false;
}

static bool excess_of(cs_germ *result, cs_loop *loop, cs_id pin, const cs_germ *y)
{
    if (!image_of(result, loop, pin, y, false))
        return false;
    cs_germ_add(result, y, -1, 1, &loop->linear.accuracy);
    cs_germ_prune(result, loop->linear.accuracy.bits);
    return true;
}

/* Each largest term of G - y calls for the next term of y: it is divided by slope s^half, which is
 * the first term of 1 - dG/dy. */
static bool refine_branch(cs_germ *y, cs_loop *loop, cs_id pin, const acb_t slope, const arb_t half)
{
    slong bits = loop->linear.accuracy.bits;
    double lag = arf_get_d(arb_midref(half), ARF_RND_NEAR), done = 2 * lag;
    CS_GERM(excess);
    CS_ACB(c);
    CS_ARB(power);
    for (bool more = true; more;) {
        if (!excess_of(excess, loop, pin, y))
            return false;
        if (excess->shape != CS_GERM_KNOWN)
            return give_up(loop, excess->shape);
        more = false;
        double rank = done;
        for (size_t i = 0; i < excess->terms.count; i++) {
            const cs_scale *term = &excess->terms.at[i];
            if (term->rank < done + CS_SAME_RANK || (more && term->rank > rank + CS_SAME_RANK))
                continue;
            more = true;
            rank = term->rank;
            acb_div(c, &term->c, slope, bits);
            arb_sub(power, &term->power, half, bits);
            cs_germ_put(y, c, power, term->logs, bits);
        }
        done = rank;
    }
    cs_germ_truncate(y, fmin(excess->order, loop->linear.accuracy.limit) - lag);
    return image_of(excess, loop, pin, y, false);
}

/* If G(z, top) - top starts with -c s^a, then y starts with top - sqrt(2 c / G_yy) s^(a/2). */
static bool solve_branch(cs_loop *loop, cs_id pin, const arb_t top)
{
    slong bits = loop->linear.accuracy.bits;
    CS_GERM(y);
    CS_GERM(tried);
    CS_GERM(excess);
    CS_ACB(first);
    CS_ACB(curvature);
    CS_ARB(half);
    acb_set_arb(first, top);
    cs_germ_set_value(y, first);
    if (!excess_of(excess, loop, pin, y))
        return false;
    if (excess->shape != CS_GERM_KNOWN || excess->terms.count == 0)
        return give_up(loop, excess->shape == CS_GERM_KNOWN ? CS_GERM_SHORT : excess->shape);
    if (excess->terms.at[0].logs != 0) {
        cs_germ_truncate(y, CS_VALUE_ONLY);
        return image_of(excess, loop, pin, y, false);
    }
    double rank = excess->terms.at[0].rank;
    acb_set(first, &excess->terms.at[0].c);
    arb_mul_2exp_si(half, &excess->terms.at[0].power, -1);
    cs_germ_set(tried, y);
    acb_set_arb(curvature, top);
    cs_germ_put(tried, curvature, half, 0, bits);
    if (!excess_of(excess, loop, pin, tried))
        return false;
    cs_germ_coefficient(curvature, excess, rank, 0);
    acb_sub(curvature, first, curvature, bits);
    acb_div_arb(curvature, curvature, top, bits);
    acb_div_arb(curvature, curvature, top, bits); /* -G_yy / 2 */
    acb_div(first, first, curvature, bits);
    if (!arb_is_positive(acb_realref(first)))
        return cs_model_stop(loop->site->model, CS_IMPRECISE);
    acb_sqrt(first, first, bits);
    acb_neg(first, first);
    cs_germ_put(y, first, half, 0, bits);
    acb_mul(curvature, curvature, first, bits);
    acb_mul_2exp_si(curvature, curvature, 1);
    return refine_branch(y, loop, pin, curvature, half);
}

/* Newton's iteration has slowed down: the site is at the part's radius, or close on either side. */
static bool solve_stalled(cs_loop *loop)
{
    cs_site *site = loop->site;
    CS_ARB(top);
    CS_ARB(excess);
    cs_id pin = cs_loop_choose_pin(loop);
    if (!find_tangent(top, excess, loop, pin)) {
        cs_model_resume(site->model, CS_BEYOND);
        return cs_model_stop(site->model, CS_IMPRECISE);
    }
    if (cs_is_real_noise(excess, loop->linear.accuracy.bits)) {
        cs_id id = loop->part->ids[pin];
        cs_site_record(site, id, cs_coset_of(site->model, id).period);
        return solve_branch(loop, pin, top);
    }
    if (arb_is_positive(excess))
        return cs_model_stop(site->model, CS_BEYOND);
    cs_loop_restart(loop);
    return cs_loop_newton(loop) && cs_loop_expand(loop, false);
}

bool cs_solve_cycle(cs_site *site, cs_part *part)
{
    bool wild = false;
    if (!check_operands(&wild, site, part))
        return false;
    CS_LOOP(loop);
    cs_loop_init(&loop, site, part);
    if (site->singular && part->linear && !part->integral)
        return solve_linear(&loop, wild);
    loop.impatient = site->singular && site->real && !part->integral;
    if (!cs_loop_newton(&loop))
        return false;
    if (loop.stalled)
        return solve_stalled(&loop);
    if (part->integral && !(cs_loop_weigh(&loop, true) && cs_loop_factor(&loop)))
        return false;
    return cs_loop_expand(&loop, false);
}
