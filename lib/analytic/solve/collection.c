/* Collections with a condition on their cardinality.
 *
 * The slice k of a collection is the series of its objects with exactly k elements. If the
 * cardinality is bounded, the germ is a sum of slices. If not, it is the total over all
 * cardinalities, from polya.h, less the slices that the condition excludes. See "Sums over the
 * powers" in the manual. */
#include "analytic/solve/collection.h"

#include "analytic/solve/accelerate.h"
#include "analytic/solve/cosets.h"
#include "analytic/solve/polya.h"
#include "analytic/solve/term.h"

/* A sum with fewer than FEW_SLICES still to come is finished, so that it keeps its proof. */
enum { FEW_SLICES = 64, MAX_TAIL = 1 << 17 };

typedef CS_ARRAY(cs_germ) germs;

/* The slices so far, by cardinality; and A(z^j) in place j of `powers`, whose place 0 is unused. */
typedef struct {
    const cs_collection *c;
    germs slices, powers;
} slicer;

static void germs_clear(germs *list)
{
    for (size_t i = 0; i < list->count; i++)
        cs_germ_clear(list->at + i);
    cs_free(list->at);
}

static void slicer_clear(slicer *s)
{
    germs_clear(&s->slices);
    germs_clear(&s->powers);
}

/* The largest j for which slice k needs A(z^j). With labels and no element of size 0, that is 0 for
 * every j > 1. */
static cs_size last_power(const cs_collection *c, cs_size k)
{
    return c->site->structure->formula.labelled && fmpz_is_zero(c->constant) ? CS_MIN(k, 1) : k;
}

/* k Z_k = the sum of +-A(z^j) Z_(k-j) for the symmetric groups, and of phi(j) A(z^j)^(k/j) over the
 * divisors for the cyclic ones. */
static const cs_germ *next_slice(slicer *s)
{
    const cs_collection *c = s->c;
    cs_size k = s->slices.count;
    while (s->powers.count <= last_power(c, k)) {
        CS_PUSH(s->powers, CS_GERM_ZERO);
        cs_size j = s->powers.count - 1;
        if (j > 0 && !cs_collection_element(s->powers.at + j, c, j))
            return NULL;
    }
    CS_PUSH(s->slices, CS_GERM_ZERO);
    cs_germ *slice = s->slices.at + k;
    CS_GERM(summand);
    if (k == 0 && c->term->op != CS_CYCLES)
        cs_germ_set_power(slice, 0);
    for (cs_size j = 1; j <= last_power(c, k); j++) {
        if (c->term->op != CS_CYCLES) {
            cs_germ_mul(summand, s->powers.at + j, slice - j, c->accuracy);
            cs_germ_add(slice, summand, c->term->op == CS_SUBSETS && j % 2 == 0 ? -1 : 1, k,
                        c->accuracy);
        } else if (k % j == 0) {
            cs_germ_pow(summand, s->powers.at + j, k / j, c->accuracy);
            cs_germ_add(slice, summand, (slong)n_euler_phi(j), k, c->accuracy);
        }
    }
    if (k >= 2 && last_power(c, k) == 1)
        cs_germ_clear(slice - 2);
    return cs_poll(c->accuracy->context) && cs_afford(c->accuracy->context, 500 * (double)k,
                                                      "summing over the cardinalities")
               ? slice
               : NULL;
}

static bool is_negligible(const cs_germ *slice, const cs_germ *sum, slong bits)
{
    CS_MAG(small);
    CS_MAG(large);
    cs_germ_norm(small, slice);
    cs_germ_norm(large, sum);
    mag_mul_2exp_si(large, large, -bits);
    bool noise = true;
    for (size_t i = 0; i < slice->terms.count; i++)
        noise = noise && acb_contains_zero(&slice->terms.at[i].c);
    return cs_germ_has_value(slice) && (noise || mag_cmp(small, large) <= 0);
}

/* Adds up the slices that the condition allows. A long sum ends after three negligible slices in a
 * row, and the result is then no longer proved. */
static bool sum_slices(cs_germ *result, const cs_collection *c)
{
    slicer s CS_SCOPED(slicer_clear) = {.c = c};
    cs_card card = c->term->card;
    cs_size most = cs_card_max(card), first = cs_card_next(card, 1), idle = 0;
    cs_germ_clear(result);
    for (cs_size k = 0; k <= most; k++) {
        const cs_germ *slice = next_slice(&s);
        if (!slice)
            return false;
        if (cs_card_has(card, k))
            cs_germ_add(result, slice, 1, 1, c->accuracy);
        if (k <= first || most - k < FEW_SLICES)
            continue;
        if (!cs_germ_has_value(slice) &&
            (most == CS_INFINITE || (!c->site->singular && !cs_germ_is_infinite(slice))))
            return cs_site_needs_value(c->site, slice);
        idle =
            !c->site->on_circle && is_negligible(slice, result, c->accuracy->bits) ? idle + 1 : 0;
        if (idle > 2) {
            c->site->attempt->proved = false;
            break;
        }
        if (most == CS_INFINITE && k > first + MAX_TAIL)
            return cs_attempt_stop(c->site->attempt, CS_IMPRECISE);
    }
    return true;
}

