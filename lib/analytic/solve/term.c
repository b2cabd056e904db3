/* The germs of the simple operators. Collections and compositions have files of their own. */
#include "analytic/solve/term.h"

#include "analytic/solve/collection.h"
#include "analytic/solve/compose.h"

void cs_germ_freeze(cs_germ *g)
{
    if (!cs_germ_has_value(g))
        return;
    cs_germ_truncate(g, CS_VALUE_ONLY);
    g->order = INFINITY;
}

void cs_monomial_germ(cs_germ *result, const cs_site *site, cs_size degree,
                      const cs_accuracy *accuracy)
{
    CS_ACB(c);
    CS_ARB(size);
    if (site->divisions > 1) {
        cs_unit(c, degree % site->divisions * site->turns, site->divisions, accuracy->bits);
        arb_pow_ui(size, &site->family->modulus, site->index, accuracy->bits);
        arb_pow_ui(size, size, degree, accuracy->bits);
        acb_mul_arb(c, c, size, accuracy->bits);
    } else {
        acb_pow_ui(c, &site->z, degree, accuracy->bits);
    }
    cs_germ_clear(result);
    if (site->family->mode == CS_AT_INFINITY) {
        cs_germ_put_si(result, c, -(slong)degree, accuracy->bits);
        return;
    }
    result->order = accuracy->limit;
    cs_germ_put_si(result, c, 0, accuracy->bits);
    for (slong k = 1; (double)k < accuracy->limit; k++) {
        acb_mul_si(c, c, -(slong)degree, accuracy->bits);
        acb_div_si(c, c, k, accuracy->bits);
        cs_germ_put_si(result, c, k, accuracy->bits);
    }
}

void cs_box_germ(cs_germ *result, const cs_site *site, cs_id id, const cs_accuracy *accuracy)
{
    const cs_argument *operands = cs_term_at(site->structure, id)->operands;
    CS_GERM(integrand);
    cs_germ_derive(integrand, site->germs + operands[0].id, accuracy);
    cs_germ_mul(integrand, integrand, site->germs + operands[1].id, accuracy);
    cs_germ_integrate(result, integrand, accuracy);
}

/* The germ of a product. If `lowered` is the index of an operand, that one has a copy fewer. */
static void product_germ(cs_germ *result, const cs_site *site, const cs_term *term, size_t lowered,
                         const cs_accuracy *accuracy)
{
    CS_GERM(power);
    bool started = false;
    for (size_t i = 0; i < term->count; i++) {
        const cs_germ *factor = site->germs + term->operands[i].id;
        cs_size copies = term->operands[i].copies - (i == lowered);
        if (copies == 0)
            continue;
        if (copies > 1)
            cs_germ_pow(power, factor, copies, accuracy);
        if (started)
            cs_germ_mul(result, result, copies > 1 ? power : factor, accuracy);
        else
            cs_germ_set(result, copies > 1 ? power : factor);
        started = true;
    }
}

static void weight_germ(cs_germ *result, const cs_site *site, size_t mark)
{
    CS_ACB(weight);
    arb_ptr x = acb_realref(weight);
    arb_mul_ui(x, site->model->marking.logs + mark, site->index * site->family->power,
               ARF_PREC_EXACT);
    arb_exp(x, x, site->family->accuracy.bits);
    cs_germ_set_value(result, weight);
    site->attempt->proved = false;
}

