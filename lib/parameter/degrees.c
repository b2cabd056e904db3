/* The arithmetic of intervals of exponents. A sum takes the smallest interval that holds those of
 * its operands, and a product adds them. Cancellation is ignored, so an interval may be too wide,
 * but it is never too narrow. */
#include "parameter/degrees.h"

static const cs_interval NONE = {CS_INFINITE, 0}, ONE = {0, 0};

/* Adds the product of a and b. */
static void join(cs_interval *out, const cs_interval *a, const cs_interval *b)
{
    if (a->low > a->high || b->low > b->high)
        return;
    out->low = CS_MIN(out->low, cs_size_add(a->low, b->low));
    out->high = CS_MAX(out->high, cs_size_add(a->high, b->high));
}

static void set(void *self, void *out, const fmpz_t value, size_t n)
{
    (void)self, (void)n;
    *(cs_interval *)out = fmpz_is_zero(value) ? NONE : ONE;
}

static void scale(void *self, void *out, const void *a, ulong number)
{
    (void)self, (void)number;
    join(out, a, &ONE);
}

static void shift(void *self, void *out, const void *a, size_t mark, ulong exponent)
{
    (void)self, (void)mark;
    cs_interval moved = NONE;
    join(&moved, a, &(cs_interval){exponent, exponent});
    *(cs_interval *)out = moved;
}

static void sum(void *self, void *out, const cs_step *step, size_t n)
{
    *(cs_interval *)out = n == 0 ? ONE : NONE;
    for (size_t i = 0; i < step->count; i++)
        join(out, cs_powers_at(self, step->operands[i], n), &ONE);
}

static void convolve(void *self, void *out, const void *a, const void *b, size_t n, cs_interval i)
{
    ((cs_stepwise *)self)->work += (i.high - i.low) / 8;
    for (; i.low <= i.high; i.low++)
        join(out, (const cs_interval *)a + i.low, (const cs_interval *)b + (n - i.low));
}

static void dilate(void *self, void *out, const void *a, ulong k, slong weight)
{
    (void)self, (void)weight;
    const cs_interval *x = a;
    join(out, &(cs_interval){cs_size_mul(x->low, k), cs_size_mul(x->high, k)}, &ONE);
}

static void compose(void *self, void *out, const void *outer, const void *power, ulong k)
{
    (void)self, (void)k;
    join(out, outer, power);
}

static bool settle(void *self, void *out, const cs_step *step, size_t n)
{
    (void)self, (void)step, (void)n;
    const cs_interval *powers = out;
    return powers->low <= powers->high;
}

static const cs_arithmetic intervals = {
    sizeof(cs_interval), set, scale, scale, shift, sum, convolve, dilate, compose, settle};

bool cs_degrees_init(cs_stepwise *degrees, const cs_program *program, size_t length)
{
    cs_context *context = program->form.context;
    size_t steps = cs_program_length(program);
    *degrees = (cs_stepwise){.arithmetic = &intervals, .program = program};
    if (!cs_afford(context, (double)steps * (double)length * sizeof(cs_interval),
                   "the counts by value"))
        return false;
    cs_stepwise_reserve(degrees, length);
    for (size_t i = 0; i < steps * length; i++)
        *cs_powers_at(degrees, 0, i) = NONE;
    while (degrees->length < length && cs_stepwise_advance(degrees, 0))
        continue;
    return cs_ok(context);
}
