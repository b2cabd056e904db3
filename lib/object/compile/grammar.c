/* Lowering the nodes of a system to a grammar, and putting its rules in order. */
#include "object/compile/runs.h"
#include "object/overlap.h"

static bool refuse(const cs_system *system, const cs_node *node)
{
    system->context->place = node->place;
    return false;
}

static bool is_covered(const cs_system *system, const cs_node *node)
{
    static const cs_construction *const covered[] = {&cs_atom,     &cs_rule, &cs_union, &cs_product,
                                                     &cs_sequence, &cs_set,  &cs_cycle};
    for (size_t i = 0; i < CS_LENGTH(covered); i++)
        if (node->construction == covered[i])
            return true;
    cs_fail(system->context, CS_UNKNOWN, "cannot compile %s", node->construction->names[0]);
    cs_note(system->context, "a generated program covers Union, Prod, Seq, Set and Cyc");
    return refuse(system, node);
}

static bool is_within(const cs_system *system, const cs_node *node, cs_size limit)
{
    if (cs_card_boundary(node->card) <= limit)
        return true;
    cs_fail(system->context, CS_TOO_LARGE,
            "cannot compile a %s with a bound of %" PRIu64 " on its cardinality",
            node->construction->names[0], cs_card_boundary(node->card));
    cs_note(system->context, "each smaller cardinality needs tables; the limit here is %" PRIu64,
            limit);
    return refuse(system, node);
}

static cs_id argument_run(const cs_grammar *g, const cs_node *node, size_t argument)
{
    return g->run_of[node->arguments[argument].id];
}

/* The children of a product or a collection that has objects. */
static cs_id children(cs_grammar *g, const cs_node *node)
{
    cs_id run = cs_run_empty(g);
    if (node->construction == &cs_product) {
        for (size_t i = node->count; i-- > 0;)
            run = cs_run_product(
                g, cs_run_power(g, argument_run(g, node, i), node->arguments[i].copies), run);
        return run;
    }
    cs_id element = argument_run(g, node, 0);
    if (element == CS_NONE)
        return run;
    if (node->construction == &cs_sequence)
        return cs_run_sequence(g, element, node->card);
    bool set = node->construction == &cs_set;
    if (!is_within(g->system, node, set ? cs_run_set_limit(g, element) : CS_RUN_CYCLE_LIMIT))
        return CS_NONE;
    return (set ? cs_run_set : cs_run_cycle)(g, element, node->card);
}

static void lower_union(cs_grammar *g, cs_id id)
{
    const cs_node *node = &g->system->nodes[id];
    bool marked = cs_union_overlaps(g->system, id);
    cs_run_parts parts = {0};
    cs_size branch = 1;
    for (size_t i = 0; i < node->count; branch += node->arguments[i++].copies) {
        cs_argument part = {argument_run(g, node, i), node->arguments[i].copies};
        if (marked && part.id != CS_NONE)
            part.id = cs_run_add(g, (cs_run){.kind = CS_RUN_WRAP,
                                             .least = g->runs.at[part.id].least,
                                             .most = g->runs.at[part.id].most,
                                             .a = part.id,
                                             .b = CS_NONE,
                                             .from = branch,
                                             .count = part.copies});
        CS_PUSH(parts, part);
    }
    cs_run_set_parts(g, g->run_of[id], &parts);
}

/* Gives a node the rule that will make its objects, so far with only its sizes. */
static void reserve(cs_grammar *g, cs_id id)
{
    const cs_construction *construction = g->system->nodes[id].construction;
    const cs_sizes *sizes = &g->system->sizes[id];
    g->node = id;
    g->run_of[id] =
        cs_run_add(g, (cs_run){.kind = construction == &cs_atom ? CS_RUN_ATOM : CS_RUN_WRAP,
                               .least = cs_valuation(sizes),
                               .most = sizes->degree,
                               .a = CS_NONE,
                               .b = CS_NONE});
    g->runs.at[g->run_of[id]].title = id;
}

