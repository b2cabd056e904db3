/* Building formulas. Each builder works out the constant term of its new term and bounds on its
 * degrees, and returns an equal term if there is one already. */
#include "spec/formula.h"

#include "spec/constant.h"
#include "spec/varying.h"

void cs_formula_init(cs_formula *formula, cs_context *context, bool labelled)
{
    *formula = (cs_formula){.context = context, .labelled = labelled};
}

void cs_formula_clear(cs_formula *formula)
{
    for (size_t i = 0; i < formula->terms.count; i++)
        fmpz_clear(&formula->terms.at[i].constant);
    cs_free(formula->terms.at);
    cs_index_clear(&formula->index);
    cs_arena_clear(&formula->arena);
    cs_formula_init(formula, formula->context, formula->labelled);
}

static bool same_term(const cs_term *a, const cs_term *b, const cs_argument *operands)
{
    bool same = a->op == b->op && a->count == b->count && a->number == b->number &&
                cs_card_equal(a->card, b->card) && fmpz_equal(&a->constant, &b->constant);
    for (size_t i = 0; same && i < a->count; i++)
        same = a->operands[i].id == operands[i].id && a->operands[i].copies == operands[i].copies;
    return same;
}

/* Takes over the term's constant. A term of constants alone becomes one. */
static cs_id intern(cs_formula *formula, cs_term term, const cs_argument *operands)
{
    bool literal = term.op != CS_MONOMIAL && term.op != CS_MARK;
    for (size_t i = 0; i < term.count && !fmpz_is_zero(&term.constant); i++)
        term.varies = term.varies || cs_formula_term(formula, operands[i].id)->varies;
    for (size_t i = 0; literal && i < term.count; i++)
        literal = cs_formula_term(formula, operands[i].id)->op == CS_CONSTANT;
    if (literal)
        term = (cs_term){.op = CS_CONSTANT, .constant = term.constant, .least = CS_INFINITE};

    uint64_t hash = cs_hash(cs_hash(term.op, term.number), cs_card_hash(term.card));
    hash = cs_hash(hash, fmpz_fdiv_ui(&term.constant, UINT64_MAX - 58));
    for (size_t i = 0; i < term.count; i++)
        hash = cs_hash(cs_hash(hash, operands[i].id), operands[i].copies);
    cs_probe probe = cs_index_probe(hash);
    for (cs_id id; (id = cs_index_next(&formula->index, &probe)) != CS_NONE;) {
        if (same_term(cs_formula_term(formula, id), &term, operands)) {
            fmpz_clear(&term.constant);
            return id;
        }
    }
    term.operands = cs_arena_take(&formula->arena, term.count * sizeof *operands);
    for (size_t i = 0; i < term.count; i++)
        term.operands[i] = operands[i];
    term.card = cs_card_copy(&formula->arena, term.card);
    cs_index_add(&formula->index, hash, (cs_id)formula->terms.count);
    CS_PUSH(formula->terms, term);
    return (cs_id)formula->terms.count - 1;
}

cs_id cs_formula_constant(cs_formula *formula, const fmpz_t value)
{
    cs_term term = {.op = CS_CONSTANT};
    fmpz_set(&term.constant, value);
    return intern(formula, term, NULL);
}

cs_id cs_formula_monomial(cs_formula *formula, cs_size degree)
{
    cs_term term = {.op = CS_CONSTANT, .constant = 1};
    if (degree > 0)
        term = (cs_term){.op = CS_MONOMIAL, .number = degree, .least = degree, .degree = degree};
    return intern(formula, term, NULL);
}

static bool is_literal(const cs_formula *formula, cs_id id, ulong value)
{
    const cs_term *term = cs_formula_term(formula, id);
    return term->op == CS_CONSTANT && fmpz_equal_ui(&term->constant, value);
}

