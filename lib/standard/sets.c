/* Multisets and power sets in standard form.
 *
 * Write S_K for the sets of B with cardinality in K, and D_J for the sum over j in J of
 * w(j) (Theta B)(z^j), where w is the weight of the group. Pointing at an atom of an element that
 * stands j times gives
 *
 *     Theta S_K = the sum over j of S_(K-j) D_{j}.
 *
 * With labels, D_J is Theta B if J contains 1, and 0 otherwise. */
#include "standard/collections.h"

enum { MAX_POINTED_LABELLED = 3, MAX_LISTED_LABELLED = 4, MAX_LISTED_POSITIVE = 64 };

typedef struct {
    cs_form *form;
    cs_operator op;
    cs_id element; /* has no constant term */
    cs_ids exact;  /* S_0, S_1, ... as far as they are made */
} family;

static cs_id diagonal(const family *f, cs_size low, cs_size high, cs_parity parity)
{
    cs_card indices = cs_card_range(&f->form->arena, low, high, parity);
    cs_weight weight = cs_operator_group(f->op)->weight;
    return cs_lower_diagonal(f->form, cs_form_theta(f->form, f->element), weight, indices);
}

static bool is_new(cs_id *alias, const family *f, cs_size low, cs_size high, cs_parity parity)
{
    cs_card card = cs_card_range(&f->form->arena, low, high, parity);
    return cs_form_collection(alias, f->form, f->op, f->element, card);
}

static void bind_pointed(const family *f, cs_id alias, cs_summands *summands)
{
    cs_id pointed = cs_form_dot(f->form, summands);
    cs_form_bind(f->form, alias,
                 cs_form_integral(f->form, pointed, &cs_form_step(f->form, alias)->constant));
}

/* With labels, S_k = B^k / k!, which takes about log k steps. */
static cs_id divided_power(const family *f, cs_size k)
{
    fmpq_t weight;
    fmpq_init(weight);
    fmpz_one(fmpq_numref(weight));
    fmpz_fac_ui(fmpq_denref(weight), k);
    cs_id number = cs_form_number(f->form, weight);
    fmpq_clear(weight);
    return cs_form_scale(f->form, cs_form_power(f->form, f->element, k), number);
}

static cs_id exactly(family *f, cs_size k)
{
    if (k <= 1)
        return k ? f->element : CS_ONE;
    if (f->form->labelled && k > MAX_POINTED_LABELLED)
        return divided_power(f, k);
    if (!cs_afford(f->form->context, 12 * (double)k * (double)k, "a set with so large a bound"))
        return CS_ZERO;
    while (f->exact.count <= k && cs_poll(f->form->context)) {
        cs_size size = f->exact.count;
        cs_id sets = size <= 1 ? exactly(f, size) : CS_ZERO;
        if (size > 1 && is_new(&sets, f, size, size, CS_ANY_PARITY)) {
            cs_summands summands = {0};
            for (cs_size j = 1; j <= size; j++)
                cs_summands_add(&summands, f->exact.at[size - j], diagonal(f, j, j, CS_ANY_PARITY));
            bind_pointed(f, sets, &summands);
        }
        CS_PUSH(f->exact, sets);
    }
    return k < f->exact.count ? f->exact.at[k] : CS_ZERO;
}

static cs_parity shifted(cs_parity parity, cs_size shift)
{
    return parity == CS_ANY_PARITY ? parity : cs_parity_of(shift + (parity == CS_ODD));
}

/* The sets of at least `low` elements. Taking j equal ones away leaves a set that is again that
 * large, or one of i < low elements, if j >= low - i. The two parities use the same even `low`. */
static cs_id online_tail(family *f, cs_size low, cs_parity parity)
{
    cs_id sets;
    if (!is_new(&sets, f, low, CS_INFINITE, parity))
        return sets;
    cs_summands summands = {0};
    if (parity == CS_ANY_PARITY) {
        cs_summands_add(&summands, sets, diagonal(f, 1, CS_INFINITE, parity));
    } else {
        low -= low % 2;
        cs_summands_add(&summands, sets, diagonal(f, 1, CS_INFINITE, CS_EVEN));
        cs_id other = online_tail(f, low, shifted(parity, 1));
        cs_summands_add(&summands, other, diagonal(f, 1, CS_INFINITE, CS_ODD));
    }
    for (cs_size j = 1; j <= low && (j == 1 || !f->form->labelled) && cs_ok(f->form->context);
         j++) {
        cs_id removed = diagonal(f, j, CS_INFINITE, shifted(parity, low - j));
        if (removed != CS_ZERO)
            cs_summands_add(&summands, exactly(f, low - j), removed);
    }
    bind_pointed(f, sets, &summands);
    return sets;
}

