/* Summing a Polya operator over the powers of its point.
 *
 * Inside the unit circle the sum is taken site by site. Its summands with j > 1 are its tail. They
 * do not change while Newton's iteration runs at z, so the site keeps their sum. On the unit circle
 * the sum has no last site, and a product formula or Mellin's transform takes its place. */
#include "analytic/solve/polya.h"

#include "analytic/solve/accelerate.h"
#include "analytic/solve/cosets.h"
#include "analytic/solve/term.h"

/* Up to this degree, the multisets of a finite class are a product over its sizes. */
enum { SMALL_DEGREE = 1000, BITS_PER_ORDER = 6 };

bool cs_collection_element(cs_germ *result, const cs_collection *c, ulong j)
{
    if (j == 1)
        cs_germ_set(result, c->site->germs + c->element);
    else if (c->site->structure->formula.labelled)
        cs_germ_set_integer(result, c->constant);
    else if (!cs_site_dilated(result, c->site, c->element, j))
        return false;
    if (j > 1 && c->frozen)
        cs_germ_freeze(result);
    return true;
}

bool cs_collection_gap(cs_germ *result, const cs_collection *c, const cs_germ *g, int sign,
                       cs_size multiple)
{
    bool vanishes = false;
    cs_germ_set_power(result, 0);
    cs_germ_add(result, g, -sign, 1, c->accuracy);
    if (!cs_site_check_gap(&vanishes, c->site, result))
        return false;
    const cs_component *component = cs_component_of(c->site->structure, c->id);
    if (vanishes && result->terms.count > 0 && result->terms.at[0].logs > 0)
        c->site->attempt->why =
            "combspec has no method for a singularity that divides by a logarithm";
    if (vanishes && !component->cyclic)
        cs_site_record(c->site, c->id, cs_coset_order(c->site->structure, c->element, multiple));
    return !vanishes || !component->cyclic || component->integral ||
           cs_attempt_stop(c->site->attempt, CS_BEYOND);
}

/* Adds summand j of the group's total, or of its logarithm if the total is an exponential. There
 * the element's constant term is left out, and cs_collection_total accounts for it. */
static bool add_summand(cs_germ *sum, const cs_collection *c, ulong j, int sign)
{
    CS_GERM(element);
    CS_GERM(gap);
    slong weight = cs_diagonal_weight(c->group->weight, j);
    sign = cs_sign_power(sign, j);
    if (!cs_collection_element(element, c, j))
        return false;
    switch (c->group->outer) {
    case CS_OUTER_EXPONENTIAL:
        cs_germ_add_integer(element, c->constant, -1, c->accuracy);
        cs_germ_add(sum, element, weight * sign, j, c->accuracy);
        return true;
    case CS_OUTER_LOGARITHM:
        if (!cs_collection_gap(gap, c, element, sign, c->term->card.step))
            return false;
        cs_germ_log(gap, gap, c->accuracy);
        cs_germ_add(sum, gap, -weight, j, c->accuracy);
        return true;
    case CS_OUTER_QUASI_INVERSE: /* it is no sum over j, and collection.c evaluates it */
        break;
    }
    return cs_attempt_stop(c->site->attempt, CS_UNDECIDED);
}

/* With weights, the sum converges only if every element weighs less than 1. An element that weighs
 * more makes A(z^j) - A(0) at least 1 for every j, so the last site shows it. */
static bool decays(const cs_collection *c, ulong reach)
{
    CS_GERM(last);
    CS_ACB(value);
    if (!cs_collection_element(last, c, reach))
        return false;
    cs_germ_add_integer(last, c->constant, -1, c->accuracy);
    cs_germ_coefficient(value, last, 0, 0);
    if (arf_cmp_si(arb_midref(acb_realref(value)), 1) < 0)
        return true;
    c->site->model->marking.too_heavy = c->site->model->marking.too_heavy || c->group->sign < 0;
    return cs_attempt_stop(c->site->attempt, CS_BEYOND);
}

