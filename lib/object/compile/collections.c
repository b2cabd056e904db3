/* The rules of sequences, sets and cycles.
 *
 * A bounded cardinality goes by the cycle index, which also covers elements of size 0. An unbounded
 * one has no such elements, and goes by pointing. Below, A_j is A repeated j times. */
#include "object/compile/runs.h"

/* Where elements can repeat, a bound of k on a set takes k^2 / 2 products. */
enum { REPEATING_SET_LIMIT = 300, PLAIN_SET_LIMIT = 10000 };

static cs_id either(cs_grammar *g, cs_id a, cs_id b)
{
    cs_run_parts parts = {0};
    CS_PUSH(parts, (cs_argument){a, 1});
    CS_PUSH(parts, (cs_argument){b, 1});
    return cs_run_union(g, &parts, 1);
}

/* S = 1 + A S */
static cs_id any_number(cs_grammar *g, cs_id a)
{
    cs_id all = cs_run_add(
        g, (cs_run){.kind = CS_RUN_UNION, .most = CS_INFINITE, .a = CS_NONE, .b = CS_NONE});
    cs_id none = cs_run_empty(g), more = cs_run_product(g, a, all);
    cs_run_parts parts = {0};
    CS_PUSH(parts, (cs_argument){none, 1});
    CS_PUSH(parts, (cs_argument){more, 1});
    cs_run_set_parts(g, all, &parts);
    return all;
}

/* Fewer than `count` runs of a, by halving. */
static cs_id fewer_than(cs_grammar *g, cs_id a, cs_size count)
{
    if (count == CS_INFINITE)
        return any_number(g, a);
    cs_id none = cs_run_empty(g);
    if (count == 1)
        return none;
    if (count % 2 == 1)
        return either(g, none, cs_run_product(g, a, fewer_than(g, a, count - 1)));
    cs_id pairs = fewer_than(g, cs_run_product(g, a, a), count / 2);
    return cs_run_product(g, either(g, none, a), pairs);
}

cs_id cs_run_sequence(cs_grammar *g, cs_id element, cs_card card)
{
    cs_run_parts parts = {0};
    for (size_t i = 0; i < card.count; i++) {
        cs_id start = cs_run_power(g, element, card.at[i].low);
        cs_id rest = fewer_than(g, cs_run_power(g, element, card.step), cs_card_span(card, i));
        cs_id both = cs_run_product(g, start, rest);
        CS_PUSH(parts, (cs_argument){both, 1});
    }
    return cs_run_union(g, &parts, 1);
}

static bool can_repeat(const cs_grammar *g, cs_id element)
{
    return !g->system->labelled || g->runs.at[element].least == 0;
}

cs_size cs_run_set_limit(const cs_grammar *g, cs_id element)
{
    return can_repeat(g, element) ? REPEATING_SET_LIMIT : PLAIN_SET_LIMIT;
}

static cs_id add_unbounded(cs_grammar *g, cs_run_kind kind, cs_id element, cs_size from,
                           cs_size step)
{
    return cs_run_add(g, (cs_run){.kind = kind,
                                  .least = cs_size_mul(g->runs.at[element].least, from),
                                  .most = CS_INFINITE,
                                  .a = element,
                                  .from = from,
                                  .step = step});
}

/* With T_k the sets of k, k + step, ... elements, Theta T_k is the sum of (Theta A)_j T_(k - j).
 * Below 0, only the residue of k - j matters. */
static cs_id unbounded_set(cs_grammar *g, cs_id element, cs_size from, cs_size step)
{
    cs_id pointed = cs_run_pointed(g, element), first = (cs_id)g->runs.count;
    cs_size last = CS_MAX(from, step - 1);
    for (cs_size k = 0; k <= last; k++)
        add_unbounded(g, CS_RUN_SET, element, k, step);
    for (cs_size k = 0; k <= last; k++) {
        cs_run_parts parts = {0};
        cs_size alike = CS_MAX(k, 1), end = can_repeat(g, element) ? alike + step : 2;
        for (cs_size j = 1; j < end; j++) {
            cs_id taken = cs_run_repeat(g, pointed, j, j < alike ? 0 : step, false);
            cs_id both = cs_run_product(g, taken, first + (cs_id)(j < k ? k - j : (j - k) % step));
            CS_PUSH(parts, (cs_argument){both, 1});
        }
        cs_id sum = cs_run_union(g, &parts, 1);
        g->runs.at[first + k].b = sum;
    }
    return first + (cs_id)from;
}

