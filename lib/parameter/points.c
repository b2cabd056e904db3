/* Running a program with its mark at each root of unity. A diagonal at one point reads the series
 * at the powers of that point, but only at sizes up to half of its own. So the sizes go by octaves,
 * from n to 2n, and within an octave each point runs alone. See "Distributions" in the manual. */
#include "parameter/points.h"

#include "support/balls.h"

static double *value_at(const cs_points *p, size_t point, cs_id id, size_t n)
{
    size_t series = point % p->count * cs_program_length(p->plan->program) + id;
    return p->values + (series * p->plan->length + n) * p->ring->width;
}

static double *root_at(const cs_points *p, size_t exponent)
{
    return p->roots + exponent % p->count * p->ring->width;
}

/* The transform of u itself is the list of the roots, with the bits of each exponent reversed. */
static void find_roots(cs_points *p)
{
    cs_ring *ring = p->ring;
    double *u = cs_ring_take(ring, 2), *listed = cs_ring_take_raw(ring, p->count);
    cs_ring_copy(ring, u + ring->width, ring->one.lane, 1);
    cs_ring_need_roots(ring, p->log);
    ring->kernel->forward(&ring->lanes, listed, u, 2, p->log);
    for (size_t point = 0; point < p->count; point++)
        cs_ring_copy(ring, root_at(p, point), listed + n_revbin(point, p->log) * ring->width, 1);
    cs_ring_give(ring, u);
    cs_ring_give(ring, listed);
}

static void add_product(const cs_points *p, double *out, const double *x, const double *y,
                        size_t count)
{
    p->ring->kernel->convolve(&p->ring->lanes, out, x, y, count);
}

static void add_dot(const cs_points *p, double *out, const cs_step *step, size_t point, size_t n)
{
    for (const cs_id *pair = step->operands; pair < step->operands + step->count; pair += 2) {
        cs_interval i = cs_stepwise_pairs(p->degrees, pair, n);
        if (i.low <= i.high)
            add_product(p, out, value_at(p, point, pair[0], i.low),
                        value_at(p, point, pair[1], n - i.low), i.high + 1 - i.low);
    }
}

static void evaluate(const cs_points *p, cs_id id, size_t point, size_t n)
{
    cs_ring *ring = p->ring;
    const cs_step *step = cs_form_step(&p->plan->program->form, id);
    double *out = value_at(p, point, id, n);
    const double *a = step->count > 0 ? value_at(p, point, step->operands[0], n) : out;
    switch (step->kind) {
    case CS_STEP_POWER:
    case CS_STEP_MARK:
        cs_ring_copy(ring, out, root_at(p, step->kind == CS_STEP_MARK ? point : 0), 1);
        break;
    case CS_STEP_SHIFT:
        add_product(p, out, a, root_at(p, point * n), 1);
        break;
    case CS_STEP_SUM:
        for (size_t i = 0; i < step->count; i++)
            cs_ring_add_scaled(ring, out, value_at(p, point, step->operands[i], n),
                               p->numbers + step->weights[i] * ring->width, 1);
        break;
    case CS_STEP_DOT:
        add_dot(p, out, step, point, n);
        break;
    case CS_STEP_THETA:
        ring->kernel->theta(&ring->lanes, out, a, n, 1);
        break;
    case CS_STEP_INTEGRAL:
        add_product(p, out, a, cs_ring_reciprocals(ring, p->plan->length) + n * ring->width, 1);
        break;
    case CS_STEP_DIAGONAL:
        if (step->card.at[0].low == 1)
            cs_ring_add_scaled(ring, out, a, ring->one.lane, 1);
        break;
    case CS_STEP_COMPOSE:
        for (size_t k = 1; k < step->count && k <= n; k++)
            add_product(p, out, value_at(p, point, step->operands[0], k),
                        value_at(p, point, step->operands[k], n), 1);
        break;
    case CS_STEP_ALIAS:
    case CS_STEP_INVERSE:
    case CS_STEP_EXP:
    case CS_STEP_CHAIN:
    case CS_STEP_INPUT:
        cs_refuse_step(&p->plan->program->form);
    }
}

