/* Majorants of the cycle indices. They must be right, but need only be nearly tight: a loose one
 * costs a few more primes. Each vanishes to the same order in B as its cycle index does, so that a
 * well-founded system has a finite bound at a small enough point. */
#include "count/bounds/majorant.h"

enum { LISTED_TERMS = 8, MAX_EXACT_SET = 12 };

cs_upper cs_majorant_dilated(const cs_element_bounds *element, cs_size k)
{
    if (k == 1)
        return element->at[0];
    if (element->labelled)
        return cs_upper_size(0);
    if (mag_cmp_2exp_si(&element->decay, 0) >= 0)
        return cs_upper_infinite();
    size_t level = CS_MIN(FLINT_BIT_COUNT(k), element->count) - 1;
    return cs_upper_mul(element->at[level],
                        cs_upper_pow(element->decay, k - ((cs_size)1 << level)));
}

/* The sum over k >= 2 of B(x^k), each divided by k if `harmonic`. After the first few terms it goes
 * by octaves, where the sum of 1/k is below 3/4. */
static cs_upper repetitions(const cs_element_bounds *element, bool harmonic)
{
    cs_upper sum = cs_upper_size(0), spread = cs_upper_geometric(element->decay, 0);
    if (element->labelled)
        return sum;
    cs_size k = 2;
    for (; k < LISTED_TERMS; k++)
        sum = cs_upper_add(sum, cs_upper_over(cs_majorant_dilated(element, k), harmonic ? k : 1));
    for (bool last = false; !last; k *= 2) {
        last = FLINT_BIT_COUNT(k) >= element->count;
        cs_upper terms = cs_upper_over(spread, harmonic ? k : 1);
        if (!last)
            terms = cs_upper_min(terms, harmonic ? cs_upper_real(0.75) : cs_upper_size(k));
        sum = cs_upper_add(sum, cs_upper_mul(cs_majorant_dilated(element, k), terms));
    }
    return sum;
}

/* The identity's monomial in Z_k, with b for p_1. */
static cs_upper leading_term(const cs_group *group, cs_upper b, cs_size k)
{
    cs_upper power = cs_upper_pow(b, k);
    switch (group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        return power;
    case CS_OUTER_LOGARITHM:
        return cs_upper_over(power, k);
    case CS_OUTER_EXPONENTIAL:
        return cs_upper_mul(power, cs_upper_inverse_factorial(k));
    }
    return cs_upper_infinite();
}

/* The terms of an interval: by their infinite sum, or by their number times the largest. */
static cs_upper leading_rest(const cs_group *group, cs_upper b, cs_interval range, cs_size step)
{
    bool factorial = group->outer == CS_OUTER_EXPONENTIAL;
    cs_upper sum = factorial ? cs_upper_exp_tail(b, range.low)
                             : cs_upper_mul(leading_term(group, b, range.low),
                                            cs_upper_geometric(cs_upper_pow(b, step), 0));
    if (range.high == CS_INFINITE)
        return sum;
    cs_size peak = range.low;
    if (factorial)
        peak = (cs_size)fmin(fmax(mag_get_d(&b), (double)range.low), (double)range.high);
    cs_upper largest =
        cs_upper_max(leading_term(group, b, peak), leading_term(group, b, range.high));
    return cs_upper_min(sum, cs_upper_mul(largest, cs_upper_size(range.high - range.low + 1)));
}

/* The sum of the leading terms over the positive cardinalities. */
static cs_upper leading_sum(const cs_group *group, cs_upper b, cs_card card)
{
    cs_upper sum = cs_upper_size(0);
    for (size_t i = 0; i < card.count; i++) {
        cs_interval range = card.at[i];
        range.low += range.low == 0 ? card.step : 0;
        for (size_t j = 0; j < LISTED_TERMS && range.low <= range.high; j++, range.low += card.step)
            sum = cs_upper_add(sum, leading_term(group, b, range.low));
        if (range.low <= range.high)
            sum = cs_upper_add(sum, leading_rest(group, b, range, card.step));
    }
    switch (group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        break;
    case CS_OUTER_LOGARITHM:
        return cs_upper_min(sum, cs_upper_log1p(cs_upper_geometric(b, 1)));
    case CS_OUTER_EXPONENTIAL:
        return cs_upper_min(sum, cs_upper_exp_tail(b, 1));
    }
    return sum;
}

