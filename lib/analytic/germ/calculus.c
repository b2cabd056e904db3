/* Functions of germs.
 *
 * A power, a logarithm or an exponential is applied exactly to the large monomials of a germ. What
 * is left tends to 0 with s, and goes into the function's Taylor series. */
#include "analytic/germ/calculus.h"

/* If the rest starts with a tiny power of s, its Taylor series would be very long. It is cut at
 * this length, and the result has a lower order. */
enum { EXTRA_TERMS = 64, TERMS_PER_ORDER = 24 };

typedef enum { BINOMIAL, LOGARITHM, EXPONENTIAL } taylor_kind;

/* Sums (1 + h)^power, log(1 + h) or exp(h), for a germ h that tends to 0. */
static void taylor(cs_germ *result, const cs_germ *h, taylor_kind kind, const arb_t power,
                   const cs_accuracy *accuracy)
{
    CS_GERM(term);
    CS_ACB(ratio);
    double most = EXTRA_TERMS + TERMS_PER_ORDER * fmin(accuracy->limit, h->order);
    cs_germ_clear(result);
    cs_germ_set_power(term, 0);
    if (kind != LOGARITHM)
        cs_germ_set_power(result, 0);
    for (slong k = 1; term->terms.count > 0; k++) {
        cs_germ_mul(term, term, h, accuracy);
        if ((double)k > most || (k % 16 == 0 && !cs_poll(accuracy->context))) {
            cs_germ_truncate(result, cs_germ_valuation(term));
            return;
        }
        acb_one(ratio);
        if (kind == BINOMIAL)
            arb_sub_si(acb_realref(ratio), power, k - 1, accuracy->bits);
        if (acb_is_zero(ratio))
            return;
        acb_div_si(ratio, ratio, k, accuracy->bits);
        if (kind != LOGARITHM)
            cs_germ_scale(term, ratio, accuracy->bits);
        cs_germ_add(result, term, kind == LOGARITHM && k % 2 == 0 ? -1 : 1,
                    kind == LOGARITHM ? (ulong)k : 1, accuracy);
    }
}

/* Multiplies by c s^power. */
static void shift(cs_germ *g, const acb_t c, const arb_t power, slong bits)
{
    double rank = arf_get_d(arb_midref(power), ARF_RND_NEAR);
    for (size_t i = 0; i < g->terms.count; i++) {
        arb_add(&g->terms.at[i].power, &g->terms.at[i].power, power, bits);
        g->terms.at[i].rank += rank;
    }
    g->order += rank;
    cs_germ_scale(g, c, bits);
}

/* Finds h such that g is its largest monomial times 1 + h. If there is no such germ, it returns the
 * kind that a function of g then has. */
static cs_germ_kind factor_first(cs_germ *h, const cs_germ *g, slong bits)
{
    if (g->kind != CS_GERM_KNOWN)
        return CS_MAX(g->kind, CS_GERM_UNKNOWN);
    if (g->terms.count == 0)
        return CS_GERM_SHORT;
    if (g->terms.at[0].logs != 0 || g->exponent)
        return CS_GERM_UNKNOWN;
    CS_ACB(inverse);
    CS_ARB(power);
    acb_inv(inverse, &g->terms.at[0].c, bits);
    arb_neg(power, &g->terms.at[0].power);
    cs_germ_set(h, g);
    cs_germ_drop_first(h, 1);
    shift(h, inverse, power, bits);
    return CS_GERM_KNOWN;
}

void cs_germ_power(cs_germ *result, const cs_germ *g, const arb_t power,
                   const cs_accuracy *accuracy)
{
    CS_GERM(h);
    CS_ACB(c);
    CS_ARB(first);
    cs_germ_kind kind = factor_first(h, g, accuracy->bits);
    if (kind != CS_GERM_KNOWN) {
        cs_germ_set_kind(result, kind);
        return;
    }
    acb_pow_arb(c, &g->terms.at[0].c, power, accuracy->bits);
    arb_mul(first, &g->terms.at[0].power, power, accuracy->bits);
    cs_accuracy relative = *accuracy;
    relative.limit -= fmin(0, arf_get_d(arb_midref(first), ARF_RND_NEAR));
    relative.limit = fmin(relative.limit, 2 * accuracy->limit + 2);
    taylor(result, h, BINOMIAL, power, &relative);
    shift(result, c, first, accuracy->bits);
}

