/* The arithmetic of fractions, as pairs of FLINT's multivariate polynomials.
 *
 * A call of FLINT cannot be interrupted, so its cost is estimated from the sizes of the operands
 * before it is made. No clock is read, so whether a question is answered does not depend on the
 * machine. */
#include "algebra/fraction.h"

#include <math.h>

/* Rough costs in nanoseconds: of any call, of each pair of monomials in a product, of each monomial
 * in a gcd, and of each monomial at one evaluation point of a gcd. */
static const double CALL = 1500, PAIR = 6, GCD_TERM = 250, GCD_POINT = 2;

/* The limits for one call, in nanoseconds and in the degree of z. */
static const double MAX_CALL = 4e9, MAX_DEGREE = 1 << 20;

static struct cs_fraction *fresh(cs_field *field)
{
    struct cs_fraction *a = CS_NEW(struct cs_fraction, 1);
    fmpz_mpoly_init(&a->top, field->ring);
    fmpz_mpoly_init(&a->bottom, field->ring);
    fmpz_mpoly_one(&a->bottom, field->ring);
    CS_PUSH(field->all, a);
    return a;
}

void cs_field_init(cs_field *field, cs_context *context, slong variables, double budget)
{
    *field = (cs_field){.context = context, .z = variables - 1, .budget = budget};
    fmpz_mpoly_ctx_init(field->ring, variables, ORD_LEX);
    field->zero = fresh(field);
    field->one = cs_number(field, 1, 1);
}

void cs_field_clear(cs_field *field)
{
    for (size_t i = 0; i < field->all.count; i++) {
        fmpz_mpoly_clear(&field->all.at[i]->top, field->ring);
        fmpz_mpoly_clear(&field->all.at[i]->bottom, field->ring);
        cs_free(field->all.at[i]);
    }
    cs_free(field->all.at);
    fmpz_mpoly_ctx_clear(field->ring);
}

bool cs_field_spend(cs_field *field, double work)
{
    field->budget -= work + CALL;
    if (field->budget < 0 || work > MAX_CALL)
        return cs_fail(field->context, CS_TOO_LARGE,
                       "the polynomials outgrow the budget of the elimination");
    return cs_poll(field->context);
}

static double limbs_of(const fmpz_mpoly_struct *p)
{
    return 1 + (double)labs(fmpz_mpoly_max_bits(p)) / FLINT_BITS;
}

static double size_of(const cs_field *field, const fmpz_mpoly_struct *p)
{
    return (double)p->length * (limbs_of(p) + (double)field->z / 32);
}

static double z_degree(const cs_field *field, cs_fraction a)
{
    return (double)CS_MAX(cs_degree(field, a, field->z),
                          fmpz_mpoly_degree_si(&a->bottom, field->z, field->ring));
}

/* Charges for a sum or a product. FLINT's gcd works on dense polynomials, so a high degree is
 * costly even where there are few monomials. */
static bool affords(cs_field *field, cs_fraction a, cs_fraction b, bool multiplies)
{
    double x = size_of(field, &a->top) + size_of(field, &a->bottom);
    double y = size_of(field, &b->top) + size_of(field, &b->bottom);
    double degree = z_degree(field, a) + z_degree(field, b);
    bool whole = a->bottom.length == 1 && b->bottom.length == 1;
    double product = multiplies || !whole ? PAIR * x * y : 0;
    return cs_field_spend(field, degree > MAX_DEGREE ? INFINITY
                                 : whole             ? product + 4 * PAIR * (x + y)
                                                     : product + GCD_TERM * (x + y + degree));
}

/* Whether putting a in lowest terms would exceed the limit for one call. In several variables, a
 * gcd takes a prime for each limb of the coefficients, and for each prime an evaluation point for
 * each degree in z. The cost of a point lies between those of a sparse and a dense polynomial. */
static bool has_slow_gcd(const cs_field *field, cs_fraction a)
{
    double terms = (double)(a->top.length + a->bottom.length), degree = z_degree(field, a);
    double limbs = fmax(limbs_of(&a->top), limbs_of(&a->bottom));
    return a->bottom.length > 1 &&
           GCD_POINT * limbs * degree * fmax(terms, sqrt(terms * degree)) > MAX_CALL &&
           cs_next_variable(field, a, 0) < field->z;
}

static cs_fraction lowest_terms(cs_field *field, struct cs_fraction *a)
{
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, field->ring);
    if (!fmpz_mpoly_is_one(&a->bottom, field->ring) &&
        (has_slow_gcd(field, a) ||
         !fmpz_mpoly_gcd_cofactors(common, &a->top, &a->bottom, &a->top, &a->bottom, field->ring)))
        cs_field_spend(field, INFINITY);
    fmpz_mpoly_clear(common, field->ring);
    if (fmpz_sgn(a->bottom.coeffs) < 0) {
        fmpz_mpoly_neg(&a->top, &a->top, field->ring);
        fmpz_mpoly_neg(&a->bottom, &a->bottom, field->ring);
    }
    return a;
}

