/* Solving the equations Y = H(z, Y) of a cyclic part at one site, where I - J is invertible.
 *
 * The unknowns are its feedback terms. One of them may be pinned: it is then given, and its own
 * equation becomes a function G(z, y). That stays regular where the whole part turns singular. */
#ifndef CS_ANALYTIC_SOLVE_FIXPOINT_H
#define CS_ANALYTIC_SOLVE_FIXPOINT_H

#include "analytic/solve/site.h"

typedef struct {
    cs_site *site;
    cs_component *component;
    cs_linear linear; /* a row for each term of the part; the row that it skips is the pin */
    acb_ptr vector;
    cs_germ *images; /* by position: H(z, Y) for the feedback terms */
    bool impatient;  /* Newton's iteration may stop when it only halves the error ... */
    bool stalled;    /* ... and it did */
} cs_fixpoint;

/* The part's operands must be solved. The unknowns start at their guesses or constant terms. */
void cs_fixpoint_init(cs_fixpoint *fix, cs_site *site, cs_component *component);
void cs_fixpoint_restart(cs_fixpoint *fix);
void cs_fixpoint_clear(cs_fixpoint *fix);

#define CS_FIXPOINT(name) cs_fixpoint name CS_SCOPED(cs_fixpoint_clear) = {0}

/* Finds J at the present values; and prepares to solve with I - J. */
bool cs_fixpoint_weigh(cs_fixpoint *fix, bool integrating);
bool cs_fixpoint_factor(cs_fixpoint *fix);

/* Finds the values by Newton's iteration, and leaves I - J prepared. */
bool cs_fixpoint_newton(cs_fixpoint *fix);

/* Finds the further terms of the germs, with I - J prepared; or all the terms, for a linear part.
 */
bool cs_fixpoint_expand(cs_fixpoint *fix, bool from_nothing);

/* The position of the unknown whose pinning makes the rest least singular. It needs J. */
cs_id cs_fixpoint_choose_pin(cs_fixpoint *fix);
void cs_fixpoint_pin(cs_fixpoint *fix, cs_id position, const cs_germ *y);

/* dG/dy, with I - J prepared. */
bool cs_fixpoint_slope(acb_t result, cs_fixpoint *fix);

/* Solves with the pin at a real value, and gives G - y and dG/dy - 1. */
bool cs_fixpoint_probe(arb_t excess, arb_t tilt, cs_fixpoint *fix, cs_id pin, const arb_t y);

#endif
