/* Splitting a formula into components, and telling what kind of equation each one is.
 *
 * The kind decides which method solves the component, and whether the search for the radius has to
 * consider it. See "Components" in the manual. */
#include "analytic/solve/structure.h"

#include "count/powersets.h"

bool cs_is_direct(const cs_term *term, size_t operand)
{
    switch (term->op) {
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_MARK:
    case CS_RULE:
    case CS_SUM:
    case CS_PRODUCT:
    case CS_THETA:
    case CS_BOX:
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return true;
    case CS_COMPOSE:
    case CS_CHAIN:
        return operand != 1;
    case CS_DILATE:
    case CS_SHIFT:
    case CS_DIAGONAL:
        break;
    }
    return false;
}

bool cs_is_inside(const cs_structure *structure, cs_id id, size_t operand)
{
    const cs_term *term = cs_term_at(structure, id);
    return cs_is_direct(term, operand) &&
           structure->facts[term->operands[operand].id].component == structure->facts[id].component;
}

bool cs_diverges_at_one(const cs_term *term)
{
    const cs_group *group = cs_operator_group(term->op);
    if (!group || cs_card_max(term->card) != CS_INFINITE)
        return false;
    switch (group->outer) {
    case CS_OUTER_QUASI_INVERSE:
    case CS_OUTER_LOGARITHM:
        return true;
    case CS_OUTER_EXPONENTIAL:
        break;
    }
    return false;
}

typedef bool edge_test(const cs_structure *structure, cs_id id, size_t operand);

static bool is_direct(const cs_structure *structure, cs_id id, size_t operand)
{
    return cs_is_direct(cs_term_at(structure, id), operand);
}

static bool is_outside_boxes(const cs_structure *structure, cs_id id, size_t operand)
{
    return is_direct(structure, id, operand) && cs_term_at(structure, id)->op != CS_BOX;
}

static void find_strong_components(cs_components *result, const cs_structure *structure,
                                   edge_test *keep)
{
    cs_graph graph = {0};
    for (cs_id id = 0; id < structure->formula.terms.count; id++) {
        const cs_term *term = cs_term_at(structure, id);
        for (size_t i = 0; i < term->count; i++)
            if (keep(structure, id, i))
                cs_graph_add_edge(&graph, term->operands[i].id);
        cs_graph_close_vertex(&graph);
    }
    cs_components_init(result, &graph, NULL, 0);
    cs_graph_clear(&graph);
}

/* Within a component, the terms are ordered as if the values of its Boxes were given, because a
 * path supplies those. So every Box is a feedback term. */
static void find_components(cs_structure *structure)
{
    cs_components direct, cut;
    find_strong_components(&direct, structure, is_direct);
    find_strong_components(&cut, structure, is_outside_boxes);
    structure->order = cs_allocate_ids(structure->formula.terms.count);
    for (size_t c = 0; c < direct.count; c++)
        CS_PUSH(structure->components, (cs_component){.index = (cs_id)c,
                                                      .ids = structure->order + direct.start[c],
                                                      .cyclic = direct.cyclic[c]});
    for (size_t i = 0; i < structure->formula.terms.count; i++) {
        cs_id id = cut.order[i], c = direct.of[id],
              position = (cs_id)structure->components.at[c].count++;
        bool is_box = cs_term_at(structure, id)->op == CS_BOX;
        structure->order[direct.start[c] + position] = id;
        structure->facts[id].component = c;
        structure->facts[id].position = position;
        structure->facts[id].feedback = cut.feedback[id] || is_box;
    }
    cs_components_clear(&direct);
    cs_components_clear(&cut);
}

/* The degree of a term, as a polynomial in its operands from its own component. */
static cs_size inside_degree(const cs_structure *structure, cs_id id)
{
    const cs_term *term = cs_term_at(structure, id);
    cs_size degree = 0;
    for (size_t i = 0; i < term->count; i++)
        degree = cs_size_add(degree, cs_is_inside(structure, id, i) ? term->operands[i].copies : 0);
    switch (term->op) {
    case CS_SUM:
        return CS_MIN(degree, 1);
    case CS_COMPOSE:
    case CS_CHAIN:
        return cs_size_mul(degree, cs_term_at(structure, term->operands[1].id)->degree);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return cs_size_mul(degree, cs_card_max(term->card));
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_MARK:
    case CS_RULE:
    case CS_PRODUCT:
    case CS_DILATE:
    case CS_THETA:
    case CS_BOX:
    case CS_SHIFT:
    case CS_DIAGONAL:
        break;
    }
    return degree;
}

