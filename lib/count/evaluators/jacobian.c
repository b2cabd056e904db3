/* Newton's iteration for a component with few rules, where the Jacobian J is a small matrix.
 *
 * This is the optimised iteration of Pivoteau, Salvy and Soria. U = (I - J)^-1 is not solved for
 * afresh: it follows Y, one step behind, by a Newton step of its own,
 *
 *     U += U (I + J U - U),    Y += U (H(Y) - Y).
 *
 * J comes from differentiating the steps, one unknown at a time. */
#include "count/evaluators/jacobian.h"

#include "count/evaluators/elementary.h"
#include "count/modular/product.h"
#include "standard/tangent.h"

enum { MAX_UNKNOWNS = 6, MAX_ENTRIES = MAX_UNKNOWNS * MAX_UNKNOWNS };

/* Row by row; NULL is a zero entry. */
typedef struct {
    double *at[MAX_ENTRIES];
} matrix;

struct cs_jacobian {
    cs_machine *machine;
    cs_ring *ring;
    cs_span span;
    const bool *varying;
    cs_id rules[MAX_UNKNOWNS];
    size_t size, precision; /* of U */
    matrix u;
    double **slopes; /* by step: its derivative in the present unknown, or NULL for 0 */
};

bool cs_jacobian_is_dense(const cs_program *program, size_t component, const bool *varying)
{
    cs_span span = cs_program_component(program, component);
    size_t unknowns = 0;
    for (size_t i = 0; i < span.count; i++) {
        cs_step_kind kind = cs_form_step(&program->form, span.ids[i])->kind;
        unknowns += kind == CS_STEP_ALIAS;
        if (varying[span.ids[i]] &&
            (kind == CS_STEP_THETA || kind == CS_STEP_INTEGRAL || kind == CS_STEP_COMPOSE))
            return false;
    }
    return unknowns <= MAX_UNKNOWNS;
}

static void matrix_clear(cs_ring *ring, matrix *m)
{
    for (size_t i = 0; i < MAX_ENTRIES; i++)
        cs_ring_give(ring, m->at[i]);
}

cs_jacobian *cs_jacobian_new(cs_machine *machine, size_t component, const bool *varying)
{
    cs_jacobian *j = CS_NEW(cs_jacobian, 1);
    *j = (cs_jacobian){.machine = machine,
                       .ring = machine->ring,
                       .span = cs_program_component(machine->plan->program, component),
                       .varying = varying,
                       .slopes = CS_NEW(double *, machine->form->steps.count)};
    for (size_t i = 0; i < j->span.count; i++)
        if (cs_form_step(machine->form, j->span.ids[i])->kind == CS_STEP_ALIAS)
            j->rules[j->size++] = j->span.ids[i];
    for (size_t i = 0; i < j->size * j->size; i++)
        j->u.at[i] = cs_ring_take(j->ring, machine->length / 2 + 1);
    return j;
}

void cs_jacobian_free(cs_jacobian *j)
{
    matrix_clear(j->ring, &j->u);
    cs_free(j->slopes);
    cs_free(j);
}

/* slope += the slope of `operand` times `factor`, which has `length` terms. */
static void add_slope(cs_jacobian *j, double **slope, cs_id operand, const double *factor,
                      size_t length, size_t to)
{
    if (!j->slopes[operand])
        return;
    if (!*slope)
        *slope = cs_ring_take(j->ring, to);
    cs_product_add_arrays(j->ring, *slope, 0, to, j->slopes[operand], to, factor, length);
}

static double *slope_of(cs_jacobian *j, cs_id id, size_t to)
{
    const cs_step *step = cs_form_step(j->machine->form, id);
    double *const *values = j->machine->values, *slope = NULL;
    for (size_t i = 0; i < step->count; i++) {
        cs_id operand = step->operands[i];
        if (!cs_step_varies(step, i) || !j->slopes[operand])
            continue;
        switch (step->kind) {
        case CS_STEP_SUM:
            add_slope(j, &slope, operand, j->machine->numbers + step->weights[i] * j->ring->width,
                      1, to);
            break;
        case CS_STEP_INVERSE: {
            double *square = cs_ring_take(j->ring, to);
            cs_product_add_arrays(j->ring, square, 0, to, values[id], to, values[id], to);
            cs_ring_settle(j->ring, square, to);
            add_slope(j, &slope, operand, square, to, to);
            cs_ring_give(j->ring, square);
            break;
        }
        case CS_STEP_DOT:
            add_slope(j, &slope, operand, values[step->operands[i ^ 1]], to, to);
            break;
        case CS_STEP_CHAIN:
            add_slope(j, &slope, operand, values[step->operands[2]], to, to);
            break;
        case CS_STEP_POWER:
        case CS_STEP_THETA:
        case CS_STEP_INTEGRAL:
        case CS_STEP_DIAGONAL:
        case CS_STEP_COMPOSE:
        case CS_STEP_ALIAS:
        case CS_STEP_MARK:
        case CS_STEP_SHIFT:
        case CS_STEP_EXP:
        case CS_STEP_INPUT:
            cs_refuse_step(j->machine->form);
        }
    }
    if (slope)
        cs_ring_settle(j->ring, slope, to);
    return slope;
}