/* Sums the tail from its small end. Each summand beyond the reach is at most twice the origin's
 * bound for A(z^j), and those bounds fall at least by the factor |z| each. That geometric series is
 * added as the error. */
static bool find_tail(cs_germ *tail, const cs_collection *c, int sign)
{
    cs_site *site = c->site;
    cs_collection whole = *c;
    whole.accuracy = &site->family->accuracy;
    whole.frozen = false;
    ulong reach = 0;
    if (!cs_site_reach(&reach, site))
        return false;
    if (reach == UWORD_MAX)
        return cs_attempt_stop(site->attempt, CS_BEYOND);
    if (reach > 1 && !cs_family_site(site->family, reach * site->index))
        return false;
    if (site->model->marking.count && site->index == 1 && reach > 1 && !decays(&whole, reach))
        return false;
    CS_GERM(sum);
    for (ulong j = reach; j >= 2; j--)
        if (!add_summand(sum, &whole, j, sign))
            return false;
    CS_MAG(size);
    CS_MAG(error);
    CS_ACB(rest);
    acb_get_mag(size, &site->z);
    mag_pow_ui(error, size, CS_MAX(reach, 1) + 1);
    cs_origin_bound(error, &site->model->origin, c->element, error);
    mag_geom_series(size, size, 0);
    mag_mul(error, error, size);
    if (site->model->marking.count)
        mag_set_ui_2exp_si(error, 1, -2 * c->accuracy->bits);
    mag_mul_2exp_si(arb_radref(acb_realref(rest)), error, 1);
    if (!site->real)
        mag_mul_2exp_si(arb_radref(acb_imagref(rest)), error, 1);
    cs_germ_put_si(sum, rest, 0, c->accuracy->bits);
    cs_germ_truncate(sum, whole.accuracy->limit);
    cs_germ_swap(tail, sum);
    return true;
}

/* Adds the summand for j = 1 and the tail. A tail that is not yet known has no array of
 * monomials. */
static bool sum_over_powers(cs_germ *sum, const cs_collection *c, int sign)
{
    cs_site *site = c->site;
    if (!add_summand(sum, c, 1, sign))
        return false;
    if (site->structure->formula.labelled)
        return true;
    if (!site->tails)
        site->tails = CS_NEW(cs_germ, 2 * site->structure->formula.terms.count);
    cs_germ *tail = site->tails + 2 * (size_t)c->id + (sign < 0);
    if (!tail->terms.at && !find_tail(tail, c, sign))
        return false;
    CS_GERM(copy);
    cs_germ_set(copy, tail);
    if (c->frozen)
        cs_germ_freeze(copy);
    cs_germ_add(sum, copy, 1, 1, c->accuracy);
    return true;
}

/* The total for a finite class of elements, as a product with one factor for each size. */
static bool product_over_sizes(cs_germ *result, const cs_collection *c, int sign)
{
    cs_site *site = c->site;
    const fmpz *counts = cs_finite_counts(site->structure, c->element);
    if (!counts)
        return cs_attempt_refuse(site->attempt, "a finite class in a Set has too many sizes");
    CS_GERM(monomial);
    CS_GERM(factor);
    CS_ARB(power);
    bool subsets = c->group->sign < 0, vanishes = false;
    cs_germ_set_power(result, 0);
    for (cs_size n = 1; n <= cs_term_at(site->structure, c->element)->degree; n++) {
        if (fmpz_is_zero(counts + n))
            continue;
        cs_monomial_germ(monomial, site, n, c->accuracy);
        cs_germ_set_power(factor, 0);
        cs_germ_add(factor, monomial, -(slong)c->group->sign * sign, 1, c->accuracy);
        if (!subsets && !cs_site_check_gap(&vanishes, site, factor))
            return false;
        if (vanishes)
            cs_site_record(site, c->id, n * c->term->card.step);
        arb_set_fmpz(power, counts + n);
        arb_mul_si(power, power, -c->group->sign, ARF_PREC_EXACT);
        if (subsets && fmpz_abs_fits_ui(counts + n))
            cs_germ_pow(factor, factor, fmpz_get_ui(counts + n), c->accuracy);
        else
            cs_germ_power(factor, factor, power, c->accuracy);
        cs_germ_mul(result, result, factor, c->accuracy);
    }
    return true;
}

