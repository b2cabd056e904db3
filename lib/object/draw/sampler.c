/* The public functions of a sampler.
 *
 * Draws of one size and free Boltzmann draws start here. Ranges and frequencies are passed on to
 * range.c, and conditions to restricted.c. */
#include "object/draw/sampler.h"

#include "object/rank/ranker.h"

enum { ATOM_BYTES = 100 };

cs_sampler *cs_sampler_new(cs_class *cls)
{
    cs_sampler *sampler = CS_NEW(cs_sampler, 1);
    sampler->cls = cls;
    sampler->shelf.system = &cls->system;
    cs_drawing_init(&sampler->drawing, &cls->system);
    fmpq_init(sampler->point);
    return sampler;
}

void cs_sampler_free(cs_sampler *sampler)
{
    if (!sampler)
        return;
    cs_shelf_clear(&sampler->shelf);
    cs_drawing_clear(&sampler->drawing);
    cs_range_clear(&sampler->range);
    cs_targets_clear(&sampler->targets);
    cs_ranker_free(sampler->ranker);
    cs_boltzmann_free(sampler->free);
    fmpq_clear(sampler->point);
    cs_free(sampler);
}

void cs_sampler_set_exact(cs_sampler *sampler, bool exact)
{
    sampler->exact = exact;
}

/* Sets the sampler's conditions and frequencies, and takes ownership of both. If they are the same
 * as before, the sampler keeps its tables. */
static cs_status replace_wishes(cs_sampler *sampler, cs_ranker *ranker, cs_targets targets)
{
    bool same = ranker ? sampler->ranker && cs_restriction_equal(&ranker->restriction,
                                                                 &sampler->ranker->restriction)
                       : !sampler->ranker && cs_targets_equal(&targets, &sampler->targets);
    if (same || !cs_ok(sampler->cls->context)) {
        cs_ranker_free(ranker);
        cs_targets_clear(&targets);
    } else {
        cs_range_clear(&sampler->range);
        cs_ranker_free(sampler->ranker);
        cs_targets_clear(&sampler->targets);
        sampler->ranker = ranker;
        sampler->targets = targets;
    }
    return sampler->cls->context->status;
}

cs_status cs_sampler_restrict(cs_sampler *sampler, const cs_condition *conditions, size_t count)
{
    cs_ranker *ranker = count > 0 ? cs_ranker_new(sampler->cls) : NULL;
    CS_ENTER(sampler->cls->context);
    if (ranker)
        cs_ranker_restrict(ranker, conditions, count);
    return replace_wishes(sampler, ranker, (cs_targets){0});
}

cs_status cs_sampler_aim(cs_sampler *sampler, const cs_target *targets, size_t count)
{
    cs_targets wanted;
    CS_ENTER(sampler->cls->context);
    cs_targets_init(&wanted, sampler->cls, targets, count);
    return replace_wishes(sampler, NULL, wanted);
}

static bool has_wishes(const cs_sampler *sampler)
{
    return sampler->ranker || sampler->targets.frequencies;
}

cs_status cs_draw_range(cs_object **result, cs_sampler *sampler, cs_interval sizes)
{
    CS_ENTER(sampler->cls->context);
    *result = (sampler->ranker ? cs_restricted_draw : cs_range_draw)(sampler, sizes);
    return sampler->cls->context->status;
}

cs_weights *cs_sampler_weights(cs_sampler *sampler, cs_size size)
{
    return cs_shelf_fit(&sampler->shelf, size, sampler->exact || size <= CS_EXACT_SIZE);
}

cs_object *cs_sampler_draw(cs_sampler *sampler, cs_weights *weights, cs_size size)
{
    cs_drawing *d = &sampler->drawing;
    cs_builder_start(&d->builder);
    cs_builder_deal(&d->builder, size);
    if (cs_progress(d->context, "drawing", 0))
        cs_drawing_run(d, weights, (cs_task){CS_TASK_DRAW, sampler->cls->system.root, size});
    return cs_builder_finish(&d->builder);
}

