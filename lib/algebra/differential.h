/* Linear differential equations with polynomial coefficients. */
#ifndef CS_ALGEBRA_DIFFERENTIAL_H
#define CS_ALGEBRA_DIFFERENTIAL_H

#include "algebra/tower.h"

typedef CS_ARRAY(fmpz_poly_struct) cs_polynomials;

fmpz_poly_struct *cs_polynomials_add(cs_polynomials *list);
void cs_polynomials_clear(cs_polynomials *list);

/* Divides by the gcd, which it gives; the last one's leading coefficient becomes positive. */
void cs_polynomials_make_coprime(fmpz_poly_t common, cs_polynomials *list, cs_field *field);

/* The result is r, p_0, p_1, ..., without a common factor, for r + the sum of p_k f^(k) = 0. */
bool cs_differential_equation(cs_polynomials *result, cs_tower *t, cs_fraction f);

#endif
