/* The sizes of each term modulo its period, which say how it behaves when z turns about 0. */
#ifndef CS_ANALYTIC_SOLVE_COSETS_H
#define CS_ANALYTIC_SOLVE_COSETS_H

#include "analytic/solve/structure.h"

/* Of the positive sizes. */
cs_coset cs_coset_of(cs_structure *structure, cs_id id);

/* The gcd of `multiple` times any size and of the differences between sizes: the roots of unity w
 * with A(w z)^multiple = A(z)^multiple are those of this order. */
cs_size cs_coset_order(cs_structure *structure, cs_id id, cs_size multiple);

/* The gcd of the sizes that a turn through a linear part can add. */
cs_size cs_coset_cycle_order(cs_structure *structure, const cs_component *component);

#endif
