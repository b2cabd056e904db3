/* Counting modulo an integer that is too wide for the modular kernels.
 *
 * The standard form is run one size at a time, on the residues of the coefficients. Products are
 * van der Hoeven's online ones: as soon as a block of coefficients is complete, FLINT multiplies it
 * by an early block of the other factor, and the result is added to the sizes still to come. */
#include "count/evaluators/wide.h"

#include <flint/fmpz_poly.h>
#include <math.h>

enum { POLL_SIZES = 64, POLL_BLOCK = 256 };

typedef struct {
    fmpz *terms; /* residues up to the present size; after it, the unfinished sums of a product */
    size_t end;  /* the residues from here to the present size are 0 */
} series;

typedef struct {
    const cs_form *form;
    const fmpz *modulus;
    size_t length;
    series *steps;
    fmpz *weights; /* the residues of the form's numbers */
    fmpz *product; /* room for the product of two blocks */
    fmpz inverse;  /* of the present size, or 0 until a step needs it */
} evaluator;

static size_t count_steps(const cs_program *program, cs_step_kind kind)
{
    size_t count = 0;
    for (cs_id id = 0; id < cs_program_length(program); id++)
        count += cs_form_step(&program->form, id)->kind == kind;
    return count;
}

bool cs_wide_possible(const cs_program *program, size_t size, const fmpz_t modulus)
{
    const cs_form *form = &program->form;
    bool possible = true;
    fmpz common = 0;
    for (size_t i = 0; possible && i < form->numbers.count; i++) {
        fmpz_gcd(&common, modulus, fmpq_denref(&form->numbers.at[i]));
        possible = fmpz_is_one(&common);
    }
    fmpz_clear(&common);
    if (count_steps(program, CS_STEP_INTEGRAL) == 0)
        return possible;
    n_primes_t primes;
    n_primes_init(primes);
    for (ulong p, tried = 1; possible && (p = n_primes_next(primes)) <= size; tried++)
        possible = fmpz_fdiv_ui(modulus, p) != 0 && (tried % POLL_BLOCK || cs_poll(form->context));
    n_primes_clear(primes);
    return possible;
}

/* A product by a power of z is only a shift. Any other goes through each length of block. */
cs_cost cs_wide_cost(const cs_program *program, size_t to, const fmpz_t modulus)
{
    double n = (double)to, limbs = (double)fmpz_size(modulus), products = 0;
    double steps = (double)cs_program_length(program);
    for (cs_id id = 0; id < cs_program_length(program); id++) {
        const cs_step *step = cs_form_step(&program->form, id);
        for (size_t i = 0; step->kind == CS_STEP_DOT && i < step->count; i += 2)
            products += cs_form_step(&program->form, step->operands[i])->kind != CS_STEP_POWER &&
                        cs_form_step(&program->form, step->operands[i + 1])->kind != CS_STEP_POWER;
    }
    return (cs_cost){.nanoseconds = n * limbs * (100 * steps + 40 * products * pow(log2(n + 1), 2)),
                     .bytes = n * (steps + 4) * (48 + 16 * limbs)};
}

/* Adds the product of a's block at i and b's block at j to the sizes from i + j on. */
static void add_block(fmpz *out, evaluator *e, const series *a, size_t i, const series *b, size_t j,
                      size_t block, ulong copies)
{
    if (a->end <= i || b->end <= j)
        return;
    size_t room = e->length - i - j;
    slong m = (slong)CS_MIN(CS_MIN(block, room), a->end - i);
    slong n = (slong)CS_MIN(CS_MIN(block, room), b->end - j);
    slong length = CS_MIN(m + n - 1, (slong)room);
    if (m >= n)
        _fmpz_poly_mullow(e->product, a->terms + i, m, b->terms + j, n, length);
    else
        _fmpz_poly_mullow(e->product, b->terms + j, n, a->terms + i, m, length);
    _fmpz_vec_scalar_addmul_si(out + i + j, e->product, length, (slong)copies);
}

/* The sizes below `done` are complete. For each power of two p that divides it, the last p
 * coefficients of each factor meet those of the other from p to 2p - 1. Over all sizes, every pair
 * of coefficients of positive degree meets just once. */
static void look_ahead(fmpz *out, evaluator *e, const series *a, const series *b, size_t done)
{
    for (size_t p = 1; done % p == 0 && 2 * p <= done; p *= 2) {
        if (p >= POLL_BLOCK && !cs_poll(e->form->context))
            return;
        bool mirrored = 2 * p < done;
        add_block(out, e, a, p, b, done - p, p, mirrored && a == b ? 2 : 1);
        if (mirrored && a != b)
            add_block(out, e, b, p, a, done - p, p, 1);
    }
}

/* A diagonal step sums over the divisors k of n. */
static void add_diagonal(fmpz_t out, const cs_step *step, const fmpz *a, size_t n)
{
    for (size_t d = 1; d * d <= n && d <= cs_card_max(step->card); d++) {
        for (int twin = 0; n % d == 0 && twin <= (d * d < n); twin++) {
            size_t k = twin ? n / d : d;
            if (cs_card_has(step->card, k))
                fmpz_addmul(out, a + n / k, &(fmpz){cs_diagonal_weight(step->weight, k)});
        }
    }
}