void cs_germ_root(cs_germ *result, const cs_germ *g, slong top, ulong bottom,
                  const cs_accuracy *accuracy)
{
    CS_ARB(power);
    arb_set_si(power, top);
    arb_div_ui(power, power, bottom, accuracy->bits);
    cs_germ_power(result, g, power, accuracy);
}

void cs_germ_log(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy)
{
    CS_GERM(h);
    CS_ACB(value);
    CS_ACB(slope);
    CS_ARB(zero);
    cs_germ_kind kind = factor_first(h, g, accuracy->bits);
    if (kind != CS_GERM_KNOWN) {
        cs_germ_set_kind(result, kind);
        return;
    }
    acb_log(value, &g->terms.at[0].c, accuracy->bits);
    if (!arb_contains_zero(&g->terms.at[0].power))
        arb_neg(acb_realref(slope), &g->terms.at[0].power);
    taylor(result, h, LOGARITHM, NULL, accuracy);
    cs_germ_put(result, value, zero, 0, accuracy->bits);
    cs_germ_put(result, slope, zero, 1, accuracy->bits);
}

/* A germ can express exp(g) only if the unbounded monomials of g are plain negative powers, and
 * perhaps a multiple of log(1/s). */
static cs_germ_kind kind_of_exp(const cs_germ *g)
{
    if (g->kind != CS_GERM_KNOWN)
        return g->kind;
    bool plain = !g->exponent;
    for (size_t i = 0; i < g->terms.count && !arb_is_positive(&g->terms.at[i].power); i++)
        plain = plain && g->terms.at[i].logs <= !arb_is_negative(&g->terms.at[i].power);
    if (!plain)
        return g->terms.count && arb_is_positive(acb_realref(&g->terms.at[0].c)) ? CS_GERM_HUGE
                                                                                 : CS_GERM_UNKNOWN;
    return g->order > CS_SAME_RANK ? CS_GERM_KNOWN : CS_GERM_SHORT;
}

/* The negative powers of g become the exponent of the result, and c log(1/s) becomes the factor
 * s^-c. A germ has no complex powers, so if c is not real the result is only an error term. */
void cs_germ_exp(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy)
{
    cs_germ_kind kind = kind_of_exp(g);
    if (kind != CS_GERM_KNOWN) {
        cs_germ_set_kind(result, kind);
        return;
    }
    CS_GERM(large);
    CS_GERM(small);
    CS_ACB(value);
    CS_ACB(power);
    size_t count = 0;
    for (; count < g->terms.count && !arb_is_positive(&g->terms.at[count].power); count++) {
        const cs_scale *term = &g->terms.at[count];
        if (arb_is_negative(&term->power))
            cs_germ_put(large, &term->c, &term->power, 0, accuracy->bits);
        else
            acb_set(term->logs ? power : value, &term->c);
    }
    cs_germ_set(small, g);
    cs_germ_drop_first(small, count);
    taylor(result, small, EXPONENTIAL, NULL, accuracy);
    acb_exp(value, value, accuracy->bits);
    acb_neg(power, power);
    if (!cs_is_real_noise(acb_imagref(power), accuracy->bits))
        cs_germ_truncate(result, 0);
    arb_ptr real = acb_realref(power);
    mag_mul_2exp_si(arb_radref(real), arb_radref(real), accuracy->bits / 16);
    shift(result, value, real, accuracy->bits);
    if (large->terms.count > 0) {
        result->exponent = CS_NEW(cs_germ, 1);
        cs_germ_swap(result->exponent, large);
    }
}

/* Substitutes `inner`, which has a monomial, into the monomials of g. Each power of it comes from
 * the one before. */
