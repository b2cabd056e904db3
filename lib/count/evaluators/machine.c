/* Evaluating the steps of a program on vectors of residues. The components run in order, and each
 * series is given back after its last use, which keeps a long program within memory. */
#include "count/evaluators/machine.h"

#include "count/evaluators/elementary.h"
#include "count/modular/product.h"

void cs_plan_init(cs_plan *plan, const cs_program *program, size_t length)
{
    *plan = (cs_plan){program, length, {0}, CS_NEW(cs_id, program->form.steps.count)};
    for (cs_id id = 0; id < cs_program_length(program); id++) {
        const cs_step *step = cs_form_step(&program->form, id);
        for (size_t j = 0; j < step->count; j++)
            plan->last_use[step->operands[j]] = program->schedule.of[id];
        if (step->kind == CS_STEP_DIAGONAL && !plan->weights[step->weight])
            plan->weights[step->weight] = cs_weight_table(step->weight, length);
    }
    for (size_t i = 0; i < program->outputs.count; i++)
        plan->last_use[program->outputs.at[i]] = CS_NONE;
}

void cs_plan_clear(cs_plan *plan)
{
    for (size_t i = 0; i < CS_LENGTH(plan->weights); i++)
        cs_free(plan->weights[i]);
    cs_free(plan->last_use);
    *plan = (cs_plan){0};
}

void cs_machine_init(cs_machine *machine, const cs_plan *plan, cs_ring *ring, size_t length)
{
    const cs_form *form = &plan->program->form;
    *machine = (cs_machine){.plan = plan,
                            .form = form,
                            .ring = ring,
                            .length = length,
                            .values = CS_NEW(double *, form->steps.count),
                            .factors = CS_NEW(cs_factor *, form->steps.count),
                            .numbers = cs_ring_take_raw(ring, form->numbers.count)};
    for (size_t i = 0; i < form->numbers.count; i++)
        cs_ring_set_rational(ring, machine->numbers + i * ring->width, &form->numbers.at[i]);
}

void cs_machine_forget(cs_machine *machine, cs_id id)
{
    if (machine->factors[id])
        cs_factor_clear(machine->factors[id], machine->ring);
    cs_free(machine->factors[id]);
    machine->factors[id] = NULL;
}

static void close_step(cs_machine *machine, cs_id id)
{
    cs_machine_forget(machine, id);
    if (cs_form_step(machine->form, id)->kind != CS_STEP_INPUT)
        cs_ring_give(machine->ring, machine->values[id]);
    machine->values[id] = NULL;
}

void cs_machine_clear(cs_machine *machine)
{
    for (cs_id id = 0; id < machine->form->steps.count; id++)
        close_step(machine, id);
    cs_ring_give(machine->ring, machine->numbers);
    cs_free(machine->values);
    cs_free(machine->factors);
}

cs_factor **cs_machine_factors(cs_machine *machine, const cs_step *step, cs_id component)
{
    cs_factor **factors = CS_NEW(cs_factor *, step->count);
    for (size_t i = 0; i < step->count; i++) {
        cs_id id = step->operands[i];
        if (!machine->factors[id]) {
            machine->factors[id] = CS_NEW(cs_factor, 1);
            cs_factor_init(machine->factors[id], machine->ring, machine->values[id],
                           machine->length, machine->plan->program->schedule.of[id] != component);
        }
        factors[i] = machine->factors[id];
    }
    return factors;
}

void cs_machine_dilate(cs_machine *machine, cs_id id, size_t from, size_t to)
{
    const cs_step *step = cs_form_step(machine->form, id);
    cs_card card = step->card;
    for (size_t i = 0; i < card.count && card.at[i].low < to; i++) {
        size_t first = card.at[i].low == 1 ? 1 + card.step : card.at[i].low;
        size_t indices[3] = {first, CS_MIN(card.at[i].high, to - 1), card.step};
        machine->ring->kernel->dilate(&machine->ring->lanes, machine->values[id],
                                      machine->values[step->operands[0]],
                                      machine->plan->weights[step->weight], indices, from, to);
    }
}

