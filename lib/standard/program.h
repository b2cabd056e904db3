/* A program: a standard form, with its steps in an order in which they can be evaluated. */
#ifndef CS_STANDARD_PROGRAM_H
#define CS_STANDARD_PROGRAM_H

#include "standard/form.h"

/* If set, Newton's iteration on one component takes just so many steps, each at the full length. */
typedef struct {
    bool set;
    size_t component, steps;
} cs_halt;

/* Only the steps that the outputs need are kept, in order, and aliases are bypassed.
 *
 * In the online style, coefficient n of a step needs that of earlier steps alone, and lower
 * coefficients of its own component. In the closed style the rules stay: each step needs only
 * earlier steps and the rules of its component. */
typedef struct {
    cs_form form;
    cs_components schedule;
    cs_ids outputs;
    cs_halt halt;
} cs_program;

/* Clear the program even if this fails. */
bool cs_program_init(cs_program *program, const cs_formula *formula, const cs_id *roots,
                     size_t count, cs_style style, cs_size horizon);

/* Schedules a program whose form and outputs were filled in by hand. */
bool cs_program_schedule(cs_program *program);
void cs_program_clear(cs_program *program);

static inline size_t cs_program_length(const cs_program *program)
{
    return program->schedule.start[program->schedule.count];
}

/* The steps of one component. */
typedef struct {
    const cs_id *ids;
    size_t count;
} cs_span;

static inline cs_span cs_program_component(const cs_program *program, size_t component)
{
    const cs_components *schedule = &program->schedule;
    return (cs_span){schedule->order + schedule->start[component],
                     schedule->start[component + 1] - schedule->start[component]};
}

/* With marks: whether a step's constant term comes from those of its operands. Otherwise it is
 * `constant`. That of a sum also has a rest, from the operands that scheduling dropped. */
bool cs_step_may_vary(const cs_step *step);
void cs_sum_rest(fmpq_t result, const cs_form *form, const cs_step *sum);

/* Whether some step divides its coefficient n by n, which a modulus may not allow. */
bool cs_program_divides(const cs_program *program);

/* Fails with an internal error, for an evaluator that meets a step of a style that it does not
 * take. */
void cs_refuse_step(const cs_form *form);

#endif
