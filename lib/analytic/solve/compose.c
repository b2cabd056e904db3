/* Composing germs.
 *
 * If A has the value a, then A = a exp(-t) for a germ t that tends to 0, and t is substituted for
 * the variable of B's germ at a. If A is infinite, B is expanded at infinity, and t is 1 / A. A
 * short polynomial B needs neither. */
#include "analytic/solve/compose.h"

#include "analytic/solve/cosets.h"

enum { SMALL_DEGREE = 16, MAX_DEPTH = 600 };

static bool is_marked(const cs_site *site, const cs_term *term)
{
    return site->model->marking.count && site->model->marking.marked[term->operands[1].id];
}

/* Evaluates a finite B at the germ of A, by Horner's rule. */
static bool horner(cs_germ *result, cs_site *site, const cs_term *term, const cs_accuracy *accuracy)
{
    if (is_marked(site, term))
        return cs_attempt_refuse(site->attempt, "a marked class is substituted at a pole");
    const fmpz *counts = cs_finite_counts(site->structure, term->operands[1].id);
    if (!counts)
        return cs_attempt_refuse(site->attempt, "a finite class in a Subst has too many sizes");
    CS_GERM(product);
    for (cs_size n = cs_term_at(site->structure, term->operands[1].id)->degree + 1; n-- > 0;) {
        cs_germ_mul(product, result, site->germs + term->operands[0].id, accuracy);
        cs_germ_set_integer(result, counts + n);
        cs_germ_add(result, product, 1, site->structure->formula.labelled ? n + 1 : 1, accuracy);
    }
    return true;
}

/* Evaluates B in the family `outer`, and substitutes `variable` into its germ. The singularities of
 * B that the family meets become singularities of the composition. */
static bool compose_with(cs_germ *result, cs_site *site, cs_id id, cs_family *outer,
                         const cs_germ *variable, const cs_accuracy *accuracy)
{
    const cs_argument *operands = cs_term_at(site->structure, id)->operands;
    outer->depth = site->family->depth + 1;
    outer->power = site->family->power * site->index;
    outer->rough = site->family->rough;
    outer->inside = site->family->inside;
    if (variable->terms.count > 0)
        outer->accuracy.limit = fmax(
            outer->accuracy.limit, ceil(accuracy->limit / fmax(cs_germ_valuation(variable), 0.25)));
    const cs_germ *g = cs_family_germ(outer, operands[1].id);
    if (!g)
        return false;
    cs_germ_compose(result, g, variable, accuracy);
    for (size_t i = 0; i < outer->orders.count; i++)
        cs_site_record(site, id,
                       outer->orders.at[i]
                           ? cs_coset_order(site->structure, operands[0].id, outer->orders.at[i])
                           : 0);
    return true;
}

/* A is infinite here, so B must be entire. Off the positive axis, combspec does not know which
 * summands of B dominate, and the germ is unknown. */
static bool compose_at_infinity(cs_germ *result, cs_site *site, cs_id id,
                                const cs_accuracy *accuracy)
{
    const cs_term *term = cs_term_at(site->structure, id);
    const cs_germ *inner = site->germs + term->operands[0].id;
    if (site->structure->facts[term->operands[1].id].bounded)
        return cs_attempt_stop(site->attempt, CS_BEYOND);
    if (!site->structure->formula.labelled)
        return horner(result, site, term, accuracy);
    if (inner->kind != CS_GERM_KNOWN || inner->exponent || inner->terms.at[0].logs > 0 ||
        !site->real) {
        cs_germ_set_kind(result, site->real ? CS_GERM_INFINITE : CS_GERM_UNKNOWN);
        return true;
    }
    CS_GERM(variable);
    CS_ARB(one);
    CS_FAMILY(outer);
    arb_one(one);
    cs_germ_root(variable, inner, -1, 1, accuracy);
    cs_family_init_real(&outer, site->model, one, CS_AT_INFINITY, accuracy->bits,
                        site->family->accuracy.limit);
    cs_site_record(site, id, cs_coset_order(site->structure, term->operands[0].id, 2));
    return compose_with(result, site, id, &outer, variable, accuracy);
}

