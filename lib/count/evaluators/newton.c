/* Solving a recursive component Y = H(Y) by Newton's iteration.
 *
 * If Y is right below z^n, then Y + (I - J)^-1 (H(Y) - Y) is right below z^(2n).
 *
 * The Polya operators need no derivative in A(z^k) for k > 1: that is right below z^(2n) already.
 * For a few rules, I - J is a matrix whose inverse is carried along (jacobian.c). For many, or
 * when J integrates, points or substitutes, the linear system is solved as it stands, by the
 * relaxed evaluator on the tangent program. The iterates are the same either way. */
#include "count/evaluators/newton.h"

#include "count/evaluators/elementary.h"
#include "count/evaluators/jacobian.h"
#include "count/evaluators/relaxed.h"
#include "standard/tangent.h"

typedef struct {
    cs_program program;
    cs_plan plan;
} tangent;

struct cs_newton {
    size_t components;
    bool *varying;      /* by step */
    tangent **tangents; /* by component; NULL where the Jacobian is dense */
};

static bool halts(const cs_program *program, size_t component)
{
    return program->halt.set && program->halt.component == component;
}

cs_newton *cs_newton_new(const cs_plan *plan)
{
    const cs_program *program = plan->program;
    cs_newton *newton = CS_NEW(cs_newton, 1);
    newton->components = program->schedule.count;
    newton->varying = CS_NEW(bool, program->form.steps.count);
    newton->tangents = CS_NEW(tangent *, newton->components);
    for (size_t c = 0; c < newton->components && cs_ok(program->form.context); c++) {
        if (!program->schedule.cyclic[c])
            continue;
        cs_mark_varying(newton->varying, program, c);
        if (!halts(program, c) && cs_jacobian_is_dense(program, c, newton->varying))
            continue;
        tangent *t = newton->tangents[c] = CS_NEW(tangent, 1);
        if (cs_tangent_init(&t->program, program, c, newton->varying))
            cs_plan_init(&t->plan, &t->program, plan->length);
    }
    return newton;
}

void cs_newton_free(cs_newton *newton)
{
    for (size_t c = 0; newton && c < newton->components; c++) {
        if (newton->tangents[c]) {
            cs_plan_clear(&newton->tangents[c]->plan);
            cs_program_clear(&newton->tangents[c]->program);
        }
        cs_free(newton->tangents[c]);
    }
    if (newton) {
        cs_free(newton->tangents);
        cs_free(newton->varying);
    }
    cs_free(newton);
}

typedef struct {
    cs_machine *machine;
    cs_span span;
    cs_reciprocal *reciprocals; /* by position in the span, for the exponentials */
    size_t evaluated;           /* below it, the steps that are not rules are right */
} iteration;

static bool is_rule(const cs_machine *machine, cs_id id)
{
    return cs_form_step(machine->form, id)->kind == CS_STEP_ALIAS;
}

/* Evaluates H at the rules, which are right below n, up to `to`. A reciprocal is never longer
 * than n, so it stays right. */
static void evaluate(iteration *it, size_t n, size_t to)
{
    cs_machine *machine = it->machine;
    size_t from = it->evaluated;
    for (size_t i = 0; i < it->span.count && cs_ok(machine->ring->context); i++) {
        cs_id id = it->span.ids[i];
        const cs_step *step = cs_form_step(machine->form, id);
        if (is_rule(machine, id))
            continue;
        cs_ring_zero(machine->ring, cs_machine_at(machine, id, from), to - from);
        if (step->kind == CS_STEP_EXP)
            cs_series_exp(machine->ring, machine->values[id], &it->reciprocals[i],
                          machine->values[step->operands[0]], from, to);
        else
            cs_machine_evaluate(machine, id, from, to);
    }
    for (size_t i = 0; i < it->span.count; i++)
        cs_machine_forget(machine, it->span.ids[i]);
    it->evaluated = n;
}

