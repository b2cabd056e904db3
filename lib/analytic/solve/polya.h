/* The total of a collection: its cycles, multisets or subsets of all cardinalities together.
 *
 * Each total is a sum over j of a function of A(z^j), or the exponential of such a sum. See "Sums
 * over the powers" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_POLYA_H
#define CS_ANALYTIC_SOLVE_POLYA_H

#include "analytic/solve/site.h"

/* A collection that is being evaluated at a site. A is the series of its element. */
typedef struct {
    cs_site *site;
    cs_id id, element;
    const cs_term *term;
    const cs_group *group;
    const fmpz *constant; /* A(0) */
    const cs_accuracy *accuracy;
    bool frozen; /* A(z^j) is held at its value for j > 1 */
} cs_collection;

/* The germ of A(z^j). */
bool cs_collection_element(cs_germ *result, const cs_collection *c, ulong j);

/* The germ 1 - sign g, checked by cs_site_check_gap. If it vanishes, the collection is singular
 * here, and also at each point of this circle where A^multiple has the same value. */
bool cs_collection_gap(cs_germ *result, const cs_collection *c, const cs_germ *g, int sign,
                       cs_size multiple);

/* The sum over k of sign^k times the slice of cardinality k. */
bool cs_collection_total(cs_germ *result, const cs_collection *c, int sign);

#endif
