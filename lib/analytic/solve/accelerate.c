/* Weighted sets whose heaviest elements weigh nearly 1, or more.
 *
 * Let w be the weight of an element at the point z, and a(j) the sum of w^j over all the elements.
 * The logarithm of the series of a PowerSet is the sum of log(1 + w). Polya's series for it,
 * a(1) - a(2)/2 + a(3)/3 - ..., is slow when some w is near 1, and diverges when one is above 1,
 * although the PowerSet is finite there. Tuning meets both cases.
 *
 * So we use the method of Cohen, Rodriguez Villegas and Zagier (Convergence acceleration of
 * alternating series, 2000). If every w lies in [0, W], let P(w) be the Chebyshev polynomial
 * T_N(1 - 2w/W). Then (1 - P(w)/P(-1)) / (1 + w) is a polynomial that differs from 1 / (1 + w) by
 * a share of at most 1/P(-1), and its integral gives log(1 + w) from the first N powers of w.
 *
 * A Set reduces to this, because 1 / (1 - w) = (1 + w)(1 + w^2)(1 + w^4)... */
#include "analytic/solve/accelerate.h"

enum { GUARD_BITS = 24, ROUGH_BITS = 128, SMALL_LOG = -16, TIGHT_POWER = 32, MAX_POWER_LOG = 40 };

bool cs_is_disguised_sequence(const cs_model *model, const cs_term *term)
{
    return model->marking.heaviest > 0 && !model->structure.formula.labelled &&
           term->op == CS_MULTISETS &&
           cs_term_at(&model->structure, term->operands[0].id)->op == CS_MONOMIAL;
}

static bool is_plain_term(const cs_model *model, const cs_term *term)
{
    switch (term->op) {
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_MARK:
    case CS_RULE:
    case CS_SUM:
    case CS_PRODUCT:
    case CS_SEQUENCES:
        return true;
    case CS_MULTISETS:
        return cs_is_disguised_sequence(model, term);
    case CS_DILATE:
    case CS_THETA:
    case CS_BOX:
    case CS_COMPOSE:
    case CS_CYCLES:
    case CS_SUBSETS:
    case CS_SHIFT:
    case CS_DIAGONAL:
    case CS_CHAIN:
        break;
    }
    return false;
}

/* Whether the element is made of sums, products and sequences alone. One with a Polya operator of
 * its own would need an accelerated sum at each of its powers. */
static bool is_plain(const cs_model *model, cs_id element)
{
    const cs_formula *formula = &model->structure.formula;
    uint32_t *stamps = CS_NEW(uint32_t, formula->terms.count);
    cs_ids ids = cs_formula_reach(formula, &element, 1, stamps, 1);
    bool plain = true;
    for (size_t i = 0; plain && i < ids.count; i++)
        plain = is_plain_term(model, cs_formula_term(formula, ids.at[i]));
    cs_free(ids.at);
    cs_free(stamps);
    return plain;
}

bool cs_can_accelerate(const cs_collection *c)
{
    const cs_site *site = c->site;
    const cs_model *model = site->model;
    return model->marking.heaviest > 0 && !model->structure.formula.labelled && site->index == 1 &&
           site->real && site->family->mode == CS_REGULAR && site->family->depth == 0 &&
           c->term->card.step == 1 && fmpz_is_zero(c->constant) && is_plain(model, c->element);
}

/* The germ of a(j). Each j has a family of its own, since the j may be few and far apart. */
static bool power_sum(cs_germ *result, const cs_collection *c, ulong j, const cs_accuracy *accuracy)
{
    CS_FAMILY(family);
    CS_ACB(z);
    acb_get_mid(z, &c->site->z);
    acb_pow_ui(z, z, j, accuracy->bits + MAX_POWER_LOG);
    cs_family_init(&family, c->site->model, z, CS_REGULAR, accuracy->bits, accuracy->limit);
    family.power = j * c->site->family->power;
    family.inside = true;
    const cs_germ *g = cs_family_germ(&family, c->element);
    if (!g)
        return false;
    cs_germ_set(result, g);
    cs_germ_dilate(result, j, accuracy);
    return true;
}

/* Gives log2 of a bound W on the weights. Every a(j)^(1/j) is such a bound, and it falls towards
 * the largest weight as j grows. So j doubles until a(j) is small, or has begun to grow. */
