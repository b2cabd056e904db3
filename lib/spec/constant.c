/* Counting the collections that are made of objects of size 0 alone. There every p_j of a cycle
 * index is the same number b. A bound may be huge, so each case has a closed form where one exists,
 * and a number that would be too long is refused before it is computed. */
#include "spec/constant.h"

#include <math.h>

/* A count of size 0 enters every table, so it gets far less room than the memory limit. */
static const double MAX_BITS = 1 << 26;

/* For sums with no closed form: the number of terms times their bits. */
static const double MAX_WORK = 1e11;

static bool refuse(cs_context *context)
{
    return cs_fail(context, CS_TOO_LARGE, "there are too many objects of size 0 to count");
}

bool cs_constant_fits(cs_context *context, double bits)
{
    return bits <= MAX_BITS ? cs_ok(context) : refuse(context);
}

static bool sum_fits(cs_context *context, double terms, double bits)
{
    return terms * (bits + 4096) <= MAX_WORK ? cs_constant_fits(context, bits) : refuse(context);
}

/* Of the absolute value. */
static double log_2(const fmpz_t b)
{
    slong exponent;
    double fraction = fmpz_get_d_2exp(&exponent, b);
    return fmpz_is_zero(b) ? 0 : log2(fabs(fraction)) + (double)exponent;
}

/* Settles the cases that need no sum: b = 0, b = 1, and infinitely many. */
static bool is_trivial(fmpz_t result, cs_context *context, const fmpz_t b, cs_card card)
{
    fmpz_zero(result);
    if (fmpz_is_zero(b))
        fmpz_set_ui(result, cs_card_has(card, 0));
    else if (cs_card_max(card) == CS_INFINITE)
        cs_fail(context, CS_ILL_FOUNDED, "infinitely many objects of size 0");
    else if (fmpz_is_one(b))
        fmpz_set_ui(result, cs_card_members(card));
    else
        return false;
    return true;
}

bool cs_constant_power(fmpz_t result, cs_context *context, const fmpz_t b, cs_size exponent)
{
    if (!cs_constant_fits(context, log_2(b) * (double)exponent))
        return false;
    fmpz_pow_ui(result, b, exponent);
    return true;
}

/* Each interval gives (b^(high + step) - b^low) / (b^step - 1). */
static bool sequences(fmpz_t result, cs_context *context, const fmpz_t b, cs_card card)
{
    if (is_trivial(result, context, b, card))
        return cs_ok(context);
    fmpz_t power;
    fmpz_init(power);
    for (size_t i = 0; i < card.count && cs_poll(context); i++) {
        cs_constant_power(power, context, b, card.at[i].high + card.step);
        fmpz_add(result, result, power);
        cs_constant_power(power, context, b, card.at[i].low);
        fmpz_sub(result, result, power);
    }
    fmpz_pow_ui(power, b, card.step);
    fmpz_sub_ui(power, power, 1);
    fmpz_fdiv_q(result, result, power);
    fmpz_clear(power);
    return cs_ok(context);
}

/* Adds Z_k at p_j = b, for a group whose summands have no rest. */
static void add_necklaces(fmpz_t result, const cs_group *group, const fmpz_t b, cs_size k)
{
    fmpz sum = 0, power = 0;
    for (cs_index_summand s = {0}; cs_next_summand(&s, group, k, k);) {
        fmpz_pow_ui(&power, b, s.cycles);
        fmpz_addmul_si(&sum, &power, s.weight);
    }
    fmpz_divexact_ui(&sum, &sum, k);
    fmpz_add(result, result, &sum);
    fmpz_clear(&sum);
    fmpz_clear(&power);
}

static bool cycles(fmpz_t result, cs_context *context, const cs_group *group, const fmpz_t b,
                   cs_card card)
{
    if (is_trivial(result, context, b, card))
        return cs_ok(context);
    if (!sum_fits(context, 20 * (double)cs_card_members(card),
                  log_2(b) * (double)cs_card_max(card)))
        return false;
    for (cs_size k = cs_card_next(card, 1); k != CS_INFINITE && cs_poll(context);
         k = cs_card_next(card, k + 1))
        add_necklaces(result, group, b, k);
    return cs_ok(context);
}

