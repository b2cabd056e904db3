/* Finding the germs of Boxes.
 *
 * The equations give every monomial of a Box except its constant, so there are three cases. At a
 * regular point, a path gives the constant. At a singularity of a Box that is not recursive, the
 * integrand's germ is integrated, and the constant is matched at a point nearby. At a singularity
 * of a recursive Box, the first singular monomial is fitted along a path that approaches it. */
#include "analytic/solve/integral.h"

#include "analytic/solve/cosets.h"
#include "analytic/solve/critical.h"
#include "analytic/solve/path.h"
#include "analytic/solve/term.h"

enum { TRUSTED_BITS = 8, MATCHING_ORDER = 12 };

/* The order of a fitted germ is only this much above its first singular power. */
static const double FIT_MARGIN = 1e-3;

static bool is_box(const cs_site *site, cs_id id)
{
    return cs_term_at(site->structure, id)->op == CS_BOX;
}

/* The feedback terms are those that are fitted, since the others follow from them. Every Box is
 * one. */
static bool is_feedback(const cs_site *site, cs_id id)
{
    return site->structure->facts[id].feedback;
}

static bool update_others(cs_site *site, const cs_component *component)
{
    for (size_t i = 0; i < component->count; i++)
        if (!is_feedback(site, component->ids[i]) &&
            !cs_term_germ(site->germs + component->ids[i], site, component->ids[i], NULL))
            return false;
    return true;
}

/* Extends the germs by Picard's iteration, in which each integration gains a power of s. A Box
 * keeps its germ if the new one would have no higher order. */
static bool picard(cs_site *site, const cs_component *component)
{
    const cs_accuracy *accuracy = &site->family->accuracy;
    CS_GERM(image);
    CS_ACB(value);
    for (bool gained = true; gained;) {
        if (!update_others(site, component))
            return false;
        gained = false;
        for (size_t i = 0; i < component->count; i++) {
            cs_germ *g = site->germs + component->ids[i];
            if (!is_box(site, component->ids[i]) || g->order >= accuracy->limit ||
                !cs_germ_has_value(g))
                continue;
            cs_box_germ(image, site, component->ids[i], accuracy);
            cs_germ_coefficient(value, g, 0, 0);
            cs_germ_put_si(image, value, 0, accuracy->bits);
            cs_germ_truncate(image, accuracy->limit);
            if (image->kind == CS_GERM_KNOWN && image->order > g->order + FIT_MARGIN) {
                cs_germ_swap(g, image);
                gained = true;
            }
        }
    }
    return true;
}

/* Finds the germs at a regular point, given the values of the Boxes there. */
static bool solve_given(cs_site *site, cs_component *component, acb_srcptr integrals)
{
    acb_srcptr former = site->family->integrals;
    site->family->integrals = integrals;
    for (size_t i = 0; i < component->count; i++) {
        cs_germ_set_value(site->germs + component->ids[i], integrals + component->ids[i]);
        cs_germ_truncate(site->germs + component->ids[i], 1);
    }
    bool fine = component->stepwise ? picard(site, component) : cs_solve_recursion(site, component);
    site->family->integrals = former;
    return fine;
}

static bool has_arrived(const cs_path *path, const arb_t goal)
{
    return arf_equal(arb_midref(&path->position), arb_midref(goal));
}

/* Whether the estimate of a singularity is close, steady, and clearly before the goal. */
static bool is_blocked(const cs_path *path, const arb_t goal)
{
    CS_ARB(far);
    arb_set(far, &path->estimate);
    mag_mul_2exp_si(arb_radref(far), arb_radref(far), TRUSTED_BITS / 2);
    cs_widen(far, -path->bits * 13 / 16);
    return path->trust > TRUSTED_BITS && path->distance < -TRUSTED_BITS && arb_lt(far, goal);
}

static bool arrive(cs_path *path, const arb_t goal, bool inside)
{
    while (!has_arrived(path, goal)) {
        if (!cs_path_step(path, goal, NULL))
            return false;
        if (!has_arrived(path, goal) &&
            (inside ? path->distance < (double)-path->bits : is_blocked(path, goal)))
            return cs_attempt_stop(&path->model->attempt, inside ? CS_IMPRECISE : CS_BEYOND);
    }
    return true;
}

/* Integrates the germ of the integrand, and then finds the constant. It picks an s at which the
 * error term is negligible, evaluates the Box at that regular point, and takes the difference. */
