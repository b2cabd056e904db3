/* The simple rules of a grammar, with their sizes. Equal ones are shared. */
#include "object/compile/runs.h"

cs_id cs_run_add(cs_grammar *g, cs_run run)
{
    run.node = g->node;
    run.title = CS_NONE;
    CS_PUSH(g->runs, run);
    return (cs_id)g->runs.count - 1;
}

static cs_id share(cs_grammar *g, cs_run run)
{
    uint64_t hash = cs_hash(cs_hash(cs_hash(cs_hash(run.kind, run.a), run.b), run.from), run.step);
    cs_probe probe = cs_index_probe(hash);
    for (cs_id id; (id = cs_index_next(&g->shared, &probe)) != CS_NONE;) {
        const cs_run *old = &g->runs.at[id];
        if (old->kind == run.kind && old->a == run.a && old->b == run.b && old->from == run.from &&
            old->step == run.step && old->totient == run.totient)
            return id;
    }
    cs_id id = cs_run_add(g, run);
    cs_index_add(&g->shared, hash, id);
    return id;
}

cs_id cs_run_empty(cs_grammar *g)
{
    return share(g, (cs_run){.kind = CS_RUN_EMPTY, .a = CS_NONE, .b = CS_NONE});
}

cs_id cs_run_product(cs_grammar *g, cs_id a, cs_id b)
{
    if (a == CS_NONE || b == CS_NONE)
        return CS_NONE;
    const cs_run *x = &g->runs.at[a], *y = &g->runs.at[b];
    if (x->kind == CS_RUN_EMPTY || y->kind == CS_RUN_EMPTY)
        return x->kind == CS_RUN_EMPTY ? b : a;
    return share(g, (cs_run){.kind = CS_RUN_PRODUCT,
                             .least = cs_size_add(x->least, y->least),
                             .most = cs_size_add(x->most, y->most),
                             .a = a,
                             .b = b});
}

cs_id cs_run_power(cs_grammar *g, cs_id a, cs_size exponent)
{
    if (exponent <= 1)
        return exponent ? a : cs_run_empty(g);
    cs_id half = cs_run_power(g, a, exponent / 2), square = cs_run_product(g, half, half);
    return exponent % 2 ? cs_run_product(g, a, square) : square;
}

cs_id cs_run_pointed(cs_grammar *g, cs_id a)
{
    const cs_run *x = &g->runs.at[a];
    return share(
        g,
        (cs_run){.kind = CS_RUN_POINTED, .least = x->least, .most = x->most, .a = a, .b = CS_NONE});
}

cs_id cs_run_repeat(cs_grammar *g, cs_id a, cs_size from, cs_size step, bool totient)
{
    if (a == CS_NONE)
        return CS_NONE;
    const cs_run *x = &g->runs.at[a];
    bool labelled = g->system->labelled;
    if (from == 1 && (step == 0 || labelled))
        return a;
    if (labelled && x->least > 0)
        return CS_NONE;
    cs_size most = step > 0 ? CS_INFINITE : cs_size_mul(x->most, from);
    return share(g, (cs_run){.kind = CS_RUN_REPEAT,
                             .least = cs_size_mul(x->least, from),
                             .most = labelled ? 0 : most,
                             .a = a,
                             .b = CS_NONE,
                             .from = from,
                             .step = step,
                             .totient = totient});
}

static void drop_void(cs_run_parts *parts)
{
    size_t kept = 0;
    for (size_t i = 0; i < parts->count; i++)
        if (parts->at[i].id != CS_NONE && parts->at[i].copies > 0)
            parts->at[kept++] = parts->at[i];
    parts->count = kept;
}

void cs_run_set_parts(cs_grammar *g, cs_id id, cs_run_parts *parts)
{
    drop_void(parts);
    cs_run *run = &g->runs.at[id];
    run->kind = CS_RUN_UNION;
    run->count = parts->count;
    run->parts = cs_arena_take(&g->arena, parts->count * sizeof *run->parts);
    for (size_t i = 0; i < parts->count; i++)
        run->parts[i] = parts->at[i];
    cs_free(parts->at);
    *parts = (cs_run_parts){0};
}

cs_id cs_run_union(cs_grammar *g, cs_run_parts *parts, cs_size divisor)
{
    drop_void(parts);
    if (parts->count == 0 || (parts->count == 1 && parts->at[0].copies == divisor)) {
        cs_id only = parts->count ? parts->at[0].id : CS_NONE;
        cs_free(parts->at);
        *parts = (cs_run_parts){0};
        return only;
    }
    cs_run run = {.least = CS_INFINITE, .a = CS_NONE, .b = CS_NONE, .divisor = divisor};
    for (size_t i = 0; i < parts->count; i++) {
        run.least = CS_MIN(run.least, g->runs.at[parts->at[i].id].least);
        run.most = CS_MAX(run.most, g->runs.at[parts->at[i].id].most);
    }
    cs_id id = cs_run_add(g, run);
    cs_run_set_parts(g, id, parts);
    return id;
}
