/* Setting up a Boltzmann sampler.
 *
 * This file decides which nodes are drawn freely and which are sized, gets their values at x from
 * the oracle, and turns those values into the probabilities that attempt.c uses. */
#include "object/draw/boltzmann.h"

#include "analytic/solve/values.h"
#include "object/overlap.h"

enum { MAX_SYMMETRIC_BOUND = 1 << 11 };

bool cs_is_symmetric(const cs_system *system, cs_id id)
{
    return !system->labelled && cs_has_symmetries(&system->nodes[id]);
}

bool cs_is_sized(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    const cs_construction *c = node->construction;
    if (c != &cs_subst && !c->symmetry)
        return c != &cs_atom && c != &cs_rule && c != &cs_union && c != &cs_product;
    if (!cs_is_growing(&system->sizes[id]) || ((c == &cs_subst || cs_has_symmetries(node)) &&
                                               cs_is_nullable(cs_argument_sizes(system, node, 0))))
        return true;
    return cs_is_symmetric(system, id) &&
           (c->symmetry->sign < 0 || cs_card_boundary(node->card) > MAX_SYMMETRIC_BOUND);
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

/* Lists the arguments that a free draw goes on to, and notes the nodes that will need tables. */
static void find_arguments(cs_ids *found, cs_boltzmann *b, cs_id id)
{
    const cs_node *node = &b->system->nodes[id];
    cs_free_node *own = &b->nodes[id];
    size_t count = own->kind == CS_FREE_SIZED ? 0 : own->kind == CS_FREE_SUBST ? 1 : node->count;
    own->arguments = cs_arena_take(&b->arena, count * sizeof *own->arguments);
    cs_size branch = 1;
    for (size_t i = 0; i < count; branch += node->arguments[i++].copies) {
        if (cs_is_empty(b->system, node->arguments[i].id))
            continue;
        cs_id a = cs_system_body(b->system, node->arguments[i].id);
        own->arguments[own->count++] =
            (cs_free_argument){a, b->system->mark_count ? node->arguments[i].id : a,
                               node->arguments[i].copies, branch, 0};
        reach(found, b, a);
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
    for (cs_free_argument *a = own->arguments; a < own->arguments + own->count; a++) {
        sum += (double)a->copies * exp(b->logs[a->valued] - b->logs[id]);
        a->end = sum < 1 ? (uint64_t)ldexp(sum, 64) : UINT64_MAX;
    }
}

/* Gives node `id` the law under which size n of `node` has the weight a_n exp(n v). */
static void add_sizes(cs_boltzmann *b, cs_id id, cs_id node, double v)
{
    const cs_sizes *sizes = &b->system->sizes[node];
    cs_card card = cs_card_range(&b->arena, cs_valuation(sizes), sizes->degree, CS_ANY_PARITY);
    CS_PUSH(b->nodes[id].laws, (cs_law){CS_LAW_SIZES, card, node, v, b->logs[id], {0}, 0, 0});
}

static void weigh(cs_boltzmann *b, cs_id id)
{
    cs_free_node *own = &b->nodes[id];
    if (own->kind == CS_FREE_COLLECTION && !cs_weigh_permutations(b, id)) {
        own->kind = CS_FREE_SIZED;
        own->laws.count = 0;
    }
    switch (own->kind) {
    case CS_FREE_UNION:
        weigh_union(b, id);
        break;
    case CS_FREE_SUBST:
        add_sizes(b, id, b->system->nodes[id].arguments[1].id, b->logs[own->arguments[0].node]);
        break;
    case CS_FREE_SIZED:
        add_sizes(b, id, id, b->log_x);
        b->leans_on_tables = b->leans_on_tables || b->system->sizes[id].degree == CS_INFINITE;
        break;
    case CS_FREE_UNUSED:
    case CS_FREE_ATOM:
    case CS_FREE_PRODUCT:
    case CS_FREE_COLLECTION:
        break;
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
        find_arguments(&found, b, found.at[i]);
    size_t count = found.count;
    for (size_t i = 0; system->mark_count > 0 && i < count; i++)
        for (size_t j = 0; j < b->nodes[found.at[i]].count; j++)
            CS_PUSH(found, b->nodes[found.at[i]].arguments[j].valued);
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
        cs_free(own->permutations.at);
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
