/* Solves a system of linear equations in some series and their first derivatives, for the
 * derivatives. A recursion through Point gives such a system, and solving it lets its unknowns
 * become integrals. */
#ifndef CS_ALGEBRA_FIRST_ORDER_H
#define CS_ALGEBRA_FIRST_ORDER_H

#include "algebra/tower.h"

/* There are `count` equations. They are linear in the variables 1 .. 2 count, of which count + i is
 * the derivative of i, and the tower must say so. The list is used up.
 *
 * Some unknowns stay free, and their entries of `values` stay NULL. Every other variable, each
 * derivative included, gets a value that is linear in the free unknowns. */
void cs_solve_for_derivatives(cs_fraction *values, cs_tower *t, cs_fraction *equations,
                              slong count);

#endif