/* The sum of sign^k S_k. It is the exponential whose Theta is D with sign^j on each summand. */
static cs_id total(const family *f, int sign)
{
    cs_id pointed = diagonal(f, 1, CS_INFINITE, sign > 0 ? CS_ANY_PARITY : CS_EVEN);
    if (sign < 0)
        pointed = cs_form_sub(f->form, pointed, diagonal(f, 1, CS_INFINITE, CS_ODD));
    return cs_form_closed(f->form, CS_STEP_EXP, pointed);
}

/* The same sets as those of online_tail, from the totals. */
static cs_id closed_tail(family *f, cs_size low, cs_parity parity)
{
    cs_form *form = f->form;
    cs_card card = cs_card_range(&form->arena, low, CS_INFINITE, parity);
    cs_totals totals = cs_totals_of(card);
    cs_summands summands = {0};
    for (size_t i = 0; i < totals.count; i++) {
        cs_id share = cs_form_ratio(form, totals.at[i].factor, totals.count);
        cs_summands_add(&summands, total(f, totals.at[i].sign), share);
    }
    for (cs_size k = 0; k < totals.end && cs_ok(form->context); k++)
        if (cs_totals_lack(card, k))
            cs_summands_add(&summands, exactly(f, k), CS_MINUS);
    return cs_form_sum(form, &summands);
}

static cs_id tail(family *f, cs_size low, cs_parity parity)
{
    return (f->form->style == CS_STYLE_CLOSED ? closed_tail : online_tail)(f, low, parity);
}

/* With labels a tail costs little, so a long interval is a difference of two. */
static cs_id plain_sets(family *f, cs_card card)
{
    cs_summands summands = {0};
    bool positive = f->form->style == CS_STYLE_POSITIVE;
    bool by_tails = f->form->labelled && (positive || f->form->style == CS_STYLE_ONLINE);
    cs_size listed = positive ? MAX_LISTED_POSITIVE : MAX_LISTED_LABELLED;
    cs_parity parity = cs_card_parity(card);
    for (size_t i = 0; i < card.count; i++) {
        cs_interval range = card.at[i];
        if (range.high == CS_INFINITE) {
            cs_summands_add(&summands, tail(f, range.low, parity), CS_PLUS);
        } else if (by_tails && cs_card_span(card, i) > listed) {
            cs_summands_add(&summands, tail(f, range.low, parity), CS_PLUS);
            cs_summands_add(&summands, tail(f, range.high + card.step, parity), CS_MINUS);
        } else {
            for (cs_size k = range.low; k <= range.high && cs_ok(f->form->context); k += card.step)
                cs_summands_add(&summands, exactly(f, k), CS_PLUS);
        }
    }
    return cs_form_sum(f->form, &summands);
}

/* The number of ways to make a set of j elements of positive size up to an allowed cardinality. */
static cs_id fillings(const family *f, const fmpz_t fillers, cs_card card, cs_size j)
{
    fmpz_t ways;
    fmpz_init(ways);
    cs_operator_constant(ways, f->form->context, f->op, fillers,
                         cs_card_preimage(&f->form->arena, card, 1, j));
    cs_id number = cs_form_integer(f->form, ways);
    fmpz_clear(ways);
    return number;
}

/* Sets that may also hold some of the `fillers` objects of size 0. Only a power set can then be
 * unbounded, and beyond its boundary the number of fillings no longer changes. */
static cs_id filled_sets(family *f, const fmpz_t fillers, cs_card card)
{
    cs_size boundary = cs_card_boundary(card), room = cs_lower_room(f->form, f->element);
    bool unbounded = cs_card_max(card) == CS_INFINITE;
    cs_size listed = unbounded ? boundary : boundary + 1;
    cs_summands summands = {0};
    for (cs_size j = 0; j < listed && j <= room && cs_ok(f->form->context); j++) {
        cs_id sets = exactly(f, j);
        cs_summands_add(&summands, sets, fillings(f, fillers, card, j));
    }
    if (listed > room) {
        cs_form_limit(f->form, f->form->horizon);
    } else if (unbounded) {
        cs_id sets = tail(f, listed, CS_ANY_PARITY);
        cs_summands_add(&summands, sets, fillings(f, fillers, card, listed));
    }
    return cs_form_sum(f->form, &summands);
}

cs_id cs_lower_sets(cs_form *form, cs_operator op, cs_id element, cs_card card)
{
    card = cs_lower_clip(form, element, card);
    cs_id sets = CS_ZERO;
    if (cs_lower_defers(form, card)) {
        cs_form_collection(&sets, form, op, element, card);
        return sets;
    }
    fmpz_t fillers;
    fmpz_init_set(fillers, &cs_form_step(form, element)->constant);
    family f = {form, op, cs_form_sub(form, element, cs_form_constant(form, fillers)), {0}};
    sets = fmpz_is_zero(fillers) ? plain_sets(&f, card) : filled_sets(&f, fillers, card);
    fmpz_clear(fillers);
    cs_free(f.exact.at);
    return sets;
}
