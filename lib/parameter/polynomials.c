/* Each coefficient of z is a polynomial in the marks, over the rationals. */
#include <math.h>

#include "parameter/joint.h"
#include "support/balls.h"

#include <flint/fmpq_mpoly.h>

typedef struct {
    const cs_joint *joint;
    const cs_form *form;
    size_t length;
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_struct *series; /* by step, then size */
    cs_interval *supports;     /* by step: where its coefficients so far are not 0 */
    fmpq_mpoly_t term;
    ulong *values;
    double bytes;
} evaluator;

static fmpq_mpoly_struct *coefficient(const evaluator *e, cs_id id, size_t n)
{
    return e->series + id * e->length + n;
}

static void set_power(fmpq_mpoly_t out, evaluator *e, size_t mark, ulong exponent)
{
    fmpq_mpoly_gen(out, (slong)mark, e->ring);
    fmpq_mpoly_pow_ui(out, out, exponent, e->ring);
}

static void add_product(fmpq_mpoly_t out, evaluator *e, const fmpq_mpoly_t a, const fmpq_mpoly_t b)
{
    if (fmpq_mpoly_is_zero(a, e->ring) || fmpq_mpoly_is_zero(b, e->ring) ||
        !cs_poll(e->form->context))
        return;
    fmpq_mpoly_mul(e->term, a, b, e->ring);
    fmpq_mpoly_add(out, out, e->term, e->ring);
}

static void dot(fmpq_mpoly_t out, evaluator *e, const cs_step *step, size_t n)
{
    for (const cs_id *pair = step->operands; pair < step->operands + step->count; pair += 2) {
        cs_interval a = e->supports[pair[0]], b = e->supports[pair[1]];
        for (size_t i = CS_MAX(a.low, n - CS_MIN(b.high, n)); i <= a.high && i + b.low <= n; i++)
            add_product(out, e, coefficient(e, pair[0], i), coefficient(e, pair[1], n - i));
    }
}

static void sum(fmpq_mpoly_t out, evaluator *e, const cs_step *step, size_t n)
{
    CS_FMPQ(rest);
    if (n == 0)
        cs_sum_rest(rest, e->form, step);
    fmpq_mpoly_set_fmpq(out, rest, e->ring);
    for (size_t i = 0; i < step->count; i++) {
        fmpq_mpoly_scalar_mul_fmpq(e->term, coefficient(e, step->operands[i], n),
                                   &e->form->numbers.at[step->weights[i]], e->ring);
        fmpq_mpoly_add(out, out, e->term, e->ring);
    }
}

static void diagonal(fmpq_mpoly_t out, evaluator *e, const cs_step *step, size_t n)
{
    slong marks = (slong)e->joint->marks;
    fmpz *shifts = _fmpz_vec_init(2 * marks), *strides = shifts + marks;
    for (cs_size k = cs_card_next(step->card, 1); k > 0 && k <= n;
         k = cs_card_next(step->card, k + 1)) {
        if (n % k != 0)
            continue;
        for (slong i = 0; i < marks; i++)
            fmpz_set_ui(strides + i, k);
        /* FLINT 2.9 loses the content of a polynomial unless it is inflated in place. */
        fmpq_mpoly_scalar_mul_si(e->term, coefficient(e, step->operands[0], n / k),
                                 cs_diagonal_weight(step->weight, k), e->ring);
        fmpq_mpoly_inflate(e->term, e->term, shifts, strides, e->ring);
        fmpq_mpoly_add(out, out, e->term, e->ring);
    }
    _fmpz_vec_clear(shifts, 2 * marks);
}

static void evaluate(fmpq_mpoly_t out, evaluator *e, const cs_step *step, size_t n)
{
    const fmpq_mpoly_struct *a = coefficient(e, step->count ? step->operands[0] : 0, n);
    if (n == 0 && !cs_step_may_vary(step)) {
        fmpq_mpoly_set_fmpz(out, &step->constant, e->ring);
    } else if (n > 0 && (n < step->least || step->count == 0)) {
        fmpq_mpoly_set_ui(out, step->kind == CS_STEP_POWER && step->number == n, e->ring);
    } else if (step->kind == CS_STEP_MARK) {
        set_power(out, e, step->number, 1);
    } else if (step->kind == CS_STEP_SHIFT) {
        set_power(out, e, step->number, n);
        fmpq_mpoly_mul(out, out, a, e->ring);
    } else if (step->kind == CS_STEP_SUM) {
        sum(out, e, step, n);
    } else if (step->kind == CS_STEP_DOT) {
        dot(out, e, step, n);
    } else if (step->kind == CS_STEP_THETA) {
        fmpq_mpoly_scalar_mul_ui(out, a, n, e->ring);
    } else if (step->kind == CS_STEP_INTEGRAL) {
        fmpq_mpoly_scalar_div_ui(out, a, n, e->ring);
    } else if (step->kind == CS_STEP_DIAGONAL) {
        diagonal(out, e, step, n);
    } else {
        for (size_t k = 1; k < step->count && k <= n; k++)
            add_product(out, e, a - n + k, coefficient(e, step->operands[k], n));
    }
}