/* A name shares the rule of its body, and so does every name on the way there. */
static void resolve(cs_grammar *g, cs_id id)
{
    const cs_node *nodes = g->system->nodes;
    cs_id body = id;
    while (g->run_of[body] == CS_NONE)
        body = nodes[body].arguments[0].id;
    for (; id != body; id = nodes[id].arguments[0].id) {
        g->run_of[id] = g->run_of[body];
        if (nodes[nodes[id].arguments[0].id].construction != &cs_rule)
            g->runs.at[g->run_of[id]].title = id;
    }
}

static void lower(cs_grammar *g, cs_id id)
{
    const cs_node *node = &g->system->nodes[id];
    g->node = id;
    if (node->construction == &cs_union) {
        lower_union(g, id);
    } else if (node->construction != &cs_rule && node->construction != &cs_atom) {
        cs_id run = children(g, node);
        g->runs.at[g->run_of[id]].a = run;
    }
}

bool cs_grammar_init(cs_grammar *g, const cs_system *system)
{
    *g = (cs_grammar){.system = system, .run_of = cs_allocate_ids(system->count)};
    for (cs_id id = 0; id < system->count; id++)
        if (!is_covered(system, &system->nodes[id]))
            return false;
    if (cs_is_empty(system, system->root)) {
        reserve(g, system->root);
        g->runs.at[g->root].kind = CS_RUN_UNION;
        return true;
    }
    for (cs_id id = 0; id < system->count; id++)
        if (!cs_is_empty(system, id) && system->nodes[id].construction != &cs_rule)
            reserve(g, id);
    for (cs_id id = 0; id < system->count; id++)
        if (!cs_is_empty(system, id))
            resolve(g, id);
    g->root = g->run_of[system->root];
    for (cs_id id = 0; id < system->count && cs_poll(system->context); id++)
        if (!cs_is_empty(system, id) &&
            cs_afford(system->context, 1024 * (double)g->runs.count, "the generated program"))
            lower(g, id);
    return cs_ok(system->context);
}

void cs_grammar_clear(cs_grammar *g)
{
    cs_free(g->runs.at);
    cs_free(g->run_of);
    cs_index_clear(&g->shared);
    cs_arena_clear(&g->arena);
}

/* Whether a run can be no larger than its part from a. */
static bool keeps_size_of_a(const cs_grammar *g, const cs_run *run)
{
    if (run->kind == CS_RUN_PRODUCT)
        return g->runs.at[run->b].least == 0;
    if (run->kind == CS_RUN_REPEAT)
        return run->from == 1 || run->least == 0;
    return run->kind == CS_RUN_POINTED || run->kind == CS_RUN_WRAP;
}

static void find_components(cs_components *result, const cs_grammar *g, bool same_size)
{
    cs_graph graph = {0};
    for (size_t id = 0; id < g->runs.count; id++) {
        const cs_run *run = &g->runs.at[id];
        for (size_t i = 0; run->kind == CS_RUN_UNION && i < run->count; i++)
            cs_graph_add_edge(&graph, run->parts[i].id);
        if (run->a != CS_NONE && (!same_size || keeps_size_of_a(g, run)))
            cs_graph_add_edge(&graph, run->a);
        if (run->b != CS_NONE &&
            (!same_size || run->kind != CS_RUN_PRODUCT || g->runs.at[run->a].least == 0))
            cs_graph_add_edge(&graph, run->b);
        cs_graph_close_vertex(&graph);
    }
    cs_components_init(result, &graph, same_size ? NULL : &g->root, same_size ? 0 : 1);
    cs_graph_clear(&graph);
}

/* A stable sort by component, of the order that the sizes ask for. */
bool cs_grammar_order(cs_ids *result, const cs_grammar *g)
{
    cs_components all, same_size;
    find_components(&all, g, false);
    find_components(&same_size, g, true);
    result->count = all.start[all.count];
    CS_RESERVE(*result, result->count);
    for (size_t i = 0; i < g->runs.count; i++) {
        cs_id id = same_size.order[i];
        if (all.of[id] == CS_NONE)
            continue;
        if (same_size.cyclic[same_size.of[id]])
            cs_fail(g->system->context, CS_INTERNAL, "a generated rule needs its own count");
        result->at[all.start[all.of[id]]++] = id;
    }
    cs_components_clear(&all);
    cs_components_clear(&same_size);
    return cs_ok(g->system->context);
}
