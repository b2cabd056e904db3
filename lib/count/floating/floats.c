/* Evaluating a program in plain floats, which is much faster than in balls. Every sum keeps a rough
 * estimate of its own error. A product that is too far off is added up again, one pair at a time.
 * Nothing here can mend cancellation, so then it gives up. Cancellation is most common among the
 * first coefficients, and that prefix comes from enclosures. See "Floating tables" in the manual.
 */
#include "count/floating/floats.h"

#include "count/floating/convolution.h"
#include "count/floating/enclosures.h"

enum { STRIP = 32, PREFIX = 256, POLL_SIZES = 256 };
enum { WEIGHTED_BITS = 256, ACCURACY = 60, TOLERANCE_BITS = 40, CANCELLED_BITS = 4 };

typedef struct {
    cs_float_series *series; /* by step */
    cs_float *numbers;
    cs_enclosures prefix;
    cs_convolver *convolver;
    const cs_weighting *weighting; /* or NULL */
} evaluator;

static int64_t *exponents(size_t count)
{
    int64_t *at = cs_reallocate(NULL, count, sizeof *at);
    for (size_t i = 0; i < count; i++)
        at[i] = CS_NO_EXPONENT;
    return at;
}

static cs_float_series *with_errors(const cs_sweep *sweep, cs_id id)
{
    cs_float_series *series = &((evaluator *)sweep->data)->series[id];
    if (!series->errors)
        series->errors = exponents(sweep->length);
    return series;
}

static bool is_doubtful(cs_float x, int64_t error)
{
    return x.m < 0 || (error > CS_NO_EXPONENT / 2 && error > x.e - TOLERANCE_BITS);
}

/* The error to note for a term of a sum that may cancel. */
static int64_t doubt_of(cs_float term)
{
    return term.e - TOLERANCE_BITS - CANCELLED_BITS;
}

static cs_float dot(const cs_sweep *sweep, cs_id id, size_t n, bool afresh)
{
    const evaluator *e = sweep->data;
    const cs_step *step = cs_form_step(&sweep->program->form, id);
    cs_float sum = afresh ? CS_FLOAT_ZERO : e->series[id].at[n];
    for (const cs_id *pair = step->operands; pair < step->operands + step->count; pair += 2) {
        const cs_float_series *a = &e->series[pair[0]], *b = &e->series[pair[1]];
        if (a->at[0].m != 0)
            sum = cs_float_add(sum, cs_float_mul(a->at[0], b->at[n]));
        if (b->at[0].m != 0)
            sum = cs_float_add(sum, cs_float_mul(a->at[n], b->at[0]));
        if (afresh) {
            cs_interval all = cs_sweep_pairs(sweep, pair[0], pair[1], n);
            sum = cs_float_add(sum, cs_convolve_pruned(a, b, n, all));
            continue;
        }
        cs_interval ranges[2];
        cs_sweep_strip(ranges, sweep, pair[0], pair[1], n);
        for (size_t i = 0; i < 2; i++)
            if (ranges[i].low <= ranges[i].high)
                sum = cs_float_add(sum, cs_convolve(a->at, b->at, n, ranges[i]));
    }
    return sum;
}

