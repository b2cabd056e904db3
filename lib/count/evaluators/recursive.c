/* The arithmetic of whole counts. With labels the tables hold counts and not coefficients, so that
 * they stay integers, and a product takes binomial coefficients. */
#include "count/evaluators/recursive.h"

#include "count/evaluators/stepwise.h"

struct cs_recursive {
    cs_stepwise loop;
    cs_program program;
    fmpz *binomials; /* the present row of Pascal's triangle, as far as it has been needed */
    size_t binomial_count;
    fmpz_t scratch, factor;
};

static fmpz *counts_of(const cs_recursive *r, cs_id step)
{
    return (fmpz *)(void *)r->loop.coefficients + step * r->loop.capacity;
}

void cs_recursive_free(cs_recursive *r)
{
    if (!r)
        return;
    if (r->binomials) {
        _fmpz_vec_zero(counts_of(r, 0), (slong)(cs_program_length(&r->program) * r->loop.capacity));
        _fmpz_vec_clear(r->binomials, (slong)r->loop.capacity);
    }
    fmpz_clear(r->scratch);
    fmpz_clear(r->factor);
    cs_stepwise_clear(&r->loop);
    cs_program_clear(&r->program);
    cs_free(r);
}

const cs_program *cs_recursive_program(const cs_recursive *r)
{
    return &r->program;
}

const fmpz *cs_recursive_counts(const cs_recursive *r, size_t output)
{
    return cs_recursive_step(r, r->program.outputs.at[output]);
}

const fmpz *cs_recursive_step(const cs_recursive *r, cs_id step)
{
    return counts_of(r, step);
}

static const fmpz *binomial(cs_recursive *r, size_t n, size_t k)
{
    k = CS_MIN(k, n - k);
    for (size_t i = r->binomial_count; i <= k; i = ++r->binomial_count) {
        fmpz *next = r->binomials + i;
        if (i == 0) {
            fmpz_one(next);
        } else {
            fmpz_mul_ui(next, next - 1, n + 1 - i);
            fmpz_divexact_ui(next, next, i);
        }
    }
    return r->binomials + k;
}

static void set(void *self, void *out, const fmpz_t value, size_t n)
{
    const cs_recursive *r = self;
    fmpz_fac_ui(out, r->program.form.labelled ? n : 0);
    fmpz_mul(out, out, value);
}

void cs_multiply_integer(void *self, void *out, const void *a, ulong factor)
{
    (void)self;
    fmpz_mul_ui(out, a, factor);
}

static void divide(void *self, void *out, const void *a, ulong divisor)
{
    (void)self;
    fmpz_divexact_ui(out, a, divisor);
}

/* A square takes each pair once, and doubles. */
static void convolve(void *self, void *out, const void *a, const void *b, size_t n,
                     cs_interval pairs)
{
    cs_recursive *r = self;
    size_t last = a == b ? CS_MIN(pairs.high, n / 2) : pairs.high;
    for (size_t i = pairs.low; i <= last; i++) {
        const fmpz *x = (const fmpz *)a + i, *y = (const fmpz *)b + (n - i);
        if (fmpz_is_zero(x) || fmpz_is_zero(y))
            continue;
        if (r->program.form.labelled) {
            bool smaller = fmpz_size(x) < fmpz_size(y);
            fmpz_mul(r->scratch, smaller ? x : y, binomial(r, n, i));
            y = smaller ? y : x;
            x = r->scratch;
        }
        if (a == b && 2 * i != n) {
            fmpz_mul_2exp(r->scratch, x, 1);
            x = r->scratch;
        }
        fmpz_addmul(out, x, y);
    }
    r->loop.work += last + 1 - pairs.low;
}

/* The summands need not be integers, but their sum is. */
static void sum(void *self, void *out, const cs_step *step, size_t n)
{
    cs_recursive *r = self;
    fmpz_one(r->factor); /* the denominator so far */
    for (size_t i = 0; i < step->count; i++) {
        const fmpq *weight = &r->program.form.numbers.at[step->weights[i]];
        const fmpz *x = counts_of(r, step->operands[i]) + n;
        if (!fmpz_is_one(r->factor)) {
            fmpz_mul(r->scratch, x, r->factor);
            x = r->scratch;
        }
        if (!fmpz_is_one(fmpq_denref(weight))) {
            fmpz_mul(out, out, fmpq_denref(weight));
            fmpz_mul(r->factor, r->factor, fmpq_denref(weight));
        }
        if (step->weights[i] == CS_PLUS)
            fmpz_add(out, out, x);
        else
            fmpz_addmul(out, x, fmpq_numref(weight));
    }
    if (!fmpz_is_one(r->factor))
        fmpz_divexact(out, out, r->factor);
}

void cs_dilate_integer(void *self, void *out, const void *a, ulong k, slong weight)
{
    (void)self, (void)k;
    if (weight < 0)
        fmpz_submul_ui(out, a, (ulong)-weight);
    else
        fmpz_addmul_ui(out, a, (ulong)weight);
}

/* With labels, the k inner objects have no order, so their power is divided by k!. */
static void compose(void *self, void *out, const void *outer, const void *power, ulong k)
{
    cs_recursive *r = self;
    if (r->program.form.labelled) {
        fmpz_mul_ui(r->factor, k > 1 ? r->factor : &(fmpz){1}, k);
        fmpz_divexact(r->scratch, power, r->factor);
        power = r->scratch;
    }
    fmpz_addmul(out, outer, power);
}

static bool settle(void *self, void *out, const cs_step *step, size_t n)
{
    (void)step, (void)n;
    const fmpz *count = out;
    if (COEFF_IS_MPZ(*count))
        ((cs_stepwise *)self)->work += (size_t)fmpz_size(count);
    return !fmpz_is_zero(count);
}

static const cs_arithmetic integers = {
    sizeof(fmpz), set,      cs_multiply_integer, divide,  NULL,
    sum,          convolve, cs_dilate_integer,   compose, settle};

cs_recursive *cs_recursive_new(cs_program *program)
{
    cs_recursive *r = CS_NEW(cs_recursive, 1);
    r->program = *program;
    *program = (cs_program){0};
    r->loop = (cs_stepwise){.arithmetic = &integers, .program = &r->program};
    return r;
}

/* A size that is interrupted is wiped, since the next attempt counts on zeros there. */
bool cs_recursive_extend(cs_recursive *r, size_t length)
{
    cs_stepwise *loop = &r->loop;
    if (length > loop->capacity) {
        if (r->binomials)
            _fmpz_vec_clear(r->binomials, (slong)loop->capacity);
        cs_stepwise_reserve(loop, CS_MAX(length, loop->capacity + loop->capacity / 2));
        r->binomials = _fmpz_vec_init((slong)loop->capacity);
    }
    while (loop->length < length) {
        double share = (double)loop->length / (double)length;
        r->binomial_count = 0;
        if (cs_stepwise_advance(loop, share * share))
            continue;
        for (cs_id id = 0; id < cs_program_length(&r->program); id++)
            fmpz_zero(counts_of(r, id) + loop->length);
        return false;
    }
    return true;
}