/* Whether the entry of J for this operand is independent of the component's own unknowns. */
static bool has_given_weight(const cs_structure *structure, cs_id id, size_t operand)
{
    return cs_is_inside(structure, id, operand) && inside_degree(structure, id) == 1 &&
           !(cs_term_at(structure, id)->op == CS_BOX && operand == 1);
}

static void find_given_poles(cs_structure *structure)
{
    cs_components given;
    find_strong_components(&given, structure, has_given_weight);
    for (cs_id id = 0; id < structure->formula.terms.count; id++)
        if (given.cyclic[given.of[id]])
            cs_component_of(structure, id)->has_given_poles = true;
    cs_components_clear(&given);
}

/* A recursion through z d/dz multiplies the counts by n at each turn. So its radius is 0, unless an
 * integral in the same recursion divides them by n again. */
static void classify(const cs_structure *structure, cs_component *component)
{
    bool points = false, implicit = false;
    component->linear = true;
    for (size_t i = 0; i < component->count; i++) {
        cs_id id = component->ids[i];
        const cs_term *term = cs_term_at(structure, id);
        component->linear = component->linear && inside_degree(structure, id) <= 1;
        component->integral = component->integral || term->op == CS_BOX;
        points = points || (term->op == CS_THETA && component->cyclic);
        implicit = implicit || (term->op == CS_BOX ? cs_is_inside(structure, id, 0)
                                                   : structure->facts[id].feedback);
        if (cs_diverges_at_one(term))
            component->turns_singular = true;
    }
    component->stepwise = component->integral && !implicit;
    component->turns_singular = component->turns_singular || implicit || !component->linear;
    component->divergent = points && !component->integral;
    component->intractable = points && component->integral;
}

/* Finds the compositions B(A(z)) in which B depends on the composition itself. Such a one is
 * singular where A(z) = z, which is at 0 if A has an object of size 1. If the recursion also has a
 * Box, each point of its path would need a path of its own, to any depth, so there is no method. */
static void classify_recursion(cs_structure *structure, const cs_id *ids, size_t count)
{
    cs_id inner = CS_NONE;
    bool tangled = false, integral = false;
    for (size_t i = 0; i < count; i++) {
        const cs_term *term = cs_term_at(structure, ids[i]);
        integral = integral || term->op == CS_BOX;
        if (term->op != CS_COMPOSE ||
            structure->whole.of[term->operands[1].id] != structure->whole.of[ids[i]])
            continue;
        structure->facts[ids[i]].recursive = cs_component_of(structure, ids[i])->turns_singular =
            true;
        tangled = tangled || (inner != CS_NONE && inner != term->operands[0].id);
        inner = term->operands[0].id;
    }
    for (size_t i = 0; i < count; i++) {
        structure->facts[ids[i]].tangled = tangled;
        if (!structure->facts[ids[i]].recursive)
            continue;
        if (integral)
            cs_component_of(structure, ids[i])->intractable = true;
        else if (!tangled && cs_term_at(structure, inner)->least <= 1)
            cs_component_of(structure, ids[i])->divergent = true;
    }
}

/* A radius is finite if the term or anything that it uses has a singularity. An infinite unlabelled
 * class always has one, because its coefficients are integers. */
static void find_bounded(cs_structure *structure, const cs_id *ids, size_t count)
{
    bool bounded = false;
    for (size_t i = 0; i < count; i++) {
        const cs_term *term = cs_term_at(structure, ids[i]);
        cs_component *component = cs_component_of(structure, ids[i]);
        if (term->op == CS_COMPOSE && structure->facts[term->operands[1].id].bounded)
            component->turns_singular = true;
        bounded = bounded || component->turns_singular ||
                  (!structure->formula.labelled && term->degree == CS_INFINITE);
        for (size_t j = 0; j < term->count; j++)
            bounded = bounded || structure->facts[term->operands[j].id].bounded;
        structure->diverges = structure->diverges || component->divergent;
    }
    for (size_t i = 0; i < count; i++)
        structure->facts[ids[i]].bounded = bounded;
}

