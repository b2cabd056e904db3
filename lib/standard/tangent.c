/* Differentiating a component in its own rules, by the chain rule, one step at a time. The values
 * of the original steps enter the new program as inputs. */
#include "standard/tangent.h"

typedef struct {
    cs_form *form;
    const cs_form *source;
    cs_id *inputs, *tangents; /* by step of the source */
} builder;

bool cs_step_varies(const cs_step *step, size_t operand)
{
    return step->kind == CS_STEP_CHAIN ? operand == 1 : step->kind != CS_STEP_DIAGONAL;
}

/* A step of an earlier component is left alone, since its mark says what it does in that one. */
static void mark(bool *marks, const cs_program *program, size_t component, cs_id id)
{
    marks[id] = marks[id] || program->schedule.of[id] == component;
}

void cs_mark_varying(bool *marks, const cs_program *program, size_t component)
{
    cs_span span = cs_program_component(program, component);
    for (size_t i = 0; i < span.count; i++) {
        const cs_step *step = cs_form_step(&program->form, span.ids[i]);
        if (step->kind == CS_STEP_ALIAS) {
            marks[span.ids[i]] = true;
            mark(marks, program, component, step->operands[0]);
        }
    }
    for (size_t i = span.count; i-- > 0;) {
        const cs_step *step = cs_form_step(&program->form, span.ids[i]);
        for (size_t j = 0; marks[span.ids[i]] && j < step->count; j++)
            if (cs_step_varies(step, j))
                mark(marks, program, component, step->operands[j]);
    }
}

static cs_id input(builder *b, cs_id id)
{
    if (b->inputs[id] == CS_NONE) {
        const cs_step *step = cs_form_step(b->source, id);
        b->inputs[id] = cs_form_fresh(b->form, CS_STEP_INPUT, NULL, &step->constant, step->least);
        b->form->steps.at[b->inputs[id]].number = id;
    }
    return b->inputs[id];
}

/* d(sum of b_k P_k) = sum of (db)_k P_k + sum of b_k dP_k, without the constant b_0. */
static cs_id compose_tangent(builder *b, const cs_step *step)
{
    cs_id *operands = CS_NEW(cs_id, step->count), halves[2] = {CS_ZERO, CS_ZERO};
    for (size_t side = 0; side < 2; side++) {
        if (b->tangents[step->operands[side]] == CS_ZERO)
            continue;
        for (size_t i = 0; i < step->count; i++)
            operands[i] = (i == 0) == (side == 0) ? b->tangents[step->operands[i]]
                                                  : input(b, step->operands[i]);
        halves[side] = cs_form_compose(b->form, operands, step->count, false);
    }
    cs_free(operands);
    return cs_form_add(b->form, halves[0], halves[1]);
}

static cs_id tangent_of(builder *b, cs_id id)
{
    cs_form *form = b->form;
    const cs_step *step = cs_form_step(b->source, id);
    const cs_id *operands = step->operands, *tangents = b->tangents;
    cs_summands summands = {0};
    switch (step->kind) {
    case CS_STEP_SUM:
        for (size_t i = 0; i < step->count; i++)
            cs_summands_add(&summands, tangents[operands[i]],
                            cs_form_number(form, &b->source->numbers.at[step->weights[i]]));
        return cs_form_sum(form, &summands);
    case CS_STEP_DOT:
        for (size_t i = 0; i < step->count; i++)
            cs_summands_add(&summands, tangents[operands[i]], input(b, operands[i ^ 1]));
        return cs_form_dot(form, &summands);
    case CS_STEP_THETA:
        return cs_form_theta(form, tangents[operands[0]]);
    case CS_STEP_INTEGRAL:
        return cs_form_integral(form, tangents[operands[0]], &(fmpz){0});
    case CS_STEP_INVERSE:
        return cs_form_mul(form, tangents[operands[0]], cs_form_power(form, input(b, id), 2));
    case CS_STEP_CHAIN:
        return cs_form_mul(form, tangents[operands[1]], input(b, operands[2]));
    case CS_STEP_COMPOSE:
        return compose_tangent(b, step);
    case CS_STEP_POWER:
    case CS_STEP_DIAGONAL:
        break;
    case CS_STEP_EXP: /* it stands only under a chain, which has the derivative */
    case CS_STEP_ALIAS:
    case CS_STEP_MARK:
    case CS_STEP_SHIFT:
    case CS_STEP_INPUT:
        cs_refuse_step(form);
    }
    return CS_ZERO;
}

bool cs_tangent_init(cs_program *tangent, const cs_program *program, size_t component,
                     const bool *varying)
{
    const cs_form *source = &program->form;
    cs_span span = cs_program_component(program, component);
    *tangent = (cs_program){0};
    cs_form *form = &tangent->form;
    cs_form_init(form, source->context, CS_STYLE_ONLINE, source->labelled, source->horizon);
    size_t steps = source->steps.count;
    builder b = {form, source, cs_allocate_ids(steps), CS_NEW(cs_id, steps)};
    for (size_t i = 0; i < span.count; i++) {
        cs_id id = span.ids[i];
        const cs_step *step = cs_form_step(source, id);
        if (step->kind == CS_STEP_ALIAS) {
            b.tangents[id] = cs_form_fresh(form, CS_STEP_ALIAS, NULL, &(fmpz){0}, step->least);
            CS_PUSH(tangent->outputs, b.tangents[id]);
        } else if (varying[id]) {
            b.tangents[id] = tangent_of(&b, id);
        }
    }
    for (size_t i = 0; i < span.count; i++) {
        cs_id id = span.ids[i];
        const cs_step *step = cs_form_step(source, id);
        if (step->kind != CS_STEP_ALIAS)
            continue;
        cs_id body = input(&b, step->operands[0]),
              residual = cs_form_sub(form, body, input(&b, id));
        cs_form_bind(form, b.tangents[id],
                     cs_form_add(form, b.tangents[step->operands[0]], residual));
    }
    cs_free(b.inputs);
    cs_free(b.tangents);
    return cs_program_schedule(tangent);
}