cs_fraction cs_number(cs_field *field, slong top, ulong bottom)
{
    struct cs_fraction *a = fresh(field);
    fmpz_mpoly_set_si(&a->top, top, field->ring);
    fmpz_mpoly_set_ui(&a->bottom, bottom, field->ring);
    return lowest_terms(field, a);
}

cs_fraction cs_integer(cs_field *field, const fmpz_t integer)
{
    struct cs_fraction *a = fresh(field);
    fmpz_mpoly_set_fmpz(&a->top, integer, field->ring);
    return a;
}

cs_fraction cs_variable(cs_field *field, slong variable)
{
    struct cs_fraction *a = fresh(field);
    fmpz_mpoly_gen(&a->top, variable, field->ring);
    return a;
}

cs_fraction cs_polynomial(cs_field *field, const fmpz_mpoly_struct *polynomial)
{
    struct cs_fraction *a = fresh(field);
    fmpz_mpoly_set(&a->top, polynomial, field->ring);
    return a;
}

static cs_fraction combine(cs_field *field, cs_fraction a, cs_fraction b, bool subtracts)
{
    if (cs_is_zero(b) || !affords(field, a, b, false))
        return a;
    struct cs_fraction *sum = fresh(field);
    fmpz_mpoly_t addend;
    fmpz_mpoly_init(addend, field->ring);
    if (fmpz_mpoly_equal(&a->bottom, &b->bottom, field->ring)) {
        fmpz_mpoly_set(&sum->top, &a->top, field->ring);
        fmpz_mpoly_set(addend, &b->top, field->ring);
        fmpz_mpoly_set(&sum->bottom, &a->bottom, field->ring);
    } else {
        fmpz_mpoly_mul(&sum->top, &a->top, &b->bottom, field->ring);
        fmpz_mpoly_mul(addend, &b->top, &a->bottom, field->ring);
        fmpz_mpoly_mul(&sum->bottom, &a->bottom, &b->bottom, field->ring);
    }
    (subtracts ? fmpz_mpoly_sub : fmpz_mpoly_add)(&sum->top, &sum->top, addend, field->ring);
    fmpz_mpoly_clear(addend, field->ring);
    return lowest_terms(field, sum);
}

cs_fraction cs_plus(cs_field *field, cs_fraction a, cs_fraction b)
{
    return cs_is_zero(a) ? b : combine(field, a, b, false);
}

cs_fraction cs_minus(cs_field *field, cs_fraction a, cs_fraction b)
{
    return combine(field, a, b, true);
}

static cs_fraction multiply(cs_field *field, cs_fraction a, cs_fraction b, bool divides)
{
    if (divides && cs_is_zero(b))
        cs_fail(field->context, CS_UNKNOWN, "the elimination met a division by zero");
    if (b == field->one || !affords(field, a, b, true))
        return a;
    struct cs_fraction *product = fresh(field);
    fmpz_mpoly_mul(&product->top, &a->top, divides ? &b->bottom : &b->top, field->ring);
    fmpz_mpoly_mul(&product->bottom, &a->bottom, divides ? &b->top : &b->bottom, field->ring);
    return lowest_terms(field, product);
}

cs_fraction cs_times(cs_field *field, cs_fraction a, cs_fraction b)
{
    return a == field->one ? b : multiply(field, a, b, false);
}

cs_fraction cs_over(cs_field *field, cs_fraction a, cs_fraction b)
{
    return multiply(field, a, b, true);
}

cs_fraction cs_scaled(cs_field *field, cs_fraction a, slong top, ulong bottom)
{
    return top == 1 && bottom == 1 ? a : cs_times(field, a, cs_number(field, top, bottom));
}

cs_fraction cs_raised(cs_field *field, cs_fraction a, ulong power)
{
    if (power <= 1)
        return power ? a : field->one;
    cs_fraction half = cs_raised(field, a, power / 2);
    return cs_times(field, cs_times(field, half, half), power % 2 ? a : field->one);
}

cs_fraction cs_top(cs_field *field, cs_fraction a)
{
    return fmpz_mpoly_is_one(&a->bottom, field->ring) ? a : cs_polynomial(field, &a->top);
}

cs_fraction cs_bottom(cs_field *field, cs_fraction a)
{
    return fmpz_mpoly_is_one(&a->bottom, field->ring) ? field->one
                                                      : cs_polynomial(field, &a->bottom);
}

cs_fraction cs_partial(cs_field *field, cs_fraction a, slong variable)
{
    struct cs_fraction *top = fresh(field), *bottom = fresh(field);
    fmpz_mpoly_derivative(&top->top, &a->top, variable, field->ring);
    fmpz_mpoly_derivative(&bottom->top, &a->bottom, variable, field->ring);
    return cs_over(field, cs_minus(field, top, cs_times(field, a, bottom)), cs_bottom(field, a));
}

slong cs_degree(const cs_field *field, cs_fraction a, slong variable)
{
    return fmpz_mpoly_degree_si(&a->top, variable, field->ring);
}

