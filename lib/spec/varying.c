/* A term that varies is split in two: its constant term, which is a polynomial in the marks, and
 * its tail, which is 0 at z = 0. The usual operators apply to the tail, and the constant term is
 * written out. */
#include "spec/varying.h"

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

static cs_id source_of(const cs_term *term, size_t i)
{
    return term->op == CS_RULE ? term->at_zero : term->operands[i].id;
}

static cs_id rebuild(cs_formula *formula, cs_id id, const cs_id *constants, cs_size power)
{
    cs_term term = *cs_formula_term(formula, id);
    if (!term.varies)
        return cs_formula_constant(formula, &term.constant);
    if (term.op == CS_MARK)
        return cs_formula_product(formula, &(cs_argument){id, power}, 1);
    cs_argument *operands = CS_NEW(cs_argument, term.count);
    for (size_t i = 0; i < term.count; i++)
        operands[i] = (cs_argument){constants[source_of(&term, i)], term.operands[i].copies};
    cs_id result = operands[0].id;
    switch (term.op) {
    case CS_SUM:
        result = cs_formula_sum(formula, operands, term.count, term.number);
        break;
    case CS_PRODUCT:
        result = cs_formula_product(formula, operands, term.count);
        break;
    case CS_SEQUENCES:
        result = cs_formula_collection(formula, term.op, result, term.card);
        break;
    case CS_RULE:
    case CS_SHIFT:
        break;
    case CS_COMPOSE:
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_MARK:
    case CS_DILATE:
    case CS_THETA:
    case CS_BOX:
    case CS_DIAGONAL:
    case CS_CHAIN:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        cs_fail(formula->context, CS_INTERNAL, "internal error: a constant term cannot vary here");
    }
    cs_free(operands);
    return result;
}

/* The constant term of A, with each mark raised to a power. The terms that it is made of all come
 * before A, so one pass backwards finds them and one pass forwards rebuilds them. */
static cs_id constant_term(cs_formula *formula, cs_id a, cs_size power)
{
    bool *needed = CS_NEW(bool, a + 1);
    cs_id *constants = cs_allocate_ids(a + 1);
    needed[a] = true;
    for (cs_id id = a + 1; id-- > 0;) {
        const cs_term *term = cs_formula_term(formula, id);
        for (size_t i = 0; needed[id] && term->varies && i < term->count; i++)
            needed[source_of(term, i)] = true;
    }
    for (cs_id id = 0; id <= a; id++)
        constants[id] = needed[id] ? rebuild(formula, id, constants, power) : CS_NONE;
    cs_id constant = constants[a];
    cs_free(needed);
    cs_free(constants);
    return constant;
}

static cs_id tail_of(cs_formula *formula, cs_id a)
{
    if (cs_formula_term(formula, a)->degree == 0)
        return cs_formula_sum(formula, NULL, 0, 1);
    return plus(formula, a, negated(formula, constant_term(formula, a, 1)));
}

cs_id cs_dilate_varying(cs_formula *formula, cs_id a, cs_size factor)
{
    cs_id constant = constant_term(formula, a, factor);
    return plus(formula, constant, cs_formula_dilate(formula, tail_of(formula, a), factor));
}

cs_id cs_compose_varying(cs_formula *formula, cs_id inner, cs_id outer)
{
    cs_id constant = constant_term(formula, outer, 1);
    return plus(formula, constant, cs_formula_compose(formula, inner, tail_of(formula, outer)));
}

/* Z_k, given p_j and the earlier Z_i. Without `powers`, p_j is A(z^j). */
static cs_id slice_of(cs_formula *formula, const cs_group *group, cs_size k, cs_id a,
                      const cs_id *powers, const cs_id *slices)
{
    summands list = {0};
    cs_index_summand s = {0};
    while (cs_next_summand(&s, group, k, k)) {
        cs_id p = powers ? powers[s.length] : cs_formula_dilate(formula, a, s.length);
        p = cs_formula_product(formula, &(cs_argument){p, s.cycles}, 1);
        p = s.weight < 0 ? negated(formula, p) : p;
        p = slices && s.rest > 0 ? cs_formula_times(formula, p, slices[s.rest]) : p;
        CS_PUSH(list, (cs_argument){p, (cs_size)FLINT_ABS(s.weight)});
    }
    return end_sum(formula, &list, s.divisor);
}

static cs_id cycles(cs_formula *formula, const cs_group *group, cs_id a, cs_card card)
{
    summands all = {0};
    for (cs_size k = cs_card_next(card, 1); k != CS_INFINITE && cs_poll(formula->context);
         k = cs_card_next(card, k + 1)) {
        cs_id slice = slice_of(formula, group, k, a, NULL, NULL);
        CS_PUSH(all, (cs_argument){slice, 1});
    }
    return end_sum(formula, &all, 1);
}

/* A set is a set of k elements of size 0, for some k up to `most`, beside a set of larger ones. */
static cs_id sets(cs_formula *formula, cs_operator op, cs_id a, cs_card card, cs_size most)
{
    cs_id tail = tail_of(formula, a);
    cs_id *powers = cs_allocate_ids(most + 1), *slices = cs_allocate_ids(most + 1);
    summands all = {0};
    for (cs_size k = 0; k <= most && cs_poll(formula->context); k++) {
        powers[k] = k > 0 ? constant_term(formula, a, k) : CS_NONE;
        slices[k] = k > 0 ? slice_of(formula, cs_operator_group(op), k, a, powers, slices)
                          : cs_formula_monomial(formula, 0);
        cs_card rest = cs_card_preimage(&formula->arena, card, 1, k);
        cs_id whole =
            cs_formula_times(formula, slices[k], cs_formula_collection(formula, op, tail, rest));
        CS_PUSH(all, (cs_argument){whole, 1});
    }
    cs_free(powers);
    cs_free(slices);
    return end_sum(formula, &all, 1);
}

cs_id cs_collection_varying(cs_formula *formula, cs_operator op, cs_id a, cs_card card)
{
    const fmpz *fillers = &cs_formula_term(formula, a)->constant;
    cs_size most = cs_card_max(card);
    const cs_group *group = cs_operator_group(op);
    if (group->sign < 0 && fmpz_cmp_ui(fillers, most) < 0)
        most = fmpz_get_ui(fillers);
    if (!cs_afford(formula->context, TERM_BYTES * (double)most * (double)most,
                   "a collection of so many marked objects of size 0"))
        return a;
    return group->outer == CS_OUTER_EXPONENTIAL ? sets(formula, op, a, card, most)
                                                : cycles(formula, group, a, card);
}