/* Replaces each composition B(z) by B, which spares it a family of its own. */
static void drop_identities(cs_structure *structure)
{
    for (size_t id = 0; id < structure->formula.terms.count; id++) {
        cs_term *term = &structure->formula.terms.at[id];
        if (term->op != CS_COMPOSE || cs_term_at(structure, term->operands[0].id)->degree != 1)
            continue;
        const fmpz *counts = cs_finite_counts(structure, term->operands[0].id);
        if (counts && fmpz_is_one(counts + 1)) {
            term->op = CS_SUM;
            term->number = term->count = 1;
            term->operands++;
        }
    }
}

bool cs_structure_init(cs_structure *structure, cs_system *system, const cs_ids *nodes)
{
    *structure = (cs_structure){0};
    if (cs_has_powersets(system) && !cs_find_ceilings(system))
        return false;
    structure->terms = cs_system_formula(&structure->formula, system);
    structure->root = structure->terms[system->root];
    structure->facts = CS_NEW(cs_facts, structure->formula.terms.count);
    if (system->mark_count == 0)
        drop_identities(structure);
    cs_ids roots = {0};
    CS_PUSH(roots, structure->root);
    for (size_t i = 0; nodes && i < nodes->count; i++)
        CS_PUSH(roots, structure->terms[nodes->at[i]]);
    cs_formula_components(&structure->whole, &structure->formula, roots.at, roots.count);
    cs_free(roots.at);
    find_components(structure);
    find_given_poles(structure);
    for (size_t c = 0; c < structure->components.count; c++)
        classify(structure, &structure->components.at[c]);
    for (size_t c = 0; c < structure->whole.count; c++) {
        const cs_id *start = structure->whole.start + c;
        classify_recursion(structure, structure->whole.order + start[0], start[1] - start[0]);
        find_bounded(structure, structure->whole.order + start[0], start[1] - start[0]);
    }
    return true;
}

void cs_structure_clear(cs_structure *structure)
{
    for (size_t c = 0; c < structure->components.count; c++)
        cs_pattern_clear(&structure->components.at[c].pattern);
    for (size_t id = 0; id < structure->formula.terms.count; id++)
        cs_table_clear(&structure->facts[id].counts);
    cs_free(structure->components.at);
    cs_free(structure->facts);
    cs_free(structure->order);
    cs_free(structure->terms);
    cs_components_clear(&structure->whole);
    cs_formula_clear(&structure->formula);
}

void cs_needed_components(cs_ids *components, const cs_structure *structure, cs_id id)
{
    cs_id last = structure->facts[id].component;
    bool *reached = CS_NEW(bool, last + 1);
    reached[last] = true;
    for (cs_id c = last + 1; c-- > 0;) {
        const cs_component *component = &structure->components.at[c];
        for (size_t i = 0; reached[c] && i < component->count; i++) {
            const cs_term *term = cs_term_at(structure, component->ids[i]);
            for (size_t j = 0; j < term->count; j++)
                if (cs_is_direct(term, j))
                    reached[structure->facts[term->operands[j].id].component] = true;
        }
    }
    for (cs_id c = 0; c <= last; c++)
        if (reached[c])
            CS_PUSH(*components, c);
    cs_free(reached);
}

const cs_pattern *cs_jacobian_pattern(const cs_structure *structure, cs_component *component)
{
    if (component->pattern.size > 0)
        return &component->pattern;
    component->pattern.size = component->count;
    for (cs_id i = 0; i < component->count; i++) {
        const cs_term *term = cs_term_at(structure, component->ids[i]);
        for (size_t j = 0; j < term->count; j++)
            if (cs_is_inside(structure, component->ids[i], j))
                CS_PUSH(component->pattern.entries,
                        (cs_entry){i, structure->facts[term->operands[j].id].position});
    }
    cs_pattern_plan(&component->pattern);
    return &component->pattern;
}

const fmpz *cs_finite_counts(cs_structure *structure, cs_id id)
{
    cs_table *table = &structure->facts[id].counts;
    cs_request request = {.formula = &structure->formula,
                          .roots = &id,
                          .root_count = 1,
                          .sizes = {0, cs_term_at(structure, id)->degree}};
    if (!table->rows && request.sizes.high <= CS_MAX_POLYNOMIAL)
        cs_table_compute(table, &request);
    return table->rows ? table->rows[0] : NULL;
}
