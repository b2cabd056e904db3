/* Solving the equations Y = H(z, Y) of a cyclic part at one site, where I - J is invertible.
 *
 * The unknowns are its feedback terms. One of them may be pinned: it is then given, and its own
 * equation becomes a function G(z, y). That stays regular where the whole part turns singular. */
#ifndef CS_ANALYTIC_SOLVE_LOOP_H
#define CS_ANALYTIC_SOLVE_LOOP_H

#include "analytic/solve/site.h"

typedef struct {
    cs_site *site;
    cs_part *part;
    cs_linear linear; /* a row for each term of the part; the row that it skips is the pin */
    acb_ptr vector;
    cs_germ *images; /* by position: H(z, Y) for the feedback terms */
    bool impatient;  /* Newton's iteration may stop when it only halves the error ... */
    bool stalled;    /* ... and it did */
} cs_loop;

/* The part's operands must be solved. The unknowns start at their guesses or constant terms. */
void cs_loop_init(cs_loop *loop, cs_site *site, cs_part *part);
void cs_loop_restart(cs_loop *loop);
void cs_loop_clear(cs_loop *loop);

#define CS_LOOP(name) cs_loop name CS_SCOPED(cs_loop_clear) = {0}

/* Finds J at the present values; and prepares to solve with I - J. */
bool cs_loop_weigh(cs_loop *loop, bool integrating);
bool cs_loop_factor(cs_loop *loop);

/* Finds the values by Newton's iteration, and leaves I - J prepared. */
bool cs_loop_newton(cs_loop *loop);

/* Finds the further terms of the germs, with I - J prepared; or all the terms, for a linear part.
 */
bool cs_loop_expand(cs_loop *loop, bool from_nothing);

/* The position of the unknown whose pinning makes the rest least singular. It needs J. */
cs_id cs_loop_choose_pin(cs_loop *loop);
void cs_loop_pin(cs_loop *loop, cs_id position, const cs_germ *y);

/* dG/dy, with I - J prepared. */
bool cs_loop_slope(acb_t result, cs_loop *loop);

/* Solves with the pin at a real value, and gives G - y and dG/dy - 1. */
bool cs_loop_probe(arb_t excess, arb_t tilt, cs_loop *loop, cs_id pin, const arb_t y);

#endif
