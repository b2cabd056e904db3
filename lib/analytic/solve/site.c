/* Families and their sites, and the order in which a site solves its components.
 *
 * A component is solved after its operands, by the method that suits its kind: integral.h,
 * critical.h or term.h. Those come back here for the germs that they need at other sites. */
#include "analytic/solve/site.h"

#include "analytic/solve/cosets.h"
#include "analytic/solve/critical.h"
#include "analytic/solve/integral.h"
#include "analytic/solve/prefix.h"
#include "analytic/solve/term.h"

enum { MAX_INDEX = 1 << 23, FLOOR_BITS_PER_ORDER = 12, MAX_EXTRA_ORDER = 256 };
enum { BYTES_PER_TERM = 250, FIRST_TERMS = 3 };

/* Unlabelled series often have the radius 1, where they need methods of their own. So a singular
 * base that cannot be told from 1 becomes exactly 1. */
void cs_family_init(cs_family *family, cs_model *model, const acb_t base, cs_mode mode, slong bits,
                    double order)
{
    *family = (cs_family){
        model, {model->attempt.context, bits, order}, mode, .power = 1, .culprit = CS_NONE};
    acb_set(&family->base, base);
    acb_abs(&family->modulus, base, bits);
    family->divisions = acb_is_real(base) && arb_is_positive(acb_realref(base));
    if (family->divisions)
        arb_set(&family->modulus, acb_realref(base));
    if (mode != CS_SINGULAR || model->structure.formula.labelled || model->marking.count ||
        !family->divisions)
        return;
    CS_ARB(gap);
    arb_sub_ui(gap, &family->modulus, 1, bits);
    if (cs_is_real_noise(gap, bits)) {
        arb_one(&family->modulus);
        acb_one(&family->base);
    }
}

void cs_family_init_real(cs_family *family, cs_model *model, const arb_t base, cs_mode mode,
                         slong bits, double order)
{
    CS_ACB(z);
    acb_set_arb(z, base);
    cs_family_init(family, model, z, mode, bits, order);
}

void cs_family_turn(cs_family *family, ulong turns, ulong divisions)
{
    ulong common = cs_size_gcd(turns, divisions);
    family->divisions = divisions / common;
    family->turns = turns / common % family->divisions;
    cs_unit(&family->base, turns, divisions, family->accuracy.bits);
    acb_mul_arb(&family->base, &family->base, &family->modulus, family->accuracy.bits);
}

static void site_free(cs_site *site)
{
    size_t count = site->structure->formula.terms.count;
    for (size_t id = 0; id < count; id++)
        cs_germ_clear(site->germs + id);
    for (size_t i = 0; site->tails && i < 2 * count; i++)
        cs_germ_clear(site->tails + i);
    acb_clear(&site->z);
    cs_free(site->germs);
    cs_free(site->tails);
    cs_free(site->done);
    cs_free(site);
}

void cs_family_clear(cs_family *family)
{
    for (size_t i = 0; i < family->sites.count; i++)
        if (family->sites.at[i])
            site_free(family->sites.at[i]);
    if (family->owns_unturned) {
        cs_family_clear(family->unturned);
        cs_free(family->unturned);
    }
    cs_free(family->sites.at);
    cs_free(family->orders.at);
    acb_clear(&family->base);
    arb_clear(&family->modulus);
    *family = (cs_family){0};
}

static cs_site *site_new(cs_family *family, ulong index)
{
    cs_model *model = family->model;
    slong bits = family->accuracy.bits;
    cs_site *site = CS_NEW(cs_site, 1);
    *site = (cs_site){family,
                      model,
                      &model->structure,
                      &model->attempt,
                      index,
                      .germs = CS_NEW(cs_germ, model->structure.formula.terms.count),
                      .done = CS_NEW(bool, 2 * model->structure.components.count)};
    site->irregular = site->done + model->structure.components.count;
    if (family->divisions > 0) {
        site->divisions = family->divisions / cs_size_gcd(index, family->divisions);
        site->turns = index / (family->divisions / site->divisions) % site->divisions *
                      family->turns % site->divisions;
    }
    if (index == 1) {
        acb_set(&site->z, &family->base);
    } else if (family->divisions == 0) {
        acb_pow_ui(&site->z, &family->base, index, bits);
    } else {
        CS_ARB(modulus);
        arb_pow_ui(modulus, &family->modulus, index, bits);
        cs_unit(&site->z, site->turns, site->divisions, bits);
        acb_mul_arb(&site->z, &site->z, modulus, bits);
    }
    site->real = site->divisions == 1;
    site->on_circle = family->mode == CS_SINGULAR && !model->structure.formula.labelled &&
                      !model->marking.count && arb_is_one(&family->modulus);
    site->singular = family->mode == CS_SINGULAR && (index == 1 || site->on_circle);
    return site;
}