/* Adds sign * binomial(n, k). */
static void add_binomial(fmpz_t result, cs_context *context, const fmpz_t n, cs_size k, int sign)
{
    if (fmpz_cmp_ui(n, k) < 0)
        return;
    if (fmpz_abs_fits_ui(n))
        k = CS_MIN(k, fmpz_get_ui(n) - k);
    if (!cs_constant_fits(context, (double)k * (log_2(n) + 2 - log2((double)k + 1))))
        return;
    mpz_t binomial;
    mpz_init(binomial);
    fmpz_get_mpz(binomial, n);
    mpz_bin_ui(binomial, binomial, k);
    fmpz_t term;
    fmpz_init(term);
    fmpz_set_mpz(term, binomial);
    (sign > 0 ? fmpz_add : fmpz_sub)(result, result, term);
    fmpz_clear(term);
    mpz_clear(binomial);
}

/* There are binomial(b + k - 1, k) multisets of k objects, and binomial(b + k, k) of at most k. */
static bool multisets(fmpz_t result, cs_context *context, const fmpz_t b, cs_card card)
{
    if (is_trivial(result, context, b, card))
        return cs_ok(context);
    if (card.step == 2 && !sum_fits(context, (double)cs_card_members(card), 0))
        return false;
    fmpz_t n;
    fmpz_init(n);
    for (size_t i = 0; i < card.count; i++) {
        for (cs_size low = card.at[i].low; low <= card.at[i].high && cs_poll(context);) {
            cs_size high = card.step == 1 ? card.at[i].high : low;
            fmpz_add_ui(n, b, high);
            add_binomial(result, context, n, high, 1);
            fmpz_sub_ui(n, n, high - low + 1);
            if (low > 0)
                add_binomial(result, context, n, low - 1, -1);
            low = high + 2;
        }
    }
    fmpz_clear(n);
    return cs_ok(context);
}

/* Adds sign * binomial(b, k) for k = low, low + step, ..., up to high. */
static void add_binomials(fmpz_t result, cs_context *context, const fmpz_t b, cs_interval range,
                          cs_size step, int sign)
{
    if (fmpz_cmp_ui(b, range.high) < 0)
        range.high = fmpz_get_ui(b);
    if (range.low > range.high || !sum_fits(context, (double)(range.high - range.low),
                                            fmin((double)range.high * log_2(b), fmpz_get_d(b))))
        return;
    fmpz_t term, factor;
    fmpz_init(term);
    fmpz_init(factor);
    add_binomial(term, context, b, range.low, sign);
    for (cs_size k = range.low; k <= range.high && cs_poll(context); k++) {
        if ((k - range.low) % step == 0)
            fmpz_add(result, result, term);
        fmpz_sub_ui(factor, b, k);
        fmpz_mul(term, term, factor);
        fmpz_divexact_ui(term, term, k + 1);
    }
    fmpz_clear(term);
    fmpz_clear(factor);
}

static bool subsets(fmpz_t result, cs_context *context, const fmpz_t b, cs_card card)
{
    if (fmpz_is_zero(b))
        return is_trivial(result, context, b, card);
    fmpz_zero(result);
    for (size_t i = 0; i < card.count; i++) {
        cs_interval range = card.at[i];
        if (fmpz_cmp_ui(b, range.low) < 0)
            break;
        if (range.high != CS_INFINITE && fmpz_cmp_ui(b, range.high) > 0) {
            add_binomials(result, context, b, range, card.step, 1);
        } else if (cs_constant_fits(context, fmpz_get_d(b))) {
            /* All 2^b subsets, or the half that has one parity, but for the small ones. */
            fmpz_t all;
            fmpz_init_set_ui(all, 1);
            fmpz_mul_2exp(all, all, fmpz_get_ui(b) + 1 - card.step);
            fmpz_add(result, result, all);
            fmpz_clear(all);
            if (range.low > 0)
                add_binomials(result, context, b,
                              (cs_interval){range.low % card.step, range.low - 1}, card.step, -1);
        }
    }
    return cs_ok(context);
}

bool cs_constant_collection(fmpz_t result, cs_context *context, const cs_group *group,
                            const fmpz_t b, cs_card card)
{
    switch (group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        return sequences(result, context, b, card);
    case CS_OUTER_LOGARITHM:
        return cycles(result, context, group, b, card);
    case CS_OUTER_EXPONENTIAL:
        return (group->sign < 0 ? subsets : multisets)(result, context, b, card);
    }
    return false;
}
