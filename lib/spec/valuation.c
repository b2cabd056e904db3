/* The sizes that each node's objects can have: the least positive one, the largest, and their
 * period. Rules may be recursive, so each of these is a fixed point over the graph of the system.
 */
#include "spec/valuation.h"

typedef struct {
    cs_size size;
    cs_id id;
} offer;

typedef CS_ARRAY(offer) heap;

static void heap_push(heap *h, offer item)
{
    CS_PUSH(*h, item);
    size_t i = h->count - 1;
    for (; i > 0 && h->at[(i - 1) / 2].size > item.size; i = (i - 1) / 2)
        h->at[i] = h->at[(i - 1) / 2];
    h->at[i] = item;
}

static offer heap_pop(heap *h)
{
    offer top = h->at[0], last = h->at[--h->count];
    size_t i = 0;
    for (size_t child = 1; child < h->count; i = child, child = 2 * i + 1) {
        if (child + 1 < h->count && h->at[child + 1].size < h->at[child].size)
            child++;
        if (h->at[child].size >= last.size)
            break;
        h->at[i] = h->at[child];
    }
    h->at[i] = last;
    return top;
}

static bool is_needed(const cs_system *system, cs_id id, size_t argument)
{
    const cs_node *node = &system->nodes[id];
    return node->construction->needs(system, node, argument) > 0;
}

/* The least size of a node whose needed arguments are all settled. */
static void offer_whole(heap *offers, const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    cs_size size = 0;
    if (node->construction->least)
        size = node->construction->least(system, node);
    else
        for (size_t i = 0; i < node->count; i++)
            size = cs_size_add(size, cs_size_mul(node->construction->needs(system, node, i),
                                                 cs_argument_sizes(system, node, i)->least));
    size = CS_MAX(size, system->sizes[id].floor);
    if (size != CS_INFINITE)
        heap_push(offers, (offer){size, id});
}

/* Knuth's extension of Dijkstra's algorithm: no object is smaller than its parts, so the smallest
 * size on offer is final. */
void cs_system_find_least(cs_system *system, cs_ids *order)
{
    cs_graph needed, waiting;
    cs_system_graph(&needed, system, is_needed);
    cs_graph_reverse(&waiting, &needed);
    cs_id *pending = CS_NEW(cs_id, system->count);
    heap offers = {0};
    for (cs_id id = 0; id < system->count; id++) {
        const cs_node *node = &system->nodes[id];
        cs_sizes *sizes = &system->sizes[id];
        sizes->least = CS_INFINITE;
        sizes->needed = 0;
        for (size_t i = 0; i < node->count; i++)
            sizes->needed = cs_size_add(sizes->needed, node->construction->needs(system, node, i));
        pending[id] = needed.ends.at[id] - cs_graph_first(&needed, id);
        if (node->construction == &cs_atom)
            offer_whole(&offers, system, id);
    }
    const cs_graph *parents = &system->parents;
    while (offers.count > 0) {
        offer best = heap_pop(&offers);
        if (cs_is_growing(&system->sizes[best.id]))
            continue;
        system->sizes[best.id].least = best.size;
        if (order)
            CS_PUSH(*order, best.id);
        for (cs_id e = cs_graph_first(parents, best.id); e < parents->ends.at[best.id]; e++)
            if (system->sizes[parents->edges.at[e]].needed == 0)
                heap_push(&offers, (offer){best.size, parents->edges.at[e]});
        for (cs_id e = cs_graph_first(&waiting, best.id); e < waiting.ends.at[best.id]; e++)
            if (--pending[waiting.edges.at[e]] == 0)
                offer_whole(&offers, system, waiting.edges.at[e]);
    }
    cs_free(offers.at);
    cs_free(pending);
    cs_graph_clear(&needed);
    cs_graph_clear(&waiting);
}

static bool both_grow(const cs_system *system, cs_id id, size_t argument)
{
    return cs_is_growing(&system->sizes[id]) &&
           cs_is_growing(cs_argument_sizes(system, &system->nodes[id], argument));
}

/* Any object on a cycle can be wrapped again, so such a node has no largest object. */
void cs_system_find_degrees(cs_system *system)
{
    cs_graph graph;
    cs_components components;
    cs_system_graph(&graph, system, both_grow);
    cs_components_init(&components, &graph, NULL, 0);
    for (size_t id = 0; id < system->count; id++)
        system->sizes[id].degree = 0;
    for (size_t i = 0; i < system->count; i++) {
        cs_id id = components.order[i];
        const cs_node *node = &system->nodes[id];
        if (components.cyclic[components.of[id]])
            system->sizes[id].degree = CS_INFINITE;
        else if (cs_is_growing(&system->sizes[id]))
            system->sizes[id].degree = node->construction->degree(system, node);
    }
    cs_components_clear(&components);
    cs_graph_clear(&graph);
}

void cs_system_propagate(cs_system *system, bool (*update)(cs_system *, cs_id, void *), void *data)
{
    const cs_graph *parents = &system->parents;
    size_t count = system->count, front = 0, back = count;
    cs_id *queue = CS_NEW(cs_id, count);
    bool *idle = CS_NEW(bool, count);
    for (cs_id id = 0; id < count; id++)
        queue[id] = id;
    while (front < back &&
           (front % 1024 != 0 ? cs_ok(system->context) : cs_poll(system->context))) {
        cs_id id = queue[front++ % count];
        idle[id] = true;
        if (!update(system, id, data))
            continue;
        for (cs_id e = cs_graph_first(parents, id); e < parents->ends.at[id]; e++) {
            cs_id parent = parents->edges.at[e];
            if (idle[parent])
                queue[back++ % count] = parent;
            idle[parent] = false;
        }
    }
    cs_free(queue);
    cs_free(idle);
}

/* A period only ever changes to a divisor of itself. */
static bool update_period(cs_system *system, cs_id id, void *data)
{
    (void)data;
    const cs_node *node = &system->nodes[id];
    cs_sizes *sizes = &system->sizes[id];
    cs_size old = sizes->period;
    if (cs_is_growing(sizes))
        sizes->period = cs_size_gcd(old, node->construction->period(system, node));
    return sizes->period != old;
}

void cs_system_find_periods(cs_system *system)
{
    cs_system_propagate(system, update_period, NULL);
}
