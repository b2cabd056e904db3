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
#include "spec/geometric.h"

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

/* Slice k is the cycle index Z_k, with A(z^j) for its variables. It may use the earlier slices. */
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
    CS_GERM(product);
    if (k == 0 && c->group->fewest == 0)
        cs_germ_set_power(slice, 0);
    for (cs_index_summand u = {0}; cs_next_summand(&u, c->group, k, last_power(c, k));) {
        const cs_germ *g = s->powers.at + u.length;
        if (u.cycles > 1) {
            cs_germ_pow(product, g, u.cycles, c->accuracy);
            g = product;
        }
        if (u.rest > 0) {
            cs_germ_mul(product, g, s->slices.at + u.rest, c->accuracy);
            g = product;
        }
        cs_germ_add(slice, g, u.weight, u.divisor, c->accuracy);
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

/* The total over all cardinalities of the right parity. */
static bool combine_totals(cs_germ *result, const cs_collection *c, cs_totals totals)
{
    if (totals.count == 1)
        return cs_collection_total(result, c, totals.at[0].sign);
    CS_GERM(total);
    for (size_t i = 0; i < totals.count && total->kind == CS_GERM_KNOWN; i++) {
        if (!cs_collection_total(total, c, totals.at[i].sign))
            return false;
        cs_germ_add(result, total, totals.at[i].factor, totals.count, c->accuracy);
    }
    return true;
}

/* If nearly all of the total cancels, as for a large least cardinality, the slices are summed
 * directly. Only the base needs that: at the other sites a small absolute error is enough. */
static bool unbounded(cs_germ *result, const cs_collection *c)
{
    cs_totals totals = cs_totals_of(c->term->card);
    if (!combine_totals(result, c, totals))
        return false;
    slicer s CS_SCOPED(slicer_clear) = {.c = c};
    CS_ACB(value);
    CS_MAG(total);
    cs_germ_coefficient(value, result, 0, 0);
    acb_get_mag(total, value);
    if (totals.count > 1 && c->group->fewest == 0)
        mag_add_ui(total, total, 1); /* each total had Z_0 = 1, which may have cancelled */
    for (cs_size k = 0; k < totals.end; k++) {
        const cs_germ *slice = next_slice(&s);
        if (!slice)
            return false;
        if (cs_totals_lack(c->term->card, k))
            cs_germ_add(result, slice, -1, 1, c->accuracy);
    }
    bool again = c->site->index == 1 && (c->site->real || !c->site->singular) &&
                 c->term->degree == CS_INFINITE && has_cancelled(result, total, c->accuracy->bits);
    return !again || sum_slices(result, c);
}

/* The germs that a geometric sum is built from. An id is a place in the list. */
typedef struct {
    germs list;
    const cs_accuracy *accuracy;
} germ_ring;

static cs_id ring_add(void *data, cs_id a, cs_id b)
{
    germ_ring *ring = data;
    CS_PUSH(ring->list, CS_GERM_ZERO);
    cs_germ *at = ring->list.at, *sum = at + ring->list.count - 1;
    cs_germ_set(sum, at + a);
    cs_germ_add(sum, at + b, 1, 1, ring->accuracy);
    return (cs_id)(sum - at);
}

static cs_id ring_multiply(void *data, cs_id a, cs_id b)
{
    germ_ring *ring = data;
    CS_PUSH(ring->list, CS_GERM_ZERO);
    cs_germ *at = ring->list.at, *product = at + ring->list.count - 1;
    cs_germ_mul(product, at + a, at + b, ring->accuracy);
    return (cs_id)(product - at);
}

/* Sums 1 + q + ... + q^(count - 1) with no division, so that q may be 1. */
static void geometric(cs_germ *sum, const cs_germ *q, cs_size count, const cs_accuracy *accuracy)
{
    germ_ring ring = {.accuracy = accuracy};
    CS_PUSH(ring.list, CS_GERM_ZERO);
    CS_PUSH(ring.list, CS_GERM_ZERO);
    cs_germ_set_power(ring.list.at, 0);
    cs_germ_set(ring.list.at + 1, q);
    cs_id id = cs_semiring_geometric(&(cs_semiring){&ring, 0, ring_add, ring_multiply}, 1, count);
    cs_germ_swap(sum, ring.list.at + id);
    germs_clear(&ring.list);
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
                       .group = cs_operator_group(term->op),
                       .constant = &cs_term_at(site->structure, element)->constant,
                       .accuracy = frozen ? frozen : &site->family->accuracy,
                       .frozen = frozen != NULL};
    bool bounded = cs_card_max(term->card) != CS_INFINITE;
    if (c.group == &cs_trivial_group || cs_is_disguised_sequence(site->model, term) ||
        (c.group == &cs_cyclic_group && !bounded && site->on_circle))
        return sequences(result, &c);
    return bounded ? sum_slices(result, &c) : unbounded(result, &c);
}