/* Expands the sum over j at z = 1, by Mellin's transform. For multisets, a monomial c s^k of the
 * element gives c zeta(1 - k) s^k, and a constant c gives c log(1/s). The sum for subsets is that
 * for multisets at s, less the same at 2 s. The constant of the result is left to
 * match_constant. */
static void mellin(cs_germ *sum, const cs_collection *c, const cs_germ *element)
{
    slong bits = c->accuracy->bits;
    CS_ARB(factor);
    CS_ARB(two);
    CS_ACB(product);
    sum->order = element->order;
    for (size_t i = 0; i < element->terms.count; i++) {
        const cs_scale *term = &element->terms.at[i];
        slong k = lround(term->rank);
        arb_set_si(factor, 1 - k);
        if (k != 0)
            arb_zeta(factor, factor, bits);
        if (c->group->sign < 0) {
            arb_one(two);
            arb_mul_2exp_si(two, two, k);
            arb_submul(factor, factor, two, bits);
        }
        acb_mul_arb(product, &term->c, factor, bits);
        cs_germ_put(sum, product, &term->power, k == 0, bits);
    }
}

/* Finds the constant that the expansion lacks. It picks an s so small that the last monomials are
 * negligible, sums over the sites of exp(-s) directly, and takes the difference. */
static bool match_constant(cs_germ *sum, const cs_collection *c, const cs_germ *element)
{
    slong bits = c->accuracy->bits;
    double log = -BITS_PER_ORDER;
    CS_MAG(size);
    for (size_t i = 0; i < element->terms.count; i++) {
        const cs_scale *term = &element->terms.at[i];
        double k = term->rank;
        acb_get_mag(size, &term->c);
        if (k >= element->order * 7 / 8)
            log = fmin(log, -((double)bits + mag_get_d_log2_approx(size) +
                              (lgamma(k) - k * log2(2 * M_PI) * M_LN2) / M_LN2 + 1) /
                                k);
    }
    CS_ARB(s);
    CS_ARB(x);
    CS_ACB(value);
    CS_ACB(expansion);
    CS_GERM(there);
    CS_FAMILY(family);
    arb_set_d(s, exp2(log));
    arb_neg(x, s);
    arb_exp(x, x, 2 * bits);
    cs_accuracy accuracy = c->site->family->accuracy;
    for (int order = 1; !cs_germ_has_value(there) || order == 1; order *= 2) {
        cs_family_clear(&family);
        cs_family_init_real(&family, c->site->model, x, CS_REGULAR, bits, order);
        cs_collection near = *c;
        near.site = cs_family_site(&family, 1);
        near.accuracy = &family.accuracy;
        cs_germ_clear(there);
        if (order > 2 * accuracy.limit || !near.site || !cs_site_solve(near.site, c->element) ||
            !sum_over_powers(there, &near, 1))
            return cs_attempt_stop(c->site->attempt, CS_IMPRECISE);
    }
    cs_germ_coefficient(value, there, 0, 0);
    cs_germ_evaluate(expansion, sum, s, bits);
    acb_sub(value, value, expansion, bits);
    arb_add_error_2exp_si(acb_realref(value), 4 - bits);
    cs_germ_put_si(sum, value, 0, bits);
    return true;
}

/* The total at a root of unity other than 1. If the element's poles there differ from its poles at
 * 1, the total is exponentially smaller than at 1, and counts as 0. With a parity they must also
 * differ from the negatives of those. If the poles are the same, each element that breaks the
 * symmetry costs the multisets a factor 1/s, so the result is an error term one order below the
 * germ at 1. */
