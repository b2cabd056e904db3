/* Solving the equations Y = H(z, Y) of a recursive component at one site.
 *
 * The unknowns are its feedback terms, and J is the Jacobian matrix of H. Everything here needs
 * I - J to be invertible, which fails at the component's own singularity. There one unknown is
 * pinned: it is given a value y, the others are solved for, and its own equation becomes
 * y = G(z, y). The function G is regular at that point. See "Newton's iteration" and "Critical
 * points" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_FIXPOINT_H
#define CS_ANALYTIC_SOLVE_FIXPOINT_H

#include "analytic/solve/site.h"

typedef struct {
    cs_site *site;
    cs_component *component;
    cs_linear linear; /* I - J, with a row for each term; the row that it skips is the pin */
    acb_ptr vector;
    cs_germ *images; /* by position: H(z, Y) for the feedback terms */
    bool impatient;  /* Newton's iteration may stop once it only halves the error */
    bool stalled;    /* it stopped for that reason */
} cs_fixpoint;

/* The operands must be solved. The unknowns start at their guesses or their constant terms. */
void cs_fixpoint_init(cs_fixpoint *fix, cs_site *site, cs_component *component);
void cs_fixpoint_restart(cs_fixpoint *fix);
void cs_fixpoint_clear(cs_fixpoint *fix);

#define CS_FIXPOINT(name) cs_fixpoint name CS_SCOPED(cs_fixpoint_clear) = {0}

/* Computes J at the present values. The value of a Box is given, so its row is zero. With
 * `integrating`, J is the matrix for the further monomials, in which a Box follows its first
 * operand. */
bool cs_fixpoint_weigh(cs_fixpoint *fix, bool integrating);

/* Prepares to solve with I - J. On the positive axis, it stops with CS_BEYOND unless J
 * contracts. */
bool cs_fixpoint_factor(cs_fixpoint *fix);

/* Finds the values by Newton's iteration, and leaves I - J prepared. */
bool cs_fixpoint_newton(cs_fixpoint *fix);

/* Extends the values to germs, with I - J prepared. With `from_nothing` it finds the largest
 * monomials too, which is possible only in a linear component. */
bool cs_fixpoint_expand(cs_fixpoint *fix, bool from_nothing);

/* The position of the best unknown to pin: the one that leaves the others farthest from singular. J
 * must have been computed. */
cs_id cs_fixpoint_choose_pin(cs_fixpoint *fix);
void cs_fixpoint_pin(cs_fixpoint *fix, cs_id position, const cs_germ *y);

/* Gives dG/dy. An unknown must be pinned, and I - J prepared. */
bool cs_fixpoint_slope(acb_t result, cs_fixpoint *fix);

/* Solves with the pin at the real value y. It gives the excess G - y and the tilt dG/dy - 1, which
 * are both 0 at a branch point. */
bool cs_fixpoint_probe(arb_t excess, arb_t tilt, cs_fixpoint *fix, cs_id pin, const arb_t y);

#endif