/* Adds S_k to S_0, S_1, ...: k S_k is the sum of A_j S_(k - j). */
static void add_next_set(cs_grammar *g, cs_ids *sets, cs_id element)
{
    cs_size k = sets->count, most = can_repeat(g, element) ? k : CS_MIN(k, 1);
    cs_run_parts parts = {0};
    for (cs_size j = 1; j <= most; j++) {
        cs_id both = cs_run_product(g, cs_run_repeat(g, element, j, 0, false), sets->at[k - j]);
        CS_PUSH(parts, (cs_argument){both, 1});
    }
    cs_id next = k ? cs_run_union(g, &parts, k) : cs_run_empty(g);
    CS_PUSH(*sets, next);
}

cs_id cs_run_set(cs_grammar *g, cs_id element, cs_card card)
{
    cs_run_parts parts = {0};
    cs_ids sets = {0};
    for (size_t i = 0; i < card.count; i++) {
        cs_interval span = card.at[i];
        if (span.high == CS_INFINITE) {
            cs_id tail = unbounded_set(g, element, span.low, card.step);
            CS_PUSH(parts, (cs_argument){tail, 1});
            break;
        }
        for (cs_size k = span.low; k <= span.high; k += card.step) {
            while (sets.count <= k)
                add_next_set(g, &sets, element);
            CS_PUSH(parts, (cs_argument){sets.at[k], 1});
        }
    }
    cs_free(sets.at);
    return cs_run_union(g, &parts, 1);
}

/* k C_k is the sum of phi(d) (A^(k / d))_d over the divisors of k. */
static cs_id cycle_of(cs_grammar *g, cs_id element, cs_size k)
{
    cs_run_parts parts = {0};
    for (cs_size d = 1; d <= k; d++) {
        if (k % d != 0)
            continue;
        cs_id turned = cs_run_repeat(g, cs_run_power(g, element, k / d), d, 0, false);
        CS_PUSH(parts, (cs_argument){turned, n_euler_phi(d)});
    }
    return cs_run_union(g, &parts, k);
}

/* Theta C is the sum of phi(d) (Theta A A^m)_d, where d (m + 1) is a cardinality. From the least
 * cardinality on, only the residue of d matters. */
static cs_id unbounded_cycle(cs_grammar *g, cs_id element, cs_size from, cs_size step)
{
    cs_card card =
        cs_card_range(&g->arena, from, CS_INFINITE, step == 2 ? cs_parity_of(from) : CS_ANY_PARITY);
    cs_id pointed = cs_run_pointed(g, element), rests[3] = {CS_NONE};
    for (cs_size s = 1; s <= step; s++)
        rests[s] = any_number(g, cs_run_power(g, element, s));
    cs_run_parts parts = {0};
    for (cs_size d = 1; d < (can_repeat(g, element) ? from + step : 2); d++) {
        cs_card others = cs_card_preimage(&g->arena, card, d, d);
        if (others.count == 0)
            continue;
        cs_id rest =
            cs_run_product(g, cs_run_power(g, element, others.at[0].low), rests[others.step]);
        cs_id pattern = cs_run_product(g, pointed, rest);
        cs_id turned = cs_run_repeat(g, pattern, d, d < from ? 0 : step, d >= from);
        CS_PUSH(parts, (cs_argument){turned, d < from ? n_euler_phi(d) : 1});
    }
    cs_id sum = cs_run_union(g, &parts, 1);
    cs_id cycle = add_unbounded(g, CS_RUN_CYCLE, element, from, step);
    g->runs.at[cycle].b = sum;
    return cycle;
}

cs_id cs_run_cycle(cs_grammar *g, cs_id element, cs_card card)
{
    cs_run_parts parts = {0};
    for (cs_size k = cs_card_next(card, 1); k != CS_INFINITE; k = cs_card_next(card, k + 1)) {
        bool last = cs_card_max(card) == CS_INFINITE && k >= cs_card_boundary(card);
        cs_id part = last ? unbounded_cycle(g, element, k, card.step) : cycle_of(g, element, k);
        CS_PUSH(parts, (cs_argument){part, 1});
        if (last)
            break;
    }
    return cs_run_union(g, &parts, 1);
}
