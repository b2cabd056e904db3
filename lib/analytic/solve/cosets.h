/* The sizes that each term can have, as a residue modulo a period.
 *
 * If the positive sizes of A are all r modulo p, and w^p = 1, then
 * A(w z) - A(0) = w^r (A(z) - A(0)). So the cosets tell where a singularity repeats on its circle,
 * and give the germs there. */
#ifndef CS_ANALYTIC_SOLVE_COSETS_H
#define CS_ANALYTIC_SOLVE_COSETS_H

#include "analytic/solve/structure.h"

/* A coset that holds all the positive sizes of the term. */
cs_coset cs_coset_of(cs_structure *structure, cs_id id);

/* The largest m such that A(w z)^multiple = A(z)^multiple whenever w^m = 1, where A is the term
 * less its constant term. */
cs_size cs_coset_order(cs_structure *structure, cs_id id, cs_size multiple);

/* The gcd of the sizes that one turn through a linear component can add. Its poles repeat at the
 * roots of unity of that order. */
cs_size cs_coset_cycle_order(cs_structure *structure, const cs_component *component);

#endif
