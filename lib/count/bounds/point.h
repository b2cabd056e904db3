/* Upper bounds on all the series of a formula at one point x.
 *
 * The series are cut off after the horizon and lose their constant terms. So a bound exists, for
 * small x, even where the radius of convergence is 0. */
#ifndef CS_COUNT_BOUNDS_POINT_H
#define CS_COUNT_BOUNDS_POINT_H

#include "count/bounds/upper.h"
#include "spec/formula.h"

/* The sum of the roots' series; infinite if no bound is found. `components` covers the roots. */
cs_upper cs_point_bound(const cs_formula *formula, const cs_components *components,
                        const cs_id *roots, size_t count, cs_size horizon, cs_upper x);

#endif