static cs_float evaluate(cs_sweep *sweep, cs_id id, size_t n)
{
    const evaluator *e = sweep->data;
    const cs_step *step = cs_form_step(&sweep->program->form, id);
    const cs_float *a = e->series[step->operands[0]].at;
    cs_float sum = e->series[id].at[n];
    int64_t error = e->series[id].errors ? e->series[id].errors[n] : CS_NO_EXPONENT;
    switch (step->kind) {
    case CS_STEP_DOT:
        sum = dot(sweep, id, n, false);
        return is_doubtful(sum, error) ? dot(sweep, id, n, true) : sum;
    case CS_STEP_THETA:
        return cs_float_scale(a[n], (double)n);
    case CS_STEP_INTEGRAL:
        return cs_float_make(a[n].m / (double)n, a[n].e);
    case CS_STEP_DIAGONAL:
        if (cs_card_has(step->card, 1))
            sum = cs_float_add(sum, a[n]);
        break;
    case CS_STEP_COMPOSE:
        for (size_t k = 1; k < step->count && k <= n; k++)
            sum = cs_float_add(sum, cs_float_mul(a[k], e->series[step->operands[k]].at[n]));
        break;
    case CS_STEP_SUM:
        for (size_t i = 0; i < step->count; i++) {
            cs_float term =
                cs_float_mul(e->numbers[step->weights[i]], e->series[step->operands[i]].at[n]);
            sum = cs_float_add(sum, term);
            error = CS_MAX(error, doubt_of(term));
        }
        break;
    case CS_STEP_POWER: /* settle takes the steps that have no operand */
    case CS_STEP_MARK:
    case CS_STEP_SHIFT: /* a total has no weight */
    case CS_STEP_ALIAS:
    case CS_STEP_INVERSE:
    case CS_STEP_EXP:
    case CS_STEP_CHAIN:
    case CS_STEP_INPUT:
        cs_refuse_step(&sweep->program->form);
    }
    sweep->abandoned = sweep->abandoned || is_doubtful(sum, error);
    return sum;
}

static bool settle(cs_sweep *sweep, cs_id id, size_t n)
{
    const evaluator *e = sweep->data;
    const cs_step *step = cs_form_step(&sweep->program->form, id);
    cs_float x;
    if (n < e->prefix.length)
        x = cs_float_of(cs_enclosure(&e->prefix, id, n));
    else if (n < step->least || step->count == 0)
        x = cs_float_make(step->kind == CS_STEP_POWER && step->number == n, 0);
    else
        x = evaluate(sweep, id, n);
    cs_float_series *series = &e->series[id];
    series->at[n] = x;
    series->peaks[n / CS_PEAK_WIDTH] = CS_MAX(series->peaks[n / CS_PEAK_WIDTH], x.e);
    sweep->abandoned = sweep->abandoned || x.m < 0;
    return x.m > 0;
}

static void spread(cs_sweep *sweep, cs_id id, size_t n, size_t to, slong weight)
{
    const evaluator *e = sweep->data;
    cs_id operand = cs_form_step(&sweep->program->form, id)->operands[0];
    const cs_weighting *w = e->weighting;
    const cs_float *source =
        w ? w->floats[w->site * (to / n)].rows[operand] : e->series[operand].at;
    cs_float term = cs_float_scale(source[n], (double)weight);
    cs_float_series *series = &e->series[id];
    series->at[to] = cs_float_add(series->at[to], term);
    if (weight < 0) {
        with_errors(sweep, id);
        series->errors[to] = CS_MAX(series->errors[to], doubt_of(term));
    }
}

static void multiply(cs_sweep *sweep, const cs_block *block)
{
    const evaluator *e = sweep->data;
    with_errors(sweep, block->target);
    cs_convolve_block(e->convolver, e->series, sweep, block);
}

static cs_float coefficient(const cs_sweep *sweep, cs_id id, size_t n)
{
    return ((const evaluator *)sweep->data)->series[id].at[n];
}

static void evaluator_init(evaluator *e, const cs_program *program, size_t length)
{
    const cs_form *form = &program->form;
    e->convolver = cs_convolver_new();
    e->series = CS_NEW(cs_float_series, cs_program_length(program));
    for (size_t id = 0; id < cs_program_length(program); id++) {
        e->series[id].at = cs_reallocate(NULL, length, sizeof(cs_float));
        e->series[id].peaks = exponents(length / CS_PEAK_WIDTH + 1);
        for (size_t n = 0; n < length; n++)
            e->series[id].at[n] = CS_FLOAT_ZERO;
    }
    CS_ARB(number);
    e->numbers = CS_NEW(cs_float, form->numbers.count);
    for (size_t i = 0; i < form->numbers.count; i++) {
        arb_set_fmpq(number, &form->numbers.at[i], 2 * (slong)ACCURACY);
        e->numbers[i] = cs_float_of(number);
    }
}

