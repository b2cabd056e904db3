/* Computing the cosets.
 *
 * Each operator is read as an operation on cosets: a sum joins them, and a product adds them. The
 * terms start with no sizes, and are updated until none changes. That ends soon, because a residue
 * can only fall, and a period can only turn into one of its divisors. */
#include "analytic/solve/cosets.h"

static const cs_coset NOTHING = {CS_INFINITE, 0}, ZERO = {0, 0};

static cs_size distance(cs_size a, cs_size b)
{
    return a > b ? a - b : b - a;
}

/* The smallest coset that holds both. */
static cs_coset join(cs_coset a, cs_coset b)
{
    if (a.residue == CS_INFINITE || b.residue == CS_INFINITE)
        return a.residue == CS_INFINITE ? b : a;
    cs_size period = cs_size_gcd(a.period, b.period);
    return (cs_coset){CS_MIN(a.residue, b.residue),
                      cs_size_gcd(period, distance(a.residue, b.residue))};
}

/* The sums of a size from each. */
static cs_coset plus(cs_coset a, cs_coset b)
{
    cs_size residue = cs_size_add(a.residue, b.residue);
    return residue == CS_INFINITE ? NOTHING : (cs_coset){residue, cs_size_gcd(a.period, b.period)};
}

static bool is_nullable(const cs_structure *structure, cs_id id)
{
    return !fmpz_is_zero(&cs_term_at(structure, id)->constant);
}

static cs_coset with_zero(const cs_structure *structure, cs_id id)
{
    return join(structure->facts[id].coset, is_nullable(structure, id) ? ZERO : NOTHING);
}

/* The total sizes of k elements, where k runs over a coset of positive numbers. */
static cs_coset repeated(cs_coset element, cs_coset k)
{
    if (element.residue == CS_INFINITE || k.residue == CS_INFINITE)
        return NOTHING;
    return (cs_coset){cs_size_mul(element.residue, k.residue),
                      cs_size_gcd(element.period, cs_size_mul(element.residue, k.period))};
}

static cs_coset of_product(const cs_structure *structure, const cs_term *term)
{
    cs_coset positive = NOTHING;
    bool nullable = true;
    for (size_t i = 0; i < term->count; i++) {
        cs_argument a = term->operands[i];
        bool empty = is_nullable(structure, a.id);
        cs_coset k = empty ? (cs_coset){1, a.copies > 1} : (cs_coset){a.copies, 0};
        cs_coset factor = repeated(structure->facts[a.id].coset, k);
        positive =
            join(plus(positive, join(factor, empty ? ZERO : NOTHING)), nullable ? factor : NOTHING);
        nullable = nullable && empty;
    }
    return positive;
}

/* A finite PowerSet may have too few elements to reach the sizes that its cardinalities suggest, so
 * its sizes are read from its counts. */
static cs_coset of_collection(cs_structure *structure, cs_id id)
{
    const cs_term *term = cs_term_at(structure, id);
    cs_id element = term->operands[0].id;
    cs_coset result = NOTHING;
    if (cs_operator_group(term->op)->sign < 0 && !structure->formula.labelled &&
        term->degree != CS_INFINITE) {
        const fmpz *counts = cs_finite_counts(structure, id);
        for (cs_size n = 1; counts && n <= term->degree; n++)
            result = join(result, fmpz_is_zero(counts + n) ? NOTHING : (cs_coset){n, 0});
        if (counts)
            return result;
        structure->exact_cosets = false;
    }
    if (is_nullable(structure, element))
        return repeated(structure->facts[element].coset,
                        (cs_coset){1, cs_card_max(term->card) > 1});
    for (size_t i = 0; i < term->card.count; i++) {
        cs_interval k = term->card.at[i];
        k.low = k.low > 0 ? k.low : term->card.step;
        if (k.low <= k.high)
            result = join(result, (cs_coset){k.low, k.low < k.high ? term->card.step : 0});
    }
    return repeated(structure->facts[element].coset, result);
}

