/* Evaluating a program in ball arithmetic. Cancellation costs bits, so the precision doubles until
 * every coefficient is accurate enough. A count is an integer, so a small enough ball about 0
 * proves that it is 0. See "Floating tables" in the manual. */
#include "count/floating/enclosures.h"

#include "count/floating/sweep.h"

enum { STRIP = 128, GUARD_BITS = 64 };

typedef struct {
    cs_enclosures *table;
    slong bits;
    const cs_weighting *weighting; /* or NULL */
    arb_ptr factors, product;
    arb_t scratch;
} evaluator;

cs_float cs_float_of(const arb_t x)
{
    if (arf_is_zero(arb_midref(x)))
        return CS_FLOAT_ZERO;
    arf_t fraction;
    arf_init(fraction);
    slong e = arf_abs_bound_lt_2exp_si(arb_midref(x));
    arf_mul_2exp_si(fraction, arb_midref(x), -e);
    cs_float result = cs_float_make(arf_get_d(fraction, ARF_RND_NEAR), e);
    arf_clear(fraction);
    return result;
}

static void add_product(arb_t out, const cs_sweep *sweep, cs_id a, cs_id b, size_t n)
{
    const evaluator *e = sweep->data;
    arb_srcptr x = cs_enclosure(e->table, a, 0), y = cs_enclosure(e->table, b, 0);
    if (!arb_is_zero(x))
        arb_addmul(out, x, y + n, e->bits);
    if (!arb_is_zero(y))
        arb_addmul(out, x + n, y, e->bits);
    cs_interval ranges[2];
    cs_sweep_strip(ranges, sweep, a, b, n);
    for (const cs_interval *p = ranges; p < ranges + 2; p++)
        if (p->low <= p->high)
            arb_dot(out, out, 0, x + p->low, 1, y + n - p->low, -1, (slong)(p->high + 1 - p->low),
                    e->bits);
}

static void add_sum(arb_t out, const cs_sweep *sweep, const cs_step *step, size_t n)
{
    evaluator *e = sweep->data;
    for (size_t i = 0; i < step->count; i++) {
        const fmpq *weight = &sweep->program->form.numbers.at[step->weights[i]];
        arb_srcptr x = cs_enclosure(e->table, step->operands[i], n);
        if (!fmpz_is_one(fmpq_denref(weight))) {
            arb_div_fmpz(e->scratch, x, fmpq_denref(weight), e->bits);
            x = e->scratch;
        }
        arb_addmul_fmpz(out, x, fmpq_numref(weight), e->bits);
    }
}

