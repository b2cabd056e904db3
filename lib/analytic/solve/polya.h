/* Cycles, multisets and subsets of every cardinality together. */
#ifndef CS_ANALYTIC_SOLVE_POLYA_H
#define CS_ANALYTIC_SOLVE_POLYA_H

#include "analytic/solve/site.h"

typedef struct {
    cs_site *site;
    cs_id id, element;
    const cs_term *term;
    const fmpz *constant; /* the element's */
    const cs_accuracy *accuracy;
    bool frozen; /* A(z^j) is held at its value for j > 1 */
} cs_collection;

/* A(z^j) */
bool cs_collection_element(cs_germ *result, const cs_collection *c, ulong j);

/* 1 - sign g, checked. If it vanishes, so it does wherever A^multiple takes the same value. */
bool cs_collection_gap(cs_germ *result, const cs_collection *c, const cs_germ *g, int sign,
                       cs_size multiple);

/* The sum over k of sign^k times the slice of cardinality k. */
bool cs_collection_total(cs_germ *result, const cs_collection *c, int sign);

#endif