/* The operands other than the neutral element, for cs_free. */
static cs_argument *without(uint32_t *kept, const cs_formula *formula, const cs_argument *operands,
                            size_t count, ulong neutral)
{
    cs_argument *result = CS_NEW(cs_argument, count);
    *kept = 0;
    for (size_t i = 0; i < count; i++)
        if (operands[i].copies > 0 && !is_literal(formula, operands[i].id, neutral))
            result[(*kept)++] = operands[i];
    return result;
}

/* Interns a sum or a product and frees its operands. One operand alone stands for itself. */
static cs_id intern_list(cs_formula *formula, cs_term term, cs_argument *operands)
{
    cs_id id = operands[0].id;
    if (term.count == 1 && operands[0].copies == 1 && term.number <= 1)
        fmpz_clear(&term.constant);
    else
        id = intern(formula, term, operands);
    cs_free(operands);
    return id;
}

cs_id cs_formula_sum(cs_formula *formula, const cs_argument *operands, size_t count,
                     cs_size divisor)
{
    cs_term term = {.op = CS_SUM, .number = divisor, .least = CS_INFINITE};
    cs_argument *kept = without(&term.count, formula, operands, count, 0);
    for (size_t i = 0; i < term.count; i++) {
        const cs_term *a = cs_formula_term(formula, kept[i].id);
        fmpz_addmul_ui(&term.constant, &a->constant, kept[i].copies);
        term.least = CS_MIN(term.least, a->least);
        term.degree = CS_MAX(term.degree, a->degree);
    }
    fmpz_fdiv_q_ui(&term.constant, &term.constant, divisor);
    return intern_list(formula, term, kept);
}

cs_id cs_formula_product(cs_formula *formula, const cs_argument *operands, size_t count)
{
    cs_term term = {.op = CS_PRODUCT, .constant = 1, .least = CS_INFINITE};
    cs_size forced = 0;
    for (size_t i = 0; i < count; i++) {
        const cs_term *a = cs_formula_term(formula, operands[i].id);
        if (operands[i].copies > 0 && is_literal(formula, operands[i].id, 0))
            return operands[i].id;
        if (fmpz_is_zero(&a->constant))
            forced = cs_size_add(forced, cs_size_mul(a->least, operands[i].copies));
        term.least = CS_MIN(term.least, a->least);
        term.degree = cs_size_add(term.degree, cs_size_mul(a->degree, operands[i].copies));
    }
    cs_argument *kept = without(&term.count, formula, operands, count, 1);
    if (forced > 0) {
        term.constant = 0;
        term.least = forced;
    }
    fmpz_t power;
    fmpz_init(power);
    for (size_t i = 0; forced == 0 && i < term.count; i++)
        if (cs_constant_power(power, formula->context,
                              &cs_formula_term(formula, kept[i].id)->constant, kept[i].copies) &&
            cs_constant_fits(formula->context, (double)fmpz_bits(&term.constant)))
            fmpz_mul(&term.constant, &term.constant, power);
    fmpz_clear(power);
    return intern_list(formula, term, kept);
}

cs_id cs_formula_times(cs_formula *formula, cs_id a, cs_id b)
{
    return cs_formula_product(formula, (cs_argument[]){{a, 1}, {b, 1}}, 2);
}

cs_id cs_formula_dilate(cs_formula *formula, cs_id a, cs_size factor)
{
    const cs_term *operand = cs_formula_term(formula, a);
    if (factor == 1)
        return a;
    if (operand->varies)
        return cs_dilate_varying(formula, a, factor);
    if (formula->labelled)
        return cs_formula_constant(formula, &operand->constant);
    cs_term term = {.op = CS_DILATE,
                    .count = 1,
                    .number = factor,
                    .least = cs_size_mul(operand->least, factor),
                    .degree = cs_size_mul(operand->degree, factor)};
    fmpz_set(&term.constant, &operand->constant);
    return intern(formula, term, &(cs_argument){a, 1});
}

