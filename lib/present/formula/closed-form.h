/* A closed form as an expression. */
#ifndef CS_PRESENT_FORMULA_CLOSED_FORM_H
#define CS_PRESENT_FORMULA_CLOSED_FORM_H

#include "algebra/tower.h"
#include "expression/build.h"

/* The fraction must be a result of cs_closed_form. */
expression cs_fraction_expression(cs_formulas *f, cs_tower *t, cs_fraction a);

/* The absolute value of a coefficient, as the first factor of a product. It is NULL if that is 1
 * and more factors follow. */
expression cs_coefficient_size(cs_formulas *f, const fmpz_t coefficient, bool more);

#endif
