/* Polynomial equations that known series satisfy: solving them, and eliminating symbols. */
#ifndef CS_ALGEBRA_ELIMINATE_H
#define CS_ALGEBRA_ELIMINATE_H

#include "algebra/tower.h"

/* Factors the top into irreducible polynomials, or if not `fully` into squarefree ones. */
bool cs_factor(fmpz_mpoly_factor_t factors, cs_field *field, cs_fraction a, bool fully);

/* The equation of variable 0, whose series is known, gives it as a fraction in the symbols. */
cs_fraction cs_adjoin_root(cs_tower *t, cs_fraction equation);

/* In the variables 1 .. count together. */
bool cs_is_linear(const cs_field *field, cs_fraction equation, slong count);

/* Solves equations in the variables 1 .. count, whose series are known, and uses up the list. */
void cs_solve_system(cs_fraction *values, cs_tower *t, cs_fraction *equations, slong count);

/* The minimal polynomial of an algebraic fraction, in variable 0, which gets its series. */
cs_fraction cs_minimal_polynomial(cs_tower *t, cs_fraction a);

#endif
