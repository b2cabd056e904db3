/* Finding the differential equation of a fraction f, by linear algebra.
 *
 * If f is holonomic, its derivatives are all combinations of finitely many monomials in the
 * symbols, with coefficients in Q(z). Gaussian elimination takes f, f', f'', ... in turn, until
 * some combination of them has no symbol left. That combination is the equation. See "Differential
 * equations" in the manual. */
#include "algebra/differential.h"

#include "algebra/eliminate.h"

enum { MAX_ORDER = 200 };

fmpz_poly_struct *cs_polynomials_add(cs_polynomials *list)
{
    CS_PUSH(*list, (fmpz_poly_struct){0});
    fmpz_poly_init(list->at + list->count - 1);
    return list->at + list->count - 1;
}

void cs_polynomials_clear(cs_polynomials *list)
{
    for (size_t i = 0; i < list->count; i++)
        fmpz_poly_clear(list->at + i);
    cs_free(list->at);
    *list = (cs_polynomials){0};
}

static double words_of(const fmpz_poly_t p)
{
    return (double)p->length * (1 + fabs((double)fmpz_poly_max_bits(p)) / FLINT_BITS);
}

/* The gcd starts from the last polynomial. In a recurrence with labels that is the smallest, since
 * each of the others was multiplied by a rising factorial. */
void cs_polynomials_make_coprime(fmpz_poly_t common, cs_polynomials *list, cs_field *field)
{
    fmpz_poly_zero(common);
    for (size_t i = list->count; i-- > 0 && !fmpz_poly_is_one(common);) {
        if (!cs_field_spend(field, words_of(list->at + i) * (10 + words_of(common))))
            return;
        fmpz_poly_gcd(common, common, list->at + i);
    }
    if (fmpz_sgn(fmpz_poly_lead(list->at + list->count - 1)) < 0)
        fmpz_poly_neg(common, common);
    for (size_t i = 0; i < list->count && cs_poll(field->context); i++)
        fmpz_poly_div(list->at + i, list->at + i, common);
}

/* A row of the elimination. `combination` is a polynomial in variable 0, whose k-th power stands
 * for the k-th derivative of f, and `value` is what it comes to. The other two fields are the
 * leading monomial of the value and its coefficient. */
typedef struct {
    cs_fraction value, combination, monomial, coefficient;
} row;

static void find_leader(cs_field *field, row *r)
{
    r->monomial = field->one;
    r->coefficient = r->value;
    for (slong v = 0; (v = cs_next_variable(field, r->coefficient, v)) < field->z; v++) {
        slong degree = cs_degree(field, r->coefficient, v);
        r->coefficient = cs_coefficient_of(field, r->coefficient, v, degree);
        r->monomial =
            cs_times(field, r->monomial, cs_raised(field, cs_variable(field, v), (ulong)degree));
    }
}

/* Subtracts earlier rows until the leading monomial is none of theirs. The search starts again
 * after each subtraction. */
static void reduce_row(cs_field *field, row *r, const row *rows, size_t count)
{
    find_leader(field, r);
    for (size_t i = 0; i < count && cs_ok(field->context); i++) {
        if (!cs_equal(field, r->monomial, rows[i].monomial))
            continue;
        cs_fraction ratio = cs_over(field, r->coefficient, rows[i].coefficient);
        r->value = cs_minus(field, r->value, cs_times(field, ratio, rows[i].value));
        r->combination =
            cs_minus(field, r->combination, cs_times(field, ratio, rows[i].combination));
        find_leader(field, r);
        i = SIZE_MAX;
    }
}

static void read_equation(cs_polynomials *result, cs_field *field, const row *r)
{
    cs_fraction all = cs_top(
        field, cs_minus(field, cs_times(field, r->combination, cs_variable(field, 0)), r->value));
    for (slong k = 0; k <= cs_degree(field, all, 0); k++)
        cs_get_polynomial(cs_polynomials_add(result), field, cs_coefficient_of(field, all, 0, k));
    fmpz_poly_t common;
    fmpz_poly_init(common);
    if (cs_ok(field->context))
        cs_polynomials_make_coprime(common, result, field);
    fmpz_poly_clear(common);
}

/* An algebraic series in several roots is first rewritten with one root of its minimal polynomial.
 * The powers of that root are independent, so the equation has the least order. */
bool cs_differential_equation(cs_polynomials *result, cs_tower *t, cs_fraction f)
{
    cs_field *field = &t->field;
    if (!cs_is_holonomic(t, f))
        cs_tower_refuse(t, "combspec did not reduce the rules to sums and products of algebraic "
                           "series and of their exponentials, logarithms and integrals");
    else if (cs_is_algebraic(t, f) &&
             cs_next_variable(field, f, cs_next_variable(field, f, 0) + 1) < field->z)
        f = cs_adjoin_root(t, cs_minimal_polynomial(t, f));
    CS_ARRAY(row) rows = {0};
    for (ulong order = 0; cs_ok(field->context); order++) {
        f = cs_rationalise(t, order == 0 ? f : cs_derive(t, f));
        row r = {.value = f, .combination = cs_raised(field, cs_variable(field, 0), order)};
        if (order > MAX_ORDER || cs_next_variable(field, cs_bottom(field, f), 0) < field->z) {
            cs_tower_refuse(t, order > MAX_ORDER
                                   ? "the search stops at order 200"
                                   : "combspec did not clear the roots from a denominator");
            break;
        }
        reduce_row(field, &r, rows.at, rows.count);
        if (cs_next_variable(field, r.value, 0) == field->z) {
            read_equation(result, field, &r);
            break;
        }
        CS_PUSH(rows, r);
    }
    cs_free(rows.at);
    if (!cs_ok(field->context))
        cs_polynomials_clear(result);
    return cs_ok(field->context);
}
