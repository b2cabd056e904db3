/* The tables hold counts, not coefficients: with labels, products take binomial coefficients. */
#include "count/evaluators/recursive.h"

#include <string.h>

enum { POLL_WORK = 1 << 13 };

typedef struct {
    fmpz *counts;
    size_t first, end; /* all the counts so far that are not 0 lie between */
} table;

struct cs_recursive {
    cs_program program;
    table *tables; /* by step */
    fmpz *counts;  /* of all the tables, and then the binomials */
    size_t length, capacity;
    fmpz *binomials; /* row `length` of Pascal's triangle, up to `binomial_count` */
    size_t binomial_count, work;
    fmpz_t scratch, factor;
};

cs_recursive *cs_recursive_new(cs_program *program)
{
    cs_recursive *r = CS_NEW(cs_recursive, 1);
    r->program = *program;
    *program = (cs_program){0};
    r->tables = CS_NEW(table, r->program.form.steps.count);
    return r;
}

void cs_recursive_free(cs_recursive *r)
{
    if (!r)
        return;
    if (r->counts)
        _fmpz_vec_clear(r->counts, (slong)((cs_program_length(&r->program) + 1) * r->capacity));
    fmpz_clear(r->scratch);
    fmpz_clear(r->factor);
    cs_free(r->tables);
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
    return r->tables[step].counts;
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

/* A square takes each pair once, and doubles. */
static void add_product(fmpz_t out, cs_recursive *r, const table *a, const table *b, size_t n)
{
    if (a->end == 0 || b->end == 0 || b->first > n)
        return;
    size_t first = CS_MAX(a->first, n < b->end ? 0 : n + 1 - b->end);
    size_t end = CS_MIN(CS_MIN(a->end, n + 1 - b->first), a == b ? n / 2 + 1 : n + 1);
    for (size_t i = first; i < end; i++) {
        const fmpz *x = a->counts + i, *y = b->counts + n - i;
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
    r->work += end > first ? end - first : 0;
}

/* The terms need not be integers, but their sum is. */
static void sum(fmpz_t out, cs_recursive *r, const cs_step *step, size_t n)
{
    fmpz_one(r->factor); /* the denominator so far */
    for (size_t i = 0; i < step->count; i++) {
        const fmpq *weight = &r->program.form.numbers.at[step->weights[i]];
        const fmpz *x = r->tables[step->operands[i]].counts + n;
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

static void add_dilated(fmpz_t out, const cs_step *step, const fmpz *count, size_t k)
{
    if (fmpz_is_zero(count) || !cs_card_has(step->card, k))
        return;
    slong weight = cs_diagonal_weight(step->weight, k);
    if (weight < 0)
        fmpz_submul_ui(out, count, (ulong)-weight);
    else
        fmpz_addmul_ui(out, count, (ulong)weight);
}

static void diagonal(fmpz_t out, const cs_step *step, const fmpz *a, size_t n)
{
    cs_size most = cs_card_max(step->card);
    if (step->card.at[0].low == most) {
        if (n % most == 0)
            add_dilated(out, step, a + n / most, most);
        return;
    }
    for (size_t d = 1; d * d <= n && d <= most; d++) {
        if (n % d != 0)
            continue;
        add_dilated(out, step, a + n / d, d);
        if (d * d != n)
            add_dilated(out, step, a + d, n / d);
    }
}

/* With labels, the k parts have no order. */
static void compose(fmpz_t out, cs_recursive *r, const cs_step *step, size_t n)
{
    const fmpz *outer = r->tables[step->operands[0]].counts;
    fmpz_one(r->factor);
    for (size_t k = 1; k < step->count && k <= n; k++) {
        const fmpz *power = r->tables[step->operands[k]].counts + n;
        if (r->program.form.labelled) {
            fmpz_mul_ui(r->factor, r->factor, k);
            fmpz_divexact(r->scratch, power, r->factor);
            power = r->scratch;
        }
        fmpz_addmul(out, outer + k, power);
    }
}

static void evaluate(fmpz_t out, cs_recursive *r, const cs_step *step, size_t n)
{
    const fmpz *a = step->count > 0 ? r->tables[step->operands[0]].counts : NULL;
    if (n == 0) {
        fmpz_set(out, &step->constant);
    } else if (step->kind == CS_STEP_POWER && step->number == n) {
        fmpz_fac_ui(out, r->program.form.labelled ? n : 0);
    } else if (n < step->least || !a) {
        return;
    } else if (step->kind == CS_STEP_SUM) {
        sum(out, r, step, n);
    } else if (step->kind == CS_STEP_DOT) {
        for (size_t i = 0; i < step->count; i += 2)
            add_product(out, r, &r->tables[step->operands[i]], &r->tables[step->operands[i + 1]],
                        n);
    } else if (step->kind == CS_STEP_THETA) {
        fmpz_mul_ui(out, a + n, n);
    } else if (step->kind == CS_STEP_INTEGRAL) {
        fmpz_divexact_ui(out, a + n, n);
    } else if (step->kind == CS_STEP_SHIFT) {
        fmpz_set(out, a + n);
    } else if (step->kind == CS_STEP_DIAGONAL) {
        diagonal(out, step, a, n);
    } else {
        compose(out, r, step, n);
    }
}

static void reserve(cs_recursive *r, size_t length)
{
    if (length <= r->capacity)
        return;
    size_t capacity = CS_MAX(length, r->capacity + r->capacity / 2);
    size_t steps = cs_program_length(&r->program);
    fmpz *counts = CS_NEW(fmpz, (steps + 1) * capacity);
    for (size_t i = 0; i <= steps; i++) {
        if (r->counts)
            memcpy(counts + i * capacity, r->counts + i * r->capacity,
                   r->capacity * sizeof *counts);
        *(i < steps ? &r->tables[i].counts : &r->binomials) = counts + i * capacity;
    }
    cs_free(r->counts);
    r->counts = counts;
    r->capacity = capacity;
}

/* A size that is interrupted is wiped, since later steps count on zeros there. */
static bool add_size(cs_recursive *r, double done)
{
    const cs_program *program = &r->program;
    size_t n = r->length, steps = cs_program_length(program);
    r->binomial_count = 0;
    for (cs_id id = 0; id < steps; id++) {
        table *t = &r->tables[id];
        evaluate(t->counts + n, r, cs_form_step(&program->form, id), n);
        if (!fmpz_is_zero(t->counts + n)) {
            t->first = t->end == 0 ? n : t->first;
            t->end = n + 1;
        }
        r->work += 1 + (size_t)fmpz_size(t->counts + n);
        if (r->work < POLL_WORK)
            continue;
        r->work = 0;
        if (!cs_progress(program->form.context, "counting", done)) {
            for (size_t j = 0; j <= id; j++)
                fmpz_zero(r->tables[j].counts + n);
            return false;
        }
    }
    r->length++;
    return true;
}

bool cs_recursive_extend(cs_recursive *r, size_t length)
{
    reserve(r, length);
    while (r->length < length) {
        double part = (double)r->length / (double)length;
        if (!add_size(r, part * part))
            return false;
    }
    return true;
}
