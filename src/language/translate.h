/* From values to the library's specifications. */
#ifndef TRANSLATE_H
#define TRANSLATE_H

#include "language/classes.h"

/* Makes the library's class from a description and a choice of labelling, and fills in the rest.
 * Only the rules that the description reaches are looked at. */
bool translate(session *s, known_class *known, place at);

bool is_construction(const char *name);

/* Maple's predefined structures. Any other name gives OF_CLASS. */
typedef enum { OF_CLASS, COMBINATIONS, PERMUTATIONS, PARTITIONS, COMPOSITIONS } family_kind;
family_kind family_kind_of(const char *name);
bool is_predefined_name(const char *name);
bool is_predefined(const value *v);

/* Whether a term of a sum, or a factor, is negative or has a negative exponent. */
bool subtracts_or_divides(const value *v);

/* An integer from 0 up. One beyond 2^63 counts as 2^63, which the library refuses. */
bool read_natural(session *s, uint64_t *result, const value *v, place at, const char *what);

/* Applies a condition such as `card >= 2` to a collection. On failure, CS_NO_EXPR: `reported` tells
 * whether the error is out already, or is the library's. */
cs_expr translate_cardinality(session *s, cs_spec *spec, cs_expr collection, const value *v,
                              place at, bool *reported);

#endif