static void find_column(cs_jacobian *j, matrix *result, size_t column, size_t to)
{
    const cs_form *form = j->machine->form;
    j->slopes[j->rules[column]] = cs_ring_take(j->ring, to);
    cs_ring_copy(j->ring, j->slopes[j->rules[column]], j->ring->one.lane, 1);
    for (size_t i = 0; i < j->span.count; i++) {
        cs_id id = j->span.ids[i];
        if (j->varying[id] && cs_form_step(form, id)->kind != CS_STEP_ALIAS)
            j->slopes[id] = slope_of(j, id, to);
    }
    for (size_t row = 0; row < j->size; row++) {
        const double *slope = j->slopes[cs_form_step(form, j->rules[row])->operands[0]];
        double **entry = &result->at[row * j->size + column];
        if (slope) {
            *entry = cs_ring_take_raw(j->ring, to);
            cs_ring_copy(j->ring, *entry, slope, to);
        }
    }
    for (size_t i = 0; i < j->span.count; i++) {
        cs_ring_give(j->ring, j->slopes[j->span.ids[i]]);
        j->slopes[j->span.ids[i]] = NULL;
    }
}

/* A stretch of each entry of a matrix: the coefficients from `shift` on, `length` of them. */
typedef struct {
    double *const *at;
    size_t shift, length;
} view;

/* Adds terms from <= n < to of A B to `out`. A is square, and B and `out` have `columns`. */
static void add_product(const cs_jacobian *j, view out, size_t from, view a, view b, size_t columns)
{
    cs_ring *ring = j->ring;
    size_t size = j->size, to = out.length, width = ring->width;
    cs_factor factors[2][MAX_ENTRIES], *pairs[2 * MAX_UNKNOWNS];
    const view sides[2] = {a, b};
    const size_t counts[2] = {size * size, size * columns};
    for (size_t s = 0; s < 2; s++) {
        for (size_t i = 0; i < counts[s]; i++) {
            const double *entry = sides[s].at[i];
            cs_factor_init(&factors[s][i], ring, entry ? entry + sides[s].shift * width : NULL,
                           entry ? CS_MIN(sides[s].length, to) : 0, true);
        }
    }
    for (size_t i = 0; i < size * columns; i++) {
        for (size_t k = 0; k < size; k++) {
            pairs[2 * k] = &factors[0][i / columns * size + k];
            pairs[2 * k + 1] = &factors[1][k * columns + i % columns];
        }
        double *entry = out.at[i] + out.shift * width;
        cs_product_add(ring, entry, from, to, pairs, size);
        cs_ring_settle(ring, entry + from * width, to - from);
    }
    for (size_t s = 0; s < 2; s++)
        for (size_t i = 0; i < counts[s]; i++)
            cs_factor_clear(&factors[s][i], ring);
}

static matrix matrix_new(const cs_jacobian *j, size_t entries, size_t length)
{
    matrix m = {{0}};
    for (size_t i = 0; i < entries; i++)
        m.at[i] = cs_ring_take(j->ring, length);
    return m;
}

/* J(0) is nilpotent, so U(0) = I + J (I + J (...)) after as many rounds as there are unknowns. */
static void start_inverse(cs_jacobian *j, const matrix *jacobian)
{
    size_t entries = j->size * j->size;
    for (size_t round = 0; round < j->size; round++) {
        matrix next = matrix_new(j, entries, 1);
        for (size_t i = 0; i < entries; i += j->size + 1)
            cs_ring_copy(j->ring, next.at[i], j->ring->one.lane, 1);
        add_product(j, (view){next.at, 0, 1}, 0, (view){jacobian->at, 0, 1}, (view){j->u.at, 0, 1},
                    j->size);
        for (size_t i = 0; i < entries; i++)
            cs_ring_copy(j->ring, j->u.at[i], next.at[i], 1);
        matrix_clear(j->ring, &next);
    }
    j->precision = 1;
}

static void extend_inverse(cs_jacobian *j, size_t to)
{
    matrix jacobian = {{0}};
    for (size_t column = 0; column < j->size; column++)
        find_column(j, &jacobian, column, to);
    if (j->precision == 0)
        start_inverse(j, &jacobian);
    while (j->precision < to) {
        size_t n = j->precision, next = cs_next_precision(n, to);
        matrix error = matrix_new(j, j->size * j->size, next);
        add_product(j, (view){error.at, 0, next}, n, (view){jacobian.at, 0, next},
                    (view){j->u.at, 0, n}, j->size);
        add_product(j, (view){j->u.at, n, next - n}, 0, (view){j->u.at, 0, n},
                    (view){error.at, n, next - n}, j->size);
        matrix_clear(j->ring, &error);
        j->precision = next;
    }
    matrix_clear(j->ring, &jacobian);
}

/* From z^n on Y is still zero, so H(Y) - Y is there just H(Y). */
void cs_jacobian_correct(cs_jacobian *j, size_t n, size_t to)
{
    if (j->precision < to - n)
        extend_inverse(j, to - n);
    double *rules[MAX_UNKNOWNS], *bodies[MAX_UNKNOWNS];
    for (size_t i = 0; i < j->size; i++) {
        rules[i] = j->machine->values[j->rules[i]];
        bodies[i] = j->machine->values[cs_form_step(j->machine->form, j->rules[i])->operands[0]];
    }
    matrix step = matrix_new(j, j->size, to - n);
    add_product(j, (view){step.at, 0, to - n}, 0, (view){j->u.at, 0, to - n},
                (view){bodies, n, to - n}, 1);
    for (size_t i = 0; i < j->size; i++)
        cs_ring_copy(j->ring, rules[i] + n * j->ring->width, step.at[i], to - n);
    matrix_clear(j->ring, &step);
}
