/* The cycle index of a collection as an expression, from its group in spec/symmetry.h.
 *
 * Small cardinalities are spelt out. An unbounded collection is the total over all cardinalities,
 * less those that it lacks. Anything else is a sum over the cardinality. Below, B is the element.
 */
#include "present/formula/equations.h"

enum { MAX_LISTED = 4 };

typedef struct {
    cs_equations *e;
    cs_formulas *f;
    const cs_group *group;
    cs_id element;
    cs_dilation at;
    bool polya;    /* B(z^j) varies with z */
    bool constant; /* B(z^j) is the constant B(0), which is not 0 */
} collection;

/* The monomials of one cardinality, on their way into a sum. */
typedef struct {
    const collection *c;
    cs_operands *terms;
    bool negative;
} listing;

static expression number(const collection *c, cs_size n)
{
    return cs_make_number(c->f, n);
}

static expression constant_term(const collection *c)
{
    return cs_make_integer(c->f, &cs_formula_term(c->e->formula, c->element)->constant);
}

/* B(z^j) for a number j. */
static expression element_at(const collection *c, cs_size j, cs_surroundings within)
{
    cs_dilation at = c->at;
    at.factor = cs_size_mul(at.factor, j);
    return j > 1 && c->constant ? constant_term(c)
                                : cs_term_expression(c->e, c->element, at, within);
}

/* B(z^j)^exponent. */
static expression element_power(const collection *c, cs_size j, cs_size exponent)
{
    return cs_make_raised(c->f, element_at(c, j, exponent > 1 ? CS_IN_POWER : CS_IN_PRODUCT),
                          exponent);
}

/* B(z^j) for the index j of a sum. */
static expression element_at_index(const collection *c, expression j, cs_surroundings within)
{
    cs_dilation at = c->at;
    at.indices = cs_make_times(c->f, at.indices, j);
    return cs_term_expression(c->e, c->element, at, within);
}

static expression new_index(collection *c)
{
    return c->e->indices[c->at.depth++];
}

/* The weight of the cycles of length j; NULL for 1. */
static expression weight_at(const collection *c, expression j)
{
    switch (c->group->weight) {
    case CS_WEIGHT_ALTERNATING:
        return cs_make_sign(
            c->f, cs_with_layout(c->f, cs_make_plus(c->f, j, number(c, 1), true), CS_LAYOUT_TIGHT));
    case CS_WEIGHT_TOTIENT:
        return CS_CALL(c->f, TOTIENT, j);
    case CS_WEIGHT_ONE:
    case CS_WEIGHT_FIRST: /* Its sums have no other index than 1. */
        break;
    }
    return NULL;
}

static void add_monomial(void *data, const cs_cycle_type *type)
{
    const listing *l = data;
    const collection *c = l->c;
    cs_size top = (cs_size)labs(type->numerator);
    expression product = top > 1 || type->count == 0 ? number(c, top) : NULL;
    for (size_t i = 0; i < type->count; i++)
        product =
            cs_make_times(c->f, product, element_power(c, type->at[i].length, type->at[i].cycles));
    if (type->denominator > 1)
        product = cs_make_over(c->f, product, number(c, type->denominator));
    cs_add_term(l->terms, product, l->negative != (type->numerator < 0));
}

/* The logarithm of an exponential total at a sign, up to the index `last` or without end. If `mark`
 * is not NULL, it multiplies each element. */
static expression logarithm(collection c, int sign, expression mark, expression last)
{
    if (!c.polya) {
        expression b = element_at(&c, 1, sign < 0 || mark ? CS_IN_PRODUCT : CS_IN_SUM);
        return sign < 0 ? cs_make_negation(c.f, b) : cs_make_times(c.f, mark, b);
    }
    /* At the sign -1, an alternating weight leaves just one minus sign, before the whole sum. */
    bool outside = sign < 0 && c.group->sign < 0;
    expression j = new_index(&c);
    expression factor = outside ? NULL : sign < 0 ? cs_make_sign(c.f, j) : weight_at(&c, j);
    if (mark)
        factor = cs_make_times(c.f, factor, CS_MAKE(c.f, POWER, mark, j));
    expression body = cs_make_times(c.f, factor, element_at_index(&c, j, CS_IN_PRODUCT));
    expression sum = cs_make_sum_over(c.f, cs_make_over(c.f, body, j), j, 1, last);
    return outside ? cs_make_negation(c.f, sum) : sum;
}