/* Completes coefficient n > 0 of a step, but does not reduce it. An operand that comes later in the
 * program may be unfinished at n, and then it is multiplied by 0. */
static void evaluate(fmpz_t out, evaluator *e, const cs_step *step, size_t n)
{
    if (step->kind == CS_STEP_POWER || n < step->least || step->count == 0) {
        fmpz_set_ui(out, step->kind == CS_STEP_POWER && step->number == n);
        return;
    }
    const fmpz *a = e->steps[step->operands[0]].terms;
    if (step->kind == CS_STEP_SUM) {
        for (size_t i = 0; i < step->count; i++)
            fmpz_addmul(out, e->weights + step->weights[i], e->steps[step->operands[i]].terms + n);
    } else if (step->kind == CS_STEP_DOT) {
        for (size_t i = 0; i < step->count; i++)
            fmpz_addmul(out, e->steps[step->operands[i]].terms,
                        e->steps[step->operands[i ^ 1]].terms + n);
    } else if (step->kind == CS_STEP_THETA) {
        fmpz_mul_ui(out, a + n, n);
    } else if (step->kind == CS_STEP_INTEGRAL) {
        if (fmpz_is_zero(&e->inverse))
            fmpz_invmod(&e->inverse, &(fmpz){(slong)n}, e->modulus);
        fmpz_mul(out, a + n, &e->inverse);
    } else if (step->kind == CS_STEP_DIAGONAL) {
        add_diagonal(out, step, a, n);
    } else if (step->kind == CS_STEP_COMPOSE) {
        for (size_t k = 1; k < step->count && k <= n; k++)
            fmpz_addmul(out, a + k, e->steps[step->operands[k]].terms + n);
    } else {
        cs_fail(e->form->context, CS_INTERNAL, "internal error: a step has no wide residue");
    }
}

static void add_size(evaluator *e, size_t steps, size_t n)
{
    fmpz_zero(&e->inverse);
    for (cs_id id = 0; id < steps; id++) {
        const cs_step *step = cs_form_step(e->form, id);
        series *s = e->steps + id;
        if (n == 0)
            fmpz_set(s->terms, &step->constant);
        else
            evaluate(s->terms + n, e, step, n);
        fmpz_mod(s->terms + n, s->terms + n, e->modulus);
        s->end = fmpz_is_zero(s->terms + n) ? s->end : n + 1;
    }
    for (cs_id id = 0; id < steps && n + 1 < e->length; id++) {
        const cs_step *step = cs_form_step(e->form, id);
        for (size_t i = 0; step->kind == CS_STEP_DOT && i < step->count; i += 2)
            look_ahead(e->steps[id].terms, e, e->steps + step->operands[i],
                       e->steps + step->operands[i + 1], n + 1);
    }
}

/* With labels, a count is n! times its coefficient. */
static void read_counts(fmpz *counts, const evaluator *e, const fmpz *terms, size_t from)
{
    fmpz factorial = 1;
    for (size_t n = 0; n < e->length && (n % POLL_SIZES || cs_poll(e->form->context)); n++) {
        if (e->form->labelled && n > 0) {
            fmpz_mul_ui(&factorial, &factorial, n);
            fmpz_mod(&factorial, &factorial, e->modulus);
        }
        if (n >= from) {
            fmpz_mul(counts + n - from, terms + n, &factorial);
            fmpz_mod(counts + n - from, counts + n - from, e->modulus);
        }
    }
    fmpz_clear(&factorial);
}

bool cs_wide_run(fmpz *counts, const cs_program *program, size_t from, size_t to,
                 const fmpz_t modulus)
{
    const cs_form *form = &program->form;
    size_t steps = cs_program_length(program);
    slong total = (slong)((steps + 1) * to + form->numbers.count);
    fmpz *all = _fmpz_vec_init(total);
    evaluator e = {.form = form,
                   .modulus = modulus,
                   .length = to,
                   .steps = CS_NEW(series, steps),
                   .product = all + steps * to,
                   .weights = all + (steps + 1) * to};
    for (size_t i = 0; i < steps; i++)
        e.steps[i].terms = all + i * to;
    for (size_t i = 0; i < form->numbers.count; i++) {
        fmpz_invmod(e.weights + i, fmpq_denref(&form->numbers.at[i]), modulus);
        fmpz_mul(e.weights + i, e.weights + i, fmpq_numref(&form->numbers.at[i]));
    }
    for (size_t n = 0; n < to && cs_ok(form->context); n++)
        if (n % POLL_SIZES || cs_progress(form->context, "counting", (double)n / (double)to))
            add_size(&e, steps, n);
    if (cs_ok(form->context))
        read_counts(counts, &e, e.steps[program->outputs.at[0]].terms, from);
    fmpz_clear(&e.inverse);
    cs_free(e.steps);
    _fmpz_vec_clear(all, total);
    return cs_ok(form->context);
}
