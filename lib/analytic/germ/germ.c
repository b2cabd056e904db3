/* Storing, adding and multiplying germs.
 *
 * The monomials are kept sorted, so that a binary search finds the place of a new one. Each
 * operation also works out the order of its result, from the error terms of its operands. */
#include "analytic/germ/germ.h"

#include <string.h>

static void clear_terms(cs_scale *terms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        acb_clear(&terms[i].c);
        arb_clear(&terms[i].power);
    }
}

void cs_germ_clear(cs_germ *g)
{
    clear_terms(g->terms.at, g->terms.count);
    cs_free(g->terms.at);
    if (g->exponent)
        cs_germ_clear(g->exponent);
    cs_free(g->exponent);
    *g = CS_GERM_ZERO;
}

void cs_germ_swap(cs_germ *a, cs_germ *b)
{
    cs_germ kept = *a;
    *a = *b;
    *b = kept;
}

/* Inserts a monomial with the coefficient 0. The array grows in small amounts, because most germs
 * have one or two monomials and there may be millions of them. */
static cs_scale *open_term(cs_germ *g, size_t position, const arb_t power, double rank, int logs)
{
    if (g->terms.count == g->terms.capacity) {
        g->terms.capacity += 1 + g->terms.capacity / 2;
        g->terms.at = cs_reallocate(g->terms.at, g->terms.capacity, sizeof *g->terms.at);
    }
    cs_scale *term = g->terms.at + position;
    memmove(term + 1, term, (g->terms.count++ - position) * sizeof *term);
    *term = (cs_scale){.rank = rank, .logs = logs};
    acb_init(&term->c);
    arb_init(&term->power);
    arb_set(&term->power, power);
    return term;
}

