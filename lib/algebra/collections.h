/* Writes a sequence, a cycle, a multiset or a set as a fraction, given the fraction of its
 * elements. These are the operators that bring exponentials, logarithms and Polya sums into a
 * tower. */
#ifndef CS_ALGEBRA_COLLECTIONS_H
#define CS_ALGEBRA_COLLECTIONS_H

#include "algebra/tower.h"

cs_fraction cs_collection_fraction(cs_tower *t, const cs_formula *formula, const cs_term *term,
                                   cs_fraction element);

#endif
