/* The germs of a recursive component at a site that may be its own singularity.
 *
 * At a regular point this is just fixpoint.h. At the singularity I - J has no inverse, and the
 * germs have a pole or a branch point. See "Critical points" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_CRITICAL_H
#define CS_ANALYTIC_SOLVE_CRITICAL_H

#include "analytic/solve/site.h"

/* The operands must be solved, and the values of any Boxes given. */
bool cs_solve_recursion(cs_site *site, cs_component *component);

#endif