static bool solve_by_matching(cs_site *site, cs_id id)
{
    const cs_accuracy *accuracy = &site->family->accuracy;
    cs_germ *g = site->germs + id;
    cs_box_germ(g, site, id, accuracy);
    cs_germ_prune(g, accuracy->bits);
    if (g->kind != CS_GERM_KNOWN || g->exponent || g->order <= 0 ||
        site->family->mode == CS_AT_INFINITY)
        return true;
    if (site->family->rough && cs_germ_is_infinite(g)) {
        cs_germ_truncate(g, cs_germ_valuation(g) + CS_VALUE_ONLY);
        if (g->order <= 0)
            return true;
    }
    double depth = (double)accuracy->bits * 0.875 / fmin(g->order, accuracy->limit + 1);
    if (g->order < MATCHING_ORDER && accuracy->limit < 2 * MATCHING_ORDER)
        return cs_attempt_stop(site->attempt, CS_SHORT);
    if (g->order < 1) {
        cs_germ_truncate(g, 0);
        return true;
    }
    slong bits = accuracy->bits + (slong)(depth * (1 + fmax(0, -cs_germ_valuation(g))));
    CS_ARB(s);
    CS_ACB(z);
    CS_ACB(value);
    CS_GERM(near);
    arb_one(s);
    arb_mul_2exp_si(s, s, -(slong)depth - TRUSTED_BITS / 2);
    arb_neg(acb_realref(z), s);
    acb_exp(z, z, bits);
    acb_mul(z, z, &site->z, bits);
    if (!cs_regular_germ(near, site->model, id, z, bits, 1, true))
        return false;
    cs_germ_coefficient(value, near, 0, 0);
    cs_germ_evaluate(z, g, s, bits);
    acb_sub(value, value, z, bits);
    arb_add_error_2exp_si(acb_realref(value), -accuracy->bits * 13 / 16);
    cs_germ_put_si(g, value, 0, accuracy->bits);
    return true;
}

/* A fit of u' = factor s^(power - 1) to one term, so that u is `constant` plus the integral of
 * that. If the fit does not converge, the term's `value` still may. The error of each ball is
 * estimated from its last change. */
typedef struct {
    arb_struct power, factor, constant, value;
} fit;

static void update(arb_t known, const arb_t now, slong bits)
{
    CS_ARB(change);
    arb_get_mid_arb(known, known);
    arb_sub(change, now, known, bits);
    arb_set(known, now);
    arb_mul_2exp_si(change, change, 2);
    arb_add_error(known, change);
    cs_widen(known, TRUSTED_BITS - bits);
}

/* Updates a fit from the germ at the path's position. Returns how many bits of its factor are
 * steady. */
static slong refit(fit *f, const cs_path *path, const cs_germ *g)
{
    slong work = path->work;
    CS_ARB(distance);
    CS_ARB(power);
    CS_ARB(scratch);
    CS_ACB(value);
    CS_ACB(slope);
    cs_germ_coefficient(value, g, 0, 0);
    update(&f->value, acb_realref(value), path->bits);
    if (!cs_fit_power(distance, power, g, work) || cs_log2(distance) > path->distance + 0.01) {
        arb_indeterminate(&f->factor);
        return 0;
    }
    update(&f->power, power, path->bits);
    arb_add_error_2exp_si(&f->power, TRUSTED_BITS - path->bits);
    cs_germ_coefficient(slope, g, 1, 0);
    arb_mul(acb_realref(slope), acb_realref(slope), distance, work);
    arb_pow(scratch, distance, power, work);
    arb_div(scratch, acb_realref(slope), scratch, work);
    if (!arb_is_finite(&f->factor))
        arb_zero(&f->factor);
    update(&f->factor, scratch, path->bits);
    if (arb_contains_zero(&f->power))
        arb_log(scratch, distance, work);
    else
        arb_inv(scratch, power, work);
    arb_submul(acb_realref(value), acb_realref(slope), scratch, work);
    update(&f->constant, acb_realref(value), path->bits);
    return arb_rel_accuracy_bits(&f->factor);
}

static void germ_of_fit(cs_germ *g, const fit *f, slong bits)
{
    CS_ACB(c);
    CS_ARB(zero);
    cs_germ_clear(g);
    if (arb_rel_accuracy_bits(&f->factor) < bits / 2) {
        acb_set_arb(c, &f->value);
        cs_germ_set_value(g, c);
        cs_germ_truncate(g, FIT_MARGIN);
        if (arb_rel_accuracy_bits(&f->value) < bits / 2)
            cs_germ_set_kind(g, CS_GERM_UNKNOWN);
        return;
    }
    bool logarithm = arb_contains_zero(&f->power);
    g->order = arf_get_d(arb_midref(&f->power), ARF_RND_NEAR) + FIT_MARGIN;
    acb_set_arb(c, &f->constant);
    cs_germ_put_si(g, c, 0, bits);
    acb_set_arb(c, &f->factor);
    if (logarithm)
        acb_neg(c, c);
    else
        acb_div_arb(c, c, &f->power, bits);
    cs_germ_put(g, c, logarithm ? zero : &f->power, logarithm, bits);
}

/* Follows the path until it is very near the singularity, and then for as long as some fit is
 * converging but not yet accurate. */
