/* The transfer theorem of Flajolet and Odlyzko, and Hayman's formula.
 *
 * Hayman's formula gives the coefficient as C(r) / (r^n sqrt(2 pi b(r))). The saddle point r is
 * where the mean size is n, and b(r) is the variance there. Here r is expanded in powers of n,
 * which makes the formula explicit. */
#include "analytic/asymptotics/transfer.h"

#include "analytic/solve/cosets.h"

/* The exponent log C(r) - n log r is stationary at the saddle point, so a relative error e in s
 * changes it by only O(n e^2). An e a little below n^(-1/2) is therefore enough. */
static const double SADDLE_ORDER = 0.51, SADDLE_LIMIT = 1.6;

void cs_transfer_clear(cs_transfer *transfer)
{
    cs_germ_clear(&transfer->saddle);
    cs_germ_clear(&transfer->factor);
}

/* The monomial s^a contributes n^(-a-1) / Gamma(-a). Each factor log(1/s) differentiates that with
 * respect to -a. */
static void transfer_term(cs_germ *sum, const cs_scale *term, slong bits)
{
    CS_ARB(power);
    CS_ACB(c);
    CS_ACB(scratch);
    arb_poly_t series;
    arb_poly_init(series);
    arb_neg(power, &term->power);
    arb_poly_set_coeff_arb(series, 0, power);
    arb_poly_set_coeff_si(series, 1, 1);
    arb_poly_rgamma_series(series, series, term->logs + 1, bits);
    acb_set(c, &term->c);
    for (int i = 0; i <= term->logs; i++) {
        arb_poly_get_coeff_arb(power, series, i);
        acb_mul_arb(scratch, c, power, bits);
        arb_add_ui(power, &term->power, 1, bits);
        cs_germ_put(sum, scratch, power, term->logs - i, bits);
        acb_mul_si(c, c, term->logs - i, bits);
    }
    arb_poly_clear(series);
}

void cs_transfer_germ(cs_germ *result, const cs_transfer *transfer, const cs_germ *g)
{
    const cs_accuracy *accuracy = &transfer->accuracy;
    cs_germ_clear(result);
    if (cs_germ_is_zero(g) || cs_germ_compare(g->exponent, transfer->exponent, accuracy) != 0)
        return;
    if (transfer->exponent) {
        cs_accuracy monomials = {accuracy->context, accuracy->bits, INFINITY};
        cs_germ_compose(result, &(cs_germ){.terms = g->terms, .order = g->order}, &transfer->saddle,
                        &monomials);
        cs_germ_mul(result, result, &transfer->factor, &monomials);
    } else {
        result->order = g->order + 1;
        for (size_t i = 0; i < g->terms.count; i++)
            transfer_term(result, g->terms.at + i, accuracy->bits);
    }
    cs_germ_prune(result, accuracy->bits);
}

static void keep_first(cs_germ *g)
{
    cs_germ_truncate(g, cs_germ_valuation(g) + CS_VALUE_ONLY);
    g->order = INFINITY;
}

/* Solves mean(s) = n for s, as a germ in 1/n. If the mean is s^-m u(s), then s = (u(s) / n)^(1/m),
 * and each round of that equation gives more monomials. */
static void find_saddle(cs_germ *s, const cs_germ *mean, const cs_accuracy *accuracy)
{
    CS_GERM(u);
    CS_GERM(small);
    CS_ARB(power);
    CS_ACB(one);
    acb_one(one);
    arb_neg(power, &mean->terms.at[0].power);
    cs_germ_put(small, one, power, 0, accuracy->bits);
    cs_germ_mul(u, mean, small, &(cs_accuracy){accuracy->context, accuracy->bits, INFINITY});
    arb_zero(&u->terms.at[0].power);
    arb_inv(power, power, accuracy->bits);
    cs_germ_set_power(small, 1);
    cs_germ_set_value(s, &u->terms.at[0].c);
    s->order = CS_VALUE_ONLY;
    for (double known = 0; known < SADDLE_ORDER && cs_poll(accuracy->context);) {
        if (known > 0)
            cs_germ_compose(s, u, s, accuracy);
        cs_germ_truncate(s, SADDLE_ORDER + CS_VALUE_ONLY);
        known = s->order;
        cs_germ_mul(s, s, small, accuracy);
        cs_germ_power(s, s, power, accuracy);
    }
    s->order = INFINITY;
}

