/* Expanding a component at its own singularity.
 *
 * With one unknown pinned, the component is a single equation y = G(z, y), and is singular where
 * dG/dy = 1. A linear equation has a pole there, and any other a branch point. This is the theorem
 * of Drmota, Lalley and Woods, carried out on germs, so that it gives any order and allows operands
 * that are singular themselves. */
#include "analytic/solve/critical.h"

#include "analytic/solve/cosets.h"
#include "analytic/solve/fixpoint.h"

enum { MAX_SECANTS = 80, FIRST_STEP_BITS = 24 };

/* Gives every germ of the component a kind with no monomials. That is a result, so it returns
 * true. */
static bool give_up(cs_fixpoint *fix, cs_germ_kind kind)
{
    for (size_t i = 0; i < fix->component->count; i++)
        cs_germ_set_kind(fix->site->germs + fix->component->ids[i], kind);
    return true;
}

/* Stops the attempt unless the operands from other components have values. In a linear component
 * they may also be infinite, and `wild` is set if one of them is not a plain sum of monomials. */
static bool check_operands(bool *wild, cs_site *site, const cs_component *component)
{
    for (size_t i = 0; i < component->count; i++) {
        const cs_term *term = cs_term_at(site->structure, component->ids[i]);
        for (size_t j = 0; j < term->count; j++) {
            const cs_germ *g = site->germs + term->operands[j].id;
            if (!cs_is_direct(term, j) || cs_is_inside(site->structure, component->ids[i], j))
                continue;
            if (!(component->linear && cs_germ_is_infinite(g)) && !cs_site_needs_value(site, g))
                return false;
            *wild = *wild || g->kind != CS_GERM_KNOWN || g->exponent;
        }
    }
    return true;
}

/* The germ of G(z, y). */
static bool image_of(cs_germ *result, cs_fixpoint *fix, cs_id pin, const cs_germ *y, bool linear)
{
    cs_fixpoint_pin(fix, pin, y);
    if (!cs_fixpoint_expand(fix, linear))
        return false;
    cs_germ_set(result, fix->images + pin);
    return true;
}

/* G is linear in y, so y = G(z, 0) / (1 - dG/dy), where dG/dy = G(z, 1) - G(z, 0). */
static bool solve_linear(cs_fixpoint *fix, bool wild)
{
    cs_site *site = fix->site;
    const cs_accuracy *accuracy = &site->family->accuracy;
    CS_GERM(y);
    CS_GERM(start);
    CS_GERM(end);
    CS_GERM(gap);
    CS_ACB(slope);
    if (!cs_fixpoint_weigh(fix, false))
        return false;
    cs_id pin = cs_fixpoint_choose_pin(fix);
    cs_fixpoint_pin(fix, pin, y);
    if (!cs_fixpoint_factor(fix) || !cs_fixpoint_slope(slope, fix))
        return false;
    bool vanishes = false;
    cs_germ_set_power(gap, 0);
    acb_neg(slope, slope);
    cs_germ_put_si(gap, slope, 0, accuracy->bits);
    if (!cs_site_check_gap(&vanishes, site, gap))
        return false;
    if (vanishes)
        cs_site_record(site, fix->component->ids[0],
                       cs_coset_cycle_order(site->structure, fix->component));
    if (wild || (vanishes && site->family->rough))
        return give_up(fix, CS_GERM_INFINITE);
    cs_germ_set_power(gap, 0);
    if (!image_of(start, fix, pin, y, true) || !image_of(end, fix, pin, gap, true))
        return false;
    cs_germ_add(gap, start, 1, 1, accuracy);
    cs_germ_add(gap, end, -1, 1, accuracy);
    cs_germ_prune(gap, accuracy->bits);
    cs_germ_root(gap, gap, -1, 1, accuracy);
    cs_germ_mul(y, start, gap, accuracy);
    cs_germ_prune(y, accuracy->bits);
    return y->kind == CS_GERM_KNOWN ? image_of(end, fix, pin, y, true) : give_up(fix, y->kind);
}

/* Finds the y at which dG/dy = 1, by the secant method from the present value, and gives G - y
 * there. */
static bool find_tangent(arb_t y, arb_t excess, cs_fixpoint *fix, cs_id pin)
{
    slong bits = fix->linear.accuracy.bits;
    CS_ACB(value);
    CS_ARB(tilt);
    CS_ARB(former);
    CS_ARB(step);
    CS_ARB(rate);
    cs_germ_coefficient(value, fix->site->germs + fix->component->ids[pin], 0, 0);
    arb_get_mid_arb(y, acb_realref(value));
    arb_mul_2exp_si(step, y, -FIRST_STEP_BITS);
    for (int round = 0; round < MAX_SECANTS; round++) {
        if (!cs_fixpoint_probe(excess, tilt, fix, pin, y))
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
            return cs_fixpoint_probe(excess, tilt, fix, pin, y);
        }
        arb_set(former, tilt);
        arb_get_mid_arb(step, step);
        arb_add(y, y, step, bits);
        arb_get_mid_arb(y, y);
    }
    return false;
}

