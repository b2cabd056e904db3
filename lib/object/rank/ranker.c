/* Making and freeing a ranker, and keeping its tables large enough. They are made anew when a
 * larger size or another restriction is asked for. */
#include "object/rank/ranker.h"

#include "object/rank/parse.h"

enum { SPARE_SIZES = 8 };

cs_ranker *cs_ranker_new(cs_class *cls)
{
    cs_ranker *ranker = CS_NEW(cs_ranker, 1);
    ranker->cls = cls;
    ranker->coder.context = cls->context;
    ranker->coder.system = &cls->system;
    CS_RESERVE(ranker->coder.pool, 1);
    cs_builder_init(&ranker->builder, &cls->system);
    return ranker;
}

static void forget(cs_coder *c)
{
    for (size_t id = 0; c->notes && id < c->system->count; id++) {
        cs_layers_clear(&c->notes[id], c->tallies.horizon);
        cs_cycles_clear(&c->notes[id]);
    }
    cs_free(c->notes);
    c->notes = NULL;
    cs_tallies_clear(&c->tallies);
}

void cs_ranker_free(cs_ranker *ranker)
{
    if (!ranker)
        return;
    cs_coder *c = &ranker->coder;
    cs_ranker_take(ranker, c->system->root, 0);
    forget(c);
    cs_free(c->members.at);
    cs_free(c->pool.at);
    fmpz_clear(c->rank);
    fmpz_clear(c->weight);
    fmpz_clear(c->unit);
    fmpz_clear(c->digit);
    cs_builder_clear(&ranker->builder);
    cs_restriction_clear(&ranker->restriction);
    cs_free(ranker);
}

cs_status cs_ranker_restrict(cs_ranker *ranker, const cs_condition *conditions, size_t count)
{
    cs_restriction wanted;
    CS_ENTER(ranker->coder.context);
    if (cs_restriction_init(&wanted, ranker->cls, conditions, count) &&
        !cs_restriction_equal(&wanted, &ranker->restriction)) {
        cs_restriction former = ranker->restriction;
        forget(&ranker->coder);
        ranker->restriction = wanted;
        wanted = former;
    }
    cs_restriction_clear(&wanted);
    return ranker->coder.context->status;
}

/* When the tables must grow, they grow by a quarter at least, so that rising sizes do not remake
 * them each time. */
bool cs_ranker_reach(cs_ranker *ranker, cs_size size)
{
    cs_coder *c = &ranker->coder;
    cs_size former = c->tallies.size;
    const cs_restriction *r = &ranker->restriction;
    if (c->notes && size <= former)
        return true;
    forget(c);
    if (!cs_tallies_init(&c->tallies, r->free.marks ? &r->free : c->system, r->free_values,
                         CS_MAX(size, former ? former + former / 4 + SPARE_SIZES : 1)))
        return false;
    c->notes = CS_NEW(cs_notes, c->system->count);
    return true;
}

void cs_ranker_take(cs_ranker *ranker, cs_id node, cs_size grade)
{
    cs_coder *c = &ranker->coder;
    while (c->members.count > 0)
        cs_member_clear(&c->members.at[--c->members.count]);
    c->id = node;
    c->node = &c->system->nodes[node];
    c->left = grade;
    c->pool.count = c->value = 0;
    fmpz_zero(c->rank);
}

const fmpz *cs_ranker_count(const cs_ranker *ranker, cs_size size)
{
    static const fmpz none = 0;
    const cs_tallies *t = &ranker->coder.tallies;
    return cs_restriction_admits(&ranker->restriction, size)
               ? t->rows[t->system->root].at + cs_grade_top(&t->grading, size)
               : &none;
}

cs_status cs_ranker_total(mpz_ptr result, cs_ranker *ranker, uint64_t size)
{
    CS_ENTER(ranker->coder.context);
    mpz_set_ui(result, 0);
    if (!cs_restriction_admits(&ranker->restriction, size))
        return CS_OK;
    if (cs_count(result, ranker->cls, size, CS_METHOD_AUTO) == CS_OK && mpz_sgn(result) > 0 &&
        ranker->restriction.free.mark_count > 0 && cs_ranker_reach(ranker, size))
        fmpz_get_mpz(result, cs_ranker_count(ranker, size));
    return ranker->coder.context->status;
}

cs_size cs_ranker_gain(const cs_ranker *ranker, cs_id named, cs_size size)
{
    const cs_tallies *t = &ranker->coder.tallies;
    cs_size gain = 0;
    for (size_t i = 0; i < t->grading.marks; i++)
        gain += cs_mark_gain(t->system, i, named, size) * cs_grade_unit(&t->grading, i);
    return gain;
}

bool cs_ranker_fail_empty(const cs_ranker *ranker, cs_interval sizes)
{
    cs_text text = {0};
    cs_text_format(&text, sizes.low == sizes.high ? "of size %" PRIu64 : "of a size in %" PRIu64,
                   sizes.low);
    if (sizes.high == CS_INFINITE)
        cs_text_add(&text, "..infinity");
    else if (sizes.low != sizes.high)
        cs_text_format(&text, "..%" PRIu64, sizes.high);
    cs_restriction_write(&text, &ranker->restriction);
    cs_fail(ranker->coder.context, CS_NO_OBJECT, "there is no object %s", text.at);
    cs_text_clear(&text);
    return false;
}