static bool affords_sites(const cs_family *family, double count)
{
    double each = BYTES_PER_TERM + (double)family->accuracy.bits / 8;
    if (count > MAX_INDEX)
        return cs_fail(family->model->attempt.context, CS_TOO_LARGE,
                       "this needs the series at over %d powers of a point close to 1", MAX_INDEX);
    return cs_afford(family->model->attempt.context,
                     count * each * family->accuracy.limit *
                         (double)family->model->structure.formula.terms.count,
                     "evaluating the series");
}

cs_site *cs_family_site(cs_family *family, ulong index)
{
    if (index >= family->sites.count && !affords_sites(family, (double)index))
        return NULL;
    while (family->sites.count <= index)
        CS_PUSH(family->sites, NULL);
    if (!family->sites.at[index])
        family->sites.at[index] = site_new(family, index);
    return family->sites.at[index];
}

const cs_germ *cs_family_germ(cs_family *family, cs_id id)
{
    cs_site *site = cs_family_site(family, 1);
    return site && cs_site_solve(site, id) ? site->germs + id : NULL;
}

/* Whether the site is a positive point times a root of unity w whose order divides the component's
 * period. */
static bool is_symmetric(const cs_site *site, const cs_component *component)
{
    return site->family->mode != CS_REGULAR && site->family->divisions > 1 &&
           cs_coset_of(site->structure, component->ids[0]).period % site->divisions == 0;
}

/* Gives a symmetric component its germs from those at the positive point, by the rule
 * A(w z) - A(0) = w^residue (A(z) - A(0)). */
static bool copy_turned(cs_site *site, const cs_component *component)
{
    cs_family *family = site->family;
    if (!family->unturned) {
        family->unturned = CS_NEW(cs_family, 1);
        family->owns_unturned = true;
        cs_family_init_real(family->unturned, site->model, &family->modulus, family->mode,
                            family->accuracy.bits, family->accuracy.limit);
        family->unturned->floor = family->floor;
    }
    cs_site *unturned = cs_family_site(family->unturned, site->index);
    if (!unturned || !cs_site_solve(unturned, component->ids[0]))
        return false;
    CS_ACB(turn);
    for (size_t i = 0; i < component->count; i++) {
        cs_id id = component->ids[i];
        const fmpz *constant = &cs_term_at(site->structure, id)->constant;
        cs_unit(turn, cs_coset_of(site->structure, id).residue % site->divisions * site->turns,
                site->divisions, family->accuracy.bits);
        cs_germ_set(site->germs + id, unturned->germs + id);
        cs_germ_add_integer(site->germs + id, constant, -1, &family->accuracy);
        cs_germ_scale(site->germs + id, turn, family->accuracy.bits);
        cs_germ_add_integer(site->germs + id, constant, 1, &family->accuracy);
        cs_germ_prune(site->germs + id, family->accuracy.bits);
    }
    cs_id c = component->index;
    site->irregular[c] = unturned->irregular[c];
    return true;
}

/* Prunes the noise from a component's germs. A lack of precision could pass for a cancellation
 * here, so it asks for more bits if one of the first monomials is close to noise, or if a series of
 * positive coefficients seems to vanish on the positive axis. */
static bool settle(cs_site *site, const cs_component *component)
{
    slong bits = site->family->accuracy.bits;
    for (size_t i = 0; i < component->count; i++) {
        cs_germ *g = site->germs + component->ids[i];
        cs_germ_prune(g, bits);
        bool lost = site->real && g->kind == CS_GERM_KNOWN && !g->exponent &&
                    cs_germ_valuation(g) > CS_SAME_RANK &&
                    cs_term_at(site->structure, component->ids[i])->least != CS_INFINITE;
        for (size_t j = 0; j < CS_MIN(g->terms.count, FIRST_TERMS); j++)
            lost = lost || acb_rel_accuracy_bits(&g->terms.at[j].c) < bits / 3;
        if (lost)
            return cs_attempt_stop(site->attempt, CS_IMPRECISE);
    }
    return true;
}

