/* The program, run on intervals. A difference counts as a sum. */
#include "parameter/degrees.h"

static const cs_interval NONE = {CS_INFINITE, 0}, ONE = {0, 0};

static void join(cs_interval *out, cs_interval a, cs_interval b)
{
    if (a.low > a.high || b.low > b.high)
        return;
    out->low = CS_MIN(out->low, cs_size_add(a.low, b.low));
    out->high = CS_MAX(out->high, cs_size_add(a.high, b.high));
}

static void join_diagonal(cs_interval *out, const cs_degrees *d, const cs_step *step, size_t n)
{
    for (cs_size k = cs_card_next(step->card, 1); k > 0 && k <= n;
         k = cs_card_next(step->card, k + 1)) {
        cs_interval a = *cs_powers_at(d, step->operands[0], n / k);
        if (n % k == 0)
            join(out, (cs_interval){cs_size_mul(a.low, k), cs_size_mul(a.high, k)}, ONE);
    }
}

static cs_interval powers_of(const cs_degrees *d, const cs_step *step, size_t n)
{
    const cs_id *operands = step->operands;
    cs_interval out = NONE;
    if (n == 0 && !cs_step_may_vary(step))
        return fmpz_is_zero(&step->constant) ? NONE : ONE;
    if (n > 0 && (n < step->least || step->count == 0))
        return step->kind == CS_STEP_POWER && step->number == n ? ONE : NONE;
    if (step->kind == CS_STEP_MARK)
        return (cs_interval){1, 1};
    if (step->kind == CS_STEP_DIAGONAL) {
        join_diagonal(&out, d, step, n);
    } else if (step->kind == CS_STEP_DOT) {
        for (const cs_id *pair = operands; pair < operands + step->count; pair += 2)
            for (cs_interval i = cs_degrees_pairs(d, pair, n); i.low <= i.high; i.low++)
                join(&out, *cs_powers_at(d, pair[0], i.low), *cs_powers_at(d, pair[1], n - i.low));
    } else if (step->kind == CS_STEP_COMPOSE) {
        for (size_t k = 1; k < step->count && k <= n; k++)
            join(&out, *cs_powers_at(d, operands[0], k), *cs_powers_at(d, operands[k], n));
    } else {
        out = n == 0 && step->kind == CS_STEP_SUM ? ONE : NONE;
        for (size_t i = 0; i < step->count; i++)
            join(&out, *cs_powers_at(d, operands[i], n),
                 step->kind == CS_STEP_SHIFT ? (cs_interval){n, n} : ONE);
    }
    return out;
}

bool cs_degrees_init(cs_degrees *degrees, const cs_program *program, size_t length)
{
    cs_context *context = program->form.context;
    size_t steps = cs_program_length(program);
    *degrees = (cs_degrees){.length = length};
    if (!cs_afford(context, (double)steps * (double)length * sizeof(cs_interval),
                   "the counts by value"))
        return false;
    degrees->powers = CS_NEW(cs_interval, steps * length);
    degrees->supports = CS_NEW(cs_interval, steps);
    for (size_t i = 0; i < steps * length; i++)
        degrees->powers[i] = NONE;
    for (size_t id = 0; id < steps; id++)
        degrees->supports[id] = NONE;
    for (size_t n = 0; n < length && cs_poll(context); n++) {
        for (cs_id id = 0; id < steps; id++) {
            cs_interval powers = powers_of(degrees, cs_form_step(&program->form, id), n);
            *cs_powers_at(degrees, id, n) = powers;
            if (powers.low <= powers.high)
                join(&degrees->supports[id], (cs_interval){n, n}, ONE);
        }
    }
    return cs_ok(context);
}

void cs_degrees_clear(cs_degrees *degrees)
{
    cs_free(degrees->powers);
    cs_free(degrees->supports);
}