/* The sum of sign^k Z_k over all k. */
static expression total(collection c, int sign)
{
    switch (c.group->outer) {
    case CS_OUTER_EXPONENTIAL:
        return CS_CALL(c.f, EXP, logarithm(c, sign, NULL, NULL));
    case CS_OUTER_QUASI_INVERSE:
        return cs_make_quasi_inverse(c.f, element_at(&c, 1, CS_IN_PRODUCT), sign < 0);
    case CS_OUTER_LOGARITHM:
        break;
    }
    if (!c.polya)
        return cs_make_ln(c.f,
                          cs_make_quasi_inverse(c.f, element_at(&c, 1, CS_IN_PRODUCT), sign < 0));
    expression j = new_index(&c);
    expression b = cs_make_times(c.f, sign < 0 ? cs_make_sign(c.f, j) : NULL,
                                 element_at_index(&c, j, CS_IN_PRODUCT));
    expression weight = weight_at(&c, j);
    expression body = cs_make_times(c.f, cs_make_over(c.f, weight ? weight : number(&c, 1), j),
                                    cs_make_ln(c.f, cs_make_quasi_inverse(c.f, b, false)));
    return cs_make_sum_over(c.f, body, j, 1, NULL);
}

static expression totals(const collection *c, cs_card card)
{
    cs_totals all = cs_totals_of(card);
    cs_operands terms = {0};
    for (size_t i = 0; i < all.count; i++)
        cs_add_term(&terms, total(*c, all.at[i].sign), all.at[i].factor < 0);
    expression sum = cs_make_sum(c->f, &terms);
    return all.count > 1 ? cs_make_over(c->f, sum, number(c, all.count)) : sum;
}

/* Z_k under a logarithm: the identity, and a pattern that stands j times for each divisor j of k.
 */
static expression patterns(collection c, expression k)
{
    expression j = new_index(&c), zero = number(&c, 0);
    expression identity = CS_MAKE(c.f, POWER, element_at(&c, 1, CS_IN_POWER), k);
    expression b = c.polya ? element_at_index(&c, j, CS_IN_POWER) : constant_term(&c);
    expression fixed =
        cs_make_times(c.f, weight_at(&c, j), CS_MAKE(c.f, POWER, b, cs_make_over(c.f, k, j)));
    expression divides = CS_MAKE(c.f, EQUATION, CS_CALL(c.f, REMAINDER, k, j), zero);
    expression others = cs_make_sum_over(c.f, CS_CALL(c.f, IF, divides, fixed, zero), j, 2, k);
    return cs_make_over(c.f, cs_make_plus(c.f, identity, others, false), k);
}

/* Z_k under an exponential: the coefficient of u^k in the total, where u marks the elements. With
 * labels, the cycles of lengths from 2 up hold only objects of size 0, and sum to a logarithm. */
static expression coefficient(collection c, expression k)
{
    expression u = c.e->indices[CS_COEFFICIENT_INDEX], exponent = logarithm(c, 1, u, k);
    if (c.constant) {
        bool minus = c.group->sign > 0;
        expression all = cs_make_ln(c.f, cs_make_plus(c.f, number(&c, 1), u, minus));
        expression longer = cs_make_plus(c.f, minus ? cs_make_negation(c.f, all) : all, u, true);
        exponent =
            cs_make_plus(c.f, exponent, cs_make_times(c.f, constant_term(&c), longer), false);
    }
    return CS_CALL(c.f, COEFFICIENT, CS_CALL(c.f, EXP, exponent),
                   CS_MAKE(c.f, EQUATION, u, number(&c, 0)), k);
}