static void compose_terms(cs_germ *sum, const cs_germ *g, const cs_germ *inner,
                          const cs_accuracy *accuracy)
{
    CS_GERM(logarithm);
    CS_GERM(power);
    CS_GERM(step);
    CS_GERM(product);
    CS_ARB(rise);
    CS_ACB(c);
    cs_germ_log(logarithm, inner, accuracy);
    sum->order = g->order * cs_germ_valuation(inner);
    for (size_t i = 0; i < g->terms.count; i++) {
        const cs_scale *term = &g->terms.at[i];
        if (i > 0)
            arb_sub(rise, &term->power, &term[-1].power, accuracy->bits);
        if (i == 0 || !arb_contains_zero(rise)) {
            cs_germ_power(step, inner, i == 0 ? &term->power : rise, accuracy);
            if (i == 0)
                cs_germ_set_power(power, 0);
            cs_germ_mul(power, power, step, accuracy);
        }
        cs_germ_pow(product, logarithm, (ulong)term->logs, accuracy);
        cs_germ_mul(product, product, power, accuracy);
        acb_mul_si(c, &term->c, term->logs % 2 ? -1 : 1, accuracy->bits);
        cs_germ_scale(product, c, accuracy->bits);
        cs_germ_add(sum, product, 1, 1, accuracy);
    }
}

void cs_germ_compose(cs_germ *result, const cs_germ *g, const cs_germ *inner,
                     const cs_accuracy *accuracy)
{
    CS_GERM(sum);
    CS_GERM(factor);
    if (g->kind != CS_GERM_KNOWN || inner->kind != CS_GERM_KNOWN) {
        sum->kind = CS_MAX(g->kind, inner->kind);
    } else if (inner->terms.count > 0) {
        compose_terms(sum, g, inner, accuracy);
    } else if (cs_germ_has_value(g)) {
        cs_germ_set(sum, g);
        cs_germ_truncate(sum, CS_VALUE_ONLY);
        double next = sum->terms.count < g->terms.count ? g->terms.at[sum->terms.count].rank : 1;
        sum->order = inner->order * fmin(1, next);
    } else {
        sum->kind = CS_GERM_SHORT;
    }
    if (g->exponent && sum->kind == CS_GERM_KNOWN) {
        cs_germ_compose(factor, g->exponent, inner, accuracy);
        cs_germ_exp(factor, factor, accuracy);
        cs_germ_mul(sum, sum, factor, accuracy);
    }
    cs_germ_swap(result, sum);
}

void cs_germ_dilate(cs_germ *g, ulong factor, const cs_accuracy *accuracy)
{
    bool plain = !g->exponent;
    for (size_t i = 0; i < g->terms.count; i++)
        plain = plain && g->terms.at[i].logs == 0;
    CS_ACB(base);
    acb_set_ui(base, factor);
    if (!plain) {
        CS_GERM(inner);
        cs_germ_put_si(inner, base, 1, accuracy->bits);
        cs_germ_compose(g, g, inner, accuracy);
        return;
    }
    CS_ARB(scale);
    for (size_t i = 0; i < g->terms.count; i++) {
        cs_scale *term = &g->terms.at[i];
        if (arb_is_zero(&term->power))
            continue;
        arb_pow(scale, acb_realref(base), &term->power, accuracy->bits);
        acb_mul_arb(&term->c, &term->c, scale, accuracy->bits);
    }
}

void cs_germ_derive(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy)
{
    CS_GERM(sum);
    CS_ARB(power);
    CS_ACB(c);
    sum->kind = g->kind;
    sum->order = g->order - 1;
    for (size_t i = 0; i < g->terms.count; i++) {
        const cs_scale *term = &g->terms.at[i];
        arb_sub_ui(power, &term->power, 1, accuracy->bits);
        acb_mul_arb(c, &term->c, &term->power, accuracy->bits);
        cs_germ_put(sum, c, power, term->logs, accuracy->bits);
        acb_mul_si(c, &term->c, -term->logs, accuracy->bits);
        cs_germ_put(sum, c, power, term->logs - 1, accuracy->bits);
    }
    if (g->exponent) {
        CS_GERM(product);
        sum->exponent = CS_NEW(cs_germ, 1);
        cs_germ_set(sum->exponent, g->exponent);
        cs_germ_derive(product, g->exponent, accuracy);
        cs_germ_mul(product, product, g, accuracy);
        cs_germ_add(sum, product, 1, 1, accuracy);
    }
    cs_germ_swap(result, sum);
}

