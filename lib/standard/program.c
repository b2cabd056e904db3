/* Turning a standard form into a program. Aliases are bypassed, the steps are grouped into
 * components, and each step is put after those whose coefficient of the same size it reads. */
#include "standard/program.h"

#include <string.h>

#include "standard/lower.h"

void cs_sum_rest(fmpq_t result, const cs_form *form, const cs_step *sum)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_set_fmpz_frac(result, &sum->constant, &(fmpz){1});
    for (size_t i = 0; i < sum->count; i++) {
        fmpq_mul_fmpz(term, &form->numbers.at[sum->weights[i]],
                      &cs_form_step(form, sum->operands[i])->constant);
        fmpq_sub(result, result, term);
    }
    fmpq_clear(term);
}

/* For each kind of step: whether its constant term comes from the marks or from the constant terms
 * of its operands, and whether its coefficient n takes a division by n. */
typedef struct {
    bool inherits, divides;
} traits;

static traits traits_of(cs_step_kind kind)
{
    switch (kind) {
    case CS_STEP_SUM:
    case CS_STEP_DOT:
    case CS_STEP_MARK:
    case CS_STEP_SHIFT:
        return (traits){.inherits = true};
    case CS_STEP_INTEGRAL:
    case CS_STEP_EXP:
        return (traits){.divides = true};
    case CS_STEP_POWER:
    case CS_STEP_THETA:
    case CS_STEP_DIAGONAL:
    case CS_STEP_COMPOSE:
    case CS_STEP_ALIAS:
    case CS_STEP_INVERSE:
    case CS_STEP_CHAIN:
    case CS_STEP_INPUT:
        break;
    }
    return (traits){0};
}

bool cs_step_may_vary(const cs_step *step)
{
    return !fmpz_is_zero(&step->constant) && traits_of(step->kind).inherits;
}

bool cs_program_divides(const cs_program *program)
{
    for (cs_id id = 0; id < cs_program_length(program); id++)
        if (traits_of(cs_form_step(&program->form, id)->kind).divides)
            return true;
    return false;
}

void cs_refuse_step(const cs_form *form)
{
    cs_fail(form->context, CS_INTERNAL, "internal error: an evaluator does not know a step");
}

static bool is_bypassed(const cs_form *form, cs_id id)
{
    const cs_step *step = cs_form_step(form, id);
    return step->kind == CS_STEP_ALIAS && !(step->name && form->style == CS_STYLE_CLOSED);
}

/* Follows aliases and shortens the path. The last step inherits what they know of its degrees. */
static cs_id resolve(cs_form *form, cs_id id)
{
    cs_id target = id;
    while (is_bypassed(form, target))
        target = cs_form_step(form, target)->operands[0];
    cs_step *last = &form->steps.at[target];
    while (id != target) {
        cs_step *alias = &form->steps.at[id];
        last->least = CS_MAX(last->least, CS_MIN(alias->least, cs_size_add(form->horizon, 1)));
        id = alias->operands[0];
        alias->operands[0] = target;
    }
    return target;
}

/* A sum also loses its constant operands, which its own constant term accounts for. */
static void bypass_aliases(cs_form *form)
{
    for (cs_id id = 0; id < form->steps.count; id++) {
        cs_step *step = &form->steps.at[id];
        uint32_t kept = 0;
        for (size_t i = 0; i < step->count; i++) {
            cs_id operand = resolve(form, step->operands[i]);
            if (step->kind == CS_STEP_SUM) {
                if (cs_form_step(form, operand)->least == CS_INFINITE)
                    continue;
                step->weights[kept] = step->weights[i];
            }
            step->operands[kept++] = operand;
        }
        step->count = kept;
    }
}

