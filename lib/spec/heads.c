/* A term is its head, a polynomial in the marks, plus its tail. */
#include "spec/heads.h"

enum { TERM_BYTES = 400 };

typedef CS_ARRAY(cs_argument) summands;

static cs_id end_sum(cs_formula *formula, summands *list, cs_size divisor)
{
    cs_id sum = cs_formula_sum(formula, list->at, list->count, divisor);
    cs_free(list->at);
    return sum;
}

static cs_id plus(cs_formula *formula, cs_id a, cs_id b)
{
    return cs_formula_sum(formula, (cs_argument[]){{a, 1}, {b, 1}}, 2, 1);
}

static cs_id negated(cs_formula *formula, cs_id a)
{
    return cs_formula_times(formula, cs_formula_constant(formula, &(fmpz){-1}), a);
}

static cs_id part_of_head(const cs_term *term, size_t i)
{
    return term->op == CS_RULE ? term->head : term->operands[i].id;
}

static cs_id rebuild(cs_formula *formula, cs_id id, const cs_id *heads, cs_size power)
{
    cs_term term = *cs_formula_term(formula, id);
    if (!term.varies)
        return cs_formula_constant(formula, &term.constant);
    if (term.op == CS_MARK)
        return cs_formula_product(formula, &(cs_argument){id, power}, 1);
    cs_argument *parts = CS_NEW(cs_argument, term.count);
    for (size_t i = 0; i < term.count; i++)
        parts[i] = (cs_argument){heads[part_of_head(&term, i)], term.operands[i].copies};
    cs_id head = parts[0].id;
    if (term.op == CS_SUM)
        head = cs_formula_sum(formula, parts, term.count, term.number);
    else if (term.op == CS_PRODUCT)
        head = cs_formula_product(formula, parts, term.count);
    else if (term.op == CS_SEQUENCES)
        head = cs_formula_collection(formula, term.op, head, term.card);
    cs_free(parts);
    return head;
}

/* With each mark raised to a power. The parts of a head come before it. */
static cs_id head_of(cs_formula *formula, cs_id a, cs_size power)
{
    bool *needed = CS_NEW(bool, a + 1);
    cs_id *heads = cs_allocate_ids(a + 1);
    needed[a] = true;
    for (cs_id id = a + 1; id-- > 0;) {
        const cs_term *term = cs_formula_term(formula, id);
        for (size_t i = 0; needed[id] && term->varies && i < term->count; i++)
            needed[part_of_head(term, i)] = true;
    }
    for (cs_id id = 0; id <= a; id++)
        heads[id] = needed[id] ? rebuild(formula, id, heads, power) : CS_NONE;
    cs_id head = heads[a];
    cs_free(needed);
    cs_free(heads);
    return head;
}

static cs_id tail_of(cs_formula *formula, cs_id a)
{
    if (cs_formula_term(formula, a)->degree == 0)
        return cs_formula_sum(formula, NULL, 0, 1);
    return plus(formula, a, negated(formula, head_of(formula, a, 1)));
}

cs_id cs_dilate_with_head(cs_formula *formula, cs_id a, cs_size factor)
{
    cs_id head = head_of(formula, a, factor);
    return plus(formula, head, cs_formula_dilate(formula, tail_of(formula, a), factor));
}

cs_id cs_compose_with_head(cs_formula *formula, cs_id inner, cs_id outer)
{
    cs_id head = head_of(formula, outer, 1);
    return plus(formula, head, cs_formula_compose(formula, inner, tail_of(formula, outer)));
}

/* The cycles of k elements are the sum of phi(d) A(z^d)^(k/d) / k. */
static cs_id cycles(cs_formula *formula, cs_id a, cs_card card)
{
    summands all = {0};
    for (cs_size k = cs_card_next(card, 1); k != CS_INFINITE && cs_poll(formula->context);
         k = cs_card_next(card, k + 1)) {
        summands rotations = {0};
        for (cs_size d = 1; d <= k; d++) {
            if (k % d != 0)
                continue;
            cs_argument power = {cs_formula_dilate(formula, a, d), k / d};
            cs_id fixed = cs_formula_product(formula, &power, 1);
            CS_PUSH(rotations, (cs_argument){fixed, n_euler_phi(d)});
        }
        cs_id slice = end_sum(formula, &rotations, k);
        CS_PUSH(all, (cs_argument){slice, 1});
    }
    return end_sum(formula, &all, 1);
}

/* A set has k elements of size 0, with k S_k = the sum of +-H(u^j) S_(k-j), and then others. */
static cs_id sets(cs_formula *formula, cs_operator op, cs_id a, cs_card card, cs_size most)
{
    cs_id tail = tail_of(formula, a);
    cs_id *powers = cs_allocate_ids(most + 1), *slices = cs_allocate_ids(most + 1);
    summands all = {0};
    for (cs_size k = 0; k <= most && cs_poll(formula->context); k++) {
        summands parts = {0};
        powers[k] = k > 0 ? head_of(formula, a, k) : CS_NONE;
        if (k > 0 && k % 2 == 0 && op == CS_SUBSETS)
            powers[k] = negated(formula, powers[k]);
        for (cs_size j = 1; j <= k; j++) {
            cs_id part = cs_formula_times(formula, powers[j], slices[k - j]);
            CS_PUSH(parts, (cs_argument){part, 1});
        }
        slices[k] = k > 0 ? end_sum(formula, &parts, k) : cs_formula_monomial(formula, 0);
        cs_card rest = cs_card_preimage(&formula->arena, card, 1, k);
        cs_id whole =
            cs_formula_times(formula, slices[k], cs_formula_collection(formula, op, tail, rest));
        CS_PUSH(all, (cs_argument){whole, 1});
    }
    cs_free(powers);
    cs_free(slices);
    return end_sum(formula, &all, 1);
}

cs_id cs_collection_with_head(cs_formula *formula, cs_operator op, cs_id a, cs_card card)
{
    const fmpz *fillers = &cs_formula_term(formula, a)->constant;
    cs_size most = cs_card_max(card);
    if (op == CS_SUBSETS && fmpz_cmp_ui(fillers, most) < 0)
        most = fmpz_get_ui(fillers);
    if (!cs_afford(formula->context, TERM_BYTES * (double)most * (double)most,
                   "a collection of so many marked objects of size 0"))
        return a;
    return op == CS_CYCLES ? cycles(formula, a, card) : sets(formula, op, a, card, most);
}