static bool bound_weights(double *log, const cs_collection *c)
{
    cs_accuracy rough = {c->accuracy->context, CS_MAX(c->accuracy->bits, ROUGH_BITS), 1};
    CS_GERM(g);
    CS_ACB(value);
    double former = INFINITY;
    for (ulong j = 1; j >> MAX_POWER_LOG == 0; j *= 2) {
        if (!power_sum(g, c, j, &rough) || !cs_site_needs_value(c->site, g))
            return false;
        cs_germ_coefficient(value, g, 0, 0);
        double now = fmax(cs_log2(acb_realref(value)), 2 * SMALL_LOG);
        *log = now / (double)j;
        if (now < SMALL_LOG || (j >= TIGHT_POWER && now >= former))
            break;
        former = now;
    }
    return true;
}

/* Returns the factors of a(1) to a(N) in the sum of log(1 + w), in the places 1 to N. If
 * P(-w) = b(0) + b(1) w + ..., then that of a(j) is
 * (-1)^(j - 1) (b(j) + ... + b(N)) / (j P(-1)). */
static arb_ptr find_factors(slong count, double bound, slong bits)
{
    arb_ptr b = _arb_vec_init(count + 1);
    CS_ARB(top);
    arb_set_d(top, bound);
    arb_one(b);
    for (slong m = 0; m < count; m++) {
        arb_mul_si(b + m + 1, b + m, 2 * (count + m) * (count - m), bits);
        arb_div_si(b + m + 1, b + m + 1, (2 * m + 1) * (m + 1), bits);
        arb_div(b + m + 1, b + m + 1, top, bits);
    }
    for (slong m = count; m-- > 0;)
        arb_add(b + m, b + m, b + m + 1, bits);
    for (slong j = 1; j <= count; j++) {
        arb_div(b + j, b + j, b, bits);
        arb_div_si(b + j, b + j, j * cs_diagonal_weight(cs_signed_group.weight, (cs_size)j), bits);
    }
    return b;
}

/* Adds the a(j) times their factors, up to j = last. A Set takes the sum once for each of w, w^2,
 * w^4, ..., so a(r 2^k) comes in with the factor of r, again with that of r/2, and so on while r is
 * even. Those factors are added first, so that each a(j) is evaluated once. */
static bool add_powers(cs_germ *sum, const cs_collection *c, arb_srcptr factors, ulong count,
                       double last, const cs_accuracy *accuracy)
{
    CS_GERM(summand);
    CS_ACB(factor);
    for (ulong r = 1, scale = 1; (double)(r * scale) <= last; r++) {
        acb_set_arb(factor, factors + r);
        for (ulong half = r; c->group->sign > 0 && half % 2 == 0; half /= 2)
            acb_add_arb(factor, factor, factors + half / 2, accuracy->bits);
        if (!power_sum(summand, c, r * scale, accuracy))
            return false;
        cs_germ_scale(summand, factor, accuracy->bits);
        cs_germ_add(sum, summand, 1, 1, accuracy);
        if (r == count) {
            r = count / 2;
            scale *= 2;
        }
    }
    return true;
}

bool cs_accelerated_sum(cs_germ *sum, const cs_collection *c)
{
    cs_model *model = c->site->model;
    bool subsets = c->group->sign < 0;
    double log = 0;
    if (!bound_weights(&log, c))
        return false;
    if (subsets ? log > log2(model->marking.heaviest) : log >= 0) {
        model->marking.too_heavy = model->marking.too_heavy || subsets;
        return cs_attempt_stop(&model->attempt, CS_BEYOND);
    }
    /* P(-1) has `gain` bits for each term. Above W = 1 the terms cancel, and need more bits. */
    double bound = exp2(log), wanted = (double)(c->accuracy->bits + GUARD_BITS);
    double gain = acosh(1 + 2 / bound) / M_LN2, loss = fmax(acosh(3) / M_LN2 - gain, 0);
    double count = ceil(wanted / gain) + 1;
    cs_accuracy accuracy = *c->accuracy;
    accuracy.bits = (slong)(wanted + count * loss);
    if (!cs_afford(model->attempt.context, count * (double)accuracy.bits / 8,
                   "evaluating the series"))
        return false;
    arb_ptr factors = find_factors((slong)count, bound, accuracy.bits);
    bool fine = add_powers(sum, c, factors, (ulong)count,
                           subsets ? count : fmin(fmax(count, wanted / -log), 0x1p62), &accuracy);
    _arb_vec_clear(factors, (slong)count + 1);
    return fine;
}
