/* Closed forms for `gf`. A fraction is in closed form when each of its symbols can be printed as a
 * known function, which rules out integrals and the roots of equations of degree 3 or more. */
#ifndef CS_ALGEBRA_CLOSED_H
#define CS_ALGEBRA_CLOSED_H

#include "algebra/tower.h"

/* Returns the same series as a fraction in square roots, exponentials, logarithms, Lambert's W and
 * Polya sums. It fails if it finds none. */
cs_fraction cs_closed_form(cs_tower *t, cs_fraction a);

#endif
