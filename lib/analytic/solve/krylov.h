/* An iterative solver for the systems of linear.h that elimination would fill in, such as those of
 * large random grammars. Its errors are estimates. */
#ifndef CS_ANALYTIC_SOLVE_KRYLOV_H
#define CS_ANALYTIC_SOLVE_KRYLOV_H

#include "analytic/solve/linear.h"

/* These stand in for cs_linear_factor with `positive`, and for cs_linear_solve. */
bool cs_krylov_contracts(const cs_linear *system);
bool cs_krylov_solve(acb_ptr b, const cs_linear *system, bool rough);

#endif