cs_id cs_formula_theta(cs_formula *formula, cs_id a)
{
    const cs_term *operand = cs_formula_term(formula, a);
    cs_term term = {.op = CS_THETA, .count = 1, .least = operand->least, .degree = operand->degree};
    return intern(formula, term, &(cs_argument){a, 1});
}

cs_id cs_formula_box(cs_formula *formula, cs_id a, cs_id b)
{
    const cs_term *x = cs_formula_term(formula, a), *y = cs_formula_term(formula, b);
    cs_term term = {.op = CS_BOX,
                    .count = 2,
                    .least = cs_size_add(x->least, fmpz_is_zero(&y->constant) ? y->least : 0),
                    .degree = cs_size_add(x->degree, y->degree)};
    return intern(formula, term, (cs_argument[]){{a, 1}, {b, 1}});
}

cs_id cs_formula_compose(cs_formula *formula, cs_id inner, cs_id outer)
{
    const cs_term *x = cs_formula_term(formula, inner), *y = cs_formula_term(formula, outer);
    if (y->varies)
        return cs_compose_varying(formula, inner, outer);
    cs_term term = {.op = CS_COMPOSE,
                    .count = 2,
                    .least = cs_size_mul(x->least, y->least),
                    .degree = cs_size_mul(x->degree, y->degree)};
    fmpz_set(&term.constant, &y->constant);
    return intern(formula, term, (cs_argument[]){{inner, 1}, {outer, 1}});
}

static const cs_group *const groups[] = {
    [CS_SEQUENCES] = &cs_trivial_group,
    [CS_CYCLES] = &cs_cyclic_group,
    [CS_MULTISETS] = &cs_symmetric_group,
    [CS_SUBSETS] = &cs_signed_group,
};

const cs_group *cs_operator_group(cs_operator op)
{
    return op < CS_LENGTH(groups) ? groups[op] : NULL;
}

cs_operator cs_group_operator(const cs_group *group)
{
    size_t op = 0;
    while (groups[op] != group->unreflected)
        op++;
    return (cs_operator)op;
}

bool cs_operator_constant(fmpz_t result, cs_context *context, cs_operator op, const fmpz_t b,
                          cs_card card)
{
    return cs_constant_collection(result, context, cs_operator_group(op), b, card);
}

cs_id cs_formula_collection(cs_formula *formula, cs_operator op, cs_id a, cs_card card)
{
    const cs_term *operand = cs_formula_term(formula, a);
    if (cs_card_max(card) == 0)
        return card.count ? cs_formula_monomial(formula, 0) : cs_formula_sum(formula, NULL, 0, 1);
    if (cs_card_max(card) == 1 && !cs_card_has(card, 0))
        return a;
    if (operand->varies && op != CS_SEQUENCES)
        return cs_collection_varying(formula, op, a, card);
    cs_size fewest = fmpz_is_zero(&operand->constant) ? cs_card_next(card, 1) : 1;
    cs_term term = {.op = op,
                    .count = 1,
                    .card = card,
                    .least = cs_size_mul(operand->least, fewest),
                    .degree = cs_size_mul(operand->degree, cs_card_max(card))};
    fmpz constant = 0;
    cs_operator_constant(&constant, formula->context, op, &operand->constant, card);
    term.constant = constant;
    return intern(formula, term, &(cs_argument){a, 1});
}

/* A mark has no positive degree, but an infinite `least` would make it pass for a plain number. */
cs_id cs_formula_mark(cs_formula *formula, size_t index)
{
    cs_term term = {
        .op = CS_MARK, .number = index, .constant = 1, .least = CS_HUGE, .varies = true};
    return intern(formula, term, NULL);
}

cs_id cs_formula_shift(cs_formula *formula, cs_id a, size_t index)
{
    const cs_term *operand = cs_formula_term(formula, a);
    cs_term term = {.op = CS_SHIFT,
                    .count = 1,
                    .number = index,
                    .least = operand->least,
                    .degree = operand->degree};
    fmpz_set(&term.constant, &operand->constant);
    return intern(formula, term, &(cs_argument){a, 1});
}

