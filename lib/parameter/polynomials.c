/* Counting by the values of any number of parameters. Each coefficient of z is a sparse polynomial
 * in the marks, over the rationals. Monomials beyond the wanted values are dropped as they appear,
 * which is safe because no step lowers an exponent. */
#include <math.h>

#include "count/evaluators/stepwise.h"
#include "parameter/joint.h"
#include "support/balls.h"

#include <flint/fmpq_mpoly.h>

typedef struct {
    cs_stepwise loop;
    const cs_joint *joint;
    const cs_form *form;
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t term;
    fmpz *inflation; /* a shift of 0 for each mark, and then a stride for each */
    ulong *values;
    double bytes;
} evaluator;

static void set(void *self, void *out, const fmpz_t value, size_t n)
{
    (void)n;
    fmpq_mpoly_set_fmpz(out, value, ((evaluator *)self)->ring);
}

static void multiply(void *self, void *out, const void *a, ulong factor)
{
    fmpq_mpoly_scalar_mul_ui(out, a, factor, ((evaluator *)self)->ring);
}

static void divide(void *self, void *out, const void *a, ulong divisor)
{
    fmpq_mpoly_scalar_div_ui(out, a, divisor, ((evaluator *)self)->ring);
}

static void shift(void *self, void *out, const void *a, size_t mark, ulong exponent)
{
    evaluator *e = self;
    fmpq_mpoly_gen(e->term, (slong)mark, e->ring);
    fmpq_mpoly_pow_ui(e->term, e->term, exponent, e->ring);
    fmpq_mpoly_mul(out, e->term, a, e->ring);
}

static void sum(void *self, void *out, const cs_step *step, size_t n)
{
    evaluator *e = self;
    CS_FMPQ(rest);
    if (n == 0)
        cs_sum_rest(rest, e->form, step);
    fmpq_mpoly_set_fmpq(out, rest, e->ring);
    for (size_t i = 0; i < step->count; i++) {
        fmpq_mpoly_scalar_mul_fmpq(e->term, cs_stepwise_at(self, step->operands[i], n),
                                   &e->form->numbers.at[step->weights[i]], e->ring);
        fmpq_mpoly_add(out, out, e->term, e->ring);
    }
}

static void add_product(void *self, void *out, const void *a, const void *b, ulong k)
{
    (void)k;
    evaluator *e = self;
    if (fmpq_mpoly_is_zero(a, e->ring) || fmpq_mpoly_is_zero(b, e->ring) ||
        !cs_poll(e->form->context))
        return;
    fmpq_mpoly_mul(e->term, a, b, e->ring);
    fmpq_mpoly_add(out, out, e->term, e->ring);
}

static void convolve(void *self, void *out, const void *a, const void *b, size_t n, cs_interval i)
{
    const fmpq_mpoly_struct *x = a, *y = b;
    for (; i.low <= i.high; i.low++)
        add_product(self, out, x + i.low, y + (n - i.low), 0);
}

static void dilate(void *self, void *out, const void *a, ulong k, slong weight)
{
    evaluator *e = self;
    fmpz *strides = e->inflation + e->joint->marks;
    for (size_t i = 0; i < e->joint->marks; i++)
        fmpz_set_ui(strides + i, k);
    /* FLINT 2.9 loses the content of a polynomial unless it is inflated in place. */
    fmpq_mpoly_scalar_mul_si(e->term, a, weight, e->ring);
    fmpq_mpoly_inflate(e->term, e->term, e->inflation, strides, e->ring);
    fmpq_mpoly_add(out, out, e->term, e->ring);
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

static bool settle(void *self, void *p, const cs_step *step, size_t n)
{
    (void)step, (void)n;
    evaluator *e = self;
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
    cs_afford(e->form->context, 2 * e->bytes, "the counts by value");
    e->loop.work = CS_STEPWISE_POLL;
    return whole->length > 0;
}

static const cs_arithmetic polynomials = {sizeof(fmpq_mpoly_struct),
                                          set,
                                          multiply,
                                          divide,
                                          shift,
                                          sum,
                                          convolve,
                                          dilate,
                                          add_product,
                                          settle};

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
    evaluator e = {.loop = {.arithmetic = &polynomials, .program = program},
                   .joint = joint,
                   .form = &program->form,
                   .bytes = (double)steps * (double)length * sizeof(fmpq_mpoly_struct)};
    if (!cs_afford(context, e.bytes, "the counts by value"))
        return false;
    fmpq_mpoly_ctx_init(e.ring, (slong)joint->marks, ORD_LEX);
    fmpq_mpoly_init(e.term, e.ring);
    cs_stepwise_reserve(&e.loop, length);
    e.values = CS_NEW(ulong, joint->marks);
    e.inflation = _fmpz_vec_init(2 * (slong)joint->marks);
    for (size_t i = 0; i < steps * length; i++)
        fmpq_mpoly_init(cs_stepwise_at(&e.loop, 0, i), e.ring);
    while (e.loop.length < length &&
           cs_stepwise_advance(&e.loop, pow((double)e.loop.length / (double)length, 3)))
        continue;
    for (size_t root = 0; root < joint->root_count; root++)
        for (size_t n = joint->sizes.low; n < length && cs_ok(context); n++)
            send(&e, root, cs_stepwise_at(&e.loop, program->outputs.at[root], n), n);
    for (size_t i = 0; i < steps * length; i++)
        fmpq_mpoly_clear(cs_stepwise_at(&e.loop, 0, i), e.ring);
    fmpq_mpoly_clear(e.term, e.ring);
    fmpq_mpoly_ctx_clear(e.ring);
    cs_stepwise_clear(&e.loop);
    _fmpz_vec_clear(e.inflation, 2 * (slong)joint->marks);
    cs_free(e.values);
    return cs_ok(context);
}
