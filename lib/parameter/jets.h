/* Derivatives of a formula with one mark u. With D = u d/du, the series of D^r A at u = 1 adds up
 * the r-th powers of the parameter. These series are a formula again, with no mark. */
#ifndef CS_PARAMETER_JETS_H
#define CS_PARAMETER_JETS_H

#include "spec/formula.h"

enum { CS_JET_LENGTH = 3 };

/* A, D A and D^2 A. */
typedef struct {
    cs_id at[CS_JET_LENGTH];
} cs_jet;

/* Makes the formula `result`, which is right up to the size `horizon`. It borrows the names. */
cs_jet cs_formula_jet(cs_formula *result, const cs_formula *marked, cs_id root, cs_size horizon);

#endif