/* The coefficient of s^power log(1/s)^logs, which is inserted if the germ lacks it. */
static acb_ptr coefficient_of(cs_germ *g, const arb_t power, double rank, int logs)
{
    size_t low = 0, high = g->terms.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        cs_scale *term = &g->terms.at[middle];
        int side = rank < term->rank ? -1 : 1;
        if (fabs(rank - term->rank) < CS_SAME_RANK)
            side = arb_overlaps(power, &term->power)
                       ? term->logs - logs
                       : arf_cmp(arb_midref(power), arb_midref(&term->power));
        if (side == 0)
            return &term->c;
        if (side < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return &open_term(g, low, power, rank, logs)->c;
}

static void set_exponent(cs_germ *g, const cs_germ *exponent)
{
    if (!exponent)
        return;
    g->exponent = CS_NEW(cs_germ, 1);
    cs_germ_set(g->exponent, exponent);
}

void cs_germ_set(cs_germ *result, const cs_germ *g)
{
    if (result == g)
        return;
    cs_germ_clear(result);
    for (size_t i = 0; i < g->terms.count; i++) {
        const cs_scale *term = &g->terms.at[i];
        acb_set(&open_term(result, i, &term->power, term->rank, term->logs)->c, &term->c);
    }
    result->order = g->order;
    result->kind = g->kind;
    set_exponent(result, g->exponent);
}

void cs_germ_set_value(cs_germ *result, const acb_t value)
{
    CS_ARB(zero);
    cs_germ_clear(result);
    if (!acb_is_zero(value))
        acb_set(&open_term(result, 0, zero, 0, 0)->c, value);
}

void cs_germ_set_integer(cs_germ *result, const fmpz_t value)
{
    CS_ACB(c);
    acb_set_fmpz(c, value);
    cs_germ_set_value(result, c);
}

void cs_germ_set_power(cs_germ *result, slong power)
{
    CS_ARB(exact);
    arb_set_si(exact, power);
    cs_germ_clear(result);
    acb_one(&open_term(result, 0, exact, (double)power, 0)->c);
}

void cs_germ_set_kind(cs_germ *result, cs_germ_kind kind)
{
    cs_germ_clear(result);
    result->kind = kind;
}

void cs_germ_put(cs_germ *g, acb_srcptr c, arb_srcptr power, int logs, slong bits)
{
    double rank = arf_get_d(arb_midref(power), ARF_RND_NEAR);
    if (acb_is_zero(c) || rank >= g->order - CS_SAME_RANK)
        return;
    acb_ptr sum = coefficient_of(g, power, rank, logs);
    acb_add(sum, sum, c, bits);
}

void cs_germ_put_si(cs_germ *g, const acb_t c, slong power, slong bits)
{
    CS_ARB(exact);
    arb_set_si(exact, power);
    cs_germ_put(g, c, exact, 0, bits);
}

void cs_germ_truncate(cs_germ *g, double order)
{
    g->order = fmin(g->order, order);
    while (g->terms.count > 0 && g->terms.at[g->terms.count - 1].rank >= g->order - CS_SAME_RANK)
        clear_terms(&g->terms.at[--g->terms.count], 1);
}

void cs_germ_drop_first(cs_germ *g, size_t count)
{
    if (count == 0)
        return;
    clear_terms(g->terms.at, count);
    g->terms.count -= count;
    memmove(g->terms.at, g->terms.at + count, g->terms.count * sizeof *g->terms.at);
}

void cs_germ_prune(cs_germ *g, slong bits)
{
    size_t kept = 0;
    for (size_t i = 0; i < g->terms.count; i++) {
        if (cs_is_noise(&g->terms.at[i].c, bits))
            clear_terms(&g->terms.at[i], 1);
        else
            g->terms.at[kept++] = g->terms.at[i];
    }
    g->terms.count = kept;
    if (!g->exponent)
        return;
    cs_germ_prune(g->exponent, bits);
    if (g->exponent->terms.count == 0) {
        cs_germ_clear(g->exponent);
        cs_free(g->exponent);
        g->exponent = NULL;
    }
}

double cs_germ_valuation(const cs_germ *g)
{
    return g->terms.count ? g->terms.at[0].rank : g->order;
}

void cs_germ_coefficient(acb_t result, const cs_germ *g, double rank, int logs)
{
    acb_zero(result);
    for (size_t i = 0; i < g->terms.count && g->terms.at[i].rank < rank + CS_SAME_RANK; i++)
        if (g->terms.at[i].rank > rank - CS_SAME_RANK && g->terms.at[i].logs == logs)
            acb_set(result, &g->terms.at[i].c);
}

void cs_germ_norm(mag_t result, const cs_germ *g)
{
    CS_MAG(size);
    mag_zero(result);
    for (size_t i = 0; i < g->terms.count; i++) {
        acb_get_mag(size, &g->terms.at[i].c);
        mag_add(result, result, size);
    }
}

bool cs_germ_is_zero(const cs_germ *g)
{
    return g->kind == CS_GERM_KNOWN && g->terms.count == 0 && isinf(g->order);
}

bool cs_germ_is_infinite(const cs_germ *g)
{
    if (g->kind != CS_GERM_KNOWN)
        return g->kind <= CS_GERM_INFINITE;
    const cs_scale *first = g->terms.at;
    return g->exponent ||
           (g->terms.count > 0 && (arb_is_negative(&first->power) ||
                                   (first->logs > 0 && !arb_is_positive(&first->power))));
}

bool cs_germ_has_value(const cs_germ *g)
{
    return g->kind == CS_GERM_KNOWN && !cs_germ_is_infinite(g) && g->order > CS_SAME_RANK;
}

int cs_germ_compare(const cs_germ *a, const cs_germ *b, const cs_accuracy *accuracy)
{
    if (!a && !b)
        return 0;
    CS_GERM(gap);
    if (a)
        cs_germ_set(gap, a);
    if (b)
        cs_germ_add(gap, b, -1, 1, accuracy);
    cs_germ_prune(gap, accuracy->bits);
    for (size_t i = 0; i < gap->terms.count; i++)
        if (!cs_is_real_noise(acb_realref(&gap->terms.at[i].c), accuracy->bits))
            return arf_sgn(arb_midref(acb_realref(&gap->terms.at[i].c)));
    return gap->terms.count > 0;
}

/* If the exponential factors differ, the germ with the smaller one is negligible beside every
 * monomial of the other, and is dropped. */
void cs_germ_add(cs_germ *result, const cs_germ *g, slong top, ulong bottom,
                 const cs_accuracy *accuracy)
{
    if (result->kind != CS_GERM_KNOWN || g->kind != CS_GERM_KNOWN) {
        cs_germ_set_kind(result, CS_MAX(result->kind, g->kind));
        return;
    }
    int side = cs_germ_compare(g->exponent, result->exponent, accuracy);
    if (cs_germ_is_zero(g) || (side < 0 && !cs_germ_is_zero(result)))
        return;
    if (side != 0) {
        cs_germ_clear(result);
        set_exponent(result, g->exponent);
    }
    CS_ACB(summand);
    cs_germ_truncate(result, g->order);
    for (size_t i = 0; i < g->terms.count; i++) {
        const cs_scale *term = &g->terms.at[i];
        if (term->rank >= fmin(result->order, accuracy->limit) - CS_SAME_RANK) {
            cs_germ_truncate(result, accuracy->limit);
            break;
        }
        acb_ptr sum = coefficient_of(result, &term->power, term->rank, term->logs);
        if (bottom > 1)
            acb_div_ui(summand, &term->c, bottom, accuracy->bits);
        acb_addmul_si(sum, bottom > 1 ? summand : &term->c, top, accuracy->bits);
    }
}

void cs_germ_add_integer(cs_germ *g, const fmpz_t value, slong sign, const cs_accuracy *accuracy)
{
    CS_GERM(constant);
    cs_germ_set_integer(constant, value);
    cs_germ_add(g, constant, sign, 1, accuracy);
}

void cs_germ_scale(cs_germ *g, const acb_t factor, slong bits)
{
    for (size_t i = 0; i < g->terms.count; i++)
        acb_mul(&g->terms.at[i].c, &g->terms.at[i].c, factor, bits);
}

void cs_germ_mul(cs_germ *result, const cs_germ *a, const cs_germ *b, const cs_accuracy *accuracy)
{
    if (cs_germ_is_zero(a) || cs_germ_is_zero(b)) {
        cs_germ_clear(result);
        return;
    }
    CS_GERM(product);
    CS_ARB(power);
    product->kind = CS_MAX(a->kind, b->kind);
    product->order = fmin(a->order + cs_germ_valuation(b), b->order + cs_germ_valuation(a));
    for (size_t i = 0; product->kind == CS_GERM_KNOWN && i < a->terms.count; i++) {
        for (size_t j = 0; j < b->terms.count; j++) {
            const cs_scale *x = &a->terms.at[i], *y = &b->terms.at[j];
            double rank = x->rank + y->rank;
            if (rank >= fmin(product->order, accuracy->limit) - CS_SAME_RANK) {
                product->order = fmin(product->order, accuracy->limit);
                break;
            }
            arb_add(power, &x->power, &y->power, accuracy->bits);
            acb_addmul(coefficient_of(product, power, rank, x->logs + y->logs), &x->c, &y->c,
                       accuracy->bits);
        }
    }
    set_exponent(product, a->exponent ? a->exponent : b->exponent);
    if (a->exponent && b->exponent) {
        cs_germ_add(product->exponent, b->exponent, 1, 1, accuracy);
        cs_germ_prune(product, accuracy->bits);
    }
    cs_germ_swap(result, product);
}

void cs_germ_pow(cs_germ *result, const cs_germ *g, ulong power, const cs_accuracy *accuracy)
{
    CS_GERM(square);
    cs_germ_set(square, g);
    for (; power > 0 && power % 2 == 0; power /= 2)
        cs_germ_mul(square, square, square, accuracy);
    if (power == 0)
        cs_germ_set_power(result, 0);
    else
        cs_germ_set(result, square);
    while ((power /= 2) > 0) {
        cs_germ_mul(square, square, square, accuracy);
        if (power % 2 == 1)
            cs_germ_mul(result, result, square, accuracy);
    }
}
