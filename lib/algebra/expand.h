/* The prefixes of the power series that fractions stand for. A prefix is exact, so one coefficient
 * other than 0 proves that a fraction is not 0. That is how the elimination tells factors and
 * branches apart. */
#ifndef CS_ALGEBRA_EXPAND_H
#define CS_ALGEBRA_EXPAND_H

#include "algebra/tower.h"

void cs_series_init(cs_series *s);
void cs_series_clear(cs_series *s);
void cs_series_set(cs_series *result, const cs_series *s);
void cs_series_swap(cs_series *a, cs_series *b);

#define CS_SERIES(name)                                                                            \
    cs_series name __attribute__((cleanup(cs_series_clear)));                                      \
    cs_series_init(&name)

/* The degree of the first coefficient that is not 0, or `known` if the prefix has none. */
slong cs_series_valuation(const cs_series *s);

/* These set the result to the prefix of a term of a formula, which comes from its counts; of a
 * fraction; and of outer(inner). The result has no known coefficient if they cannot be found. */
void cs_series_of_term(cs_series *result, cs_tower *t, const cs_formula *formula, cs_id id);
void cs_series_of(cs_series *result, cs_tower *t, cs_fraction a);
void cs_series_compose(cs_series *result, cs_tower *t, const cs_series *outer, cs_fraction inner);

/* Whether the top is proved not to be the zero series. */
bool cs_is_nonzero(cs_tower *t, cs_fraction a);

#endif
