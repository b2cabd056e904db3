/* What is known of a formula's series near 0: a proved bound, and their first counts.
 *
 * A Polya operator needs its argument at x, x^2, x^3, ... The bound says where that list may end,
 * and how much is then left out. See "Powers of the point" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_ORIGIN_H
#define CS_ANALYTIC_SOLVE_ORIGIN_H

#include "analytic/solve/attempt.h"
#include "analytic/solve/structure.h"

typedef struct {
    const cs_structure *structure;
    bool has_bound;
    slong log_radius;   /* in the disc of radius 2^log_radius, ... */
    mag_struct bound;   /* ... no series differs from its constant term by more than this */
    cs_table *prefixes; /* by term; NULL until one is needed */
} cs_origin;

void cs_origin_clear(cs_origin *origin);

/* Finds the disc and the bound, unless they are known. It refuses if it finds none. */
bool cs_origin_find_bound(cs_origin *origin, cs_attempt *attempt);

/* Bounds a term less its constant term, for |z| <= radius. The result is infinite if that reaches
 * outside the origin's disc. */
void cs_origin_bound(mag_t result, const cs_origin *origin, cs_id id, const mag_t radius);

/* At least `length` counts of a term, from size 0 on. NULL on failure. */
const fmpz *cs_origin_prefix(cs_origin *origin, cs_id id, cs_size length);

#endif