/* The germ g is E(r) - n log r, less n log(1/radius), where E is the exponent of the class's germ.
 * Its n log n goes to the tower, its n to the growth, and its smaller powers of n to the stretch.
 * The exponential of its constant is left in `factor`. */
static void sort_exponent(cs_asymptotics *a, acb_t factor, const cs_germ *g, slong bits)
{
    for (size_t i = 0; i < g->terms.count && g->terms.at[i].rank < CS_SAME_RANK; i++) {
        const cs_scale *term = g->terms.at + i;
        if (term->rank > -CS_SAME_RANK)
            acb_set(factor, &term->c);
        else if (term->rank > CS_SAME_RANK - 1)
            cs_germ_put(&a->stretch, &term->c, &term->power, 0, bits);
        else
            arb_set(term->logs ? &a->tower : &a->growth, acb_realref(&term->c));
    }
    acb_exp(factor, factor, bits);
}

/* The coefficients of an entire function fall like a power of n!, so the n! of a labelled count is
 * merged into the formula, by Stirling's formula. */
static void absorb_factorial(cs_asymptotics *a, cs_germ *variance, slong bits)
{
    CS_GERM(stirling);
    CS_ACB(c);
    acb_const_pi(c, bits);
    acb_mul_2exp_si(c, c, 1);
    acb_inv(c, c, bits);
    cs_germ_put_si(stirling, c, 1, bits);
    cs_germ_mul(variance, variance, stirling, &(cs_accuracy){NULL, bits, INFINITY});
    a->factorial = false;
    arb_add_ui(&a->tower, &a->tower, 1, bits);
    if (cs_is_real_noise(&a->tower, bits))
        arb_zero(&a->tower);
    arb_sub_ui(&a->growth, &a->growth, 1, bits);
}

static bool init_saddle(cs_transfer *t, cs_asymptotics *a, cs_model *model, bool entire)
{
    cs_accuracy accuracy = {model->attempt.context, t->accuracy.bits, SADDLE_LIMIT};
    CS_GERM(mean);
    CS_GERM(scratch);
    CS_GERM(sum);
    CS_ACB(factor);
    cs_germ_theta(mean, t->exponent, entire, &accuracy);
    find_saddle(&t->saddle, mean, &accuracy);
    if (entire)
        cs_germ_log(scratch, &t->saddle, &accuracy);
    cs_germ_set_power(sum, -1);
    cs_germ_mul(sum, sum, entire ? scratch : &t->saddle, &accuracy);
    cs_germ_compose(scratch, t->exponent, &t->saddle, &accuracy);
    cs_germ_add(sum, scratch, 1, 1, &accuracy);
    cs_germ_prune(sum, accuracy.bits);
    if (sum->kind != CS_GERM_KNOWN || sum->order < CS_SAME_RANK)
        return cs_attempt_refuse(&model->attempt, "its saddle point needs too many terms");
    sort_exponent(a, factor, sum, accuracy.bits);
    keep_first(&t->saddle);
    cs_germ_theta(mean, mean, entire, &accuracy);
    keep_first(mean);
    cs_germ_compose(scratch, mean, &t->saddle, &accuracy);
    if (entire)
        absorb_factorial(a, scratch, accuracy.bits);
    cs_germ_root(&t->factor, scratch, -1, 2, &accuracy);
    cs_germ_scale(&t->factor, factor, accuracy.bits);
    acb_const_pi(factor, accuracy.bits);
    acb_mul_2exp_si(factor, factor, 1);
    acb_rsqrt(factor, factor, accuracy.bits);
    cs_germ_scale(&t->factor, factor, accuracy.bits);
    return true;
}

