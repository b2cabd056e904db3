/* The public functions that build a specification. They check their arguments, and share equal
 * nodes so that later work is done once for each. */
#include "spec/spec.h"

#include <string.h>

static bool same_node(const cs_node *a, const cs_node *b)
{
    if (a->construction != b->construction || !a->name != !b->name ||
        (a->name && strcmp(a->name, b->name) != 0))
        return false;
    if (a->construction == &cs_rule)
        return true;
    bool same = a->count == b->count && a->size == b->size && cs_card_equal(a->card, b->card);
    for (size_t i = 0; same && i < a->count; i++)
        same = a->arguments[i].id == b->arguments[i].id &&
               a->arguments[i].copies == b->arguments[i].copies;
    return same;
}

/* The node's arguments and cardinality are in the arena already. */
static cs_expr intern(cs_spec *spec, cs_node node)
{
    const char *kind = node.construction->names[0];
    uint64_t hash = cs_hash(cs_hash_string(node.name), kind ? (unsigned char)kind[1] : 0);
    hash = cs_hash(cs_hash(hash, node.size), cs_card_hash(node.card));
    for (size_t i = 0; i < node.count; i++)
        hash = cs_hash(cs_hash(hash, node.arguments[i].id), node.arguments[i].copies);
    cs_probe probe = cs_index_probe(hash);
    for (cs_id id; (id = cs_index_next(&spec->index, &probe)) != CS_NONE;)
        if (same_node(&spec->nodes.at[id], &node))
            return id;
    node.name = cs_arena_string(&spec->arena, node.name);
    node.place = spec->place;
    node.owner = CS_NONE;
    cs_index_add(&spec->index, hash, (cs_id)spec->nodes.count);
    CS_PUSH(spec->nodes, node);
    return (cs_id)spec->nodes.count - 1;
}

CS_PRINTF(2) static cs_expr refuse(cs_spec *spec, const char *format, ...)
{
    cs_text message = {0};
    va_list arguments;
    va_start(arguments, format);
    cs_text_vformat(&message, format, arguments);
    va_end(arguments);
    CS_ENTER(spec->context);
    cs_fail(spec->context, CS_INVALID, "%s", cs_text_string(&message));
    cs_text_clear(&message);
    spec->context->place = spec->place;
    return CS_NO_EXPR;
}

static cs_expr refuse_huge(cs_spec *spec)
{
    return refuse(spec, "a number in a specification must be below 2^62");
}

cs_spec *cs_spec_new(cs_context *context)
{
    cs_spec *spec = CS_NEW(cs_spec, 1);
    spec->context = context;
    spec->unit = cs_spec_atom(spec, 1);
    spec->owned = spec->nodes.count;
    return spec;
}

void cs_spec_free(cs_spec *spec)
{
    if (!spec)
        return;
    cs_free(spec->nodes.at);
    cs_index_clear(&spec->index);
    cs_arena_clear(&spec->arena);
    cs_free(spec);
}

void cs_spec_set_place(cs_spec *spec, const void *place)
{
    spec->place = place;
}

cs_expr cs_spec_atom(cs_spec *spec, uint64_t size)
{
    if (size >= CS_HUGE)
        return refuse_huge(spec);
    return intern(spec, (cs_node){.construction = &cs_atom, .size = size});
}

cs_expr cs_spec_name(cs_spec *spec, const char *name)
{
    return intern(spec, (cs_node){.construction = &cs_rule, .name = name});
}

cs_expr cs_spec_define(cs_spec *spec, const char *name, cs_expr body)
{
    if (body >= spec->nodes.count)
        return CS_NO_EXPR;
    cs_node atom = spec->nodes.at[body];
    if (atom.construction == &cs_atom) {
        atom.name = name;
        body = intern(spec, atom);
    }
    cs_id id = cs_spec_name(spec, name);
    cs_node *rule = &spec->nodes.at[id];
    if (rule->count > 0 && rule->arguments[0].id != body)
        return refuse(spec, "%s has two different rules", name);
    rule->arguments = cs_arena_take(&spec->arena, sizeof *rule->arguments);
    rule->arguments[0] = (cs_argument){body, 1};
    rule->count = 1;
    rule->place = spec->place;
    for (; spec->owned < spec->nodes.count; spec->owned++)
        spec->nodes.at[spec->owned].owner = id;
    return id;
}

cs_expr cs_spec_apply(cs_spec *spec, const char *construction, const cs_expr *arguments,
                      const uint64_t *copies, size_t count)
{
    cs_node node = {.construction = cs_construction_find(construction)};
    if (!node.construction)
        return refuse(spec, "%s is not a construction", construction);
    int arity = node.construction->arity;
    if (arity != CS_ANY_ARITY && count != (size_t)arity)
        return refuse(spec, "%s takes %s, not %zu", construction,
                      arity == 1 ? "one class" : "two classes", count);
    node.arguments = cs_arena_take(&spec->arena, count * sizeof *node.arguments);
    cs_size total = 0;
    for (size_t i = 0; i < count; i++) {
        cs_size times = copies && arity == CS_ANY_ARITY ? copies[i] : 1;
        if (arguments[i] >= spec->nodes.count)
            return CS_NO_EXPR;
        total = cs_size_add(total, CS_MIN(times, CS_HUGE));
        if (times > 0)
            node.arguments[node.count++] = (cs_argument){arguments[i], times};
    }
    if (total >= CS_HUGE)
        return refuse_huge(spec);
    if (node.construction == &cs_product && node.count == 0)
        return cs_spec_atom(spec, 0);
    if (node.construction->symmetry)
        node.card = cs_card_range(&spec->arena, node.construction->symmetry->fewest, CS_INFINITE,
                                  CS_ANY_PARITY);
    return intern(spec, node);
}

cs_expr cs_spec_restrict(cs_spec *spec, cs_expr collection, const cs_interval *intervals,
                         size_t count, cs_parity parity)
{
    if (collection >= spec->nodes.count)
        return CS_NO_EXPR;
    cs_node node = spec->nodes.at[collection];
    if (!node.construction->symmetry)
        return refuse(spec, "only Seq, Set, PowerSet, Cyc, USeq and UCyc take a cardinality");
    for (size_t i = 0; i < count; i++)
        if (intervals[i].low >= CS_HUGE ||
            (intervals[i].high >= CS_HUGE && intervals[i].high != CS_INFINITE))
            return refuse_huge(spec);
    node.card = cs_card_intersect(&spec->arena, node.card,
                                  cs_card_make(&spec->arena, intervals, count, parity));
    return intern(spec, node);
}