/* The operator z d/dz is -d/ds near a point, and -s d/ds near infinity. */
void cs_germ_theta(cs_germ *result, const cs_germ *g, bool at_infinity, const cs_accuracy *accuracy)
{
    CS_ACB(sign);
    CS_ARB(power);
    acb_set_si(sign, -1);
    arb_set_si(power, at_infinity);
    cs_germ_derive(result, g, accuracy);
    shift(result, sign, power, accuracy->bits);
}

/* The integral of exp(E) R is exp(E) Q, where Q = (R - Q') / E'. Since E' is larger than 1/s, each
 * round of that equation gives Q to a higher order. */
static void integrate_exponential(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy)
{
    CS_GERM(inverse);
    CS_GERM(plain);
    CS_GERM(q);
    CS_GERM(rest);
    cs_germ_derive(inverse, g->exponent, accuracy);
    cs_germ_root(inverse, inverse, -1, 1, accuracy);
    cs_germ_set(plain, &(cs_germ){.terms = g->terms, .order = g->order});
    q->order = cs_germ_valuation(plain) + cs_germ_valuation(inverse);
    for (double former = -INFINITY; q->order > former + CS_SAME_RANK;) {
        former = q->order;
        cs_germ_derive(q, q, accuracy);
        cs_germ_set(rest, plain);
        cs_germ_add(rest, q, -1, 1, accuracy);
        cs_germ_mul(q, rest, inverse, accuracy);
        cs_germ_truncate(q, accuracy->limit);
    }
    q->exponent = CS_NEW(cs_germ, 1);
    cs_germ_set(q->exponent, g->exponent);
    cs_germ_swap(result, q);
}

void cs_germ_integrate(cs_germ *result, const cs_germ *g, const cs_accuracy *accuracy)
{
    if (g->exponent && g->kind == CS_GERM_KNOWN) {
        integrate_exponential(result, g, accuracy);
        return;
    }
    CS_GERM(sum);
    CS_ARB(power);
    CS_ACB(c);
    sum->kind = g->kind;
    sum->order = g->order + 1;
    for (size_t i = 0; i < g->terms.count; i++) {
        const cs_scale *term = &g->terms.at[i];
        arb_add_ui(power, &term->power, 1, accuracy->bits);
        if (arb_contains_zero(power)) {
            arb_zero(power);
            acb_div_si(c, &term->c, -term->logs - 1, accuracy->bits);
            cs_germ_put(sum, c, power, term->logs + 1, accuracy->bits);
            continue;
        }
        acb_set(c, &term->c);
        for (int logs = term->logs; logs >= 0; logs--) {
            acb_div_arb(c, c, power, accuracy->bits);
            cs_germ_put(sum, c, power, logs, accuracy->bits);
            acb_mul_si(c, c, logs, accuracy->bits);
        }
    }
    cs_germ_swap(result, sum);
}

void cs_germ_evaluate(acb_t result, const cs_germ *g, const arb_t s, slong bits)
{
    CS_ARB(logarithm);
    CS_ARB(power);
    CS_ARB(factor);
    arb_log(logarithm, s, bits);
    arb_neg(logarithm, logarithm);
    acb_zero(result);
    for (size_t i = 0; i < g->terms.count; i++) {
        arb_pow(power, s, &g->terms.at[i].power, bits);
        arb_pow_ui(factor, logarithm, (ulong)g->terms.at[i].logs, bits);
        arb_mul(power, power, factor, bits);
        acb_addmul_arb(result, &g->terms.at[i].c, power, bits);
    }
}