static bool excess_of(cs_germ *result, cs_fixpoint *fix, cs_id pin, const cs_germ *y)
{
    if (!image_of(result, fix, pin, y, false))
        return false;
    cs_germ_add(result, y, -1, 1, &fix->linear.accuracy);
    cs_germ_prune(result, fix->linear.accuracy.bits);
    return true;
}

/* Extends y by one power at a time. The largest monomial of 1 - dG/dy is slope s^half, so adding d
 * to y lowers G - y by about that times d. The largest monomial left in G - y thus gives the next
 * d. */
static bool refine_branch(cs_germ *y, cs_fixpoint *fix, cs_id pin, const acb_t slope,
                          const arb_t half)
{
    slong bits = fix->linear.accuracy.bits;
    double lag = arf_get_d(arb_midref(half), ARF_RND_NEAR), done = 2 * lag;
    CS_GERM(excess);
    CS_ACB(c);
    CS_ARB(power);
    for (bool more = true; more;) {
        if (!excess_of(excess, fix, pin, y))
            return false;
        if (excess->kind != CS_GERM_KNOWN)
            return give_up(fix, excess->kind);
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
    cs_germ_truncate(y, fmin(excess->order, fix->linear.accuracy.limit) - lag);
    return image_of(excess, fix, pin, y, false);
}

/* The branch point is at y = top. If G(z, top) - top starts with -c s^a, then y starts with
 * top - sqrt(2 c / G_yy) s^(a/2). G_yy is read from a second evaluation, at top + top s^(a/2). */
static bool solve_branch(cs_fixpoint *fix, cs_id pin, const arb_t top)
{
    slong bits = fix->linear.accuracy.bits;
    CS_GERM(y);
    CS_GERM(tried);
    CS_GERM(excess);
    CS_ACB(first);
    CS_ACB(curvature);
    CS_ARB(half);
    acb_set_arb(first, top);
    cs_germ_set_value(y, first);
    if (!excess_of(excess, fix, pin, y))
        return false;
    if (excess->kind != CS_GERM_KNOWN || excess->terms.count == 0)
        return give_up(fix, excess->kind == CS_GERM_KNOWN ? CS_GERM_SHORT : excess->kind);
    if (excess->terms.at[0].logs != 0) {
        cs_germ_truncate(y, CS_VALUE_ONLY);
        return image_of(excess, fix, pin, y, false);
    }
    double rank = excess->terms.at[0].rank;
    acb_set(first, &excess->terms.at[0].c);
    arb_mul_2exp_si(half, &excess->terms.at[0].power, -1);
    cs_germ_set(tried, y);
    acb_set_arb(curvature, top);
    cs_germ_put(tried, curvature, half, 0, bits);
    if (!excess_of(excess, fix, pin, tried))
        return false;
    cs_germ_coefficient(curvature, excess, rank, 0);
    acb_sub(curvature, first, curvature, bits);
    acb_div_arb(curvature, curvature, top, bits);
    acb_div_arb(curvature, curvature, top, bits); /* -G_yy / 2 */
    acb_div(first, first, curvature, bits);
    if (!arb_is_positive(acb_realref(first)))
        return cs_attempt_stop(fix->site->attempt, CS_IMPRECISE);
    acb_sqrt(first, first, bits);
    acb_neg(first, first);
    cs_germ_put(y, first, half, 0, bits);
    acb_mul(curvature, curvature, first, bits);
    acb_mul_2exp_si(curvature, curvature, 1);
    return refine_branch(y, fix, pin, curvature, half);
}

/* Newton's iteration has stalled, so the site is at the component's radius or close to it. G - y is
 * convex in y, and least where dG/dy = 1. That least value is negative below the radius, zero at
 * it, and positive beyond it. */
static bool solve_stalled(cs_fixpoint *fix)
{
    cs_site *site = fix->site;
    CS_ARB(top);
    CS_ARB(excess);
    cs_id pin = cs_fixpoint_choose_pin(fix);
    if (!find_tangent(top, excess, fix, pin)) {
        cs_attempt_resume(site->attempt, CS_BEYOND);
        return cs_attempt_stop(site->attempt, CS_IMPRECISE);
    }
    if (cs_is_real_noise(excess, fix->linear.accuracy.bits)) {
        cs_id id = fix->component->ids[pin];
        cs_site_record(site, id, cs_coset_of(site->structure, id).period);
        return solve_branch(fix, pin, top);
    }
    if (arb_is_positive(excess))
        return cs_attempt_stop(site->attempt, CS_BEYOND);
    cs_fixpoint_restart(fix);
    return cs_fixpoint_newton(fix) && cs_fixpoint_expand(fix, false);
}

bool cs_solve_recursion(cs_site *site, cs_component *component)
{
    bool wild = false;
    if (!check_operands(&wild, site, component))
        return false;
    CS_FIXPOINT(fix);
    cs_fixpoint_init(&fix, site, component);
    if (site->singular && component->linear && !component->integral)
        return solve_linear(&fix, wild);
    fix.impatient = site->singular && site->real && !component->integral;
    if (!cs_fixpoint_newton(&fix))
        return false;
    if (fix.stalled)
        return solve_stalled(&fix);
    if (component->integral && !(cs_fixpoint_weigh(&fix, true) && cs_fixpoint_factor(&fix)))
        return false;
    return cs_fixpoint_expand(&fix, false);
}