static void evaluate(arb_t out, const cs_sweep *sweep, const cs_step *step, size_t n)
{
    const evaluator *e = sweep->data;
    arb_srcptr a = cs_enclosure(e->table, step->operands[0], 0);
    switch (step->kind) {
    case CS_STEP_SUM:
        add_sum(out, sweep, step, n);
        break;
    case CS_STEP_DOT:
        for (size_t i = 0; i < step->count; i += 2)
            add_product(out, sweep, step->operands[i], step->operands[i + 1], n);
        break;
    case CS_STEP_THETA:
        arb_mul_ui(out, a + n, n, e->bits);
        break;
    case CS_STEP_INTEGRAL:
        arb_div_ui(out, a + n, n, e->bits);
        break;
    case CS_STEP_DIAGONAL:
        if (cs_card_has(step->card, 1))
            arb_add(out, out, a + n, e->bits);
        break;
    case CS_STEP_COMPOSE:
        for (size_t k = 1; k < step->count && k <= n; k++)
            arb_addmul(out, a + k, cs_enclosure(e->table, step->operands[k], n), e->bits);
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
}

static bool is_certainly_zero(const arb_t x, size_t n, bool labelled)
{
    CS_MAG(count);
    CS_MAG(factorial);
    arb_get_mag(count, x);
    mag_fac_ui(factorial, labelled ? n : 0);
    mag_mul(count, count, factorial);
    return mag_cmp_2exp_si(count, 0) < 0;
}

static void weigh_constant(arb_t out, const cs_sweep *sweep, const cs_step *step)
{
    const evaluator *e = sweep->data;
    CS_FMPQ(rest);
    if (step->kind == CS_STEP_MARK) {
        arb_mul_ui(out, e->weighting->logs + step->number, e->weighting->site, ARF_PREC_EXACT);
        arb_exp(out, out, e->bits);
    } else if (step->kind == CS_STEP_SUM) {
        cs_sum_rest(rest, &sweep->program->form, step);
        arb_set_fmpq(out, rest, e->bits);
        add_sum(out, sweep, step, 0);
    } else if (step->kind == CS_STEP_DOT) {
        for (size_t i = 0; i < step->count; i += 2)
            arb_addmul(out, cs_enclosure(e->table, step->operands[i], 0),
                       cs_enclosure(e->table, step->operands[i + 1], 0), e->bits);
    } else {
        cs_refuse_step(&sweep->program->form);
    }
}

/* The sweep takes a midpoint of 0 to mean that a coefficient is 0. So a ball about 0 is widened to
 * have another midpoint. Returns whether the ball is other than exactly 0. */
static bool keep_doubt(arb_t x)
{
    if (arf_is_zero(arb_midref(x))) {
        arf_set_mag(arb_midref(x), arb_radref(x));
        mag_mul_2exp_si(arb_radref(x), arb_radref(x), 1);
    }
    return !arb_is_zero(x);
}

static bool settle(cs_sweep *sweep, cs_id id, size_t n)
{
    const evaluator *e = sweep->data;
    const cs_step *step = cs_form_step(&sweep->program->form, id);
    arb_ptr out = cs_enclosure(e->table, id, n);
    if (n == 0 && e->weighting && cs_step_may_vary(step))
        weigh_constant(out, sweep, step);
    else if (n == 0)
        arb_set_round_fmpz(out, &step->constant, e->bits);
    else if (n < step->least || step->count == 0)
        arb_set_ui(out, step->kind == CS_STEP_POWER && step->number == n);
    else
        evaluate(out, sweep, step, n);
    if (e->weighting)
        return keep_doubt(out);
    if (arb_rel_accuracy_bits(out) < e->table->accuracy) {
        if (is_certainly_zero(out, n, sweep->program->form.labelled))
            arb_zero(out);
        else
            sweep->abandoned = true;
    }
    return !arb_is_zero(out);
}

static void spread(cs_sweep *sweep, cs_id id, size_t n, size_t to, slong weight)
{
    const evaluator *e = sweep->data;
    cs_id operand = cs_form_step(&sweep->program->form, id)->operands[0];
    const cs_weighting *w = e->weighting;
    const cs_enclosures *source = w ? &w->balls[w->site * (to / n)] : e->table;
    arb_addmul_si(cs_enclosure(e->table, id, to), cs_enclosure(source, operand, n), weight,
                  e->bits);
}

static void multiply(cs_sweep *sweep, const cs_block *block)
{
    const evaluator *e = sweep->data;
    slong side = (slong)CS_MIN(block->side, block->length), length = (slong)block->length;
    arb_ptr a = e->factors, b = a + side;
    CS_ARB(x);
    CS_ARB(power);
    arb_set_d(x, exp2(floor(block->growth) - block->growth));
    arb_mul_2exp_si(x, x, -(slong)floor(block->growth));
    arb_one(power);
    for (slong k = 0; k < side; k++) {
        arb_mul(a + k, cs_enclosure(e->table, block->a, block->i) + k, power, e->bits);
        arb_mul(b + k, cs_enclosure(e->table, block->b, block->j) + k, power, e->bits);
        arb_mul(power, power, x, e->bits);
    }
    _arb_poly_mullow(e->product, a, side, b, side, length, e->bits);
    arb_inv(x, x, e->bits);
    arb_set_ui(power, block->copies);
    arb_ptr out = cs_enclosure(e->table, block->target, block->i + block->j);
    for (slong k = 0; k < length; k++) {
        arb_addmul(out + k, e->product + k, power, e->bits);
        arb_mul(power, power, x, e->bits);
    }
}

static cs_float estimate(const cs_sweep *sweep, cs_id id, size_t n)
{
    return cs_float_of(cs_enclosure(((const evaluator *)sweep->data)->table, id, n));
}

void cs_enclosures_clear(cs_enclosures *table)
{
    if (table->at)
        _arb_vec_clear(table->at, (slong)(table->steps * table->length));
    *table = (cs_enclosures){0};
}

static bool run(cs_enclosures *table, const cs_program *program, size_t length, slong accuracy,
                evaluator e)
{
    size_t steps = cs_program_length(program);
    double each =
        sizeof(arb_struct) + (e.bits > 2 * (slong)FLINT_BITS ? (double)e.bits / 8 + 16 : 0);
    cs_enclosures_clear(table);
    if (!cs_afford(program->form.context, each * (double)(steps + 4) * (double)length,
                   "the tables for that size"))
        return false;
    *table = (cs_enclosures){_arb_vec_init((slong)(steps * length)), steps, length, accuracy};
    e.table = table;
    e.factors = _arb_vec_init((slong)length);
    e.product = _arb_vec_init((slong)length);
    arb_init(e.scratch);
    bool done = cs_sweep_run(&(cs_sweep){.program = program,
                                         .length = length,
                                         .strip = STRIP,
                                         .data = &e,
                                         .settle = settle,
                                         .spread = spread,
                                         .multiply = multiply,
                                         .estimate = estimate});
    arb_clear(e.scratch);
    _arb_vec_clear(e.factors, (slong)length);
    _arb_vec_clear(e.product, (slong)length);
    if (!done)
        cs_enclosures_clear(table);
    return done;
}

bool cs_enclose(cs_enclosures *table, const cs_program *program, size_t length, slong accuracy)
{
    evaluator e = {.bits = accuracy + GUARD_BITS};
    while (!run(table, program, length, accuracy, e) && cs_ok(program->form.context))
        e.bits *= 2;
    return table->at != NULL;
}

bool cs_enclose_weighted(cs_enclosures *table, const cs_program *program, size_t length, slong bits,
                         const cs_weighting *weighting)
{
    return run(table, program, length, 0, (evaluator){.bits = bits, .weighting = weighting});
}
