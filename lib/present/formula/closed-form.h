/* Fractions of a tower as text, in Maple's syntax. */
#ifndef CS_PRESENT_FORMULA_CLOSED_FORM_H
#define CS_PRESENT_FORMULA_CLOSED_FORM_H

#include "algebra/tower.h"

/* The fraction must be a result of cs_closed_form. */
void cs_write_fraction(cs_text *text, cs_tower *t, cs_fraction a);

/* Adds polynomial * factor to a sum, with its sign. `factor` may be empty. Polynomials in z start
 * with their lowest power, and others with their highest. */
void cs_write_summand(cs_text *sum, const fmpz_poly_t polynomial, const char *variable,
                      const char *factor);

#endif
