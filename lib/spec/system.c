/* Copying the nodes that one class reaches into a system, and writing that system's generating
 * functions as a formula. The copy lets a class outlive its specification. */
#include "spec/system.h"

#include <string.h>

#include "spec/marks.h"
#include "spec/spec.h"

/* A spec's node with the default for Z filled in. */
static cs_node resolved(const cs_spec *spec, cs_id id, cs_argument *unit)
{
    cs_node node = spec->nodes.at[id];
    if (node.construction == &cs_rule && node.count == 0 && strcmp(node.name, "Z") == 0) {
        *unit = (cs_argument){spec->unit, 1};
        node.arguments = unit;
        node.count = 1;
    }
    return node;
}

/* Numbers the nodes that the root reaches, in their order; the others get CS_NONE. */
static cs_id *renumber(size_t *count, const cs_spec *spec, cs_expr root)
{
    cs_id *number = cs_allocate_ids(spec->nodes.count);
    cs_ids stack = {0};
    CS_PUSH(stack, root);
    number[root] = 0;
    while (stack.count > 0) {
        cs_argument unit;
        cs_node node = resolved(spec, stack.at[--stack.count], &unit);
        for (size_t i = 0; i < node.count; i++) {
            cs_id argument = node.arguments[i].id;
            if (number[argument] == CS_NONE)
                CS_PUSH(stack, argument);
            number[argument] = 0;
        }
    }
    cs_free(stack.at);
    for (size_t id = 0; id < spec->nodes.count; id++)
        if (number[id] != CS_NONE)
            number[id] = (cs_id)(*count)++;
    return number;
}

static bool check_node(const cs_system *system, const cs_node *node)
{
    cs_context *context = system->context;
    if (node->construction == &cs_rule && node->count == 0) {
        cs_fail(context, CS_INVALID, "%s is not defined", node->name);
    } else if (node->construction->labelled && !system->labelled) {
        cs_fail(context, CS_INVALID, "%s has no meaning in an unlabelled class: %s",
                node->construction->names[0], node->construction->labelled);
        cs_note(context, "add the word labelled");
    } else {
        return true;
    }
    context->place = node->place;
    return false;
}

bool cs_system_init(cs_system *system, const cs_spec *spec, cs_expr root, bool labelled)
{
    *system = (cs_system){.context = spec->context, .labelled = labelled};
    cs_id *number = renumber(&system->count, spec, root);
    system->root = number[root];
    system->nodes = CS_NEW(cs_node, system->count);
    system->sizes = CS_NEW(cs_sizes, system->count);
    for (cs_id id = 0; id < spec->nodes.count; id++) {
        if (number[id] == CS_NONE)
            continue;
        cs_argument unit;
        cs_node source = resolved(spec, id, &unit), *node = &system->nodes[number[id]];
        *node = source;
        node->owner = source.owner == CS_NONE ? CS_NONE : number[source.owner];
        node->name = cs_arena_string(&system->arena, source.name);
        node->card = cs_card_copy(&system->arena, source.card);
        node->arguments = cs_arena_take(&system->arena, source.count * sizeof *node->arguments);
        for (size_t i = 0; i < source.count; i++)
            node->arguments[i] =
                (cs_argument){number[source.arguments[i].id], source.arguments[i].copies};
    }
    cs_free(number);
    cs_graph graph;
    cs_system_graph(&graph, system, NULL);
    cs_graph_reverse(&system->parents, &graph);
    cs_graph_clear(&graph);
    for (size_t id = 0; id < system->count; id++)
        if (!check_node(system, &system->nodes[id]))
            return false;
    return true;
}

void cs_system_clear(cs_system *system)
{
    for (size_t id = 0; id < system->count; id++)
        fmpz_clear(&system->sizes[id].constant);
    cs_free(system->nodes);
    cs_free(system->sizes);
    cs_free(system->awoken.at);
    cs_graph_clear(&system->parents);
    cs_arena_clear(&system->arena);
}

void cs_system_graph(cs_graph *result, const cs_system *system, cs_edge_test *keep)
{
    *result = (cs_graph){0};
    for (cs_id id = 0; id < system->count; id++) {
        const cs_node *node = &system->nodes[id];
        for (size_t i = 0; i < node->count; i++)
            if (!keep || keep(system, id, i))
                cs_graph_add_edge(result, node->arguments[i].id);
        cs_graph_close_vertex(result);
    }
}

bool cs_node_is_z(const cs_system *system, const cs_node *node)
{
    if (node->construction != &cs_rule || strcmp(node->name, "Z") != 0)
        return false;
    const cs_node *body = &system->nodes[node->arguments[0].id];
    return body->construction == &cs_atom && body->size == 1;
}

cs_id cs_node_series(cs_formula *formula, const cs_node *node, const cs_id *terms)
{
    cs_argument *arguments = CS_NEW(cs_argument, node->count);
    for (size_t i = 0; i < node->count; i++)
        arguments[i] = (cs_argument){terms[node->arguments[i].id], node->arguments[i].copies};
    cs_id term = node->construction->series(formula, node, arguments);
    cs_free(arguments);
    return term;
}

static bool has_rule_term(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    return node->construction == &cs_rule &&
           (!cs_node_is_z(system, node) || cs_node_is_marked(system, id));
}

/* A node with no object of positive size is its value at 0, which also cuts the cycles that make
 * nothing, such as A = A. */
static cs_id body_of(cs_formula *formula, const cs_system *system, cs_id id, const cs_id *terms,
                     cs_id at_zero)
{
    const cs_sizes *sizes = &system->sizes[id];
    if (!cs_is_growing(sizes))
        return at_zero != CS_NONE ? at_zero : cs_formula_constant(formula, &sizes->constant);
    return cs_with_marks(formula, system, id, cs_node_series(formula, &system->nodes[id], terms));
}

cs_id *cs_system_formula(cs_formula *formula, const cs_system *system)
{
    cs_formula_init(formula, system->context, system->labelled);
    cs_id *terms = cs_allocate_ids(system->count),
          *constants = cs_marked_constants(formula, system);
    for (cs_id id = 0; id < system->count; id++) {
        const cs_node *node = &system->nodes[id];
        const cs_sizes *sizes = &system->sizes[id];
        if (has_rule_term(system, id))
            terms[id] = cs_formula_rule(formula, node->name, &sizes->constant, constants[id]);
        else if (node->construction == &cs_rule)
            terms[id] = cs_formula_monomial(formula, 1);
        else
            terms[id] = body_of(formula, system, id, terms, constants[id]);
        cs_term *term = &formula->terms.at[terms[id]];
        term->least =
            CS_MAX(term->least, CS_MIN(sizes->least, term->varies ? CS_HUGE : CS_INFINITE));
        term->degree = CS_MIN(term->degree, sizes->degree);
    }
    for (cs_id id = 0; id < system->count; id++)
        if (has_rule_term(system, id))
            cs_formula_bind(formula, terms[id], body_of(formula, system, id, terms, constants[id]));
    cs_free(constants);
    return terms;
}
