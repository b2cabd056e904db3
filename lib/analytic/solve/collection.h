/* The germ of a sequence, cycle, multiset or subset, for any set of cardinalities. */
#ifndef CS_ANALYTIC_SOLVE_COLLECTION_H
#define CS_ANALYTIC_SOLVE_COLLECTION_H

#include "analytic/solve/site.h"

/* The arguments are those of cs_term_germ. */
bool cs_collection_germ(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *frozen);

#endif