static void start(cs_floats *table, const cs_program *program)
{
    table->steps = cs_program_length(program);
    table->rows = CS_NEW(cs_float *, table->steps);
}

bool cs_floats_estimate(cs_floats *table, const cs_program *program, size_t length,
                        const cs_weighting *weighting)
{
    evaluator e = {.weighting = weighting};
    double each = (double)(cs_program_length(program) + 2) * (sizeof(cs_float) + sizeof(int64_t));
    if (!cs_afford(program->form.context, each * (double)length, "the tables for that size") ||
        !(weighting ? cs_enclose_weighted(&e.prefix, program, 1, WEIGHTED_BITS, weighting)
                    : cs_enclose(&e.prefix, program, CS_MIN(length, PREFIX), ACCURACY)))
        return false;
    start(table, program);
    evaluator_init(&e, program, length);
    bool done = cs_sweep_run(&(cs_sweep){.program = program,
                                         .length = length,
                                         .strip = STRIP,
                                         .data = &e,
                                         .settle = settle,
                                         .spread = spread,
                                         .multiply = multiply,
                                         .estimate = coefficient});
    for (size_t i = 0; done && i < program->outputs.count; i++)
        table->rows[program->outputs.at[i]] = e.series[program->outputs.at[i]].at;
    for (cs_id id = 0; done && weighting && id < table->steps; id++) {
        const cs_step *step = cs_form_step(&program->form, id);
        if (step->kind == CS_STEP_DIAGONAL)
            table->rows[step->operands[0]] = e.series[step->operands[0]].at;
    }
    for (size_t id = 0; id < table->steps; id++) {
        if (!table->rows[id])
            cs_free(e.series[id].at);
        cs_free(e.series[id].errors);
        cs_free(e.series[id].peaks);
    }
    cs_free(e.series);
    cs_free(e.numbers);
    cs_enclosures_clear(&e.prefix);
    cs_convolver_free(e.convolver);
    if (!done)
        cs_floats_clear(table);
    return done;
}

bool cs_floats_round(cs_floats *table, const cs_program *program, const fmpz *const *counts,
                     size_t length)
{
    CS_ARB(factorial);
    CS_ARB(x);
    start(table, program);
    for (size_t id = 0; id < table->steps; id++)
        table->rows[id] = counts[id] ? CS_NEW(cs_float, length) : NULL;
    arb_one(factorial);
    for (size_t n = 0; n < length && (n % POLL_SIZES != 0 || cs_poll(program->form.context)); n++) {
        arb_mul_ui(factorial, factorial, program->form.labelled && n ? n : 1, 2 * (slong)ACCURACY);
        for (size_t id = 0; id < table->steps; id++) {
            if (!counts[id])
                continue;
            arb_set_round_fmpz(x, counts[id] + n, 2 * (slong)ACCURACY);
            arb_div(x, x, factorial, 2 * (slong)ACCURACY);
            table->rows[id][n] = cs_float_of(x);
        }
    }
    if (!cs_ok(program->form.context))
        cs_floats_clear(table);
    return table->rows != NULL;
}

bool cs_floats_enclose(cs_floats *table, const cs_program *program, size_t length)
{
    cs_enclosures balls = {0};
    if (!cs_enclose(&balls, program, length, ACCURACY))
        return false;
    start(table, program);
    for (size_t i = 0; i < program->outputs.count; i++) {
        cs_id id = program->outputs.at[i];
        if (table->rows[id])
            continue;
        table->rows[id] = CS_NEW(cs_float, length);
        for (size_t n = 0; n < length; n++)
            table->rows[id][n] = cs_float_of(cs_enclosure(&balls, id, n));
    }
    cs_enclosures_clear(&balls);
    return true;
}

void cs_floats_clear(cs_floats *table)
{
    for (size_t id = 0; id < table->steps; id++)
        cs_free(table->rows[id]);
    cs_free(table->rows);
    *table = (cs_floats){0};
}
