/* Sequences and cycles in standard form. A sequence is a geometric sum, so a bound k costs it about
 * log k steps. A cycle is found from its pointed form: marking an atom cuts it open into a
 * sequence. */
#include "standard/collections.h"

enum { MAX_DISPLAYED_BOUND = 6, MAX_LISTED_POWERS = 4 };

cs_size cs_lower_room(const cs_form *form, cs_id element)
{
    return form->horizon == CS_INFINITE ? CS_INFINITE
                                        : form->horizon / cs_form_step(form, element)->least;
}

cs_card cs_lower_clip(cs_form *form, cs_id element, cs_card card)
{
    const cs_step *a = cs_form_step(form, element);
    if (!fmpz_is_zero(&a->constant))
        return card;
    cs_size agrees;
    card = cs_card_clip(&form->arena, &agrees, card, cs_lower_room(form, element));
    if (agrees != CS_INFINITE)
        cs_form_limit(form, cs_size_mul(agrees + 1, a->least) - 1);
    return card;
}

bool cs_lower_defers(const cs_form *form, cs_card card)
{
    return form->style == CS_STYLE_DISPLAY && cs_card_boundary(card) > MAX_DISPLAYED_BOUND;
}

cs_id cs_lower_diagonal(cs_form *form, cs_id a, cs_weight weight, cs_card indices)
{
    if (form->labelled)
        return cs_card_has(indices, 1) ? a : CS_ZERO;
    return cs_form_diagonal(form, a, weight, indices);
}

/* 1 + x + ... + x^(count - 1) */
static cs_id geometric(cs_form *form, cs_id x, cs_size count)
{
    if (count != CS_INFINITE)
        return cs_form_geometric(form, x, count);
    if (form->style == CS_STYLE_CLOSED)
        return cs_form_closed(form, CS_STEP_INVERSE, x);
    cs_id all;
    if (cs_form_collection(&all, form, CS_SEQUENCES, x, cs_card_all()))
        cs_form_bind(form, all, cs_form_add(form, CS_ONE, cs_form_mul(form, x, all)));
    return all;
}

cs_id cs_lower_sequences(cs_form *form, cs_id element, cs_card card)
{
    card = cs_lower_clip(form, element, card);
    cs_summands summands = {0};
    for (size_t i = 0; i < card.count; i++) {
        cs_size low = card.at[i].low, count = cs_card_span(card, i);
        if (count <= MAX_LISTED_POWERS) {
            for (cs_size k = low; k <= card.at[i].high; k += card.step)
                cs_summands_add(&summands, cs_form_power(form, element, k), CS_PLUS);
        } else {
            cs_id first = cs_form_power(form, element, low);
            cs_id rest = geometric(form, cs_form_power(form, element, card.step), count);
            cs_summands_add(&summands, cs_form_mul(form, first, rest), CS_PLUS);
        }
    }
    return cs_form_sum(form, &summands);
}

/* The pointed sequences that, repeated `period` times, have an allowed cardinality. */
static cs_id pattern(cs_form *form, cs_id element, cs_card card, cs_size period)
{
    cs_card others = cs_group_rest(&form->arena, &cs_cyclic_group, card, period);
    if (others.count == 0)
        return CS_ZERO;
    cs_id pointed = cs_form_theta(form, element);
    return cs_form_mul(form, pointed, cs_lower_sequences(form, element, others));
}

static void add_periods(cs_summands *summands, cs_form *form, cs_id repeated, cs_interval periods,
                        cs_parity parity)
{
    cs_card indices = cs_card_make(&form->arena, &periods, 1, parity);
    cs_summands_add(summands, cs_lower_diagonal(form, repeated, cs_cyclic_group.weight, indices),
                    CS_PLUS);
}

/* Theta C = the sum of w(d) P_d(z^d), where P_d is the pattern for d repetitions. Runs of d that
 * have the same pattern make one diagonal. From the boundary on, only the parity of d matters. */
static cs_id pointed_cycles(cs_form *form, cs_id element, cs_card card)
{
    if (form->labelled)
        return pattern(form, element, card, 1);
    cs_size last = cs_card_boundary(card), room = cs_lower_room(form, element);
    bool unbounded = cs_card_max(card) == CS_INFINITE;
    if (unbounded) {
        last--;
    } else if (last > room) {
        last = room;
        cs_form_limit(form, form->horizon);
    }
    cs_summands summands = {0};
    for (cs_size d = 1; d <= last && cs_ok(form->context);) {
        cs_id repeated = pattern(form, element, card, d);
        cs_size first = d++;
        while (d <= last && pattern(form, element, card, d) == repeated)
            d++;
        add_periods(&summands, form, repeated, (cs_interval){first, d - 1}, CS_ANY_PARITY);
    }
    for (cs_size d = last + 1; unbounded && d <= last + card.step; d++)
        add_periods(&summands, form, pattern(form, element, card, d), (cs_interval){d, CS_INFINITE},
                    card.step == 2 ? cs_parity_of(d) : CS_ANY_PARITY);
    return cs_form_sum(form, &summands);
}

cs_id cs_lower_cycles(cs_form *form, cs_id element, cs_card card)
{
    card = cs_lower_clip(form, element, card);
    if (card.count == 0)
        return CS_ZERO;
    cs_id cycles;
    if (cs_form_collection(&cycles, form, CS_CYCLES, element, card) &&
        (form->labelled || !cs_lower_defers(form, card))) {
        cs_id pointed = pointed_cycles(form, element, card);
        cs_form_bind(form, cycles,
                     cs_form_integral(form, pointed, &cs_form_step(form, cycles)->constant));
    }
    return cycles;
}