static bool evaluate(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *frozen)
{
    const cs_term *term = cs_term_at(site->structure, id);
    const cs_accuracy *accuracy = frozen ? frozen : &site->family->accuracy;
    const cs_germ *first = site->germs + (term->count ? term->operands[0].id : id);
    switch (term->op) {
    case CS_CONSTANT:
        cs_germ_set_integer(result, &term->constant);
        return true;
    case CS_MONOMIAL:
        cs_monomial_germ(result, site, term->number, accuracy);
        return true;
    case CS_MARK:
        weight_germ(result, site, term->number);
        return true;
    case CS_RULE:
        cs_germ_set(result, first);
        return true;
    case CS_SUM:
        for (size_t i = 0; i < term->count; i++)
            cs_germ_add(result, site->germs + term->operands[i].id, (slong)term->operands[i].copies,
                        term->number, accuracy);
        return true;
    case CS_PRODUCT:
        product_germ(result, site, term, SIZE_MAX, accuracy);
        return true;
    case CS_DILATE:
        return cs_site_dilated(result, site, term->operands[0].id, term->number);
    case CS_THETA:
        site->attempt->proved = false;
        cs_germ_theta(result, first, site->family->mode == CS_AT_INFINITY, accuracy);
        return true;
    case CS_BOX:
        cs_box_germ(result, site, id, accuracy);
        cs_germ_put_si(result, site->family->integrals + id, 0, accuracy->bits);
        return true;
    case CS_COMPOSE:
        return cs_compose_germ(result, site, id, accuracy);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return cs_collection_germ(result, site, id, frozen);
    case CS_SHIFT:
    case CS_DIAGONAL:
    case CS_CHAIN:
        break;
    }
    return cs_attempt_refuse(site->attempt,
                             "combspec has no method for the series of a total or a moment");
}

bool cs_term_germ(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *frozen)
{
    CS_GERM(g);
    if (!evaluate(g, site, id, frozen))
        return false;
    if (site->singular)
        cs_germ_prune(g, site->family->accuracy.bits);
    cs_germ_swap(result, g);
    return true;
}

/* Differentiates a term in its first operand: it puts the operand's value plus s in its place, and
 * reads the coefficient of s. In a linear component the derivative does not depend on that value,
 * which may be infinite, so 0 is used. */
static bool perturb(acb_t result, cs_site *site, cs_id id)
{
    cs_germ *operand = site->germs + cs_term_at(site->structure, id)->operands[0].id;
    cs_accuracy accuracy = {site->attempt->context, site->family->accuracy.bits, 1 + CS_VALUE_ONLY};
    CS_GERM(moved);
    CS_GERM(image);
    if (!cs_component_of(site->structure, id)->linear)
        cs_germ_set(moved, operand);
    cs_germ_freeze(moved);
    acb_one(result);
    cs_germ_put_si(moved, result, 1, accuracy.bits);
    cs_germ_swap(moved, operand);
    bool fine = cs_term_germ(image, site, id, &accuracy) && cs_site_needs_value(site, image);
    cs_germ_swap(moved, operand);
    cs_germ_coefficient(result, image, 1, 0);
    return fine && (image->order > 1 + CS_SAME_RANK || cs_attempt_stop(site->attempt, CS_SHORT));
}

bool cs_term_partial(acb_t result, cs_site *site, cs_id id, size_t operand)
{
    const cs_term *term = cs_term_at(site->structure, id);
    cs_accuracy accuracy = {site->attempt->context, site->family->accuracy.bits, CS_VALUE_ONLY};
    cs_size copies = term->operands[operand].copies;
    CS_GERM(others);
    acb_set_ui(result, copies);
    switch (term->op) {
    case CS_RULE:
        return true;
    case CS_SUM:
        if (term->number > 1)
            acb_div_ui(result, result, term->number, accuracy.bits);
        return true;
    case CS_PRODUCT:
        product_germ(others, site, term, operand, &accuracy);
        cs_germ_coefficient(result, others, 0, 0);
        acb_mul_ui(result, result, copies, accuracy.bits);
        return cs_site_needs_value(site, others);
    case CS_THETA:
    case CS_COMPOSE:
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return perturb(result, site, id);
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_MARK:
    case CS_DILATE:
    case CS_BOX:
    case CS_SHIFT:
    case CS_DIAGONAL:
    case CS_CHAIN:
        break;
    }
    return cs_attempt_stop(site->attempt, CS_UNDECIDED);
}
