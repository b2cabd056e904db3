/* Counting modulo an integer that is too wide for the modular kernels.
 *
 * The standard form is run one size at a time, on the residues of the coefficients. Products are
 * van der Hoeven's online ones: as soon as a block of coefficients is complete, FLINT multiplies it
 * by an early block of the other factor, and the result is added to the sizes still to come. */
#include "count/evaluators/wide.h"

#include <flint/fmpz_poly.h>
#include <math.h>

#include "count/evaluators/recursive.h"
#include "count/evaluators/stepwise.h"

enum { POLL_SIZES = 64, POLL_BLOCK = 256 };

/* Beyond the present size, the coefficients of a product are its unfinished sums. */
typedef struct {
    cs_stepwise loop;
    const cs_form *form;
    const fmpz *modulus;
    size_t length;
    fmpz *weights; /* the residues of the form's numbers */
    fmpz *product; /* room for the product of two blocks */
    fmpz inverse;  /* of the present size, or 0 until a step needs it */
} evaluator;

static fmpz *residue(const evaluator *e, cs_id id, size_t n)
{
    return (fmpz *)(void *)e->loop.coefficients + id * e->length + n;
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
    if (!cs_program_divides(program))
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
static void add_block(fmpz *out, evaluator *e, cs_id a, size_t i, cs_id b, size_t j, size_t block,
                      ulong copies)
{
    size_t a_last = e->loop.supports[a].high, b_last = e->loop.supports[b].high;
    if (a_last < i || b_last < j)
        return;
    size_t room = e->length - i - j;
    slong m = (slong)CS_MIN(CS_MIN(block, room), a_last + 1 - i);
    slong n = (slong)CS_MIN(CS_MIN(block, room), b_last + 1 - j);
    slong length = CS_MIN(m + n - 1, (slong)room);
    if (m >= n)
        _fmpz_poly_mullow(e->product, residue(e, a, i), m, residue(e, b, j), n, length);
    else
        _fmpz_poly_mullow(e->product, residue(e, b, j), n, residue(e, a, i), m, length);
    _fmpz_vec_scalar_addmul_si(out + i + j, e->product, length, (slong)copies);
}

/* The sizes below `done` are complete. For each power of two p that divides it, the last p
 * coefficients of each factor meet those of the other from p to 2p - 1. Over all sizes, every pair
 * of coefficients of positive degree meets just once. */
static void look_ahead(fmpz *out, evaluator *e, cs_id a, cs_id b, size_t done)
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

static void set(void *self, void *out, const fmpz_t value, size_t n)
{
    (void)self, (void)n;
    fmpz_set(out, value);
}

static void divide(void *self, void *out, const void *a, ulong divisor)
{
    evaluator *e = self;
    if (fmpz_is_zero(&e->inverse))
        fmpz_invmod(&e->inverse, &(fmpz){(slong)divisor}, e->modulus);
    fmpz_mul(out, a, &e->inverse);
}

static void sum(void *self, void *out, const cs_step *step, size_t n)
{
    const evaluator *e = self;
    for (size_t i = 0; i < step->count; i++)
        fmpz_addmul(out, e->weights + step->weights[i], residue(e, step->operands[i], n));
}

/* Only the two pairs with a constant term are left, since look_ahead has added the others. */
static void convolve(void *self, void *out, const void *a, const void *b, size_t n, cs_interval i)
{
    (void)self;
    if (i.low == 0)
        fmpz_addmul(out, a, (const fmpz *)b + n);
    if (i.high == n)
        fmpz_addmul(out, (const fmpz *)a + n, b);
}

static void compose(void *self, void *out, const void *outer, const void *power, ulong k)
{
    (void)self, (void)k;
    fmpz_addmul(out, outer, power);
}

/* The loop skips a coefficient that is known to be 0, where look_ahead may have left a sum. */
static bool settle(void *self, void *out, const cs_step *step, size_t n)
{
    if (n > 0 && n < step->least)
        fmpz_zero(out);
    fmpz_mod(out, out, ((const evaluator *)self)->modulus);
    return !fmpz_is_zero(out);
}

static const cs_arithmetic residues = {
    sizeof(fmpz), set,      cs_multiply_integer, divide,  NULL,
    sum,          convolve, cs_dilate_integer,   compose, settle};

static void add_size(evaluator *e)
{
    double done = (double)e->loop.length / (double)e->length;
    fmpz_zero(&e->inverse);
    e->loop.work += CS_STEPWISE_POLL / POLL_SIZES;
    if (!cs_stepwise_advance(&e->loop, done) || e->loop.length == e->length)
        return;
    for (cs_id id = 0; id < cs_program_length(e->loop.program); id++) {
        const cs_step *step = cs_form_step(e->form, id);
        for (size_t i = 0; step->kind == CS_STEP_DOT && i < step->count; i += 2)
            look_ahead(residue(e, id, 0), e, step->operands[i], step->operands[i + 1],
                       e->loop.length);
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
    slong total = (slong)(to + form->numbers.count);
    fmpz *all = _fmpz_vec_init(total);
    evaluator e = {.loop = {.arithmetic = &residues, .program = program},
                   .form = form,
                   .modulus = modulus,
                   .length = to,
                   .product = all,
                   .weights = all + to};
    cs_stepwise_reserve(&e.loop, to);
    for (size_t i = 0; i < form->numbers.count; i++) {
        fmpz_invmod(e.weights + i, fmpq_denref(&form->numbers.at[i]), modulus);
        fmpz_mul(e.weights + i, e.weights + i, fmpq_numref(&form->numbers.at[i]));
    }
    while (e.loop.length < to && cs_ok(form->context))
        add_size(&e);
    if (cs_ok(form->context))
        read_counts(counts, &e, residue(&e, program->outputs.at[0], 0), from);
    fmpz_clear(&e.inverse);
    _fmpz_vec_zero(residue(&e, 0, 0), (slong)(cs_program_length(program) * to));
    cs_stepwise_clear(&e.loop);
    _fmpz_vec_clear(all, total);
    return cs_ok(form->context);
}
