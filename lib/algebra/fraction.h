/* Rational functions over the integers, in z and other variables. All of the elimination computes
 * with these. The numerator of a fraction is called its top, and the denominator its bottom.
 *
 * A fraction is in lowest terms, never changes, and lives as long as its field, so formulas can be
 * written as nested calls. Polynomials can grow without warning, so every operation is charged to
 * the field's budget, and fails when that is spent. After a failure the operations return fractions
 * of no meaning. */
#ifndef CS_ALGEBRA_FRACTION_H
#define CS_ALGEBRA_FRACTION_H

#include "support/context.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>

struct cs_fraction {
    fmpz_mpoly_struct top, bottom; /* the bottom's leading coefficient is positive */
};

typedef const struct cs_fraction *cs_fraction;
typedef CS_ARRAY(cs_fraction) cs_fractions;

/* The fractions in a fixed number of variables. Monomials are in lexicographic order, and z is the
 * last variable. */
typedef struct {
    cs_context *context;
    fmpz_mpoly_ctx_t ring;
    slong z;
    double budget; /* about nanoseconds, from the sizes of the operands and not from a clock */
    CS_ARRAY(struct cs_fraction *) all;
    cs_fraction zero, one;
} cs_field;

void cs_field_init(cs_field *field, cs_context *context, slong variables, double budget);
void cs_field_clear(cs_field *field);

/* Charges the budget for one call of FLINT, and polls. It fails if the budget is spent, or if the
 * call alone would run for too long without a chance of interruption. */
bool cs_field_spend(cs_field *field, double work);

cs_fraction cs_number(cs_field *field, slong top, ulong bottom);
cs_fraction cs_integer(cs_field *field, const fmpz_t integer);
cs_fraction cs_variable(cs_field *field, slong variable);
cs_fraction cs_polynomial(cs_field *field, const fmpz_mpoly_struct *polynomial);

cs_fraction cs_plus(cs_field *field, cs_fraction a, cs_fraction b);
cs_fraction cs_minus(cs_field *field, cs_fraction a, cs_fraction b);
cs_fraction cs_times(cs_field *field, cs_fraction a, cs_fraction b);
cs_fraction cs_over(cs_field *field, cs_fraction a, cs_fraction b);
cs_fraction cs_scaled(cs_field *field, cs_fraction a, slong top, ulong bottom);
cs_fraction cs_raised(cs_field *field, cs_fraction a, ulong power);

cs_fraction cs_top(cs_field *field, cs_fraction a);
cs_fraction cs_bottom(cs_field *field, cs_fraction a);
cs_fraction cs_partial(cs_field *field, cs_fraction a, slong variable);

/* The degree of the top in a variable, which is -1 for 0. A coefficient is that of the top, divided
 * by the whole bottom. */
slong cs_degree(const cs_field *field, cs_fraction a, slong variable);
cs_fraction cs_coefficient_of(cs_field *field, cs_fraction a, slong variable, slong power);

/* Replaces all the variables at once. A NULL value leaves one as it is. */
cs_fraction cs_evaluate(cs_field *field, cs_fraction a, const cs_fraction *values);
cs_fraction cs_substitute(cs_field *field, cs_fraction a, slong variable, cs_fraction value);

/* The resultant of the two tops. */
cs_fraction cs_resultant(cs_field *field, cs_fraction a, cs_fraction b, slong variable);

bool cs_uses(const cs_field *field, cs_fraction a, slong variable);

/* The first variable that a uses, among those numbered `from` or more. It is z if there is no
 * other. */
slong cs_next_variable(const cs_field *field, cs_fraction a, slong from);
bool cs_is_zero(cs_fraction a);
bool cs_equal(const cs_field *field, cs_fraction a, cs_fraction b);
bool cs_get_number(fmpq_t result, const cs_field *field, cs_fraction a);

/* Sets the result to the top of a. Returns false if a uses a variable other than z. */
bool cs_get_polynomial(fmpz_poly_t result, cs_field *field, cs_fraction a);

#endif