cs_status cs_draw(cs_object **result, cs_sampler *sampler, uint64_t size)
{
    cs_context *context = sampler->cls->context;
    const cs_system *system = &sampler->cls->system;
    const cs_sizes *sizes = &system->sizes[system->root];
    *result = NULL;
    if (has_wishes(sampler))
        return cs_draw_range(result, sampler, (cs_interval){size, size});
    CS_ENTER(context);
    bool possible = cs_valuation(sizes) <= size && size <= sizes->degree;
    cs_weights *weights = possible ? cs_sampler_weights(sampler, size) : NULL;
    if (weights && weights->rows[system->root].at[size].m != 0)
        *result = cs_sampler_draw(sampler, weights, size);
    else
        cs_fail(context, CS_NO_OBJECT, "there is no object of size %" PRIu64, size);
    return context->status;
}

/* Makes the Boltzmann sampler at x, or at the radius if x is NULL. The oracle is asked first, since
 * it gives the clearest error for a point that will not do. */
static bool prepare_free(cs_sampler *sampler, mpq_srcptr x)
{
    CS_FMPQ(point);
    fmpq_set_si(point, -1, 1);
    if (x)
        fmpq_set_mpq(point, x);
    if (sampler->free && fmpq_equal(point, sampler->point) && (!x || mpq_sgn(x) > 0))
        return true;
    cs_boltzmann_free(sampler->free);
    sampler->free = NULL;
    fmpq_set(sampler->point, point);
    mpfr_t value;
    mpfr_init2(value, FLINT_BITS);
    if (cs_oracle(value, sampler->cls, x) == CS_OK)
        sampler->free = cs_boltzmann_new(&sampler->cls->system, NULL, x ? point : NULL);
    mpfr_clear(value);
    return sampler->free != NULL;
}

/* Whether the point, or the radius if x is NULL, is 0. */
static bool is_zero(cs_class *cls, mpq_srcptr x)
{
    if (x)
        return mpq_sgn(x) == 0;
    mpfr_t radius;
    mpfr_init2(radius, FLINT_BITS);
    bool zero = cs_radius(radius, cls) == CS_OK && mpfr_zero_p(radius);
    mpfr_clear(radius);
    return zero;
}

/* An object that is too large is an error, since to draw again would change the law. */
cs_status cs_draw_free(cs_object **result, cs_sampler *sampler, mpq_srcptr x)
{
    cs_context *context = sampler->cls->context;
    const cs_system *system = &sampler->cls->system;
    *result = NULL;
    CS_ENTER(context);
    if (has_wishes(sampler))
        cs_fail(context, CS_INVALID, "a draw at a point takes no conditions and no frequencies");
    if (cs_class_is_empty(sampler->cls))
        cs_fail(context, CS_NO_OBJECT, "the class has no objects");
    if (!cs_ok(context))
        return context->status;
    bool known = !x && sampler->free && fmpq_sgn(sampler->point) < 0;
    if (!cs_is_growing(&system->sizes[system->root]) || (!known && is_zero(sampler->cls, x)))
        return cs_draw(result, sampler, 0);
    if (!cs_ok(context) || !prepare_free(sampler, x) || !cs_progress(context, "drawing", 0))
        return context->status;
    uint64_t seed = cs_random_word(&context->random);
    cs_size most = CS_MIN(context->memory_limit / ATOM_BYTES, CS_MAX_CELLS);
    cs_size size = cs_boltzmann_measure(sampler->free, seed, most);
    if (size != CS_INFINITE)
        *result = cs_boltzmann_build(sampler->free, &sampler->drawing, seed, size);
    else
        cs_fail(context, CS_TOO_LARGE,
                "the object that came up has more than %" PRIu64
                " atoms, and would not fit in memory",
                most);
    return context->status;
}