cs_id cs_formula_diagonal(cs_formula *formula, cs_id a, cs_weight weight, cs_card indices)
{
    if (formula->labelled || cs_card_max(indices) <= 1)
        return cs_card_has(indices, 1) ? a : cs_formula_sum(formula, NULL, 0, 1);
    const cs_term *operand = cs_formula_term(formula, a);
    cs_term term = {.op = CS_DIAGONAL,
                    .count = 1,
                    .number = weight,
                    .card = indices,
                    .least = cs_size_mul(operand->least, indices.at[0].low),
                    .degree = cs_size_mul(operand->degree, cs_card_max(indices))};
    return intern(formula, term, &(cs_argument){a, 1});
}

cs_id cs_formula_chain(cs_formula *formula, cs_id inner, cs_id outer, cs_size order, cs_id factor)
{
    if (is_literal(formula, factor, 0) || cs_formula_term(formula, outer)->degree < order)
        return cs_formula_sum(formula, NULL, 0, 1);
    cs_term term = {.op = CS_CHAIN,
                    .count = 3,
                    .number = order,
                    .least = cs_formula_term(formula, factor)->least,
                    .degree = CS_INFINITE};
    return intern(formula, term, (cs_argument[]){{inner, 1}, {outer, 1}, {factor, 1}});
}

bool cs_operator_commutes(const cs_formula *formula, cs_operator op)
{
    switch (op) {
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_RULE:
    case CS_SUM:
    case CS_PRODUCT:
    case CS_BOX:
    case CS_MARK:
    case CS_SEQUENCES:
        return true;
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return formula->labelled;
    case CS_DILATE:
    case CS_THETA:
    case CS_COMPOSE:
    case CS_SHIFT:
    case CS_DIAGONAL:
    case CS_CHAIN:
        break;
    }
    return false;
}

cs_id cs_formula_rule(cs_formula *formula, const char *name, const fmpz_t constant, cs_id at_zero)
{
    cs_term term = {.op = CS_RULE,
                    .count = 1,
                    .name = name,
                    .least = 1,
                    .degree = CS_INFINITE,
                    .varies = at_zero != CS_NONE,
                    .at_zero = at_zero};
    fmpz_set(&term.constant, constant);
    term.operands = cs_arena_take(&formula->arena, sizeof *term.operands);
    CS_PUSH(formula->terms, term);
    return (cs_id)formula->terms.count - 1;
}

void cs_formula_bind(cs_formula *formula, cs_id rule, cs_id body)
{
    formula->terms.at[rule].operands[0] = (cs_argument){body, 1};
}

void cs_formula_components(cs_components *result, const cs_formula *formula, const cs_id *roots,
                           size_t count)
{
    cs_graph graph = {0};
    for (size_t id = 0; id < formula->terms.count; id++) {
        const cs_term *term = &formula->terms.at[id];
        for (size_t i = 0; i < term->count; i++)
            cs_graph_add_edge(&graph, term->operands[i].id);
        cs_graph_close_vertex(&graph);
    }
    cs_components_init(result, &graph, roots, count);
    cs_graph_clear(&graph);
}

cs_ids cs_formula_reach(const cs_formula *formula, const cs_id *roots, size_t count,
                        uint32_t *stamps, uint32_t stamp)
{
    cs_ids found = {0};
    for (size_t i = 0; i < count; i++) {
        if (stamps[roots[i]] != stamp)
            CS_PUSH(found, roots[i]);
        stamps[roots[i]] = stamp;
    }
    for (size_t next = 0; next < found.count; next++) {
        const cs_term *term = cs_formula_term(formula, found.at[next]);
        for (size_t i = 0; i < term->count; i++) {
            cs_id operand = term->operands[i].id;
            if (stamps[operand] != stamp)
                CS_PUSH(found, operand);
            stamps[operand] = stamp;
        }
    }
    cs_sort_ids(found.at, found.count);
    return found;
}
