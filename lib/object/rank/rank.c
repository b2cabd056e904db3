/* Ranking an object. The walk goes from the leaves up, and the coder makes each part's rank out of
 * the ranks of its own parts. */
#include <string.h>

#include "object/rank/parse.h"
#include "object/rank/ranker.h"

typedef struct {
    cs_ranker *ranker;
    const cs_object *object;
    cs_members finished;
} encoder;

static void gather_labels(const encoder *e, const cs_cell *cell)
{
    cs_coder *c = &e->ranker->coder;
    for (size_t i = 0; c->node->construction == &cs_atom && i < cell->size; i++)
        CS_PUSH(c->pool, e->object->labels.at[cell->value + i]);
    for (size_t i = c->node->construction == &cs_subst; i < c->members.count; i++)
        for (size_t j = 0; j < cs_coder_size(c, c->members.at[i].grade); j++)
            CS_PUSH(c->pool, c->members.at[i].labels[j]);
    cs_sort_ids(c->pool.at, c->pool.count);
    if (c->node->construction == &cs_point)
        for (c->value = 1; c->pool.at[c->value - 1] != cell->value;)
            c->value++;
}

static void leave(void *data, const cs_parsed *f)
{
    encoder *e = data;
    cs_coder *c = &e->ranker->coder;
    const cs_cell *cell = &e->object->cells.at[f->cell];
    cs_size stride = c->tallies.grading.stride;
    cs_ranker_take(e->ranker, f->node, cell->size * stride);
    e->finished.count -= f->parts;
    for (size_t i = 0; i < f->parts; i++) {
        CS_PUSH(c->members, e->finished.at[e->finished.count + i]);
        c->left += c->members.at[i].grade % stride;
    }
    cs_member m = {.node = f->node,
                   .grade = c->left + cs_ranker_gain(e->ranker, f->named, cell->size)};
    c->value = f->branch ? f->branch : cell->value;
    if (c->system->labelled) {
        gather_labels(e, cell);
        m.labels = memcpy(cs_allocate_ids(cell->size + 1), c->pool.at, cell->size * sizeof(cs_id));
    }
    if (c->node->construction != &cs_atom)
        cs_code(c);
    else if (c->pool.count > 1)
        cs_code_atom(c, e->object->labels.at + cell->value);
    fmpz_swap(&m.rank, c->rank);
    CS_PUSH(e->finished, m);
}

static void encode(mpz_ptr rank, cs_ranker *ranker, const cs_matching *matching)
{
    cs_coder *c = &ranker->coder;
    encoder e = {ranker, matching->reading->object, {0}};
    c->decoding = false;
    cs_parse_walk(matching, "ranking", leave, &e);
    if (e.finished.count == 1 && cs_ok(c->context))
        fmpz_get_mpz(rank, &e.finished.at[0].rank);
    for (size_t i = 0; i < e.finished.count; i++)
        cs_member_clear(&e.finished.at[i]);
    cs_free(e.finished.at);
}

static bool meets_conditions(const cs_restriction *r, const cs_matching *matching)
{
    const cs_system *all = &r->all;
    if (all->mark_count == 0)
        return true;
    ulong *values = CS_NEW(ulong, all->mark_count);
    cs_parse_values(values, matching, all);
    for (size_t i = 0; i < all->mark_count; i++) {
        cs_text name = {0};
        cs_mark_write(&name, all, i);
        if (values[i] != r->values[i])
            cs_fail(all->context, CS_INVALID, "in this object %s is %" PRIu64 ", not %" PRIu64,
                    name.at, (uint64_t)values[i], (uint64_t)r->values[i]);
        cs_text_clear(&name);
    }
    cs_free(values);
    return cs_ok(all->context);
}

cs_status cs_build_rank(mpz_ptr rank, uint64_t *size, cs_ranker *ranker, cs_object_builder *built)
{
    cs_matching matching;
    CS_ENTER(ranker->coder.context);
    if (built->cls != ranker->cls)
        cs_build_fail(built, NULL, "the builder is not one of the ranker's class");
    if (cs_parse(&matching, built, &ranker->builder) &&
        meets_conditions(&ranker->restriction, &matching)) {
        *size = cs_object_size(built->reading.object);
        if (cs_ranker_reach(ranker, *size))
            encode(rank, ranker, &matching);
    }
    cs_matching_clear(&matching);
    cs_build_free(built);
    return ranker->coder.context->status;
}

cs_status cs_rank_object(mpz_ptr rank, uint64_t *size, cs_ranker *ranker, const cs_object *object)
{
    cs_object_builder *built = cs_class_builder_new(ranker->cls);
    cs_build_copy(built, cs_object_cursor(object), NULL);
    return cs_build_rank(rank, size, ranker, built);
}

cs_status cs_rank(mpz_ptr rank, uint64_t *size, cs_ranker *ranker, const char *text)
{
    cs_object_builder *built = cs_class_builder_new(ranker->cls);
    cs_build_text(built, text);
    return cs_build_rank(rank, size, ranker, built);
}
