/* The tables for drawing with weights: the coefficients of a marked program's outputs at each site.
 * See weighting.h for what a site is. */
#ifndef CS_COUNT_FLOATING_WEIGHTED_H
#define CS_COUNT_FLOATING_WEIGHTED_H

#include "count/floating/floats.h"

static inline size_t cs_site_length(size_t length, size_t site)
{
    return (length - 1) / site + 1;
}

/* Fills the empty tables 1 to `sites`, which is length - 1 if there is a diagonal. Clear them even
 * if this fails. A coefficient is 0 just if its count is. */
bool cs_floats_weigh(cs_floats *tables, size_t sites, const cs_program *program, size_t length,
                     arb_srcptr logs);

#endif