/* Whether the values of a term are wanted. They are then in `values`. */
static bool read_values(evaluator *e, const fmpq_mpoly_t p, slong term)
{
    const cs_joint *joint = e->joint;
    if (!fmpq_mpoly_term_exp_fits_si(p, term, e->ring))
        return !joint->caps && cs_fail(e->form->context, CS_TOO_LARGE, "a value reaches 2^63");
    fmpq_mpoly_get_term_exp_ui(e->values, p, term, e->ring);
    bool wanted = true;
    for (size_t i = 0; joint->caps && i < joint->marks; i++)
        wanted = wanted && e->values[i] <= joint->caps[i];
    return wanted;
}

static void settle(evaluator *e, cs_id id, size_t n)
{
    fmpq_mpoly_struct *p = coefficient(e, id, n);
    fmpz_mpoly_struct *whole = fmpq_mpoly_zpoly_ref(p, e->ring);
    bool cut = false;
    for (slong i = 0; i < whole->length; i++) {
        if (e->joint->caps && !read_values(e, p, i)) {
            fmpz_zero(whole->coeffs + i);
            cut = true;
        }
        e->bytes += 32 + (double)e->joint->marks + (double)fmpz_bits(whole->coeffs + i) / 8;
    }
    if (cut)
        fmpq_mpoly_combine_like_terms(p, e->ring);
    if (whole->length > 0)
        e->supports[id] = (cs_interval){CS_MIN(e->supports[id].low, n), n};
    cs_afford(e->form->context, 2 * e->bytes, "the counts by value");
}

/* FLINT keeps the terms in decreasing order. */
static void send(evaluator *e, size_t root, const fmpq_mpoly_t p, size_t n)
{
    CS_FMPQ(count);
    CS_FMPQ(labels);
    fmpz_fac_ui(fmpq_numref(labels), e->form->labelled ? n : 0);
    for (slong i = fmpq_mpoly_length(p, e->ring); i-- > 0 && read_values(e, p, i);) {
        fmpq_mpoly_get_term_coeff_fmpq(count, p, i, e->ring);
        fmpq_mul(count, count, labels);
        e->joint->sink(e->joint->data, root, n, e->values, fmpq_numref(count));
    }
}

bool cs_joint_polynomials(const cs_joint *joint, const cs_program *program)
{
    cs_context *context = program->form.context;
    size_t steps = cs_program_length(program), length = joint->sizes.high + 1;
    evaluator e = {.joint = joint,
                   .form = &program->form,
                   .length = length,
                   .bytes = (double)steps * (double)length * sizeof(fmpq_mpoly_struct)};
    if (!cs_afford(context, e.bytes, "the counts by value"))
        return false;
    fmpq_mpoly_ctx_init(e.ring, (slong)joint->marks, ORD_LEX);
    fmpq_mpoly_init(e.term, e.ring);
    e.series = CS_NEW(fmpq_mpoly_struct, steps * length);
    e.supports = CS_NEW(cs_interval, steps);
    e.values = CS_NEW(ulong, joint->marks);
    for (size_t i = 0; i < steps * length; i++)
        fmpq_mpoly_init(e.series + i, e.ring);
    for (size_t id = 0; id < steps; id++)
        e.supports[id].low = length;
    for (size_t n = 0; n < length; n++) {
        for (cs_id id = 0;
             id < steps && cs_progress(context, "counting", pow((double)n / (double)length, 3));
             id++) {
            evaluate(coefficient(&e, id, n), &e, cs_form_step(e.form, id), n);
            settle(&e, id, n);
        }
    }
    for (size_t root = 0; root < joint->root_count; root++)
        for (size_t n = joint->sizes.low; n < length && cs_ok(context); n++)
            send(&e, root, coefficient(&e, program->outputs.at[root], n), n);
    for (size_t i = 0; i < steps * length; i++)
        fmpq_mpoly_clear(e.series + i, e.ring);
    fmpq_mpoly_clear(e.term, e.ring);
    fmpq_mpoly_ctx_clear(e.ring);
    cs_free(e.series);
    cs_free(e.supports);
    cs_free(e.values);
    return cs_ok(context);
}
