/* The messages for a system that is not well founded. Each names the rule at fault, says what can
 * be repeated without end, and suggests a change that would stop it. */
#include "spec/fault.h"

enum { MAX_RULES_SHOWN = 8 };

/* What a union or a product adds, at the least, to an object of its argument `inner`.
 * CS_INFINITE if there is no such object, or if the node is of another kind. */
static cs_size added_size(const cs_system *system, const cs_node *node, cs_id inner)
{
    if (node->construction == &cs_union || node->construction == &cs_rule)
        return 0;
    if (node->construction != &cs_product)
        return CS_INFINITE;
    cs_size size = 0;
    for (size_t i = 0; i < node->count; i++) {
        cs_size copies = node->arguments[i].copies;
        if (node->arguments[i].id == inner) {
            copies--;
            inner = CS_NONE;
        }
        cs_size each = cs_valuation(cs_argument_sizes(system, node, i));
        size = cs_size_add(size, cs_size_mul(each, copies));
    }
    return size;
}

/* A size of which the node's owner has infinitely many objects, if the node has so many of
 * size 0. CS_HUGE or more if none is found. */
static cs_size size_in_owner(const cs_system *system, cs_id id)
{
    const cs_graph *parents = &system->parents;
    cs_id owner = system->nodes[id].owner;
    cs_size size = 0;
    while (id != owner && size < CS_HUGE) {
        cs_id next = CS_NONE;
        for (cs_id e = cs_graph_first(parents, id); e < parents->ends.at[id]; e++) {
            cs_id parent = parents->edges.at[e];
            const cs_node *node = &system->nodes[parent];
            if (parent == owner ||
                (next == CS_NONE && node->owner == owner && node->construction != &cs_rule))
                next = parent;
        }
        if (next == CS_NONE)
            return CS_INFINITE;
        size = cs_size_add(size, added_size(system, &system->nodes[next], id));
        id = next;
    }
    return owner == CS_NONE ? CS_INFINITE : size;
}

static void note_ways_out(const cs_system *system, const cs_node *collection, cs_id element)
{
    const cs_node *source = &system->nodes[element];
    cs_text text = {0};
    if (source->construction->symmetry && cs_card_is_all(source->card) &&
        !cs_is_nullable(cs_argument_sizes(system, source, 0))) {
        cs_text_format(&text, "write %s(", source->construction->names[0]);
        cs_system_write(&text, system, source->arguments[0].id);
        cs_text_add(&text, ", card >= 1)");
    } else {
        cs_text_add(&text, "leave out the objects of size 0");
    }
    cs_note(system->context, "%s, or bound the %s with card <= k", cs_text_string(&text),
            collection->construction->names[0]);
    cs_text_clear(&text);
}

bool cs_fault_repetition(const cs_system *system, cs_id collection)
{
    const cs_node *node = &system->nodes[collection];
    cs_size size = size_in_owner(system, collection);
    cs_text text = {0};
    cs_system_write(&text, system, size < CS_HUGE ? node->owner : collection);
    if (size >= CS_HUGE && node->owner != CS_NONE)
        cs_text_format(&text, ", in the rule of %s,", system->nodes[node->owner].name);
    cs_fail(system->context, CS_ILL_FOUNDED, "%s has infinitely many objects of size %" PRIu64,
            cs_text_string(&text), size < CS_HUGE ? size : 0);
    system->context->place = node->place;

    cs_id element = node->arguments[0].id;
    text.count = 0;
    cs_system_write(&text, system, element);
    cs_text_add(&text, " contains an object of size 0");
    if (system->nodes[element].construction == &cs_rule) {
        cs_text_format(&text, " (%s = ", system->nodes[element].name);
        element = system->nodes[element].arguments[0].id;
        cs_system_write(&text, system, element);
        cs_text_add(&text, ")");
    }
    cs_note(system->context, "%s, and %s can repeat it", cs_text_string(&text),
            node->construction->names[0]);
    cs_text_clear(&text);
    note_ways_out(system, node, element);
    return false;
}

static void note_cycle(const cs_system *system, const cs_ids *cycle)
{
    const char *name = system->nodes[cycle->at[0]].name;
    cs_text text = {0};
    size_t rules = 0;
    for (size_t i = 0; i < cycle->count; i++) {
        const cs_node *node = &system->nodes[cycle->at[i]];
        if (node->construction == &cs_rule && ++rules <= MAX_RULES_SHOWN + 1)
            cs_text_format(&text, "%s -> ", rules <= MAX_RULES_SHOWN ? node->name : "...");
    }
    cs_note(system->context,
            "the cycle %s%s can add no atom, so an object can go round it any number of times",
            cs_text_string(&text), name);
    cs_text_clear(&text);
}

/* The node of the cycle that most deserves the blame: a collection, else the innermost. */
static cs_id culprit(const cs_system *system, const cs_ids *cycle)
{
    cs_id blamed = cycle->at[0];
    for (size_t i = 0; i < cycle->count; i++) {
        const cs_construction *kind = system->nodes[cycle->at[i]].construction;
        if (kind->symmetry)
            return cycle->at[i];
        if (kind != &cs_rule && (kind != &cs_union || blamed == cycle->at[0]))
            blamed = cycle->at[i];
    }
    return blamed;
}

static void note_blamed(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    cs_text text = {0};
    cs_system_write(&text, system, id);
    const char *quoted = cs_text_string(&text);
    if (node->construction->symmetry && !cs_is_nullable(cs_argument_sizes(system, node, 0)))
        cs_note(system->context,
                "%s can have a single element: ask for card >= 2, or multiply it by Z", quoted);
    else if (node->construction == &cs_union || node->construction == &cs_rule)
        cs_note(system->context, "multiply one step of the cycle by Z, or remove it");
    else
        cs_note(system->context, "%s can be as small as one of its parts: multiply it by Z",
                quoted);
    cs_text_clear(&text);
}

bool cs_fault_cycle(const cs_system *system, const cs_graph *graph, const cs_components *components,
                    bool at_zero)
{
    cs_id rule = 0;
    while (system->nodes[rule].construction != &cs_rule ||
           !components->cyclic[components->of[rule]])
        rule++;
    cs_size size = at_zero ? 0 : system->sizes[rule].least;
    const char *name = system->nodes[rule].name;
    if (size < CS_HUGE)
        cs_fail(system->context, CS_ILL_FOUNDED, "%s has infinitely many objects of size %" PRIu64,
                name, size);
    else
        cs_fail(system->context, CS_ILL_FOUNDED, "%s has infinitely many objects of one size",
                name);
    cs_ids cycle = {0};
    cs_graph_cycle(&cycle, graph, rule);
    cs_id blamed = culprit(system, &cycle);
    system->context->place = system->nodes[blamed].place;
    note_cycle(system, &cycle);
    note_blamed(system, blamed);
    cs_free(cycle.at);
    return false;
}
