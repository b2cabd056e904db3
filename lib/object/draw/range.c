/* Drawing an object whose size lies in a range.
 *
 * Rejection from a Boltzmann sampler usually takes linear time, but for some classes and ranges it
 * almost never succeeds. So it is used only after a trial. Otherwise a size is drawn first, and
 * then an object of that size from tables. See "Boltzmann sampling" in the manual. */
#include "object/draw/sampler.h"

enum {
    MAX_SMALL_SIZE = 256, /* up to this size, tables cost next to nothing */
    MAX_NARROWNESS = 256, /* the limit on the largest size divided by the width */
    TRIAL_WORK = 400,     /* a trial's work for each atom, which is about what tables cost */
    SUBST_FACTOR = 100,   /* how much more they cost with a substitution */
    ATOM_BYTES = 100,
    POINT_BITS = 128,
    WEIGHT_BITS = 20
};

void cs_range_clear(cs_range *range)
{
    cs_boltzmann_free(range->boltzmann);
    cs_free(range->law.entries.at);
    cs_shelf_clear(&range->shelf);
    if (range->logs)
        _arb_vec_clear(range->logs, (slong)range->marks + 1);
    *range = (cs_range){0};
}

static bool has_infinite(const cs_system *system, bool (*test)(const cs_system *, cs_id))
{
    for (cs_id id = 0; id < system->count; id++)
        if (system->sizes[id].degree == CS_INFINITE && test(system, id))
            return true;
    return false;
}

static bool is_subst(const cs_system *system, cs_id id)
{
    return system->nodes[id].construction == &cs_subst;
}

/* Returns a sampler whose mean size is the middle of the range, or NULL. For trees, its point is so
 * near the singularity that it behaves as the singular sampler does. */
static cs_boltzmann *tuned(cs_class *cls, cs_interval sizes)
{
    mpfr_t x;
    mpq_t number;
    CS_FMPQ(point);
    mpfr_init2(x, POINT_BITS);
    mpq_init(number);
    mpq_set_ui(number, sizes.low + sizes.high, 2);
    mpq_canonicalize(number);
    bool suits = !has_infinite(&cls->system, cs_is_symmetric) ||
                 (cs_radius(x, cls) == CS_OK && mpfr_cmp_d(x, CS_MAX_POLYA_POINT) < 0);
    cs_boltzmann *b = NULL;
    if (suits && cs_tune(x, cls, number) == CS_OK) {
        mpfr_get_q(number, x);
        fmpq_set_mpq(point, number);
        b = cs_boltzmann_new(&cls->system, NULL, point);
    }
    mpq_clear(number);
    mpfr_clear(x);
    return b;
}

/* Finds the weights of the marks that give the wanted frequencies.
 *
 * Under conditions, the weights affect only the speed, so the best that were found will do. The
 * exception is CS_TOO_LARGE: the tables of a PowerSet lose their digits if an element weighs more
 * than 1. A draw that needs such weights gives up here, and goes by ranks instead. */
static bool find_weights(cs_sampler *sampler)
{
    cs_range *range = &sampler->range;
    cs_context *context = sampler->cls->context;
    CS_FMPQ(mean);
    fmpq_set_ui(mean, range->sizes.low + range->sizes.high, 2);
    range->marks = sampler->targets.system.mark_count;
    range->logs = _arb_vec_init((slong)range->marks + 1);
    range->shelf = (cs_shelf){.system = &sampler->targets.system, .logs = range->logs};
    if (range->exact)
        return cs_fail(context, CS_INVALID,
                       "a draw with frequencies is in floating point, and cannot be exact");
    if (cs_targets_solve(range->logs + range->marks, range->logs, &sampler->targets, sampler->cls,
                         mean, WEIGHT_BITS, 1))
        return true;
    arb_zero(range->logs + range->marks);
    return sampler->ranker && context->status != CS_TOO_LARGE && cs_forgive(context);
}

/* Returns a sampler with the weights of the marks, or NULL if it would need tables. */
static cs_boltzmann *weighted(cs_sampler *sampler)
{
    cs_system *system = &sampler->targets.system;
    arb_srcptr logs = sampler->range.logs, x = logs + system->mark_count;
    for (cs_id id = 0; id < system->count; id++)
        if (cs_is_sized(system, id) || cs_is_symmetric(system, id) || is_subst(system, id))
            return NULL;
    CS_FMPQ(point);
    arf_get_fmpq(point, arb_midref(x));
    return arb_is_zero(x) ? NULL : cs_boltzmann_new(system, logs, point);
}

static cs_weights *tables_of(cs_sampler *sampler)
{
    cs_range *range = &sampler->range;
    return range->logs ? cs_shelf_fit(&range->shelf, range->sizes.high, false)
                       : cs_sampler_weights(sampler, range->sizes.high);
}

/* Whether some attempt falls in the range within the budget. The trial has its own fixed seeds, so
 * that the choice of method does not depend on the user's seed. */
static bool passes_trial(cs_boltzmann *b, cs_interval sizes, double budget)
{
    for (uint64_t state = 0; (double)b->work < budget && cs_ok(b->context);) {
        cs_size size = cs_boltzmann_measure(b, cs_splitmix(&state), sizes.high);
        if (sizes.low <= size && size <= sizes.high)
            return true;
    }
    return false;
}

