/* Solves a polynomial equation by square roots where that can be done, so that its solution can be
 * printed as a closed form. */
#ifndef CS_ALGEBRA_RADICALS_H
#define CS_ALGEBRA_RADICALS_H

#include "algebra/tower.h"

/* Returns the root of a monic equation in variable 0 that has this series, as a fraction in which
 * the only new symbols are square roots. The coefficients must be power series. If it finds no such
 * fraction, it fails and gives the degree of the equation. */
cs_fraction cs_solve_by_square_roots(cs_tower *t, cs_fraction equation, const cs_series *series);

#endif
