/* The derivatives of a holonomic fraction lie in a space of finite dimension over Q(z), whose basis
 * is monomials in the symbols. The first of them that depends on the others, up to a rational
 * function, gives the equation. */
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

/* From the last on: in a recurrence with labels, each of the others has a larger factorial in it.
 */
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

/* `value` is the combination of derivatives that `recipe` has as a polynomial in variable 0. */
typedef struct {
    cs_fraction value, recipe, monomial, coefficient;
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

static void reduce_row(cs_field *field, row *r, const row *rows, size_t count)
{
    find_leader(field, r);
    for (size_t i = 0; i < count && cs_ok(field->context); i++) {
        if (!cs_equal(field, r->monomial, rows[i].monomial))
            continue;
        cs_fraction ratio = cs_over(field, r->coefficient, rows[i].coefficient);
        r->value = cs_minus(field, r->value, cs_times(field, ratio, rows[i].value));
        r->recipe = cs_minus(field, r->recipe, cs_times(field, ratio, rows[i].recipe));
        find_leader(field, r);
        i = SIZE_MAX;
    }
}

static void read_equation(cs_polynomials *result, cs_field *field, const row *r)
{
    cs_fraction all =
        cs_top(field, cs_minus(field, cs_times(field, r->recipe, cs_variable(field, 0)), r->value));
    for (slong k = 0; k <= cs_degree(field, all, 0); k++)
        cs_get_polynomial(cs_polynomials_add(result), field, cs_coefficient_of(field, all, 0, k));
    fmpz_poly_t common;
    fmpz_poly_init(common);
    if (cs_ok(field->context))
        cs_polynomials_make_coprime(common, result, field);
    fmpz_poly_clear(common);
}

/* An algebraic series first gets a single root of its own, which makes the order minimal. */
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
        row r = {.value = f, .recipe = cs_raised(field, cs_variable(field, 0), order)};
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
