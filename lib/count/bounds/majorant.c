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

/* b^k, b^k / k or b^k / k!: the identity's term in the cycle index. */
static cs_upper leading_term(cs_operator op, cs_upper b, cs_size k)
{
    cs_upper power = cs_upper_pow(b, k);
    if (op == CS_SEQUENCES || op == CS_CYCLES)
        return cs_upper_over(power, op == CS_CYCLES ? k : 1);
    return cs_upper_mul(power, cs_upper_inverse_factorial(k));
}

/* The terms of an interval: by their infinite sum, or by their number times the largest. */
static cs_upper leading_rest(cs_operator op, cs_upper b, cs_interval range, cs_size step)
{
    bool factorial = op == CS_MULTISETS || op == CS_SUBSETS;
    cs_upper sum = factorial ? cs_upper_exp_tail(b, range.low)
                             : cs_upper_mul(leading_term(op, b, range.low),
                                            cs_upper_geometric(cs_upper_pow(b, step), 0));
    if (range.high == CS_INFINITE)
        return sum;
    cs_size peak = range.low;
    if (factorial)
        peak = (cs_size)fmin(fmax(mag_get_d(&b), (double)range.low), (double)range.high);
    cs_upper largest = cs_upper_max(leading_term(op, b, peak), leading_term(op, b, range.high));
    return cs_upper_min(sum, cs_upper_mul(largest, cs_upper_size(range.high - range.low + 1)));
}

/* The sum of the leading terms over the positive cardinalities. */
static cs_upper leading_sum(cs_operator op, cs_upper b, cs_card card)
{
    cs_upper sum = cs_upper_size(0);
    for (size_t i = 0; i < card.count; i++) {
        cs_interval range = card.at[i];
        range.low += range.low == 0 ? card.step : 0;
        for (size_t j = 0; j < LISTED_TERMS && range.low <= range.high; j++, range.low += card.step)
            sum = cs_upper_add(sum, leading_term(op, b, range.low));
        if (range.low <= range.high)
            sum = cs_upper_add(sum, leading_rest(op, b, range, card.step));
    }
    if (op == CS_CYCLES)
        return cs_upper_min(sum, cs_upper_log1p(cs_upper_geometric(b, 1)));
    return op == CS_SEQUENCES ? sum : cs_upper_min(sum, cs_upper_exp_tail(b, 1));
}

/* k h_k is the sum of B(x^j) h_(k - j). */
static cs_upper small_multisets(const cs_element_bounds *element, cs_card card)
{
    cs_upper h[MAX_EXACT_SET + 1], p[MAX_EXACT_SET + 1], sum = cs_upper_size(0);
    h[0] = cs_upper_size(1);
    for (cs_size k = 1; k <= cs_card_max(card); k++) {
        p[k] = cs_majorant_dilated(element, k);
        h[k] = cs_upper_size(0);
        for (cs_size j = 1; j <= k; j++)
            h[k] = cs_upper_add(h[k], cs_upper_mul(p[j], h[k - j]));
        h[k] = cs_upper_over(h[k], k);
        if (cs_card_has(card, k))
            sum = cs_upper_add(sum, h[k]);
    }
    return sum;
}

/* For an element with no constant term. Beside the identity's terms, the rest of a multiset's
 * cycle index is at most e^B (e^R - 1), where R is the sum of B(x^k)/k over k > 1, and the rest of
 * a cycle's is at most the sum of B(x^k) / (1 - B(x^2)). A power set has at most the identity's. */
static cs_upper plain_collection(const cs_element_bounds *element, cs_operator op, cs_card card)
{
    cs_upper b = element->at[0], sum = leading_sum(op, b, card), rest;
    if (op == CS_SEQUENCES || op == CS_SUBSETS || element->labelled)
        return sum;
    if (op == CS_CYCLES) {
        rest = cs_upper_mul(repetitions(element, false),
                            cs_upper_geometric(cs_majorant_dilated(element, 2), 0));
    } else if (cs_card_max(card) <= MAX_EXACT_SET) {
        return small_multisets(element, card);
    } else {
        rest =
            cs_upper_mul(cs_upper_exp_tail(b, 0), cs_upper_exp_tail(repetitions(element, true), 1));
    }
    return cs_upper_min(cs_upper_add(sum, rest), leading_sum(CS_SEQUENCES, b, card));
}

cs_upper cs_majorant_collection(const cs_element_bounds *element, cs_operator op, cs_card card)
{
    if (fmpz_is_zero(element->constant))
        return plain_collection(element, op, card);
    cs_upper c = cs_upper_integer(element->constant), b = element->at[0];
    cs_size most = cs_card_max(card), fewest = cs_card_next(card, 1);
    if (op == CS_SEQUENCES || op == CS_CYCLES) {
        /* (c + b)^k - c^k <= k b (c + b)^(k - 1) */
        cs_upper factor = cs_upper_mul(cs_upper_size(most), cs_upper_size(cs_card_members(card)));
        return cs_upper_mul(cs_upper_mul(factor, b), cs_upper_pow(cs_upper_add(c, b), most - 1));
    }
    /* The elements of positive size form a set, and there are only so many ways to fill it up. */
    cs_size fillers =
        fmpz_cmp_ui(element->constant, CS_HUGE) < 0 ? fmpz_get_ui(element->constant) : CS_HUGE;
    cs_upper ways = cs_upper_pow(cs_upper_size(op == CS_SUBSETS ? 2 : most + 1), fillers);
    if (most != CS_INFINITE)
        ways = cs_upper_min(ways, cs_upper_pow(cs_upper_add(c, cs_upper_size(1)), most));
    cs_interval range = {op == CS_SUBSETS && fewest > fillers ? fewest - fillers : 1, most};
    return cs_upper_mul(ways, plain_collection(element, op, (cs_card){&range, 1, 1}));
}