static void find_constants(const cs_points *p)
{
    const cs_form *form = &p->plan->program->form;
    CS_FMPQ(constant);
    for (cs_id id = 0; id < cs_program_length(p->plan->program); id++) {
        const cs_step *step = cs_form_step(form, id);
        bool varies = cs_step_may_vary(step);
        fmpq_set_fmpz_frac(constant, varies ? &(fmpz){0} : &step->constant, &(fmpz){1});
        if (varies && step->kind == CS_STEP_SUM)
            cs_sum_rest(constant, form, step);
        cs_vector start;
        cs_ring_set_rational(p->ring, start.lane, constant);
        for (size_t point = 0; point < p->count; point++) {
            cs_ring_copy(p->ring, value_at(p, point, id, 0), start.lane, 1);
            if (varies)
                evaluate(p, id, point, 0);
        }
    }
}

static void run_octave(const cs_points *p, size_t point, size_t from, size_t to)
{
    const cs_program *program = p->plan->program;
    for (cs_id id = 0; id < cs_program_length(program); id++) {
        const cs_step *step = cs_form_step(&program->form, id);
        for (cs_size k = step->kind == CS_STEP_DIAGONAL ? cs_card_next(step->card, 2) : to; k < to;
             k = cs_card_next(step->card, k + 1))
            p->ring->kernel->dilate(&p->ring->lanes, value_at(p, point, id, 0),
                                    value_at(p, point * k, step->operands[0], 0),
                                    p->plan->weights[step->weight], (size_t[]){k, k, 1}, from, to);
    }
    for (size_t n = from; n < to; n++) {
        for (cs_id id = 0; id < cs_program_length(program); id++) {
            const cs_interval *powers = cs_powers_at(p->degrees, id, n);
            if (powers->low <= powers->high)
                evaluate(p, id, point, n);
        }
    }
}

void cs_points_init(cs_points *p, const cs_plan *plan, const cs_stepwise *degrees, cs_ring *ring,
                    unsigned log)
{
    const cs_form *form = &plan->program->form;
    size_t count = (size_t)1 << log, length = plan->length;
    *p =
        (cs_points){.plan = plan,
                    .degrees = degrees,
                    .ring = ring,
                    .log = log,
                    .count = count,
                    .roots = cs_ring_take_raw(ring, count),
                    .values = cs_ring_take(ring, count * cs_program_length(plan->program) * length),
                    .numbers = cs_ring_take_raw(ring, form->numbers.count)};
    for (size_t i = 0; i < form->numbers.count; i++)
        cs_ring_set_rational(ring, p->numbers + i * ring->width, &form->numbers.at[i]);
    find_roots(p);
    find_constants(p);
    for (size_t from = 1; from < length; from *= 2) {
        size_t to = CS_MIN(2 * from, length);
        double before = (double)(from * from), share = ((double)(to * to) - before) / (double)count;
        for (size_t point = 0;
             point < count &&
             cs_ring_report(ring, (before + share * (double)point) / (double)(length * length));
             point++)
            run_octave(p, point, from, to);
    }
}

void cs_points_clear(cs_points *p)
{
    cs_ring_give(p->ring, p->roots);
    cs_ring_give(p->ring, p->values);
    cs_ring_give(p->ring, p->numbers);
}

void cs_points_interpolate(double *out, const cs_points *p, cs_id id, size_t n, const double *scale)
{
    cs_ring *ring = p->ring;
    double *listed = cs_ring_take_raw(ring, p->count);
    cs_vector factor;
    for (size_t position = 0; position < p->count; position++)
        cs_ring_copy(ring, listed + position * ring->width,
                     value_at(p, n_revbin(position, p->log), id, n), 1);
    ring->kernel->backward(&ring->lanes, listed, p->log);
    ring->kernel->multiply(&ring->lanes, factor.lane, scale, ring->halves[p->log].lane, 1);
    cs_ring_zero(ring, out, p->count);
    cs_ring_add_scaled(ring, out, listed, factor.lane, p->count);
    cs_ring_give(ring, listed);
}
