/* Solving polynomial equations whose solution is a known power series, and eliminating symbols from
 * them. The prefix of the series tells which factor of an equation it satisfies, and which root it
 * is. */
#ifndef CS_ALGEBRA_ELIMINATE_H
#define CS_ALGEBRA_ELIMINATE_H

#include "algebra/tower.h"

/* Factors the top into irreducible polynomials, or if not `fully` into squarefree ones. */
bool cs_factor(fmpz_mpoly_factor_t factors, cs_field *field, cs_fraction a, bool fully);

/* Solves an equation for variable 0, whose prefix must be set. The result is a fraction in the
 * symbols, with a new square root or other root if the equation is not linear. */
cs_fraction cs_adjoin_root(cs_tower *t, cs_fraction equation);

/* Whether the top has total degree at most 1 in the variables 1 .. count. */
bool cs_is_linear(const cs_field *field, cs_fraction equation, slong count);

/* Solves `count` equations for the variables 1 .. count, and sets their entries of `values`. The
 * prefixes of those variables must be set, unless the system is linear. The equations are
 * overwritten. */
void cs_solve_system(cs_fraction *values, cs_tower *t, cs_fraction *equations, slong count);

/* The minimal polynomial of an algebraic fraction, in variable 0. It sets the prefix of that
 * variable. */
cs_fraction cs_minimal_polynomial(cs_tower *t, cs_fraction a);

#endif