static bool total_off_axis(cs_germ *result, const cs_collection *c)
{
    cs_family *unturned = c->site->family->unturned;
    cs_site *real = unturned ? cs_family_site(unturned, c->site->index) : NULL;
    if (real && !cs_site_solve(real, c->element))
        return false;
    CS_GERM(gap);
    bool differs = real != NULL;
    cs_totals totals = cs_totals_of(c->term->card);
    for (size_t i = 0; differs && i < totals.count; i++) {
        cs_germ_set(gap, c->site->germs + c->element);
        cs_germ_add(gap, real->germs + c->element, -totals.at[i].sign, 1, c->accuracy);
        cs_germ_prune(gap, c->accuracy->bits);
        differs = gap->kind == CS_GERM_KNOWN && !gap->exponent && cs_germ_is_infinite(gap);
    }
    if (differs)
        return true;
    if (!real || c->group != &cs_symmetric_group || totals.count > 1) {
        c->site->attempt->why = "its Polya operator may have several saddle points";
        cs_germ_set_kind(result, CS_GERM_UNKNOWN);
        return true;
    }
    if (!cs_site_solve(real, c->id))
        return false;
    cs_germ_set(result, real->germs + c->id);
    double order = cs_germ_valuation(result) + 1;
    cs_germ_drop_first(result, result->terms.count);
    cs_germ_truncate(result, order);
    return true;
}

/* The total on the unit circle, for an infinite class of elements, by Meinardus's method. The total
 * with alternating signs is exponentially smaller, and counts as 0. */
static bool total_on_circle(cs_germ *result, const cs_collection *c, int sign)
{
    CS_GERM(element);
    CS_GERM(sum);
    if (sign < 0)
        return true;
    if (!c->site->real)
        return total_off_axis(result, c);
    cs_germ_set(element, c->site->germs + c->element);
    cs_germ_add_integer(element, c->constant, -1, c->accuracy);
    cs_germ_prune(element, c->accuracy->bits);
    if (c->site->family->rough || element->exponent || element->kind != CS_GERM_KNOWN) {
        cs_germ_set_kind(result, CS_MAX(element->kind, CS_GERM_HUGE));
        return true;
    }
    if (element->order * BITS_PER_ORDER < (double)c->accuracy->bits)
        return cs_attempt_stop(c->site->attempt, CS_SHORT);
    mellin(sum, c, element);
    if (!match_constant(sum, c, element))
        return false;
    cs_germ_prune(sum, c->accuracy->bits);
    cs_germ_exp(result, sum, c->accuracy);
    return true;
}

/* Only subsets can have elements of size 0 here. Each multiplies the total by 1 + sign, which is 2
 * or 0. */
bool cs_collection_total(cs_germ *result, const cs_collection *c, int sign)
{
    const cs_site *site = c->site;
    cs_size degree = cs_term_at(site->structure, c->element)->degree;
    CS_GERM(sum);
    cs_germ_clear(result);
    if (c->group->outer != CS_OUTER_EXPONENTIAL)
        return sum_over_powers(result, c, sign);
    if (sign < 0 && !fmpz_is_zero(c->constant))
        return true;
    bool fine = true;
    if (!site->structure->formula.labelled && !site->model->marking.count &&
        degree != CS_INFINITE &&
        (degree <= SMALL_DEGREE || cs_log2(&site->family->modulus) > -1.0 / SMALL_DEGREE))
        fine = product_over_sizes(result, c, sign);
    else if (site->on_circle)
        fine = total_on_circle(result, c, sign);
    else if ((fine = cs_can_accelerate(c) ? cs_accelerated_sum(sum, c)
                                          : sum_over_powers(sum, c, sign)))
        cs_germ_exp(result, sum, c->accuracy);
    for (size_t i = 0; i < result->terms.count; i++)
        acb_mul_2exp_fmpz(&result->terms.at[i].c, &result->terms.at[i].c, c->constant);
    return fine;
}
