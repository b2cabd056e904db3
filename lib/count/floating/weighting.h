/* Evaluating a marked program at real weights. Its diagonals need the series with each weight
 * squared, cubed, and so on. Site j has the j-th powers, and sizes up to the j-th part. */
#ifndef CS_COUNT_FLOATING_WEIGHTING_H
#define CS_COUNT_FLOATING_WEIGHTING_H

#include "support/balls.h"

/* The later sites are done. */
typedef struct {
    arb_srcptr logs; /* of the weights, by mark */
    size_t site;
    const struct cs_enclosures *balls; /* by site, from 1 */
    const struct cs_floats *floats;
} cs_weighting;

#endif