static bool solve_component(cs_site *site, cs_component *component)
{
    if (component->intractable)
        return cs_attempt_refuse(site->attempt,
                                 "combspec has no method for a recursion through Box and also "
                                 "Point or Subst");
    cs_id id = component->ids[0];
    bool solved = component->integral ? cs_solve_integrals(site, component)
                  : component->cyclic ? cs_solve_recursion(site, component)
                                      : cs_term_germ(site->germs + id, site, id, NULL);
    return solved &&
           (!(site->singular || site->family->mode == CS_AT_INFINITY) || settle(site, component));
}

/* Pushes the unsolved components that this one needs, and returns whether there were any. It also
 * passes on whether they are irregular. */
static bool push_operands(cs_ids *stack, cs_site *site, const cs_component *component)
{
    const cs_model *model = site->model;
    size_t before = stack->count;
    cs_id own = component->index;
    for (size_t i = 0; i < component->count; i++) {
        const cs_term *term = cs_term_at(&model->structure, component->ids[i]);
        for (size_t j = 0; j < term->count; j++) {
            cs_id c = model->structure.facts[term->operands[j].id].component;
            if (c == own || !cs_is_direct(term, j))
                continue;
            if (!site->done[c])
                CS_PUSH(*stack, c);
            site->irregular[own] = site->irregular[own] || site->irregular[c];
        }
    }
    return stack->count > before;
}

/* Solves the components on the stack and all that they need, and frees the stack. An infinite
 * unlabelled class diverges at 1, while a nonlinear recursion is finite at its radius. So the unit
 * circle is beyond the radius of such a recursion. */
static bool solve_all(cs_site *site, cs_ids *stack)
{
    bool fine = true;
    while (fine && stack->count > 0) {
        cs_id c = stack->at[stack->count - 1];
        cs_component *component = &site->structure->components.at[c];
        if (site->done[c]) {
            stack->count--;
        } else if (site->on_circle && component->cyclic && !component->linear) {
            fine = cs_attempt_stop(site->attempt, CS_BEYOND);
            site->family->culprit = c;
        } else if (is_symmetric(site, component)) {
            fine = site->done[c] = copy_turned(site, component);
        } else if (!push_operands(stack, site, component)) {
            fine = site->done[c] =
                solve_component(site, component) && cs_poll(site->attempt->context);
            if (!fine && site->index == 1)
                site->family->culprit = c;
        }
    }
    cs_free(stack->at);
    return fine;
}

bool cs_site_solve(cs_site *site, cs_id id)
{
    cs_ids stack = {0};
    if (!site->done[site->structure->facts[id].component])
        CS_PUSH(stack, site->structure->facts[id].component);
    return solve_all(site, &stack);
}

bool cs_site_solve_operands(cs_site *site, const cs_component *component)
{
    cs_ids stack = {0};
    push_operands(&stack, site, component);
    return solve_all(site, &stack);
}

/* With marks, the index of the last site. A family with few bits needs fewer sites. */
static ulong last_site(const cs_family *family)
{
    const cs_model *model = family->model;
    return (ulong)ceil(model->marking.sites *
                       fmin(1, (double)family->accuracy.bits / model->marking.cut_bits));
}

/* The floor is set so that all the sites below it together add less than |x| 2^-bits, with a margin
 * for the derivatives. */
bool cs_site_reach(ulong *result, cs_site *site)
{
    cs_family *family = site->family;
    double log = cs_log2(&family->modulus);
    if (log > -0x1p-10) {
        CS_ARB(exact);
        arb_log(exact, &family->modulus, FLINT_BITS);
        log = arf_get_d(arb_midref(exact), ARF_RND_NEAR) / M_LN2;
    }
    *result = UWORD_MAX;
    if (family->floor == 0 && log < 0) {
        if (!cs_origin_find_bound(&site->model->origin, site->attempt))
            return false;
        family->floor = log + log2(-expm1(log * M_LN2)) + (double)site->model->origin.log_radius -
                        fmax(0, mag_get_d_log2_approx(&site->model->origin.bound)) -
                        (double)family->accuracy.bits -
                        FLOOR_BITS_PER_ORDER * fmax(0, family->accuracy.limit - 1);
    }
    if (site->model->marking.count)
        *result = last_site(family) / site->index / family->power;
    else if (log < 0)
        *result = (ulong)fmin(family->floor / log, 0x1p62) / site->index;
    return true;
}

