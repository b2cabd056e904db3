/* The weights that the marks of a formula stand for, in tuning and in limit laws.
 *
 * The bound of origin.h does not hold with weights, so nothing proves where a sum over x, x^2, x^3,
 * ... may end. It ends after a set number of those sites instead. The evaluator notes how fast the
 * last values fall, and the caller repeats its work with more sites if they fell too slowly. */
#ifndef CS_ANALYTIC_SOLVE_MARKING_H
#define CS_ANALYTIC_SOLVE_MARKING_H

#include "spec/formula.h"
#include "support/balls.h"

/* All zero is a formula with no marks. */
typedef struct {
    size_t count;
    arb_ptr logs; /* by mark: the logarithm of its weight */
    bool *marked; /* by term: it depends on a mark */

    double sites;      /* where the sums end */
    double most_sites; /* tuning gives up a position that needs more */
    double cut_bits;   /* what the sums leave out should be below 2^-cut_bits */
    double decay;      /* the largest log2 |A(x^j)| / j seen in the later half of the sites */

    double heaviest; /* the most that an element of a PowerSet may weigh; 0 except in tuning */
    bool too_heavy;  /* an evaluation stopped at an element that it could not sum */
} cs_marking;

/* Each weight starts at 1. */
void cs_marking_init(cs_marking *marking, const cs_formula *formula, size_t count);
void cs_marking_clear(cs_marking *marking);

/* Call this before an evaluation, to forget the decay of earlier ones. */
void cs_marking_watch(cs_marking *marking, double cut_bits);

/* Call this after it. Returns whether it had sites enough, and fits their number to the decay. */
bool cs_marking_had_enough(cs_marking *marking);

#endif
