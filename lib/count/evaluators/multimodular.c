/* Finding whole counts from their residues modulo many primes. Each size takes as many primes as
 * its bound calls for, and a spare one that checks the result. Small sizes need few primes, so the
 * sizes are grouped into tiers that use the same ones. See "Bounds on counts" in the manual. */
#include "count/evaluators/multimodular.h"

#include "count/evaluators/batch.h"
#include "count/modular/primes.h"
#include "count/modular/remainder.h"

/* Sizes share the tables for remaindering if their numbers of primes differ by a small fraction. */
enum { TIER_SLACK = 24, MIN_TIER_STEP = 4, POLL_SIZES = 16 };

/* Below so many vector operations, threads cost more than they save. */
static const double MIN_THREADED_WORK = 2e4;

typedef struct {
    size_t from, to, primes;
} tier;

typedef struct {
    const cs_program *program;
    const cs_bound *bound;
    const cs_batch_job *job;
    cs_context *context;
    size_t from, to, width, batches;
    int threads;
    cs_prime_list list;
    CS_ARRAY(tier) tiers;
    size_t *starts;   /* by batch: the first size that needs it */
    ulong **residues; /* by batch: for each output, size from its start, and lane */
    _Atomic size_t finished;
} run;

static double bits_of(const run *r, size_t n)
{
    return cs_bound_bits(r->bound, n);
}

/* The tiers come in decreasing size. A bound need not grow, hence the running maximum. */
static bool plan_tiers(run *r)
{
    double *bits = CS_NEW(double, r->to - r->from), most = 0;
    for (size_t n = r->from; n < r->to; n++)
        bits[n - r->from] = most = CS_MAX(most, bits_of(r, n) + CS_SPARE_BITS);
    cs_prime_list_cover(&r->list, r->context, most);
    for (size_t to = r->to; to > r->from && cs_ok(r->context);) {
        size_t primes = cs_prime_list_needed(&r->list, bits[to - 1 - r->from]), from = to - 1;
        size_t step = CS_MAX(primes / TIER_SLACK, MIN_TIER_STEP);
        double floor = primes > step ? r->list.bits.at[primes - step - 1] : 0;
        while (from > r->from && bits[from - 1 - r->from] >= floor)
            from--;
        CS_PUSH(r->tiers, (tier){from, to, primes});
        to = from;
    }
    cs_free(bits);
    if (!cs_ok(r->context))
        return false;
    r->batches = (r->tiers.at[0].primes + r->width - 1) / r->width;
    r->starts = CS_NEW(size_t, r->batches);
    r->residues = CS_NEW(ulong *, r->batches);
    for (size_t i = 0; i < r->tiers.count; i++)
        for (size_t batch = 0; batch * r->width < r->tiers.at[i].primes; batch++)
            r->starts[batch] = r->tiers.at[i].from;
    return cs_prime_list_extend(&r->list, r->context, r->batches * r->width);
}

static ulong *residues_at(const run *r, size_t batch, size_t output, size_t n)
{
    size_t start = r->starts[batch];
    return r->residues[batch] + (output * (r->to - start) + n - start) * r->width;
}

typedef struct {
    const run *run;
    size_t batch;
} destination;

static void keep(void *data, const cs_ring *ring, size_t output, const double *counts)
{
    const destination *d = data;
    size_t start = d->run->starts[d->batch];
    ulong *out = residues_at(d->run, d->batch, output, start);
    for (size_t n = start; n < d->run->to; n++)
        for (size_t lane = 0; lane < ring->width; lane++)
            *out++ = cs_ring_lane(ring, counts + n * ring->width, lane);
}

static void run_batch(void *data, cs_ring *ring, size_t batch)
{
    run *r = data;
    size_t sizes = r->to - r->starts[batch];
    r->residues[batch] =
        cs_reallocate(NULL, r->program->outputs.count * sizes * r->width, sizeof(ulong));
    cs_batch_run(r->job, ring, keep, &(destination){r, batch});
}

static void lift_size(fmpz *const *counts, run *r, cs_remainders *remainders, ulong *residues,
                      size_t primes, size_t n)
{
    const cs_program *program = r->program;
    for (size_t output = 0; output < program->outputs.count; output++) {
        fmpz *count = counts[output] + (n - r->from);
        ulong any = 0;
        for (size_t i = 0; i < primes; i += r->width) {
            const ulong *batch = residues_at(r, i / r->width, output, n);
            for (size_t lane = 0; lane < r->width; lane++)
                any |= residues[i + lane] = batch[lane];
        }
        if (n == 0)
            fmpz_set(count, &cs_form_step(&program->form, program->outputs.at[output])->constant);
        else if (any != 0)
            cs_remainders_lift(count, remainders, residues);
        if (n > 0)
            cs_check_lifted(r->context, count, bits_of(r, n), n);
    }
}

static void lift_tier(fmpz *const *counts, run *r, tier t)
{
    cs_remainders *remainders = cs_remainders_new(r->context, &r->list, t.primes,
                                                  (t.to - t.from) * r->program->outputs.count);
    ulong *residues = CS_NEW(ulong, t.primes + r->width);
    for (size_t n = t.from; n < t.to && cs_ok(r->context); n++) {
        lift_size(counts, r, remainders, residues, t.primes, n);
        if ((n - t.from) % POLL_SIZES == POLL_SIZES - 1)
            cs_progress(r->context, "rebuilding the counts",
                        (double)atomic_fetch_add(&r->finished, POLL_SIZES) /
                            (double)(r->to - r->from));
    }
    cs_free(residues);
    cs_remainders_free(remainders);
}

static void lift_tiers(fmpz *const *counts, run *r)
{
#pragma omp parallel num_threads(r->threads)
    {
        CS_JOIN_TEAM;
#pragma omp for schedule(dynamic) nowait
        for (size_t i = 0; i < r->tiers.count; i++)
            if (cs_ok(r->context))
                lift_tier(counts, r, r->tiers.at[i]);
    }
}

/* Uses fewer threads if their tables would not fit in half of the memory. */
static int choose_threads(const run *r)
{
    double work = (double)cs_program_length(r->program) * (double)r->to * (double)r->batches;
    double room = (double)r->context->memory_limit / 2 / cs_batch_bytes(r->program, r->to);
    double threads =
        CS_MIN(CS_MIN((double)cs_context_threads(r->context), (double)r->batches), room);
    return work < MIN_THREADED_WORK || threads < 1 ? 1 : (int)threads;
}

bool cs_multimodular_run(fmpz *const *counts, const cs_program *program, const cs_bound *bound,
                         size_t from, size_t to)
{
    cs_context *context = program->form.context;
    run r = {.program = program,
             .bound = bound,
             .context = context,
             .from = from,
             .to = to,
             .width = cs_kernel_of(context)->width};
    cs_prime_list_init(&r.list, to);
    cs_batch_job job;
    if (cs_batch_job_init(&job, program, to) && plan_tiers(&r)) {
        r.threads = choose_threads(&r);
        r.job = &job;
        cs_run_batches(r.context, &r.list, r.batches, r.threads, run_batch, &r);
        lift_tiers(counts, &r);
    }
    for (size_t batch = 0; r.residues && batch < r.batches; batch++)
        cs_free(r.residues[batch]);
    cs_free(r.residues);
    cs_free(r.starts);
    cs_free(r.tiers.at);
    cs_batch_job_clear(&job);
    cs_prime_list_clear(&r.list);
    return cs_ok(context);
}