/* If B depends on the composition, it is evaluated at A(z), A(A(z)), ... Those points must fall
 * towards 0, where the origin's bound ends the recursion. Returns whether the recursion ends at
 * this point, and then `fine` says whether it ended with a germ. */
static bool ends_recursion(bool *fine, cs_germ *result, cs_site *site, cs_id id, const acb_t value)
{
    cs_model *model = site->model;
    CS_ARB(gap);
    CS_MAG(size);
    ulong reach = 0;
    arb_sub(gap, acb_realref(&site->z), acb_realref(value), site->family->accuracy.bits);
    acb_get_mag(size, value);
    bool comparable = site->real && !model->structure.facts[id].tangled;
    if (comparable && site->singular && cs_is_real_noise(gap, site->family->accuracy.bits)) {
        model->attempt.why =
            "combspec has no method for a recursive Subst, whose counts may oscillate "
            "with a period in log n";
        cs_germ_set_kind(result, CS_GERM_UNKNOWN);
        cs_site_record(site, id, 1);
    } else if ((comparable && !arb_is_positive(gap)) || site->family->depth > MAX_DEPTH) {
        *fine = cs_attempt_stop(&model->attempt, CS_BEYOND);
    } else if (!cs_site_reach(&reach, site)) {
        *fine = false;
    } else if (site->family->floor < 0 && mag_get_d_log2_approx(size) < site->family->floor) {
        *fine = cs_site_near_zero(result, site, cs_term_at(&model->structure, id)->operands[1].id,
                                  size);
    } else {
        return false;
    }
    return true;
}

/* Makes the family for B at A's value. That value can be on the edge of B's disc only if its
 * modulus is as large as on the positive axis, which the coset of A decides. */
static void place_outer(cs_family *outer, cs_site *site, cs_id id, const acb_t value)
{
    cs_model *model = site->model;
    const cs_accuracy *own = &site->family->accuracy;
    cs_coset sizes = {0, 1};
    if (site->singular && site->divisions > 1)
        sizes = cs_coset_of(&model->structure, cs_term_at(&model->structure, id)->operands[0].id);
    if (!site->singular || model->structure.facts[id].recursive || site->divisions == 0 ||
        sizes.period % site->divisions != 0) {
        cs_family_init(outer, model, value, CS_REGULAR, own->bits, own->limit);
    } else {
        CS_ARB(modulus);
        acb_abs(modulus, value, own->bits);
        cs_family_init_real(outer, model, modulus, CS_SINGULAR, own->bits, own->limit);
        cs_family_turn(outer, sizes.residue % site->divisions * site->turns, site->divisions);
    }
    outer->floor = model->structure.facts[id].recursive ? site->family->floor : 0;
}

bool cs_compose_germ(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *accuracy)
{
    const cs_term *term = cs_term_at(site->structure, id);
    const cs_germ *inner = site->germs + term->operands[0].id;
    if (cs_term_at(site->structure, term->operands[1].id)->degree <= SMALL_DEGREE &&
        !is_marked(site, term))
        return horner(result, site, term, accuracy);
    if (cs_germ_is_infinite(inner))
        return compose_at_infinity(result, site, id, accuracy);
    if (!cs_site_needs_value(site, inner))
        return false;
    CS_ACB(value);
    bool fine = true;
    cs_germ_coefficient(value, inner, 0, 0);
    if (acb_contains_zero(value)) {
        CS_MAG(size);
        acb_get_mag(size, value);
        fine = cs_site_near_zero(result, site, term->operands[1].id, size);
        result->order = site->singular && !site->real ? CS_VALUE_ONLY : accuracy->limit;
        return fine;
    }
    if (site->structure->facts[id].recursive && ends_recursion(&fine, result, site, id, value)) {
        result->order = fmax(result->order, accuracy->limit);
        return fine;
    }
    CS_GERM(variable);
    CS_FAMILY(outer);
    place_outer(&outer, site, id, value);
    cs_germ_log(variable, inner, accuracy);
    cs_germ_drop_first(variable, cs_germ_valuation(variable) < CS_SAME_RANK);
    acb_set_si(value, -1);
    cs_germ_scale(variable, value, accuracy->bits);
    return compose_with(result, site, id, &outer, variable, accuracy);
}
