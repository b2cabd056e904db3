/* Drawing among the objects whose parameters have given values.
 *
 * A small draw unranks a random rank. A large one weighs the objects so that the wanted values are
 * typical, and draws until they come up. All objects with those values have the same weight, so the
 * result is uniform. See "Weights and conditions" in the manual. */
#include "object/draw/sampler.h"
#include "object/rank/parse.h"
#include "object/rank/ranker.h"

/* Ranking is cheap up to so many grades. The limit is lower for sets, whose tables are quadratic.
 */
enum { MAX_GRADES = 4096, MAX_SET_GRADES = 1024, PATIENCE = 100 };

static const cs_restriction *restriction_of(const cs_sampler *sampler)
{
    return &sampler->ranker->restriction;
}

/* A collection that can be both rotated and reversed is ranked by a walk, which has a limit. */
static bool all_have_ranks(const cs_ranker *ranker)
{
    const cs_tallies *t = &ranker->coder.tallies;
    for (cs_id id = 0; id < t->system->count; id++) {
        const cs_group *group = t->system->nodes[id].construction->symmetry;
        if (!group || group->rearrangements != (CS_BY_ROTATION | CS_BY_REVERSAL))
            continue;
        for (cs_size grade = 0; grade <= t->horizon; grade++)
            if ((!t->system->labelled || grade < t->grading.stride) &&
                fmpz_cmp_ui(t->rows[id].at + grade, CS_MAX_WALK) > 0)
                return false;
    }
    return true;
}

/* Each size that has objects is as likely as any other. */
static cs_object *draw_by_rank(cs_sampler *sampler, cs_interval sizes)
{
    cs_ranker *ranker = sampler->ranker;
    cs_context *context = sampler->cls->context;
    cs_size size = 0, found = 0;
    for (cs_size n = sizes.low; n <= sizes.high; n++)
        if (!fmpz_is_zero(cs_ranker_count(ranker, n)) &&
            (found++ == 0 || cs_random_below(&context->random, found) == 0))
            size = n;
    cs_object *object = NULL;
    if (found > 0) {
        mpz_t count, rank;
        mpz_inits(count, rank, NULL);
        fmpz_get_mpz(count, cs_ranker_count(ranker, size));
        cs_context_random(rank, context, count);
        cs_unrank(&object, ranker, size, rank);
        mpz_clears(count, rank, NULL);
    }
    return object;
}

/* Aims the sampler at the frequencies that the conditions ask for. A frequency must be positive, so
 * a value of 0 is taken as half an occurrence. */
static void aim(cs_sampler *sampler, cs_interval sizes)
{
    const cs_restriction *r = restriction_of(sampler);
    cs_targets *t = &sampler->targets;
    size_t count = r->free.mark_count;
    if (count == 0 || (sampler->range.ready && sampler->range.asked.low == sizes.low &&
                       sampler->range.asked.high == sizes.high))
        return;
    cs_targets_clear(t);
    t->system = r->free;
    t->system.marks = memcpy(CS_NEW(cs_mark, count), r->free.marks, count * sizeof(cs_mark));
    t->frequencies = _fmpq_vec_init((slong)count);
    for (size_t i = 0; i < count; i++)
        fmpq_set_ui(t->frequencies + i, CS_MAX(2 * r->free_values[i], 1),
                    CS_MAX(sizes.low + sizes.high, 1));
}

static bool is_wanted(cs_sampler *sampler, cs_object *object)
{
    const cs_restriction *r = restriction_of(sampler);
    ulong *values = CS_NEW(ulong, r->all.mark_count);
    cs_matching m = {.reading = &(cs_reading){.object = object},
                     .builder = &sampler->ranker->builder};
    bool wanted = cs_match(&m) && cs_parse_values(values, &m, &r->all) &&
                  memcmp(values, r->values, r->all.mark_count * sizeof *values) == 0;
    cs_matching_clear(&m);
    cs_free(values);
    return wanted;
}

/* Returns NULL if it runs out of patience. A value whose variance is k comes up once in about
 * 2.5 sqrt(k) draws, which gives the number of attempts. */
static cs_object *draw_by_rejection(cs_sampler *sampler, cs_interval sizes)
{
    const cs_restriction *r = restriction_of(sampler);
    cs_context *context = sampler->cls->context;
    double attempts =
        PATIENCE *
        (r->free.mark_count < r->all.mark_count ? 1 + (double)(sizes.high - sizes.low) : 1);
    for (size_t i = 0; i < r->free.mark_count; i++) {
        if (r->free.marks[i].total)
            return NULL;
        attempts *= 2 + sqrt((double)r->free_values[i]);
    }
    aim(sampler, sizes);
    for (uint64_t i = 0; (double)i < attempts && cs_ok(context); i++) {
        cs_object *object = cs_range_draw(sampler, sizes);
        if (object && is_wanted(sampler, object))
            return object;
        cs_object_free(object);
    }
    cs_forgive(context);
    return NULL;
}

cs_object *cs_restricted_draw(cs_sampler *sampler, cs_interval asked)
{
    const cs_restriction *r = restriction_of(sampler);
    const cs_system *system = &sampler->cls->system;
    cs_context *context = system->context;
    const cs_sizes *own = &system->sizes[system->root];
    cs_interval sizes = {CS_MAX(asked.low, cs_valuation(own)), CS_MIN(asked.high, own->degree)};
    bool possible =
        sizes.low < sizes.high || (sizes.low == sizes.high && cs_restriction_admits(r, sizes.low));
    bool symmetric = false;
    for (cs_id id = 0; id < system->count; id++)
        symmetric = symmetric || cs_is_symmetric(system, id);
    double grades =
        ((double)sizes.high + 1) * (double)cs_grading_of(r->free_values, r->free.mark_count).stride;
    bool small = sampler->exact ||
                 (r->free.mark_count > 0 && grades <= (symmetric ? MAX_SET_GRADES : MAX_GRADES));
    bool ranks = possible && small && cs_ranker_reach(sampler->ranker, sizes.high) &&
                 all_have_ranks(sampler->ranker);
    cs_object *object = NULL;
    if (possible && !ranks && !sampler->exact && cs_ok(context))
        object = draw_by_rejection(sampler, sizes);
    if (possible && !object && cs_ok(context) && cs_ranker_reach(sampler->ranker, sizes.high)) {
        if (all_have_ranks(sampler->ranker))
            object = draw_by_rank(sampler, sizes);
        else
            cs_fail(context, CS_TOO_LARGE,
                    "this draw needs ranks, and a size has over %d undirected cycles", CS_MAX_WALK);
    }
    if (!object)
        cs_ranker_fail_empty(sampler->ranker, asked);
    return object;
}