/* Z_k for any expression k. If B(z^j) is 0 for j > 1, only the identity counts. */
static expression slice(const collection *c, expression k)
{
    bool identity_only = !c->polya && !c->constant;
    switch (c->group->outer) {
    case CS_OUTER_LOGARITHM:
        return identity_only
                   ? cs_make_over(c->f, CS_MAKE(c->f, POWER, element_at(c, 1, CS_IN_POWER), k), k)
                   : patterns(*c, k);
    case CS_OUTER_EXPONENTIAL:
        return identity_only
                   ? cs_make_over(c->f, CS_MAKE(c->f, POWER, element_at(c, 1, CS_IN_POWER), k),
                                  CS_MAKE(c->f, FACTORIAL, k))
                   : coefficient(*c, k);
    case CS_OUTER_QUASI_INVERSE:
        break;
    }
    return CS_MAKE(c->f, POWER, element_at(c, 1, CS_IN_POWER), k);
}

/* The sum of Z_k over one interval. Elements of size 0 let an endless one start late. */
static expression interval_sum(collection c, cs_interval range, cs_size step)
{
    expression index = new_index(&c), k = index;
    if (step > 1) {
        k = cs_make_times(c.f, number(&c, step), index);
        k = range.low % step ? cs_make_plus(c.f, k, number(&c, range.low % step), false) : k;
        k = cs_with_layout(c.f, k, CS_LAYOUT_BRACKETS | CS_LAYOUT_TIGHT);
    }
    expression body = slice(&c, k);
    if (range.high != CS_INFINITE)
        return cs_make_sum_over(c.f, body, index, range.low / step, number(&c, range.high / step));
    return CS_MAKE(c.f, SUM_OVER, body, index, number(&c, range.low / step),
                   cs_make_leaf(c.f, CS_EXPRESSION_INFINITY, NULL), constant_term(&c));
}

static void add_slices(cs_operands *terms, const collection *c, cs_card card, bool negative)
{
    if (cs_card_max(card) <= MAX_LISTED) {
        for (cs_size k = cs_card_next(card, 0); k != CS_INFINITE; k = cs_card_next(card, k + 1))
            cs_visit_cycle_types(c->group, k, c->polya || c->constant ? k : 1, add_monomial,
                                 &(listing){c, terms, negative});
        return;
    }
    for (size_t i = 0; i < card.count; i++)
        cs_add_term(terms,
                    card.at[i].low == card.at[i].high ? slice(c, number(c, card.at[i].low))
                                                      : interval_sum(*c, card.at[i], card.step),
                    negative);
}

/* The cardinalities from `low` on, in steps. Sequences need no totals: B^low / (1 - B^step). */
static void add_tail(cs_operands *terms, const collection *c, cs_interval *tail, cs_card card)
{
    if (c->group->outer == CS_OUTER_QUASI_INVERSE) {
        expression top = tail->low > 0 ? element_power(c, 1, tail->low) : number(c, 1);
        expression bottom = cs_make_plus(c->f, number(c, 1), element_power(c, 1, card.step), true);
        cs_add_term(terms, cs_make_over(c->f, top, bottom), false);
        return;
    }
    card.at = tail;
    card.count = 1;
    cs_add_term(terms, totals(c, card), false);
    cs_arena arena = {0};
    add_slices(terms, c, cs_totals_lacking(&arena, card, c->group->fewest), true);
    cs_arena_clear(&arena);
}

expression cs_collection_expression(cs_equations *e, const cs_term *term, cs_dilation at,
                                    cs_surroundings within)
{
    cs_id element = term->operands[0].id;
    bool labelled = e->formula->labelled;
    bool nullable = !fmpz_is_zero(&cs_formula_term(e->formula, element)->constant);
    collection c = {e,  e->f,      cs_operator_group(term->op), element,
                    at, !labelled, labelled && nullable};
    cs_card card = term->card;
    cs_interval tail = card.at[card.count - 1];
    bool has_tail = tail.high == CS_INFINITE && !nullable;
    cs_operands terms = {0};
    card.count -= has_tail;
    add_slices(&terms, &c, card, false);
    if (has_tail)
        add_tail(&terms, &c, &tail, card);
    bool is_one_piece =
        term->card.count == 1 && tail.high == CS_INFINITE && !c.constant &&
        (c.group->outer == CS_OUTER_QUASI_INVERSE || tail.low < c.group->fewest + card.step);
    expression sum = cs_make_sum(e->f, &terms);
    return is_one_piece || within == CS_IN_SUM ? sum : cs_bracketed(e->f, sum);
}
