/* The systems of linear.h that elimination would fill in, such as those of random grammars. */
#ifndef CS_ANALYTIC_SOLVE_KRYLOV_H
#define CS_ANALYTIC_SOLVE_KRYLOV_H

#include "analytic/solve/linear.h"

bool cs_krylov_contracts(const cs_linear *system);
bool cs_krylov_solve(acb_ptr b, const cs_linear *system, bool rough);

#endif
