/* Finds a linear differential equation with polynomial coefficients for a fraction. It answers the
 * command for that equation, and it is where recurrences come from. */
#ifndef CS_ALGEBRA_DIFFERENTIAL_H
#define CS_ALGEBRA_DIFFERENTIAL_H

#include "algebra/tower.h"

typedef CS_ARRAY(fmpz_poly_struct) cs_polynomials;

/* Appends the polynomial 0, and returns it. */
fmpz_poly_struct *cs_polynomials_add(cs_polynomials *list);
void cs_polynomials_clear(cs_polynomials *list);

/* Divides the polynomials by their gcd, and sets `common` to it. Its sign is chosen to make the
 * leading coefficient of the last polynomial positive. */
void cs_polynomials_make_coprime(fmpz_poly_t common, cs_polynomials *list, cs_field *field);

/* The result is r, p_0, p_1, ..., without a common factor, for r + the sum of p_k f^(k) = 0. */
bool cs_differential_equation(cs_polynomials *result, cs_tower *t, cs_fraction f);

#endif
