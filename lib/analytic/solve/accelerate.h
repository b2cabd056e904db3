/* Summing weighted sets whose heaviest elements weigh nearly 1, or more.
 *
 * Polya's series is slow or divergent there, and tuning often has to go there. See "Heavy elements"
 * in the manual. */
#ifndef CS_ANALYTIC_SOLVE_ACCELERATE_H
#define CS_ANALYTIC_SOLVE_ACCELERATE_H

#include "analytic/solve/polya.h"

/* Whether tuning takes this term as a sequence. It does so for the unlabelled multisets of one
 * atom, as in Set(Z, card >= 1), which is a common way to write the integers. */
bool cs_is_disguised_sequence(const cs_model *model, const cs_term *term);

/* Whether cs_accelerated_sum applies to this collection at its site. */
bool cs_can_accelerate(const cs_collection *c);

/* Adds the logarithm of the series of all the multisets, or of all the subsets. */
bool cs_accelerated_sum(cs_germ *sum, const cs_collection *c);

#endif
