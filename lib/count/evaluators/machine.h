/* A machine holds the series of a program's steps over one ring, and evaluates single steps. The
 * relaxed and Newton evaluators differ only in how they solve a recursive component on it. */
#ifndef CS_COUNT_EVALUATORS_MACHINE_H
#define CS_COUNT_EVALUATORS_MACHINE_H

#include "count/modular/factor.h"
#include "standard/program.h"

/* What all machines for one program and length share. */
typedef struct {
    const cs_program *program;
    size_t length;
    int64_t *weights[CS_WEIGHTS]; /* by kind and index, for those in use */
    cs_id *last_use; /* by step: the last component that reads it; CS_NONE for an output */
} cs_plan;

void cs_plan_init(cs_plan *plan, const cs_program *program, size_t length);
void cs_plan_clear(cs_plan *plan);

typedef struct {
    const cs_plan *plan;
    const cs_form *form;
    cs_ring *ring;
    size_t length;
    double **values;     /* by step, from its component until its last use */
    cs_factor **factors; /* by step */
    double *numbers;
    double *const *inputs; /* by an input's number; not owned */
} cs_machine;

/* Solves a recursive component whose steps are open. */
typedef void cs_solver(cs_machine *machine, size_t component, const void *data);

/* The length may be less than the plan's. */
void cs_machine_init(cs_machine *machine, const cs_plan *plan, cs_ring *ring, size_t length);
void cs_machine_clear(cs_machine *machine);

/* Evaluates the program. Afterwards the outputs, and only they, have values. */
bool cs_machine_run(cs_machine *machine, cs_solver *solve, const void *data);

/* Computes coefficients from <= n < to of a step, which must be zero, from its operands' values. A
 * diagonal and a dot product read only the coefficients that can affect that range. */
void cs_machine_evaluate(cs_machine *machine, cs_id id, size_t from, size_t to);

/* Adds the terms with k > 1 of a diagonal, without settling. */
void cs_machine_dilate(cs_machine *machine, cs_id id, size_t from, size_t to);

/* The factors of a dot product, for cs_free. Steps of `component` are taken as not yet known. */
cs_factor **cs_machine_factors(cs_machine *machine, const cs_step *step, cs_id component);

/* Forgets the transforms of a step whose value has changed. */
void cs_machine_forget(cs_machine *machine, cs_id id);

static inline double *cs_machine_at(const cs_machine *machine, cs_id id, size_t n)
{
    return machine->values[id] + n * machine->ring->width;
}

#endif
