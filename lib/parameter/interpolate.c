/* The distribution of one parameter, by evaluation and interpolation. For each batch of primes, the
 * program runs with the mark at each root of unity, and an inverse transform gives the residues of
 * the counts by value. Remaindering then gives the counts, and a spare prime checks each against
 * the bound for all values together. See "Distributions" in the manual. */
#include "count/bounds/bound.h"
#include "count/evaluators/batch.h"
#include "count/modular/remainder.h"
#include "parameter/joint.h"
#include "parameter/points.h"

enum { MIN_LOG = 3, MAX_LOG = 30, MIN_LENGTH = 12 };

/* How many products of vectors take the time of one product of terms of polynomials. */
static const double TERM_COST = 12;

typedef struct {
    const cs_joint *joint;
    const cs_program *program;
    cs_context *context;
    cs_plan plan;
    cs_stepwise degrees;
    cs_bound bound;
    cs_prime_list list;
    unsigned log;
    size_t width, batches, entries;
    ulong *residues; /* by batch, then entry, then lane */
} run;

static cs_interval wanted(const run *r, size_t root, size_t n)
{
    cs_interval powers = *cs_powers_at(&r->degrees, r->program->outputs.at[root], n);
    powers.high = r->joint->caps ? CS_MIN(powers.high, r->joint->caps[0]) : powers.high;
    return powers;
}

/* There must be as many points as a wanted coefficient has powers, from its first to its last.
 * Returns the most that are wanted of one. */
static cs_size count_points(run *r)
{
    cs_size most = 0;
    r->log = MIN_LOG;
    for (size_t root = 0; root < r->joint->root_count; root++) {
        for (size_t n = r->joint->sizes.low; n < r->plan.length; n++) {
            cs_interval all = *cs_powers_at(&r->degrees, r->program->outputs.at[root], n);
            cs_interval own = wanted(r, root, n);
            if (own.low > own.high)
                continue;
            r->log = CS_MAX(r->log, (unsigned)FLINT_BIT_COUNT(all.high - all.low));
            r->log = all.high < CS_HUGE ? r->log : FLINT_BITS;
            r->entries += own.high + 1 - own.low;
            most = CS_MAX(most, own.high + 1 - own.low);
        }
    }
    return most;
}

static void run_batch(void *data, cs_ring *ring, size_t batch)
{
    run *r = data;
    ulong *out = r->residues + batch * r->entries * r->width;
    cs_points points;
    cs_points_init(&points, &r->plan, &r->degrees, ring, r->log);
    double *polynomial = cs_ring_take_raw(ring, points.count);
    for (size_t root = 0; root < r->joint->root_count; root++) {
        cs_vector labels = ring->one;
        for (size_t n = 0; n < r->plan.length && cs_poll(r->context); n++) {
            if (n > 0 && r->program->form.labelled)
                ring->kernel->theta(&ring->lanes, labels.lane, labels.lane, n, 1);
            cs_interval k = wanted(r, root, n);
            if (n < r->joint->sizes.low || k.low > k.high)
                continue;
            cs_points_interpolate(polynomial, &points, r->program->outputs.at[root], n,
                                  labels.lane);
            for (; k.low <= k.high; k.low++)
                for (size_t lane = 0; lane < r->width; lane++)
                    *out++ = cs_ring_lane(ring, polynomial + k.low % points.count * r->width, lane);
        }
    }
    cs_ring_give(ring, polynomial);
    cs_points_clear(&points);
}

static void lift_all(run *r, double bits)
{
    size_t primes = r->batches * r->width, entry = 0;
    cs_remainders *remainders = cs_remainders_new(r->context, &r->list, primes, r->entries);
    ulong *residues = CS_NEW(ulong, primes);
    fmpz_t count;
    fmpz_init(count);
    for (size_t root = 0; root < r->joint->root_count; root++) {
        for (size_t n = r->joint->sizes.low; n < r->plan.length && cs_poll(r->context); n++) {
            for (cs_interval k = wanted(r, root, n); k.low <= k.high; k.low++, entry++) {
                for (size_t i = 0; i < primes; i++)
                    residues[i] =
                        r->residues[(i / r->width * r->entries + entry) * r->width + i % r->width];
                cs_remainders_lift(count, remainders, residues);
                if (cs_check_lifted(r->context, count, bits, n) && !fmpz_is_zero(count))
                    r->joint->sink(r->joint->data, root, n, &(ulong){k.low}, count);
            }
        }
    }
    fmpz_clear(count);
    cs_free(residues);
    cs_remainders_free(remainders);
}

static double largest_bits(const run *r)
{
    double bits = 0;
    for (size_t n = r->joint->sizes.low; n < r->plan.length; n++)
        bits = fmax(bits, cs_bound_bits(&r->bound, n));
    for (size_t root = 0; root < r->joint->root_count; root++) {
        const cs_step *step = cs_form_step(&r->program->form, r->program->outputs.at[root]);
        bits = fmax(bits, (double)fmpz_bits(&step->constant));
    }
    return bits;
}

static bool run_if_faster(run *r, double terms)
{
    double bits = largest_bits(r), points = exp2(r->log), limbs = 1 + bits / 256;
    if (r->log > MAX_LOG || isinf(bits) ||
        TERM_COST * (terms * terms + TERM_COST) * limbs < points * (1 + bits / 200))
        return false;
    cs_prime_list_init(&r->list, CS_MAX(r->plan.length, (size_t)1 << r->log));
    if (!cs_prime_list_cover(&r->list, r->context, bits + CS_SPARE_BITS))
        return false;
    r->batches = (cs_prime_list_needed(&r->list, bits + CS_SPARE_BITS) + r->width - 1) / r->width;
    double vector = (double)(r->width * sizeof(double));
    double each = points * (double)(cs_program_length(r->program) * r->plan.length) * vector;
    double kept = (double)r->batches * (double)r->entries * vector;
    if (!cs_prime_list_extend(&r->list, r->context, r->batches * r->width) ||
        !cs_afford(r->context, each + 2 * kept, "the counts by value"))
        return false;
    r->residues = CS_NEW(ulong, r->batches * r->entries * r->width);
    double room = (double)r->context->memory_limit / 2 / each;
    int threads =
        (int)fmax(1, fmin(fmin(cs_context_threads(r->context), (double)r->batches), room));
    cs_run_batches(r->context, &r->list, r->batches, threads, run_batch, r);
    if (cs_ok(r->context))
        lift_all(r, bits);
    return cs_ok(r->context);
}

bool cs_joint_interpolate(const cs_joint *joint, const cs_program *program)
{
    cs_context *context = program->form.context;
    size_t length = joint->sizes.high + 1;
    if (length < MIN_LENGTH)
        return false;
    run r = {.joint = joint,
             .program = program,
             .context = context,
             .width = cs_kernel_of(context)->width};
    bool done =
        cs_degrees_init(&r.degrees, program, length) &&
        cs_bound_init(&r.bound, joint->formula, joint->roots, joint->root_count, length - 1);
    if (done) {
        cs_plan_init(&r.plan, program, length);
        done = run_if_faster(&r, (double)count_points(&r));
    }
    cs_free(r.residues);
    cs_prime_list_clear(&r.list);
    cs_plan_clear(&r.plan);
    cs_stepwise_clear(&r.degrees);
    return done;
}