/* Whether subtracting slices from the total has cost a quarter of the bits. */
static bool has_cancelled(const cs_germ *rest, const mag_t total, slong bits)
{
    CS_ACB(value);
    CS_MAG(size);
    cs_germ_coefficient(value, rest, 0, 0);
    acb_get_mag(size, value);
    mag_mul_2exp_si(size, size, bits / 4);
    return cs_germ_has_value(rest) && mag_cmp(size, total) < 0;
}

static bool total_of_parity(cs_germ *result, const cs_collection *c, cs_parity parity)
{
    if (parity == CS_ANY_PARITY)
        return cs_collection_total(result, c, 1);
    CS_GERM(total);
    if (!cs_collection_total(total, c, 1))
        return false;
    cs_germ_add(result, total, 1, 2, c->accuracy);
    if (total->kind != CS_GERM_KNOWN)
        return true;
    if (!cs_collection_total(total, c, -1))
        return false;
    cs_germ_add(result, total, parity == CS_EVEN ? 1 : -1, 2, c->accuracy);
    return true;
}

/* If nearly all of the total cancels, as for a large least cardinality, the slices are summed
 * directly. Only the base needs that: at the other sites a small absolute error is enough. */
static bool unbounded(cs_germ *result, const cs_collection *c)
{
    cs_card card = c->term->card;
    cs_size start = card.at[card.count - 1].low;
    if (!total_of_parity(result, c, cs_card_parity(card)))
        return false;
    slicer s CS_SCOPED(slicer_clear) = {.c = c};
    CS_ACB(value);
    CS_MAG(total);
    cs_germ_coefficient(value, result, 0, 0);
    acb_get_mag(total, value);
    if (card.step == 2 && c->term->op != CS_CYCLES)
        mag_add_ui(total, total, 1);
    for (cs_size k = 0; k < start; k++) {
        const cs_germ *slice = next_slice(&s);
        if (!slice)
            return false;
        if (!cs_card_has(card, k) && (start - k) % card.step == 0)
            cs_germ_add(result, slice, -1, 1, c->accuracy);
    }
    bool again = c->site->index == 1 && (c->site->real || !c->site->singular) &&
                 c->term->degree == CS_INFINITE && has_cancelled(result, total, c->accuracy->bits);
    return !again || sum_slices(result, c);
}

/* Sums 1 + q + ... + q^(count - 1) by doubling, with no division, so that q may be 1. */
static void geometric(cs_germ *sum, const cs_germ *q, cs_size count, const cs_accuracy *accuracy)
{
    CS_GERM(power);
    CS_GERM(summand);
    cs_germ_clear(sum);
    cs_germ_set_power(power, 0);
    for (int bit = (int)FLINT_BIT_COUNT(count); bit-- > 0;) {
        cs_germ_mul(summand, sum, power, accuracy);
        cs_germ_add(sum, summand, 1, 1, accuracy);
        cs_germ_mul(power, power, power, accuracy);
        if ((count >> bit) % 2 == 1) {
            cs_germ_add(sum, power, 1, 1, accuracy);
            cs_germ_mul(power, power, q, accuracy);
        }
    }
}

static bool sequences(cs_germ *result, const cs_collection *c)
{
    cs_card card = c->term->card;
    const cs_germ *element = c->site->germs + c->element;
    CS_GERM(ratio);
    CS_GERM(run);
    CS_GERM(first);
    cs_germ_pow(ratio, element, card.step, c->accuracy);
    for (size_t i = 0; i < card.count; i++) {
        if (card.at[i].high != CS_INFINITE)
            geometric(run, ratio, cs_card_span(card, i), c->accuracy);
        else if (cs_collection_gap(run, c, ratio, 1, card.step))
            cs_germ_root(run, run, -1, 1, c->accuracy);
        else
            return false;
        cs_germ_pow(first, element, card.at[i].low, c->accuracy);
        cs_germ_mul(run, run, first, c->accuracy);
        cs_germ_add(result, run, 1, 1, c->accuracy);
    }
    return true;
}

/* Unlabelled cycles have the radius 1 only if there is a single element. Then there is one cycle of
 * each cardinality, just as there is one sequence. */
bool cs_collection_germ(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *frozen)
{
    const cs_term *term = cs_term_at(site->structure, id);
    cs_id element = term->operands[0].id;
    cs_collection c = {.site = site,
                       .id = id,
                       .element = element,
                       .term = term,
                       .constant = &cs_term_at(site->structure, element)->constant,
                       .accuracy = frozen ? frozen : &site->family->accuracy,
                       .frozen = frozen != NULL};
    bool bounded = cs_card_max(term->card) != CS_INFINITE;
    if (term->op == CS_SEQUENCES || cs_is_disguised_sequence(site->model, term) ||
        (term->op == CS_CYCLES && !bounded && site->on_circle))
        return sequences(result, &c);
    return bounded ? sum_slices(result, &c) : unbounded(result, &c);
}
