/* The first terms of the series that fractions stand for. */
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

/* The first degree with a term; `known` if there is none. */
slong cs_series_valuation(const cs_series *s);

/* The generating function of a term, from its counts. */
void cs_series_of_term(cs_series *result, cs_tower *t, const cs_formula *formula, cs_id id);
void cs_series_of(cs_series *result, cs_tower *t, cs_fraction a);
void cs_series_compose(cs_series *result, cs_tower *t, const cs_series *outer, cs_fraction inner);

/* Whether the top is proved not to be the zero series. */
bool cs_is_nonzero(cs_tower *t, cs_fraction a);

#endif
