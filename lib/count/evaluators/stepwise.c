/* The recurrences of the standard form: how coefficient n of each kind of step comes from the
 * coefficients of its operands. See "The standard form" in the manual. */
#include "count/evaluators/stepwise.h"

#include <string.h>

void cs_stepwise_reserve(cs_stepwise *s, size_t capacity)
{
    size_t steps = cs_program_length(s->program), bytes = s->arithmetic->bytes;
    char *coefficients = CS_NEW(char, steps *capacity *bytes);
    if (!s->supports)
        s->supports = CS_NEW(cs_interval, steps);
    for (cs_id id = 0; id < steps; id++) {
        if (s->coefficients)
            memcpy(coefficients + id * capacity * bytes, cs_stepwise_at(s, id, 0),
                   s->capacity * bytes);
        else
            s->supports[id].low = CS_INFINITE;
    }
    cs_free(s->coefficients);
    s->coefficients = coefficients;
    s->capacity = capacity;
}

void cs_stepwise_clear(cs_stepwise *s)
{
    cs_free(s->coefficients);
    cs_free(s->supports);
}

static void dot(cs_stepwise *s, void *out, const cs_step *step, size_t n)
{
    for (const cs_id *pair = step->operands; pair < step->operands + step->count; pair += 2) {
        cs_interval i = cs_stepwise_pairs(s, pair, n);
        if (i.low > i.high)
            continue;
        s->arithmetic->convolve(s, out, cs_stepwise_at(s, pair[0], 0),
                                cs_stepwise_at(s, pair[1], 0), n, i);
    }
}

static void add_dilated(cs_stepwise *s, void *out, const cs_step *step, size_t k, size_t m)
{
    cs_interval support = s->supports[step->operands[0]];
    if (support.low <= m && m <= support.high && cs_card_has(step->card, k))
        s->arithmetic->dilate(s, out, cs_stepwise_at(s, step->operands[0], m), k,
                              cs_diagonal_weight(step->weight, k));
}

/* A(z^k) has coefficient m of A at the size n = k m. */
static void diagonal(cs_stepwise *s, void *out, const cs_step *step, size_t n)
{
    cs_size most = cs_card_max(step->card);
    if (step->card.at[0].low == most) {
        if (n % most == 0)
            add_dilated(s, out, step, most, n / most);
        return;
    }
    for (size_t d = 1, last = CS_MIN(n_sqrt(n), most); d <= last; d++) {
        if (n % d != 0)
            continue;
        add_dilated(s, out, step, d, n / d);
        if (d * d != n)
            add_dilated(s, out, step, n / d, d);
    }
}

/* An operand that comes later in the program is unfinished at this size. The schedule allows that
 * only where its coefficient would be multiplied by 0. */
static void evaluate(cs_stepwise *s, void *out, const cs_step *step, size_t n)
{
    static const fmpz one = 1;
    const cs_arithmetic *does = s->arithmetic;
    switch (step->kind) {
    case CS_STEP_POWER:
        if (step->number == n)
            does->set(s, out, &one, n);
        return;
    case CS_STEP_SUM:
        does->sum(s, out, step, n);
        return;
    case CS_STEP_DOT:
        dot(s, out, step, n);
        return;
    case CS_STEP_THETA:
        does->multiply(s, out, cs_stepwise_at(s, step->operands[0], n), n);
        return;
    case CS_STEP_INTEGRAL:
        does->divide(s, out, cs_stepwise_at(s, step->operands[0], n), n);
        return;
    case CS_STEP_DIAGONAL:
        diagonal(s, out, step, n);
        return;
    case CS_STEP_COMPOSE:
        for (size_t k = 1; k < step->count && k <= n; k++)
            does->compose(s, out, cs_stepwise_at(s, step->operands[0], k),
                          cs_stepwise_at(s, step->operands[k], n), k);
        return;
    case CS_STEP_MARK:
        if (n == 0) {
            does->set(s, out, &one, 0);
            does->shift(s, out, out, step->number, 1);
        }
        return;
    case CS_STEP_SHIFT:
        if (does->shift)
            does->shift(s, out, cs_stepwise_at(s, step->operands[0], n), step->number, n);
        else
            does->multiply(s, out, cs_stepwise_at(s, step->operands[0], n), 1);
        return;
    case CS_STEP_ALIAS:
    case CS_STEP_INVERSE:
    case CS_STEP_EXP:
    case CS_STEP_CHAIN:
    case CS_STEP_INPUT:
        cs_refuse_step(&s->program->form);
    }
}

bool cs_stepwise_advance(cs_stepwise *s, double done)
{
    const cs_arithmetic *does = s->arithmetic;
    const cs_step *step = cs_form_step(&s->program->form, 0);
    size_t n = s->length, stride = s->capacity * does->bytes, at = n * does->bytes;
    cs_interval *support = s->supports, *end = support + cs_program_length(s->program);
    for (; support < end; support++, step++, at += stride) {
        if (step->count == 0 && step->number < n)
            continue; /* a power of z or a mark has no more coefficients */
        void *out = s->coefficients + at;
        /* The least degree is positive, so this takes n = 0 only for a constant term in marks. */
        if (n >= step->least || (n == 0 && does->shift && cs_step_may_vary(step)))
            evaluate(s, out, step, n);
        else if (n == 0)
            does->set(s, out, &step->constant, 0);
        if (does->settle(s, out, step, n))
            *support = (cs_interval){CS_MIN(support->low, n), n};
        if (++s->work < CS_STEPWISE_POLL)
            continue;
        s->work = 0;
        if (!cs_progress(s->program->form.context, "counting", done))
            return false;
    }
    s->length++;
    return true;
}