cs_fraction cs_coefficient_of(cs_field *field, cs_fraction a, slong variable, slong power)
{
    struct cs_fraction *c = fresh(field);
    fmpz_mpoly_get_coeff_vars_ui(&c->top, &a->top, &variable, &(ulong){(ulong)power}, 1,
                                 field->ring);
    return cs_over(field, c, cs_bottom(field, a));
}

static bool has(const cs_field *field, const fmpz_mpoly_struct *p, slong variable)
{
    return fmpz_mpoly_degree_si(p, variable, field->ring) > 0;
}

/* Evaluates p by Horner's rule in the first variable that has a value, and its coefficients
 * likewise. */
static cs_fraction horner(cs_field *field, const fmpz_mpoly_struct *p, const cs_fraction *values,
                          slong variable)
{
    while (variable <= field->z && !(values[variable] && has(field, p, variable)))
        variable++;
    if (variable > field->z || !cs_ok(field->context))
        return cs_polynomial(field, p);
    fmpz_mpoly_univar_t split;
    fmpz_mpoly_univar_init(split, field->ring);
    fmpz_mpoly_to_univar(split, p, variable, field->ring);
    cs_fraction sum = field->zero;
    for (slong i = 0; i < split->length; i++) {
        ulong next = i + 1 < split->length ? fmpz_get_ui(split->exps + i + 1) : 0;
        sum = cs_plus(field, sum, horner(field, split->coeffs + i, values, variable + 1));
        sum = cs_times(field, sum,
                       cs_raised(field, values[variable], fmpz_get_ui(split->exps + i) - next));
    }
    fmpz_mpoly_univar_clear(split, field->ring);
    return sum;
}

cs_fraction cs_evaluate(cs_field *field, cs_fraction a, const cs_fraction *values)
{
    return cs_over(field, horner(field, &a->top, values, 0), horner(field, &a->bottom, values, 0));
}

cs_fraction cs_substitute(cs_field *field, cs_fraction a, slong variable, cs_fraction value)
{
    if (!cs_uses(field, a, variable))
        return a;
    cs_fraction *values = CS_NEW(cs_fraction, (size_t)field->z + 1);
    values[variable] = value;
    a = cs_evaluate(field, a, values);
    cs_free((void *)values);
    return a;
}

/* The cost is estimated from the number of monomials in the result. That is bounded both by its
 * degrees in the other variables, and by expanding Sylvester's determinant. */
cs_fraction cs_resultant(cs_field *field, cs_fraction a, cs_fraction b, slong variable)
{
    double m = (double)cs_degree(field, a, variable), n = (double)cs_degree(field, b, variable);
    double terms = 1, others = 0;
    for (slong v = 0; v <= field->z; v++) {
        double degree = m * (double)cs_degree(field, b, v) + n * (double)cs_degree(field, a, v);
        if (v != variable && degree > 0)
            terms *= (degree + 1) / fmin(++others, 2);
    }
    terms = fmin(terms, pow((double)a->top.length, n) * pow((double)b->top.length, m));
    double limbs = 1 + (n * (limbs_of(&a->top) - 1) + m * (limbs_of(&b->top) - 1)) + (m + n) / 16;
    struct cs_fraction *result = fresh(field);
    if (cs_field_spend(field, terms * terms * limbs * fmin(m, n) / 2) &&
        !fmpz_mpoly_resultant(&result->top, &a->top, &b->top, variable, field->ring))
        cs_field_spend(field, INFINITY);
    return result;
}

bool cs_uses(const cs_field *field, cs_fraction a, slong variable)
{
    return has(field, &a->top, variable) || has(field, &a->bottom, variable);
}

slong cs_next_variable(const cs_field *field, cs_fraction a, slong from)
{
    int *used = CS_NEW(int, 2 * (size_t)field->z + 2), *below = used + field->z + 1;
    fmpz_mpoly_used_vars(used, &a->top, field->ring);
    fmpz_mpoly_used_vars(below, &a->bottom, field->ring);
    while (from < field->z && !used[from] && !below[from])
        from++;
    cs_free(used);
    return from;
}

bool cs_is_zero(cs_fraction a)
{
    return a->top.length == 0;
}

bool cs_equal(const cs_field *field, cs_fraction a, cs_fraction b)
{
    return fmpz_mpoly_equal(&a->top, &b->top, field->ring) &&
           fmpz_mpoly_equal(&a->bottom, &b->bottom, field->ring);
}

bool cs_get_number(fmpq_t result, const cs_field *field, cs_fraction a)
{
    if (!fmpz_mpoly_is_fmpz(&a->top, field->ring) || !fmpz_mpoly_is_fmpz(&a->bottom, field->ring))
        return false;
    fmpz_mpoly_get_fmpz(fmpq_numref(result), &a->top, field->ring);
    fmpz_mpoly_get_fmpz(fmpq_denref(result), &a->bottom, field->ring);
    return true;
}

bool cs_get_polynomial(fmpz_poly_t result, cs_field *field, cs_fraction a)
{
    return cs_next_variable(field, a, 0) == field->z &&
           fmpz_mpoly_get_fmpz_poly(result, &a->top, field->z, field->ring);
}
