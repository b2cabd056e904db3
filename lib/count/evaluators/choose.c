/* Estimating the time and the memory that each evaluator would take. The model is rough and its
 * constants were measured. The sweep of `make bench` checks the choices that it makes. */
#include "count/evaluators/choose.h"

#include <math.h>

#include "count/evaluators/batch.h"
#include "count/modular/factor.h"

enum { SAMPLES = 8, PRIME_BITS = 48 };

typedef struct {
    double steps;    /* operands of linear steps, and terms of sparse factors */
    double products; /* of dense series */
    double pairs;    /* the products of coefficients in those, as a share of length^2 / 2 */
} workload;

/* At most how many terms a step has, given those of earlier components. */
static double terms_of(const cs_step *step, const double *terms, double length)
{
    double total = step->kind == CS_STEP_POWER || !fmpz_is_zero(&step->constant);
    if (step->kind == CS_STEP_DIAGONAL && cs_card_members(step->card) > 1)
        return length;
    for (size_t i = 0; i < step->count; i += step->kind == CS_STEP_DOT ? 2 : 1)
        total += terms[step->operands[i]] *
                 (step->kind == CS_STEP_DOT ? terms[step->operands[i + 1]] : 1);
    return fmin(total, length);
}

static workload measure(const cs_program *program, double length)
{
    const cs_components *schedule = &program->schedule;
    double *terms = CS_NEW(double, program->form.steps.count);
    workload w = {0};
    for (cs_id id = 0; id < cs_program_length(program); id++) {
        bool cyclic = schedule->cyclic[schedule->of[id]];
        terms[id] = cyclic ? length : terms_of(cs_form_step(&program->form, id), terms, length);
    }
    for (cs_id id = 0; id < cs_program_length(program); id++) {
        const cs_step *step = cs_form_step(&program->form, id);
        if (step->kind != CS_STEP_DOT)
            w.steps += step->kind == CS_STEP_DIAGONAL ? log(length) : step->count;
        for (size_t j = 0; step->kind == CS_STEP_DOT && j < step->count; j += 2) {
            double fewer = fmin(terms[step->operands[j]], terms[step->operands[j + 1]]);
            if (fewer <= CS_MAX_SPARSE) {
                w.steps += fewer;
            } else {
                w.products += j == 0 ? 1 : 0.1;
                w.pairs += fmin(1, 2 * fewer / length);
            }
        }
    }
    cs_free(terms);
    return w;
}

static double mean_bits(const cs_bound *bound, size_t from, size_t to)
{
    double sum = 0;
    for (size_t i = 0; i < SAMPLES; i++)
        sum += cs_bound_bits(bound, from + (to - from) * (2 * i + 1) / (2 * (size_t)SAMPLES));
    return sum / SAMPLES;
}

static double integer_bytes(double bits)
{
    return bits < 62 ? 8 : 48 + bits / 8;
}

cs_cost cs_cost_recursive(const cs_program *program, const cs_bound *bound, size_t to)
{
    double n = (double)to, bits = mean_bits(bound, 0, to), limbs = bits / 64;
    workload w = measure(program, n);
    double addition = bits < 62 ? 12 : 60 + 2.5 * limbs;
    double product = bits < 62 ? 5 : 18 + 0.8 * pow(limbs * limbs / 3, 0.9);
    double labels = program->form.labelled ? 2 : 1;
    return (cs_cost){labels * n * (w.steps * addition + w.pairs * n / 2 * product),
                     (double)cs_program_length(program) * n * integer_bytes(bits)};
}

double cs_cost_batch(const cs_program *program, size_t to)
{
    double n = (double)to;
    workload w = measure(program, n);
    return 2e4 + n * (10 + 8 * w.steps + 9 * log2(n) * w.products) +
           300 * (double)cs_program_length(program);
}

cs_cost cs_cost_multimodular(const cs_program *program, const cs_bound *bound, size_t from,
                             size_t to)
{
    const cs_context *context = program->form.context;
    double counts = (double)((to - from) * program->outputs.count);
    double primes = cs_bound_bits(bound, to - 1) / PRIME_BITS + 2;
    double mean_primes = mean_bits(bound, from, to) / PRIME_BITS + 2;
    double batches = ceil(primes / (double)cs_kernel_of(context)->width);
    double batch = cs_cost_batch(program, to);
    double lifting = counts * (100 + 25 * mean_primes + 0.8 * pow(mean_primes, 1.9));
    double threads = fmin(cs_context_threads(context), batches);
    return (cs_cost){
        1e4 * primes + (batches * batch + lifting) / threads,
        cs_batch_bytes(program, to) +
            counts * (8 * (mean_primes + CS_MAX_WIDTH) + integer_bytes(mean_primes * PRIME_BITS))};
}

cs_method cs_count_choose(const cs_program *program, const cs_bound *bound, size_t from, size_t to)
{
    cs_cost recursive = cs_cost_recursive(program, bound, to);
    cs_cost relaxed = cs_cost_multimodular(program, bound, from, to);
    double room = (double)program->form.context->memory_limit / 8;
    if (CS_MAX(recursive.bytes, relaxed.bytes) > room && recursive.bytes > 4 * relaxed.bytes)
        return CS_METHOD_RELAXED;
    return recursive.nanoseconds <= relaxed.nanoseconds ? CS_METHOD_RECURSIVE : CS_METHOD_RELAXED;
}