static bool fit_along(fit *fits, cs_path *path, const cs_site *site, const arb_t wall)
{
    const cs_component *component = path->component;
    size_t start = path->steps;
    for (bool going = true; going;) {
        if (!cs_path_step(path, NULL, wall))
            return false;
        double depth = -path->distance;
        if (wall)
            depth = fmax(depth, -cs_log2_gap(&path->position, wall, path->work));
        going = depth < 0.7 * (double)path->bits || path->steps < start + 2;
        for (size_t i = 0; i < component->count; i++) {
            if (!is_feedback(site, component->ids[i]))
                continue;
            const cs_germ *g = cs_family_germ(&path->here, component->ids[i]);
            double bits = (double)refit(fits + i, path, g);
            going = going || (bits < 0.65 * (double)path->bits && bits > depth / 10 &&
                              !(wall && depth > 0.9 * (double)path->bits));
        }
    }
    return true;
}

static bool solve_by_fitting(cs_site *site, cs_component *component, cs_path *path,
                             const arb_t wall)
{
    fit *fits = CS_NEW(fit, component->count);
    bool fine = fit_along(fits, path, site, wall);
    site->attempt->why = "combspec could not fit a power or a logarithm to the singularity of its "
                         "differential equations";
    for (size_t i = 0; i < component->count; i++) {
        cs_germ_set_kind(site->germs + component->ids[i], CS_GERM_UNKNOWN);
        if (is_feedback(site, component->ids[i]))
            germ_of_fit(site->germs + component->ids[i], fits + i, path->bits);
        arb_clear(&fits[i].power);
        arb_clear(&fits[i].factor);
        arb_clear(&fits[i].constant);
        arb_clear(&fits[i].value);
    }
    cs_free(fits);
    return fine && picard(site, component);
}

/* Solves at a positive site that may be singular. The path either arrives, and the site is regular;
 * or meets an earlier singularity; or closes in on the site itself, where the germs are then
 * fitted. */
static bool solve_on_axis(cs_site *site, cs_component *component, cs_path *path)
{
    arb_srcptr goal = &site->family->modulus;
    bool irregular = site->irregular[component->index];
    while (cs_log2_gap(&path->position, goal, path->work) > -0.45 * (double)path->bits) {
        if (!cs_path_step(path, irregular ? NULL : goal, irregular ? goal : NULL))
            return false;
        if (has_arrived(path, goal))
            return solve_given(site, component, cs_path_integrals(path));
        if (is_blocked(path, goal))
            return cs_attempt_stop(site->attempt, CS_BEYOND);
    }
    if (!irregular)
        cs_site_record(site, component->ids[0],
                       component->has_given_poles
                           ? 0
                           : cs_coset_of(site->structure, component->ids[0]).period);
    site->attempt->assumed_tie = site->attempt->assumed_tie || irregular;
    if (!solve_by_fitting(site, component, path, irregular ? goal : NULL))
        return false;
    if (is_blocked(path, goal))
        return cs_attempt_stop(site->attempt, CS_BEYOND);
    return irregular ||
           cs_log2_gap(&path->estimate, goal, path->work) < -0.6 * (double)path->bits ||
           cs_attempt_stop(site->attempt, CS_IMPRECISE);
}

bool cs_solve_integrals(cs_site *site, cs_component *component)
{
    cs_family *family = site->family;
    if (family->integrals)
        return solve_given(site, component, family->integrals);
    bool irregular = family->mode == CS_AT_INFINITY || site->irregular[component->index];
    if (irregular && !component->cyclic)
        return solve_by_matching(site, component->ids[0]);
    if (irregular && !(site->real && site->singular)) {
        site->attempt->why = site->singular
                                 ? "its recursive Box may have several dominant singularities"
                                 : "combspec has no method for a recursive Box with no singularity";
        for (size_t i = 0; i < component->count; i++)
            cs_germ_set_kind(site->germs + component->ids[i], CS_GERM_UNKNOWN);
        return true;
    }
    CS_PATH(path);
    cs_path_init(&path, site->model, component, &site->z, family->accuracy.bits);
    if (site->real && site->singular)
        return solve_on_axis(site, component, &path);
    return arrive(&path, &family->modulus, family->inside) &&
           solve_given(site, component, cs_path_integrals(&path));
}

bool cs_integral_radius(arb_t result, cs_model *model, const cs_component *component,
                        const arb_t above, slong bits)
{
    CS_PATH(path);
    CS_ACB(goal);
    acb_set_arb(goal, above);
    cs_path_init(&path, model, component, goal, bits);
    while (path.trust < 2 || path.trust - path.distance < (double)bits - TRUSTED_BITS) {
        if (!cs_path_step(&path, above, NULL))
            return false;
        if (has_arrived(&path, above))
            return cs_attempt_stop(&model->attempt, CS_BEYOND);
        if (path.distance < (double)-bits)
            break;
    }
    arb_set(result, &path.estimate);
    cs_widen(result, TRUSTED_BITS - bits);
    return true;
}
