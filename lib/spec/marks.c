/* Putting the marks of a system into its formula. The hard case is a mark on objects of size 0,
 * which makes constant terms into polynomials. Those are found first, by iterating the rules at z =
 * 0. */
#include "spec/marks.h"

bool cs_node_is_marked(const cs_system *system, cs_id id)
{
    for (size_t i = 0; i < system->mark_count; i++)
        if (system->marks[i].node == id)
            return true;
    return false;
}

cs_id cs_with_marks(cs_formula *formula, const cs_system *system, cs_id id, cs_id series)
{
    for (size_t i = 0; i < system->mark_count; i++) {
        if (system->marks[i].node != id)
            continue;
        if (!system->marks[i].total)
            series = cs_formula_times(formula, cs_formula_mark(formula, i), series);
        else if (cs_formula_term(formula, series)->degree > 0)
            series = cs_formula_shift(formula, series, i);
    }
    return series;
}

static bool joins_nullables(const cs_system *system, cs_id id, size_t argument)
{
    return cs_is_nullable(&system->sizes[id]) &&
           cs_is_nullable(cs_argument_sizes(system, &system->nodes[id], argument));
}

static bool has_marked_constant(const cs_system *system, const cs_id *constants, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    bool marked = false;
    for (size_t i = 0; i < system->mark_count; i++)
        marked = marked || (system->marks[i].node == id && !system->marks[i].total);
    for (size_t i = 0; i < node->count; i++)
        marked = marked || constants[node->arguments[i].id] != CS_NONE;
    return marked && cs_is_nullable(&system->sizes[id]);
}

/* Each round finds more of the objects of size 0, and the last has as many as there are. */
static void find_constants(cs_formula *formula, const cs_system *system, cs_id *values,
                           const cs_id *ids, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[ids[i]] = cs_formula_sum(formula, NULL, 0, 1);
    for (bool whole = false; !whole && cs_poll(system->context);) {
        whole = true;
        for (size_t i = 0; i < count; i++) {
            cs_id id = ids[i], body = cs_node_series(formula, &system->nodes[id], values);
            values[id] = cs_with_marks(formula, system, id, body);
            whole = whole && fmpz_equal(&cs_formula_term(formula, values[id])->constant,
                                        &system->sizes[id].constant);
        }
    }
}

cs_id *cs_marked_constants(cs_formula *formula, const cs_system *system)
{
    cs_id *constants = cs_allocate_ids(system->count);
    if (system->mark_count == 0)
        return constants;
    cs_id *values = cs_allocate_ids(system->count);
    for (cs_id id = 0; id < system->count; id++)
        values[id] = cs_formula_constant(formula, &system->sizes[id].constant);
    cs_graph graph;
    cs_components components;
    cs_system_graph(&graph, system, joins_nullables);
    cs_components_init(&components, &graph, NULL, 0);
    for (size_t c = 0; c < components.count; c++) {
        const cs_id *ids = components.order + components.start[c];
        size_t count = components.start[c + 1] - components.start[c];
        bool marked = false;
        for (size_t i = 0; i < count; i++)
            marked = marked || has_marked_constant(system, constants, ids[i]);
        if (marked)
            find_constants(formula, system, values, ids, count);
        for (size_t i = 0; marked && i < count; i++)
            constants[ids[i]] = values[ids[i]];
    }
    cs_components_clear(&components);
    cs_graph_clear(&graph);
    cs_free(values);
    return constants;
}

bool *cs_marked_terms(const cs_formula *formula)
{
    bool *marked = CS_NEW(bool, formula->terms.count);
    cs_components components;
    cs_formula_components(&components, formula, NULL, 0);
    for (size_t c = 0; c < components.count; c++) {
        bool any = false;
        for (size_t i = components.start[c]; i < components.start[c + 1]; i++) {
            const cs_term *term = cs_formula_term(formula, components.order[i]);
            any = any || term->op == CS_MARK || term->op == CS_SHIFT || term->varies;
            for (size_t j = 0; j < term->count; j++)
                any = any || marked[term->operands[j].id];
        }
        for (size_t i = components.start[c]; i < components.start[c + 1]; i++)
            marked[components.order[i]] = any;
    }
    cs_components_clear(&components);
    return marked;
}

void cs_mark_write(cs_text *text, const cs_system *system, size_t index)
{
    cs_mark mark = system->marks[index];
    cs_text_format(text, mark.total ? "total(%s)" : "%s", system->nodes[mark.node].name);
}
