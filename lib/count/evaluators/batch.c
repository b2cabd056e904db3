/* Running a program on batches of primes. A batch has one prime for each lane of a vector, and
 * threads take one batch at a time. A machine gives coefficients, so with labels they are
 * multiplied by n! to give counts. */
#include "count/evaluators/batch.h"

#include "count/evaluators/relaxed.h"

bool cs_batch_job_init(cs_batch_job *job, const cs_program *program, size_t length)
{
    cs_plan_init(&job->plan, program, length);
    job->newton = program->form.style == CS_STYLE_CLOSED ? cs_newton_new(&job->plan) : NULL;
    return cs_ok(program->form.context);
}

void cs_batch_job_clear(cs_batch_job *job)
{
    cs_newton_free(job->newton);
    cs_plan_clear(&job->plan);
}

/* A series lives from its component to its last use, and a factor's transforms take three times
 * its room. Newton's iteration has about as much again in derivatives. */
double cs_batch_bytes(const cs_program *program, size_t length)
{
    cs_plan plan;
    cs_plan_init(&plan, program, 0);
    const cs_components *schedule = &program->schedule;
    double *change = CS_NEW(double, schedule->count + 1), live = 0, most = 0;
    bool *factor = CS_NEW(bool, program->form.steps.count);
    for (cs_id id = 0; id < cs_program_length(program); id++) {
        const cs_step *step = cs_form_step(&program->form, id);
        for (size_t j = 0; step->kind == CS_STEP_DOT && j < step->count; j++)
            factor[step->operands[j]] = true;
    }
    for (cs_id id = 0; id < cs_program_length(program); id++) {
        cs_id last = plan.last_use[id];
        change[schedule->of[id]] += factor[id] ? 4 : 1;
        change[last == CS_NONE ? schedule->count : last + 1] -= factor[id] ? 4 : 1;
    }
    for (size_t c = 0; c < schedule->count; c++) {
        live += change[c];
        most = CS_MAX(most, live);
    }
    cs_free(change);
    cs_free(factor);
    cs_plan_clear(&plan);
    double series = (most + 3) * (program->form.style == CS_STYLE_CLOSED ? 2 : 1);
    size_t width = cs_kernel_of(program->form.context)->width;
    return series * ((double)length + 8) * (double)(width * sizeof(double));
}

static double *factorials(cs_ring *ring, size_t length)
{
    double *table = cs_ring_take_raw(ring, length);
    cs_ring_copy(ring, table, ring->one.lane, 1);
    for (size_t n = 1; n < length; n++) {
        double *next = table + n * ring->width;
        ring->kernel->theta(&ring->lanes, next, next - ring->width, n, 1);
        cs_ring_settle(ring, next, 1);
    }
    return table;
}

bool cs_batch_run(const cs_batch_job *job, cs_ring *ring, cs_batch_sink *sink, void *data)
{
    const cs_program *program = job->plan.program;
    size_t length = job->plan.length;
    cs_machine machine;
    cs_machine_init(&machine, &job->plan, ring, length);
    if (cs_machine_run(&machine, job->newton ? cs_newton_solve : cs_relaxed_solve, job->newton)) {
        bool labelled = program->form.labelled;
        double *scale = labelled ? factorials(ring, length) : NULL;
        double *counts = labelled ? cs_ring_take_raw(ring, length) : NULL;
        for (size_t i = 0; i < program->outputs.count; i++) {
            const double *series = machine.values[program->outputs.at[i]];
            if (labelled) {
                ring->kernel->multiply(&ring->lanes, counts, series, scale, length);
                cs_ring_settle(ring, counts, length);
            }
            sink(data, ring, i, labelled ? counts : series);
        }
        cs_ring_give(ring, scale);
        cs_ring_give(ring, counts);
    }
    cs_machine_clear(&machine);
    return cs_ok(ring->context);
}

void cs_run_batches(cs_context *context, const cs_prime_list *list, size_t batches, int threads,
                    cs_batch_work *work, void *data)
{
    _Atomic size_t finished = 0;
    (void)threads;
#pragma omp parallel num_threads(threads)
    {
        CS_JOIN_TEAM;
        cs_ring ring;
        cs_ring_init(&ring, context, 0);
#pragma omp for schedule(dynamic) nowait
        for (size_t batch = 0; batch < batches; batch++) {
            ring.share = 1 / (double)batches;
            ring.done = (double)finished * ring.share;
            if (!cs_ring_report(&ring, 0))
                continue;
            cs_ring_set_primes(&ring, list->primes.at + batch * ring.width, list->order_log);
            work(data, &ring, batch);
            finished++;
        }
        cs_ring_clear(&ring);
    }
}

bool cs_check_lifted(cs_context *context, const fmpz_t count, double bits, size_t size)
{
    return (double)fmpz_bits(count) <= bits + 1 ||
           cs_fail(context, CS_INTERNAL, "internal error: the spare prime disagrees about size %zu",
                   size);
}