static void try_boltzmann(cs_sampler *sampler)
{
    cs_range *range = &sampler->range;
    cs_class *cls = sampler->cls;
    cs_interval sizes = range->sizes;
    bool subst = has_infinite(&cls->system, is_subst);
    if (range->exact || sizes.high <= MAX_SMALL_SIZE || sizes.low == sizes.high ||
        (!subst && (sizes.high / (sizes.high - sizes.low) > MAX_NARROWNESS ||
                    has_infinite(&cls->system, cs_is_sized))))
        return;
    cs_boltzmann *b = range->logs ? weighted(sampler) : tuned(cls, sizes);
    double budget = TRIAL_WORK * (double)sizes.high * (subst ? SUBST_FACTOR : 1);
    if (b && (subst || !b->leans_on_tables) && cs_progress(cls->context, "drawing", 0) &&
        passes_trial(b, sizes, budget))
        range->boltzmann = b;
    else
        cs_boltzmann_free(b);
    cs_forgive(cls->context);
}

/* Size n has the weight a_n x^n, with the x that makes the two ends weigh the same. */
static void weigh_sizes(cs_range *range, const cs_float *row)
{
    cs_size low = range->sizes.low, high = range->sizes.high;
    while (low <= high && row[low].m == 0)
        low++;
    while (high > low && row[high].m == 0)
        high--;
    if (low > high)
        return;
    double first = cs_float_log(row[low]), top = 0, sum = 0;
    double slope = (cs_float_log(row[high]) - first) / (double)CS_MAX(high - low, 1);
    for (cs_size n = low; n <= high; n++) {
        double weight = cs_float_log(row[n]) - first - slope * (double)(n - low);
        if (row[n].m != 0)
            CS_PUSH(range->law.entries, (cs_law_entry){weight, n});
        top = fmax(top, weight);
    }
    cs_law_entry *entries = range->law.entries.at;
    for (size_t i = 0; i < range->law.entries.count; i++) {
        sum += exp(entries[i].below - top);
        entries[i].below = sum;
    }
    for (size_t i = 0; i < range->law.entries.count; i++)
        entries[i].below /= sum;
}

static bool prepare(cs_sampler *sampler, cs_interval asked)
{
    cs_range *range = &sampler->range;
    if (range->ready && range->exact == sampler->exact && range->asked.low == asked.low &&
        range->asked.high == asked.high)
        return true;
    const cs_system *system = &sampler->cls->system;
    const cs_sizes *own = &system->sizes[system->root];
    cs_interval sizes = {CS_MAX(asked.low, cs_valuation(own)), CS_MIN(asked.high, own->degree)};
    cs_range_clear(range);
    *range = (cs_range){.exact = sampler->exact, .asked = asked, .sizes = sizes};
    if (sizes.low <= sizes.high) {
        if (sizes.high == CS_INFINITE)
            return cs_fail(system->context, CS_INVALID, "a range of sizes to draw needs an end");
        if (!cs_afford(system->context, ATOM_BYTES * (double)sizes.high, "drawing at that size"))
            return false;
        if (sampler->targets.frequencies && !find_weights(sampler))
            return false;
        try_boltzmann(sampler);
        const cs_weights *w =
            range->boltzmann || !cs_ok(system->context) ? NULL : tables_of(sampler);
        if (w)
            weigh_sizes(range, w->rows[system->root].at);
    }
    range->ready = range->boltzmann || range->law.entries.count > 0;
    if (!range->ready && asked.low == asked.high)
        return cs_fail(system->context, CS_NO_OBJECT, "there is no object of size %" PRIu64,
                       asked.low);
    if (!range->ready && asked.high == CS_INFINITE)
        return cs_fail(system->context, CS_NO_OBJECT,
                       "there is no object of size %" PRIu64 " or more", asked.low);
    return range->ready || cs_fail(system->context, CS_NO_OBJECT,
                                   "there is no object with a size in %" PRIu64 "..%" PRIu64,
                                   asked.low, asked.high);
}

cs_object *cs_range_draw(cs_sampler *sampler, cs_interval sizes)
{
    cs_context *context = sampler->cls->context;
    cs_range *range = &sampler->range;
    cs_object *object = NULL;
    if (!prepare(sampler, sizes) || !cs_progress(context, "drawing", 0))
        return NULL;
    sizes = range->sizes;
    while (!object && cs_ok(context)) {
        uint64_t word = cs_random_word(&context->random);
        if (range->boltzmann) {
            cs_size size = cs_boltzmann_measure(range->boltzmann, word, sizes.high);
            if (sizes.low <= size && size <= sizes.high)
                object = cs_boltzmann_build(range->boltzmann, &sampler->drawing, word, size);
        } else {
            cs_weights *weights = tables_of(sampler);
            cs_size size = cs_law_pick(&range->law, &sampler->shelf, word, sizes.high);
            object = weights ? cs_sampler_draw(sampler, weights, size) : NULL;
        }
    }
    return object;
}