/* Whether coefficient n of the step reads coefficient n of this operand. */
static bool reads_at_once(const cs_form *form, const cs_step *step, size_t i)
{
    switch (step->kind) {
    case CS_STEP_DOT:
        return !fmpz_is_zero(&cs_form_step(form, step->operands[i ^ 1])->constant);
    case CS_STEP_DIAGONAL:
        return cs_card_has(step->card, 1);
    case CS_STEP_COMPOSE:
        if (i == 0)
            return cs_form_step(form, step->operands[1])->least == 1;
        return i >= cs_form_step(form, step->operands[0])->least;
    case CS_STEP_POWER:
    case CS_STEP_SUM:
    case CS_STEP_THETA:
    case CS_STEP_INTEGRAL:
    case CS_STEP_ALIAS:
    case CS_STEP_MARK:
    case CS_STEP_SHIFT:
    case CS_STEP_INVERSE:
    case CS_STEP_EXP:
    case CS_STEP_CHAIN:
    case CS_STEP_INPUT:
        break;
    }
    return true;
}

static void find_components(cs_components *result, const cs_form *form, const cs_id *roots,
                            size_t count, bool at_once)
{
    cs_graph graph = {0};
    for (cs_id id = 0; id < form->steps.count; id++) {
        const cs_step *step = cs_form_step(form, id);
        for (size_t i = 0; i < step->count; i++)
            if (!at_once || reads_at_once(form, step, i))
                cs_graph_add_edge(&graph, step->operands[i]);
        cs_graph_close_vertex(&graph);
    }
    cs_components_init(result, &graph, roots, count);
    cs_graph_clear(&graph);
}

/* A search that starts from the steps in the order of their components keeps that order. */
static bool order_online(cs_program *program)
{
    size_t length = cs_program_length(program);
    cs_components at_once;
    find_components(&at_once, &program->form, program->schedule.order, length, true);
    memcpy(program->schedule.order, at_once.order, length * sizeof(cs_id));
    bool acyclic = at_once.count == length;
    for (size_t c = 0; c < at_once.count; c++)
        acyclic = acyclic && !at_once.cyclic[c];
    cs_components_clear(&at_once);
    return acyclic || cs_fail(program->form.context, CS_INTERNAL,
                              "internal error: a coefficient depends on itself");
}

/* Renumbers the steps in the order of the schedule, so that an evaluator walks through memory. */
static void compact(cs_program *program)
{
    cs_components *schedule = &program->schedule;
    size_t length = cs_program_length(program);
    cs_id *number = cs_form_keep(&program->form, schedule->order, length);
    for (size_t i = 0; i < program->outputs.count; i++)
        program->outputs.at[i] = number[program->outputs.at[i]];
    for (cs_id c = 0; c < schedule->count; c++) {
        for (cs_id id = schedule->start[c]; id < schedule->start[c + 1]; id++) {
            schedule->order[id] = id;
            schedule->of[id] = c;
        }
    }
    cs_free(number);
}

bool cs_program_schedule(cs_program *program)
{
    cs_form *form = &program->form;
    if (!cs_ok(form->context))
        return false;
    bypass_aliases(form);
    for (size_t i = 0; i < program->outputs.count; i++)
        program->outputs.at[i] = resolve(form, program->outputs.at[i]);
    cs_components *schedule = &program->schedule;
    find_components(schedule, form, program->outputs.at, program->outputs.count, false);
    if (form->style != CS_STYLE_CLOSED && !order_online(program))
        return false;
    for (size_t c = 0; form->style == CS_STYLE_CLOSED && c < schedule->count; c++)
        cs_sort_ids(schedule->order + schedule->start[c], cs_program_component(program, c).count);
    compact(program);
    return cs_ok(form->context);
}

bool cs_program_init(cs_program *program, const cs_formula *formula, const cs_id *roots,
                     size_t count, cs_style style, cs_size horizon)
{
    *program = (cs_program){.outputs = {cs_allocate_ids(count), count, count}};
    cs_lower(&program->form, program->outputs.at, formula, roots, count, style, horizon);
    return cs_program_schedule(program);
}

void cs_program_clear(cs_program *program)
{
    cs_form_clear(&program->form);
    cs_components_clear(&program->schedule);
    cs_free(program->outputs.at);
    *program = (cs_program){0};
}
