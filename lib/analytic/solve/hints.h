/* What one computation remembers for the next, so that its iterations start near their end.
 *
 * An attempt at a higher precision, or at a nearby point or weight, has nearly the same solutions.
 * A hint is only a starting value: whatever is found from it goes through the usual checks. */
#ifndef CS_ANALYTIC_SOLVE_HINTS_H
#define CS_ANALYTIC_SOLVE_HINTS_H

#include "analytic/solve/structure.h"

/* The point at which a component turns singular. */
typedef struct {
    cs_id component; /* CS_NONE if no singularity is known */
    cs_id pin;       /* the position of its pinned unknown (see fixpoint.h), or CS_NONE */
    arb_struct x, y; /* the point, and the value of that unknown there */
} cs_singularity;

void cs_singularity_set(cs_singularity *result, const cs_singularity *singularity);
void cs_singularity_clear(cs_singularity *singularity);

typedef struct {
    const cs_structure *structure;
    cs_singularity radius; /* where the last search for the root's radius ended */
    acb_ptr *guesses;      /* by component: its last solution in a warm family, or NULL */
} cs_hints;

void cs_hints_init(cs_hints *hints, const cs_structure *structure);
void cs_hints_clear(cs_hints *hints);
void cs_hints_forget_guesses(cs_hints *hints);

static inline void cs_hints_forget_radius(cs_hints *hints)
{
    hints->radius.component = CS_NONE;
}

#endif