static cs_coset of_term(cs_structure *structure, cs_id id)
{
    const cs_term *term = cs_term_at(structure, id);
    cs_coset first = term->count ? structure->facts[term->operands[0].id].coset : NOTHING;
    switch (term->op) {
    case CS_CONSTANT:
    case CS_MARK:
        return NOTHING;
    case CS_MONOMIAL:
        return (cs_coset){term->number, 0};
    case CS_RULE:
    case CS_THETA:
    case CS_SUM:
        for (size_t i = 1; i < term->count; i++)
            first = join(first, structure->facts[term->operands[i].id].coset);
        return first;
    case CS_PRODUCT:
        return of_product(structure, term);
    case CS_DILATE:
        return repeated((cs_coset){term->number, 0}, first);
    case CS_BOX:
        return plus(first, with_zero(structure, term->operands[1].id));
    case CS_COMPOSE:
        return repeated(first, structure->facts[term->operands[1].id].coset);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return of_collection(structure, id);
    case CS_SHIFT:
    case CS_DIAGONAL:
    case CS_CHAIN:
        break; /* term.c refuses these, so any size will do */
    }
    return (cs_coset){1, 1};
}

static void find_cosets(cs_structure *structure)
{
    const cs_components *whole = &structure->whole;
    structure->exact_cosets = true;
    for (size_t id = 0; id < structure->formula.terms.count; id++)
        structure->facts[id].coset = NOTHING;
    for (size_t c = 0; c < whole->count; c++) {
        for (bool changed = true; changed && cs_poll(structure->formula.context);) {
            changed = false;
            for (cs_id i = whole->start[c]; i < whole->start[c + 1]; i++) {
                cs_coset *old = &structure->facts[whole->order[i]].coset;
                cs_coset now = join(*old, of_term(structure, whole->order[i]));
                changed = changed || now.residue != old->residue || now.period != old->period;
                structure->exact_cosets =
                    structure->exact_cosets && now.residue != CS_HUGE && now.period != CS_HUGE;
                *old = now;
            }
        }
    }
    structure->has_cosets = cs_ok(structure->formula.context);
}

cs_coset cs_coset_of(cs_structure *structure, cs_id id)
{
    if (!structure->has_cosets)
        find_cosets(structure);
    return structure->facts[id].coset;
}

cs_size cs_coset_order(cs_structure *structure, cs_id id, cs_size multiple)
{
    cs_coset sizes = cs_coset_of(structure, id);
    return cs_size_gcd(cs_size_mul(sizes.residue, multiple), sizes.period);
}

/* A search from the first term gives each other term a potential: the size that is added on the way
 * to it. An edge that reaches a term a second time closes a cycle, and the differences between the
 * two potentials have the same gcd as the sizes of all cycles. */
cs_size cs_coset_cycle_order(cs_structure *structure, const cs_component *component)
{
    cs_size order = 0, *potential = CS_NEW(cs_size, component->count);
    cs_ids queue = {0};
    cs_coset_of(structure, component->ids[0]);
    CS_PUSH(queue, component->ids[0]);
    potential[0] = 1;
    for (size_t next = 0; next < queue.count; next++) {
        cs_id id = queue.at[next];
        const cs_term *term = cs_term_at(structure, id);
        cs_coset added = ZERO;
        for (size_t i = 0; term->op == CS_PRODUCT && i < term->count; i++)
            if (!cs_is_inside(structure, id, i))
                added = plus(added, repeated(with_zero(structure, term->operands[i].id),
                                             (cs_coset){term->operands[i].copies, 0}));
        cs_size reached = cs_size_add(potential[structure->facts[id].position], added.residue);
        order = cs_size_gcd(order, added.period);
        for (size_t i = 0; i < term->count; i++) {
            if (!cs_is_inside(structure, id, i))
                continue;
            cs_size *there = &potential[structure->facts[term->operands[i].id].position];
            if (*there == 0) {
                *there = reached;
                CS_PUSH(queue, term->operands[i].id);
            }
            order = cs_size_gcd(order, distance(*there, reached));
        }
    }
    cs_free(potential);
    cs_free(queue.at);
    return order;
}