/* Returns whether the rules changed. */
static bool correct_by_tangent(const iteration *it, const tangent *t, size_t to)
{
    cs_machine *machine = it->machine, linear;
    cs_machine_init(&linear, &t->plan, machine->ring, to);
    linear.inputs = machine->values;
    bool changed = false;
    const cs_id *output = t->program.outputs.at;
    if (cs_machine_run(&linear, cs_relaxed_solve, NULL)) {
        for (size_t i = 0; i < it->span.count; i++) {
            if (!is_rule(machine, it->span.ids[i]))
                continue;
            double *rule = machine->values[it->span.ids[i]], *step = linear.values[*output++];
            changed = changed || !cs_ring_is_zero(machine->ring, step, to);
            cs_ring_add_scaled(machine->ring, rule, step, machine->ring->one.lane, to);
            cs_ring_settle(machine->ring, rule, to);
        }
    }
    cs_machine_clear(&linear);
    return changed;
}

/* In B(A(z)), errors at z^n in both A and B meet at z^(2n - 1). So the precision goes from n to
 * 2n - 1, and the coefficient of z is iterated until it stays, which nilpotence makes it do. */
static void iterate_by_tangent(iteration *it, const tangent *t)
{
    size_t length = it->machine->length;
    do
        evaluate(it, 1, 2);
    while (correct_by_tangent(it, t, 2));
    for (size_t n = 2, next; n < length && cs_ok(it->machine->ring->context); n = next) {
        next = 1 + cs_next_precision(n - 1, length - 1);
        evaluate(it, n, next);
        correct_by_tangent(it, t, next);
        cs_ring_report(it->machine->ring, (double)next / (double)length);
    }
}

/* For explanations, which show whole iterates. No coefficient is taken as right yet, so each
 * evaluation starts afresh. */
static void iterate_in_full(iteration *it, const tangent *t, size_t steps)
{
    for (size_t step = 0;; step++) {
        evaluate(it, 1, it->machine->length);
        for (size_t i = 0; i < it->span.count; i++) {
            cs_ring_give(it->machine->ring, it->reciprocals[i].series);
            it->reciprocals[i] = (cs_reciprocal){0};
        }
        if (step == steps)
            return;
        correct_by_tangent(it, t, it->machine->length);
    }
}

static void iterate_by_matrix(iteration *it, size_t component, const bool *varying)
{
    size_t length = it->machine->length;
    cs_jacobian *jacobian = cs_jacobian_new(it->machine, component, varying);
    for (size_t n = 1, next; n < length && cs_ok(it->machine->ring->context); n = next) {
        next = cs_next_precision(n, length);
        evaluate(it, n, next);
        cs_jacobian_correct(jacobian, n, next);
        cs_ring_report(it->machine->ring, (double)next / (double)length);
    }
    cs_jacobian_free(jacobian);
}

/* Whether something outside the component reads one of its steps other than the rules. */
static bool is_read_inside(const cs_machine *machine, size_t component, cs_span span)
{
    for (size_t i = 0; i < span.count; i++)
        if (!is_rule(machine, span.ids[i]) && machine->plan->last_use[span.ids[i]] != component)
            return true;
    return false;
}

void cs_newton_solve(cs_machine *machine, size_t component, const void *data)
{
    const cs_newton *newton = data;
    cs_span span = cs_program_component(machine->plan->program, component);
    if (machine->length < 2)
        return;
    iteration it = {machine, span, CS_NEW(cs_reciprocal, span.count), 1};
    if (halts(machine->plan->program, component))
        iterate_in_full(&it, newton->tangents[component], machine->plan->program->halt.steps);
    else if (newton->tangents[component])
        iterate_by_tangent(&it, newton->tangents[component]);
    else
        iterate_by_matrix(&it, component, newton->varying);
    if (is_read_inside(machine, component, span))
        evaluate(&it, machine->length, machine->length);
    for (size_t i = 0; i < span.count; i++)
        cs_ring_give(machine->ring, it.reciprocals[i].series);
    cs_free(it.reciprocals);
}
