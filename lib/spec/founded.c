/* The test of well-foundedness (Pivoteau, Salvy and Soria): the system Y = H(z, Y) has finitely
 * many objects of each size just if it has finitely many of size 0, and the Jacobian at that point
 * is nilpotent on the classes that have larger objects. Both are questions about cycles. */
#include "spec/fault.h"
#include "spec/valuation.h"

typedef struct {
    cs_formula scratch;
    cs_id repeats; /* the first unbounded collection found to have an element of size 0 */
} zero_search;

static bool repeats_for_ever(const cs_system *system, const cs_node *node)
{
    return node->construction->symmetry && !cs_is_distinct(node->construction) &&
           cs_card_max(node->card) == CS_INFINITE &&
           cs_is_nullable(cs_argument_sizes(system, node, 0));
}

/* Evaluates the node's series at its arguments' constants. Returns whether its own changed. */
static bool recount(cs_system *system, cs_id id, zero_search *search)
{
    const cs_node *node = &system->nodes[id];
    fmpz *constant = &system->sizes[id].constant;
    if (repeats_for_ever(system, node)) {
        search->repeats = CS_MIN(search->repeats, id);
        bool first = fmpz_is_zero(constant);
        fmpz_add_ui(constant, constant, first);
        return first;
    }
    cs_formula *scratch = &search->scratch;
    cs_argument *arguments = CS_NEW(cs_argument, node->count);
    for (size_t i = 0; i < node->count; i++)
        arguments[i] = (cs_argument){
            cs_formula_constant(scratch, &cs_argument_sizes(system, node, i)->constant),
            node->arguments[i].copies};
    cs_id term = node->construction->series(scratch, node, arguments);
    cs_free(arguments);
    if (system->context->status == CS_TOO_LARGE && !system->context->place)
        system->context->place = node->place;
    const fmpz *value = &cs_formula_term(scratch, term)->constant;
    bool changed = !fmpz_equal(constant, value);
    fmpz_set(constant, value);
    return changed;
}

/* Notes a node that has just been found to have an object of size 0. */
static bool wake(cs_system *system, cs_id id, void *search)
{
    bool wakes = !cs_is_nullable(&system->sizes[id]) && recount(system, id, search);
    if (wakes)
        CS_PUSH(system->awoken, id);
    return wakes;
}

/* Whether an object of size 0 has a part from this argument. Then any such part will do. */
static bool encloses_zero(const cs_system *system, cs_id id, size_t argument)
{
    const cs_node *node = &system->nodes[id];
    bool has_empty = node->construction->symmetry && cs_card_has(node->card, 0);
    return fmpz_cmp_ui(&system->sizes[id].constant, has_empty) > 0 &&
           cs_is_nullable(cs_argument_sizes(system, node, argument));
}

static bool has_cycle(const cs_components *components)
{
    for (size_t c = 0; c < components->count; c++)
        if (components->cyclic[c])
            return true;
    return false;
}

static bool all_accept(const cs_system *system)
{
    for (size_t id = 0; id < system->count && cs_ok(system->context); id++) {
        const cs_node *node = &system->nodes[id];
        if (node->construction->accepts && !node->construction->accepts(system, node))
            system->context->place = node->place;
    }
    return cs_ok(system->context);
}

/* Counts the objects of size 0 that the known ones can make. More may then become possible, since
 * a power set waits until there are enough distinct elements. Returns whether to go on. */
static bool count_round(cs_system *system, zero_search *search)
{
    cs_system_propagate(system, wake, search);
    if (!all_accept(system))
        return false;
    cs_graph graph;
    cs_components components;
    cs_system_graph(&graph, system, encloses_zero);
    cs_components_init(&components, &graph, NULL, 0);
    for (cs_id id = 0; id < system->count && search->repeats == CS_NONE; id++)
        if (repeats_for_ever(system, &system->nodes[id]))
            search->repeats = id;
    bool changed = false;
    if (search->repeats == CS_NONE && has_cycle(&components))
        cs_fault_cycle(system, &graph, &components, true);
    for (size_t i = 0; i < system->count && cs_ok(system->context) && search->repeats == CS_NONE;
         i++) {
        cs_id id = components.order[i];
        if (cs_is_nullable(&system->sizes[id]) && recount(system, id, search))
            changed = true;
    }
    cs_components_clear(&components);
    cs_graph_clear(&graph);
    return changed && cs_ok(system->context) && search->repeats == CS_NONE;
}

/* Whether an object of positive size can be no larger than its part from this argument. */
static bool keeps_size(const cs_system *system, cs_id id, size_t argument)
{
    const cs_node *node = &system->nodes[id];
    const cs_sizes *sizes = &system->sizes[id];
    if (!cs_is_growing(sizes) || !cs_is_growing(cs_argument_sizes(system, node, argument)))
        return false;
    if (node->construction->keeps_size)
        return node->construction->keeps_size(system, node, argument);
    return sizes->needed <= 1 && node->construction->needs(system, node, argument) == sizes->needed;
}

static bool is_nilpotent(const cs_system *system)
{
    cs_graph graph;
    cs_components components;
    cs_system_graph(&graph, system, keeps_size);
    cs_components_init(&components, &graph, NULL, 0);
    if (has_cycle(&components))
        cs_fault_cycle(system, &graph, &components, false);
    cs_components_clear(&components);
    cs_graph_clear(&graph);
    return cs_ok(system->context);
}

bool cs_system_analyse(cs_system *system)
{
    zero_search search = {.repeats = CS_NONE};
    cs_formula_init(&search.scratch, system->context, system->labelled);
    while (count_round(system, &search))
        continue;
    cs_formula_clear(&search.scratch);
    if (!cs_ok(system->context))
        return false;
    cs_system_find_least(system, NULL);
    if (search.repeats != CS_NONE)
        return cs_fault_repetition(system, search.repeats);
    cs_system_find_degrees(system);
    return is_nilpotent(system);
}