static void compose(cs_machine *machine, const cs_step *step, double *out, size_t from, size_t to)
{
    cs_id outer = step->operands[0];
    for (size_t k = cs_form_step(machine->form, outer)->least; k < step->count && k < to; k++) {
        size_t first = CS_MAX(from, cs_form_step(machine->form, step->operands[k])->least);
        if (first < to)
            cs_ring_add_scaled(machine->ring, out + first * machine->ring->width,
                               cs_machine_at(machine, step->operands[k], first),
                               cs_machine_at(machine, outer, k), to - first);
    }
}

static void dot(cs_machine *machine, const cs_step *step, double *out, size_t from, size_t to)
{
    cs_factor **factors = cs_machine_factors(machine, step, CS_NONE);
    cs_product_add(machine->ring, out, from, to, factors, step->count / 2);
    cs_free(factors);
}

void cs_machine_evaluate(cs_machine *machine, cs_id id, size_t from, size_t to)
{
    cs_ring *ring = machine->ring;
    const cs_step *step = cs_form_step(machine->form, id);
    size_t count = to - from;
    double *out = cs_machine_at(machine, id, from);
    const double *a = step->count > 0 ? cs_machine_at(machine, step->operands[0], from) : out;
    switch (step->kind) {
    case CS_STEP_POWER:
        if (from <= step->number && step->number < to)
            cs_ring_copy(ring, cs_machine_at(machine, id, step->number), ring->one.lane, 1);
        return;
    case CS_STEP_SUM:
        for (size_t i = 0; i < step->count; i++)
            cs_ring_add_scaled(ring, out, cs_machine_at(machine, step->operands[i], from),
                               machine->numbers + step->weights[i] * ring->width, count);
        break;
    case CS_STEP_DOT:
        dot(machine, step, machine->values[id], from, to);
        break;
    case CS_STEP_THETA:
        ring->kernel->theta(&ring->lanes, out, a, from, count);
        break;
    case CS_STEP_INTEGRAL:
        ring->kernel->multiply(&ring->lanes, out, a,
                               cs_ring_reciprocals(ring, machine->length) + from * ring->width,
                               count);
        break;
    case CS_STEP_DIAGONAL:
        if (step->card.at[0].low == 1)
            cs_ring_copy(ring, out, a, count);
        cs_machine_dilate(machine, id, from, to);
        break;
    case CS_STEP_COMPOSE:
        compose(machine, step, machine->values[id], from, to);
        break;
    case CS_STEP_INVERSE:
        cs_series_quasi_inverse(ring, machine->values[id], machine->values[step->operands[0]], from,
                                to);
        return;
    case CS_STEP_EXP:
        cs_series_exp(ring, machine->values[id], NULL, machine->values[step->operands[0]], from,
                      to);
        return;
    case CS_STEP_ALIAS:
    case CS_STEP_CHAIN:
    case CS_STEP_SHIFT:
        cs_ring_copy(ring, out, a, count);
        return;
    case CS_STEP_INPUT:
    case CS_STEP_MARK:
        return;
    }
    cs_ring_settle(ring, out, count);
}

static void open_step(cs_machine *machine, cs_id id)
{
    const cs_step *step = cs_form_step(machine->form, id);
    if (step->kind == CS_STEP_INPUT) {
        machine->values[id] = machine->inputs[step->number];
    } else {
        machine->values[id] = cs_ring_take(machine->ring, machine->length);
        cs_ring_set_integer(machine->ring, machine->values[id], &step->constant);
    }
}

bool cs_machine_run(cs_machine *machine, cs_solver *solve, const void *data)
{
    const cs_program *program = machine->plan->program;
    for (size_t c = 0; c < program->schedule.count && cs_poll(machine->ring->context); c++) {
        cs_span span = cs_program_component(program, c);
        for (size_t i = 0; i < span.count; i++)
            open_step(machine, span.ids[i]);
        if (program->schedule.cyclic[c])
            solve(machine, c, data);
        else
            cs_machine_evaluate(machine, span.ids[0], 1, machine->length);
        for (size_t i = 0; i < span.count; i++) {
            const cs_step *step = cs_form_step(machine->form, span.ids[i]);
            cs_machine_forget(machine, span.ids[i]);
            for (size_t j = 0; j < step->count; j++)
                if (machine->plan->last_use[step->operands[j]] == c)
                    close_step(machine, step->operands[j]);
        }
    }
    return cs_ok(machine->ring->context);
}