bool cs_site_near_zero(cs_germ *result, cs_site *site, cs_id id, const mag_t radius)
{
    CS_ACB(value);
    CS_MAG(error);
    if (!mag_is_zero(radius) && !cs_origin_find_bound(&site->model->origin, site->attempt))
        return false;
    if (!site->model->marking.count)
        cs_origin_bound(error, &site->model->origin, id, radius);
    acb_set_fmpz(value, &cs_term_at(site->structure, id)->constant);
    if (site->real)
        arb_add_error_mag(acb_realref(value), error);
    else
        acb_add_error_mag(value, error);
    cs_germ_set_value(result, value);
    result->order = site->family->accuracy.limit;
    return true;
}

/* With marks, notes how fast a term falls in the later half of the sites. See marking.h. */
static void watch_cut(const cs_site *site, cs_id id)
{
    cs_model *model = site->model;
    CS_GERM(rest);
    CS_MAG(size);
    if (2 * site->index * site->family->power <= last_site(site->family))
        return;
    cs_germ_set(rest, site->germs + id);
    cs_germ_add_integer(rest, &cs_term_at(&model->structure, id)->constant, -1,
                        &site->family->accuracy);
    cs_germ_prune(rest, site->family->accuracy.bits);
    cs_germ_norm(size, rest);
    if (!mag_is_zero(size))
        model->marking.decay =
            fmax(model->marking.decay,
                 mag_get_d_log2_approx(size) / (double)(site->index * site->family->power));
}

bool cs_site_dilated(cs_germ *result, cs_site *site, cs_id id, ulong power)
{
    ulong reach = 0;
    if (!cs_site_reach(&reach, site))
        return false;
    if (power > reach) {
        CS_MAG(radius);
        acb_get_mag(radius, &site->z);
        mag_pow_ui(radius, radius, power);
        return cs_site_near_zero(result, site, id, radius);
    }
    cs_site *there = cs_family_site(site->family, cs_size_mul(site->index, power));
    if (!there)
        return false;
    if (!there->summed || there->germs[id].terms.count == 0)
        there->summed = cs_sum_prefix(there, id);
    if (!there->summed && !cs_site_solve(there, id))
        return false;
    if (site->model->marking.count)
        watch_cut(there, id);
    cs_germ_set(result, there->germs + id);
    cs_germ_dilate(result, power, &site->family->accuracy);
    return true;
}

void cs_site_record(cs_site *site, cs_id id, cs_size order)
{
    cs_family *family = site->family;
    site->irregular[site->structure->facts[id].component] = true;
    order = cs_size_mul(order, site->index);
    if (family->orders.count == 0 || family->orders.at[family->orders.count - 1] != order)
        CS_PUSH(family->orders, order);
    family->singular_count++;
}

bool cs_site_needs_value(cs_site *site, const cs_germ *g)
{
    if (cs_germ_has_value(g))
        return true;
    if (cs_germ_is_infinite(g))
        return cs_attempt_stop(site->attempt, CS_BEYOND);
    return cs_attempt_stop(site->attempt, g->kind == CS_GERM_UNKNOWN ? CS_UNDECIDED : CS_SHORT);
}

bool cs_site_check_gap(bool *vanishes, cs_site *site, cs_germ *gap)
{
    CS_ACB(value);
    if (!cs_site_needs_value(site, gap))
        return false;
    if (site->singular)
        cs_germ_prune(gap, site->family->accuracy.bits);
    cs_germ_coefficient(value, gap, 0, 0);
    *vanishes = site->singular && acb_is_zero(value);
    if (*vanishes || (site->real ? arb_is_positive(acb_realref(value)) : !acb_contains_zero(value)))
        return true;
    return cs_attempt_stop(site->attempt, site->real ? CS_BEYOND : CS_IMPRECISE);
}

/* Each z d/dz in the formula loses one order, so the family may need a higher order than the
 * result. */
bool cs_regular_germ(cs_germ *result, cs_model *model, cs_id id, const acb_t z, slong bits,
                     double order, bool inside)
{
    for (int extra = 0; extra <= MAX_EXTRA_ORDER; extra += 1 + extra / 2) {
        CS_FAMILY(family);
        cs_family_init(&family, model, z, CS_REGULAR, bits, order + extra);
        family.inside = inside;
        family.warm = model->marking.count > 0 && id == model->structure.root;
        const cs_germ *g = cs_family_germ(&family, id);
        if (g && g->kind == CS_GERM_KNOWN && g->order > order - CS_SAME_RANK) {
            cs_germ_set(result, g);
            return true;
        }
        if (!g && !cs_attempt_resume(&model->attempt, CS_SHORT))
            return false;
    }
    return cs_attempt_refuse(&model->attempt, "it needs too many derivatives");
}
