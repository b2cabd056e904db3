/* Setting up a Boltzmann sampler: which nodes are free, and with what probabilities. */
#include "object/draw/boltzmann.h"

#include "analytic/solve/values.h"
#include "object/overlap.h"

enum { MAX_SYMMETRIC_BOUND = 1 << 11 };

bool cs_is_symmetric(const cs_system *system, cs_id id)
{
    const cs_construction *c = system->nodes[id].construction;
    return !system->labelled && c->collection && c != &cs_sequence;
}

bool cs_is_sized(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    const cs_construction *c = node->construction;
    if (c != &cs_subst && !c->collection)
        return c == &cs_box || c == &cs_point;
    if (!cs_is_growing(&system->sizes[id]) ||
        (c != &cs_sequence && cs_is_nullable(cs_argument_sizes(system, node, 0))))
        return true;
    return cs_is_symmetric(system, id) &&
           (c->distinct || cs_card_boundary(node->card) > MAX_SYMMETRIC_BOUND);
}

static cs_free_kind kind_of(const cs_system *system, cs_id id)
{
    const cs_construction *c = system->nodes[id].construction;
    if (cs_is_sized(system, id))
        return CS_FREE_SIZED;
    if (c == &cs_atom || c == &cs_union)
        return c == &cs_atom ? CS_FREE_ATOM : CS_FREE_UNION;
    return c == &cs_product ? CS_FREE_PRODUCT : c == &cs_subst ? CS_FREE_SUBST : CS_FREE_COLLECTION;
}

static void reach(cs_ids *found, cs_boltzmann *b, cs_id id)
{
    if (b->nodes[id].kind != CS_FREE_UNUSED)
        return;
    b->nodes[id].kind = kind_of(b->system, id);
    b->nodes[id].least = cs_valuation(&b->system->sizes[id]);
    CS_PUSH(*found, id);
}

static void find_parts(cs_ids *found, cs_boltzmann *b, cs_id id)
{
    const cs_node *node = &b->system->nodes[id];
    cs_free_node *own = &b->nodes[id];
    size_t count = own->kind == CS_FREE_SIZED ? 0 : own->kind == CS_FREE_SUBST ? 1 : node->count;
    own->parts = cs_arena_take(&b->arena, count * sizeof *own->parts);
    cs_size branch = 1;
    for (size_t i = 0; i < count; branch += node->arguments[i++].copies) {
        if (cs_is_empty(b->system, node->arguments[i].id))
            continue;
        cs_id part = cs_system_body(b->system, node->arguments[i].id);
        own->parts[own->count++] =
            (cs_free_part){part, b->system->mark_count ? node->arguments[i].id : part,
                           node->arguments[i].copies, branch, 0};
        reach(found, b, part);
    }
    if (own->kind == CS_FREE_SUBST)
        CS_PUSH(b->sized, node->arguments[1].id);
    else if (own->kind == CS_FREE_SIZED || cs_is_symmetric(b->system, id))
        CS_PUSH(b->sized, id);
}

static void weigh_union(cs_boltzmann *b, cs_id id)
{
    cs_free_node *own = &b->nodes[id];
    own->marked = cs_union_overlaps(b->system, id);
    double sum = 0;
    for (cs_free_part *part = own->parts; part < own->parts + own->count; part++) {
        sum += (double)part->copies * exp(b->logs[part->valued] - b->logs[id]);
        part->end = sum < 1 ? (uint64_t)ldexp(sum, 64) : UINT64_MAX;
    }
}

static void add_sizes(cs_boltzmann *b, cs_id id, cs_id node, double v)
{
    const cs_sizes *sizes = &b->system->sizes[node];
    cs_card card = cs_card_range(&b->arena, cs_valuation(sizes), sizes->degree, CS_ANY_PARITY);
    CS_PUSH(b->nodes[id].laws, (cs_law){CS_LAW_SIZES, card, node, v, b->logs[id], {0}, 0, 0});
}

static void weigh(cs_boltzmann *b, cs_id id)
{
    cs_free_node *own = &b->nodes[id];
    if (own->kind == CS_FREE_UNION)
        weigh_union(b, id);
    if (own->kind == CS_FREE_SUBST)
        add_sizes(b, id, b->system->nodes[id].arguments[1].id, b->logs[own->parts[0].node]);
    if (own->kind == CS_FREE_COLLECTION && !cs_find_shapes(b, id)) {
        own->kind = CS_FREE_SIZED;
        own->laws.count = 0;
    }
    if (own->kind == CS_FREE_SIZED) {
        add_sizes(b, id, id, b->log_x);
        b->leans_on_tables = b->leans_on_tables || b->system->sizes[id].degree == CS_INFINITE;
    }
}

cs_boltzmann *cs_boltzmann_new(cs_system *system, arb_srcptr weights, const fmpq *point)
{
    cs_boltzmann *b = CS_NEW(cs_boltzmann, 1);
    *b = (cs_boltzmann){.system = system,
                        .context = system->context,
                        .root = cs_system_body(system, system->root),
                        .nodes = CS_NEW(cs_free_node, system->count),
                        .logs = CS_NEW(double, system->count + 1),
                        .shelf = {.system = system, .roots = &b->sized}};
    cs_ids found = {0};
    reach(&found, b, b->root);
    for (size_t i = 0; i < found.count; i++)
        find_parts(&found, b, found.at[i]);
    size_t count = found.count;
    for (size_t i = 0; system->mark_count > 0 && i < count; i++)
        for (size_t j = 0; j < b->nodes[found.at[i]].count; j++)
            CS_PUSH(found, b->nodes[found.at[i]].parts[j].valued);
    cs_node_values(b->logs, system, weights, &found, point);
    b->log_x = b->logs[system->count];
    for (size_t i = 0; i < count && cs_poll(b->context); i++)
        weigh(b, found.at[i]);
    cs_free(found.at);
    if (cs_ok(b->context))
        return b;
    cs_boltzmann_free(b);
    return NULL;
}

void cs_boltzmann_free(cs_boltzmann *b)
{
    if (!b)
        return;
    for (cs_free_node *own = b->nodes; own < b->nodes + b->system->count; own++) {
        for (size_t i = 0; i < own->laws.count; i++)
            cs_free(own->laws.at[i].entries.at);
        for (size_t i = 0; i < own->sites.count; i++)
            cs_free(own->sites.at[i].entries.at);
        cs_free(own->laws.at);
        cs_free(own->shapes.at);
        cs_free(own->sites.at);
        cs_free(own->values.at);
        cs_free(own->rests.at);
    }
    cs_shelf_clear(&b->shelf);
    cs_arena_clear(&b->arena);
    cs_free(b->nodes);
    cs_free(b->logs);
    cs_free(b->sized.at);
    cs_free(b->used.at);
    cs_free(b->queue.at);
    cs_free(b->items.at);
    cs_free(b->tasks.at);
    cs_free(b);
}