bool cs_transfer_init(cs_transfer *transfer, cs_asymptotics *a, cs_family *family, const cs_germ *g)
{
    slong bits = family->accuracy.bits;
    bool entire = family->mode == CS_AT_INFINITY;
    *transfer = (cs_transfer){
        {family->model->attempt.context, bits, INFINITY}, g->exponent, CS_GERM_ZERO, CS_GERM_ZERO};
    if (entire && !g->exponent)
        return cs_attempt_stop(&family->model->attempt, CS_UNDECIDED);
    if (entire)
        CS_PUSH(family->orders, 2 * (cs_size)lround(-cs_germ_valuation(g->exponent)));
    a->approach = g->exponent ? CS_BY_SADDLE : CS_BY_SINGULARITY;
    if (g->exponent && !init_saddle(transfer, a, family->model, entire))
        return false;
    arb_exp(&a->growth, &a->growth, bits);
    if (!entire)
        arb_div(&a->growth, &a->growth, &family->modulus, bits);
    for (size_t i = 0; i < g->terms.count; i++) {
        const cs_scale *term = g->terms.at + i;
        bool branches = term->logs > 0 || !arb_contains_int(&term->power);
        a->branches = a->branches || branches;
        if (a->singular.terms.count == 0 && (branches || arb_is_negative(&term->power)))
            cs_germ_put(&a->singular, &term->c, &term->power, term->logs, bits);
    }
    return true;
}

/* On a large circle, an entire term comes near its size on the positive axis only in the directions
 * of some roots of unity. This returns their order, given those of the operands. A polynomial is
 * large in all directions, and gives 0. */
static cs_size peaks_of(cs_structure *structure, const cs_size *peaks, cs_id id)
{
    const cs_term *term = cs_term_at(structure, id);
    cs_size all = 0, any = 0; /* the directions in which all operands are large, and any is */
    for (size_t i = 0; i < term->count; i++) {
        cs_size own = peaks[term->operands[i].id], common = cs_size_gcd(any, own);
        all = cs_size_gcd(all, own);
        any = any && own ? cs_size_mul(any / common, own) : common;
    }
    switch (term->op) {
    case CS_SUM:
        return any;
    case CS_COMPOSE:
        if (peaks[term->operands[1].id] == 0)
            return all;
        return cs_coset_order(structure, term->operands[0].id, peaks[term->operands[1].id]);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return cs_card_max(term->card) == CS_INFINITE
                   ? cs_coset_order(structure, term->operands[0].id, term->card.step)
                   : all;
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_MARK:
    case CS_RULE:
    case CS_PRODUCT:
    case CS_DILATE:
    case CS_THETA:
    case CS_BOX:
    case CS_SHIFT:
    case CS_DIAGONAL:
    case CS_CHAIN:
        break;
    }
    return all;
}

bool cs_transfer_implicit(cs_asymptotics *a, cs_family *family)
{
    cs_model *model = family->model;
    a->approach = CS_BY_IMPLICIT_SADDLE;
    if (family->mode == CS_AT_INFINITY) {
        cs_size *peaks = CS_NEW(cs_size, model->structure.formula.terms.count);
        for (size_t i = 0; i < model->structure.whole.start[model->structure.whole.count]; i++)
            peaks[model->structure.whole.order[i]] =
                peaks_of(&model->structure, peaks, model->structure.whole.order[i]);
        family->orders.count = 0;
        CS_PUSH(family->orders, peaks[model->structure.root]);
        cs_free(peaks);
    }
    for (size_t i = 0; i < family->orders.count; i++)
        if (family->orders.at[i] == 0 || a->modulus % family->orders.at[i] != 0)
            return cs_attempt_refuse(&model->attempt,
                                     "it may have several saddle points of unequal weight");
    return true;
}
