/* Evaluating a term near 0 from its prefix.
 *
 * A Polya operator needs its argument at x, x^2, x^3, ... At many digits, most of those points are
 * so small that the first counts already give the series to the working precision. That is far
 * cheaper than Newton's iteration there. */
#ifndef CS_ANALYTIC_SOLVE_PREFIX_H
#define CS_ANALYTIC_SOLVE_PREFIX_H

#include "analytic/solve/site.h"

/* If a short prefix is enough at this site, sets the term's germ there and returns true. */
bool cs_sum_prefix(cs_site *site, cs_id id);

#endif
