/* The germs of a cyclic part, at a site where I - J may be singular. */
#ifndef CS_ANALYTIC_SOLVE_CRITICAL_H
#define CS_ANALYTIC_SOLVE_CRITICAL_H

#include "analytic/solve/site.h"

/* The operands must be solved, and the values of any Boxes given. */
bool cs_solve_recursion(cs_site *site, cs_component *component);

#endif
