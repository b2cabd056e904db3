/* Evaluating a marked program with real weights for its marks. A(z^j) also raises each weight to
 * the power j, so the diagonals need the series at those weights too. Site j is the evaluation at
 * the j-th powers. It only has to reach the largest size divided by j. */
#ifndef CS_COUNT_FLOATING_WEIGHTING_H
#define CS_COUNT_FLOATING_WEIGHTING_H

#include "support/balls.h"

/* One site to evaluate. The tables of all later sites must be complete. */
typedef struct {
    arb_srcptr logs; /* of the weights, by mark */
    size_t site;
    const struct cs_enclosures *balls; /* by site, from 1 */
    const struct cs_floats *floats;
} cs_weighting;

#endif