/* The cycle indices themselves, for a group without signs and a small bound. */
static cs_upper small_collection(const cs_element_bounds *element, const cs_group *group,
                                 cs_card card)
{
    cs_upper z[MAX_EXACT_SET + 1], p[MAX_EXACT_SET + 1], sum = cs_upper_size(0);
    z[0] = cs_upper_size(1);
    for (cs_size k = 1; k <= cs_card_max(card); k++) {
        p[k] = cs_majorant_dilated(element, k);
        z[k] = cs_upper_size(0);
        cs_index_summand s = {0};
        while (cs_next_summand(&s, group, k, k)) {
            cs_upper power = s.cycles > 1 ? cs_upper_pow(p[s.length], s.cycles) : p[s.length];
            power = s.weight > 1 ? cs_upper_mul(power, cs_upper_size((cs_size)s.weight)) : power;
            z[k] = cs_upper_add(z[k], cs_upper_mul(power, z[s.rest]));
        }
        z[k] = cs_upper_over(z[k], s.divisor);
        if (cs_card_has(card, k))
            sum = cs_upper_add(sum, z[k]);
    }
    return sum;
}

bool cs_majorant_dilates(const cs_group *group)
{
    return group->outer != CS_OUTER_QUASI_INVERSE && group->sign > 0;
}

/* For an element with no constant term. Beside the identity's terms, the rest of a multiset's
 * cycle index is at most e^B (e^R - 1), where R is the sum of B(x^k)/k over k > 1, and the rest of
 * a cycle's is at most the sum of B(x^k) / (1 - B(x^2)). A power set has at most the identity's. */
static cs_upper plain_collection(const cs_element_bounds *element, const cs_group *group,
                                 cs_card card)
{
    cs_upper b = element->at[0], sum = leading_sum(group, b, card), rest;
    if (!cs_majorant_dilates(group) || element->labelled)
        return sum;
    if (group->outer == CS_OUTER_LOGARITHM) {
        rest = cs_upper_mul(repetitions(element, false),
                            cs_upper_geometric(cs_majorant_dilated(element, 2), 0));
    } else if (cs_card_max(card) <= MAX_EXACT_SET) {
        return small_collection(element, group, card);
    } else {
        rest =
            cs_upper_mul(cs_upper_exp_tail(b, 0), cs_upper_exp_tail(repetitions(element, true), 1));
    }
    return cs_upper_min(cs_upper_add(sum, rest), leading_sum(&cs_trivial_group, b, card));
}

cs_upper cs_majorant_collection(const cs_element_bounds *element, const cs_group *group,
                                cs_card card)
{
    if (fmpz_is_zero(element->constant))
        return plain_collection(element, group, card);
    cs_upper c = cs_upper_integer(element->constant), b = element->at[0];
    cs_size most = cs_card_max(card), fewest = cs_card_next(card, 1);
    if (group->outer != CS_OUTER_EXPONENTIAL) {
        /* (c + b)^k - c^k <= k b (c + b)^(k - 1) */
        cs_upper factor = cs_upper_mul(cs_upper_size(most), cs_upper_size(cs_card_members(card)));
        return cs_upper_mul(cs_upper_mul(factor, b), cs_upper_pow(cs_upper_add(c, b), most - 1));
    }
    /* The elements of positive size form a set, and there are only so many ways to fill it up. */
    cs_size fillers =
        fmpz_cmp_ui(element->constant, CS_HUGE) < 0 ? fmpz_get_ui(element->constant) : CS_HUGE;
    cs_upper ways = cs_upper_pow(cs_upper_size(group->sign < 0 ? 2 : most + 1), fillers);
    if (most != CS_INFINITE)
        ways = cs_upper_min(ways, cs_upper_pow(cs_upper_add(c, cs_upper_size(1)), most));
    cs_interval range = {group->sign < 0 && fewest > fillers ? fewest - fillers : 1, most};
    return cs_upper_mul(ways, plain_collection(element, group, (cs_card){&range, 1, 1}));
}
