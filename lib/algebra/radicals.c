/* Solving a polynomial equation by square roots, for closed forms.
 *
 * The equation is first factored over the square roots in its coefficients, by Trager's method. A
 * factor of degree 4 is then split by Ferrari's method, which needs only square roots when the
 * resolvent cubic has a root in the same field. Each new square root is a known fraction in the
 * solution, so the solution's series proves its sign. See "Radicals" in the manual.
 *
 * Every polynomial here is in variable 0, and its coefficients are fractions in the symbols. */
#include "algebra/radicals.h"

#include "algebra/eliminate.h"
#include "algebra/expand.h"

enum { MAX_FACTORED_DEGREE = 8, SHIFTS = 4 };

static cs_fraction leading(cs_field *field, cs_fraction a)
{
    return cs_coefficient_of(field, a, 0, CS_MAX(cs_degree(field, a, 0), 0));
}

/* Replaces the variable y by y + offset. */
static cs_fraction shifted(cs_tower *t, cs_fraction a, cs_fraction offset)
{
    cs_field *field = &t->field;
    return cs_reduce(t, cs_substitute(field, a, 0, cs_plus(field, cs_variable(field, 0), offset)));
}

/* Returns the quotient of *a by a monic b, and leaves the remainder in *a. */
static cs_fraction divide(cs_tower *t, cs_fraction *a, cs_fraction b)
{
    cs_field *field = &t->field;
    cs_fraction quotient = field->zero;
    for (slong gap;
         (gap = cs_degree(field, *a, 0) - cs_degree(field, b, 0)) >= 0 && cs_ok(field->context);) {
        cs_fraction monomial = cs_times(field, leading(field, *a),
                                        cs_raised(field, cs_variable(field, 0), (ulong)gap));
        quotient = cs_plus(field, quotient, monomial);
        *a = cs_reduce(t, cs_minus(field, *a, cs_times(field, monomial, b)));
    }
    return quotient;
}

/* The monic gcd of a monic a and any b. It is 1 if a leading coefficient on the way is not proved
 * to differ from 0, which can happen when the square roots depend on each other. */
static cs_fraction common_factor(cs_tower *t, cs_fraction a, cs_fraction b)
{
    cs_field *field = &t->field;
    for (divide(t, &b, a); !cs_is_zero(b); divide(t, &b, a)) {
        if (cs_degree(field, b, 0) == 0 || !cs_ok(field->context) ||
            !cs_is_nonzero(t, leading(field, b)))
            return field->one;
        cs_fraction monic = cs_rationalise(t, cs_over(field, b, leading(field, b)));
        b = a;
        a = monic;
    }
    return a;
}

/* The product of a's conjugates, which has no square root in it, up to a constant factor. */
static cs_fraction norm_of(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    a = cs_top(field, a);
    for (slong v = 1; cs_ok(field->context) && (v = cs_next_variable(field, a, v)) < field->z; v++)
        if (t->symbols[v].kind == CS_SYMBOL_SQRT)
            a = cs_resultant(field, a, t->symbols[v].first, v);
    return a;
}

/* A combination of the square roots in a, whose weights are the powers of `base`. */
static cs_fraction mix_of_roots(cs_tower *t, cs_fraction a, slong base)
{
    cs_field *field = &t->field;
    cs_fraction sum = field->zero;
    for (slong v = 1; (v = cs_next_variable(field, a, v)) < field->z; v++)
        if (t->symbols[v].kind == CS_SYMBOL_SQRT)
            sum = cs_scaled(field, cs_plus(field, sum, cs_variable(field, v)), base, 1);
    return sum;
}

/* A monic factor of the monic a, other than 1 and a; or NULL if none is found. When the norm has no
 * repeated factor, its factors match those of a. Otherwise a shift of the variable separates the
 * conjugates. */
static cs_fraction proper_factor(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    cs_fraction found = NULL;
    bool repeated = true;
    for (slong base = 0; base < SHIFTS && repeated && !found && cs_ok(field->context); base++) {
        cs_fraction offset = mix_of_roots(t, a, base);
        cs_fraction norm = norm_of(t, shifted(t, a, cs_scaled(field, offset, -1, 1)));
        fmpz_mpoly_factor_t factors;
        fmpz_mpoly_factor_init(factors, field->ring);
        bool factored = cs_factor(factors, field, norm, true);
        repeated = false;
        for (slong i = 0; factored && !found && i < factors->num; i++) {
            cs_fraction factor = cs_polynomial(field, factors->poly + i);
            slong degree = cs_degree(field, factor, 0);
            if (degree == 0 || degree == cs_degree(field, norm, 0))
                continue;
            repeated = repeated || !fmpz_is_one(factors->exp + i);
            factor = common_factor(t, a, shifted(t, factor, offset));
            degree = cs_degree(field, factor, 0);
            found = degree > 0 && degree < cs_degree(field, a, 0) ? factor : NULL;
        }
        fmpz_mpoly_factor_clear(factors, field->ring);
    }
    return cs_ok(field->context) ? found : NULL;
}

/* Adds the roots that the monic a has in the field of its coefficients. */
static void find_roots(cs_fractions *roots, cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    if (cs_degree(field, a, 0) == 1) {
        CS_PUSH(*roots, cs_reduce(t, cs_minus(field, cs_variable(field, 0), a)));
        return;
    }
    cs_fraction factor = proper_factor(t, a);
    if (factor) {
        find_roots(roots, t, factor);
        find_roots(roots, t, divide(t, &a, factor));
    }
}

static void set_unknown(cs_tower *t, const cs_series *series)
{
    cs_series_set(&t->symbols[0].series, series);
}

/* The quartic is x^4 + p x^2 + q x + r, where x is variable 0 plus a constant. */
typedef struct {
    cs_fraction x, p, q, r;
    const cs_series *series; /* of variable 0 */
} quartic;

/* Returns a monic quadratic that the solution satisfies, from a root u of the resolvent.
 *
 * With m = (u + p)/2, the quartic says that (x^2 + m)^2 = u (x - q/(2u))^2. If u is 0 then so is q,
 * and it says that (x^2 + m)^2 = m^2 - r. Both have the form (x^2 + m)^2 = square * side^2. */
static cs_fraction quadratic_factor(cs_tower *t, const quartic *e, cs_fraction u)
{
    cs_field *field = &t->field;
    cs_fraction m = cs_scaled(field, cs_plus(field, u, e->p), 1, 2), square = u, side = field->one;
    cs_fraction left = cs_plus(field, cs_raised(field, e->x, 2), m);
    if (cs_is_zero(u))
        square = cs_minus(field, cs_raised(field, m, 2), e->r);
    else if (cs_is_nonzero(t, u) || cs_tower_lacks_terms(t))
        side = cs_minus(field, e->x,
                        cs_rationalise(t, cs_over(field, e->q, cs_scaled(field, u, 2, 1))));
    CS_SERIES(ratio);
    set_unknown(t, e->series);
    cs_series_of(&ratio, t, cs_over(field, left, side));
    set_unknown(t, &ratio);
    cs_fraction root = cs_adjoin_root(
        t, cs_top(field, cs_minus(field, cs_raised(field, cs_variable(field, 0), 2), square)));
    return cs_reduce(t, cs_minus(field, left, cs_times(field, root, side)));
}

/* Returns an equation of degree 1 or 2 for the solution; or the quartic itself, if no root of its
 * resolvent u ((u + p)^2 - 4 r) - q^2 is found. Two roots give two quadratics. Their difference is
 * linear, so the square roots are then side by side and not nested. */
static cs_fraction lower_quartic(cs_tower *t, cs_fraction equation, const cs_series *series)
{
    cs_field *field = &t->field;
    cs_fraction y = cs_variable(field, 0);
    cs_fraction offset = cs_scaled(field, cs_coefficient_of(field, equation, 0, 3), 1, 4);
    cs_fraction depressed = shifted(t, equation, cs_scaled(field, offset, -1, 1));
    quartic e = {cs_plus(field, y, offset), cs_coefficient_of(field, depressed, 0, 2),
                 cs_coefficient_of(field, depressed, 0, 1),
                 cs_coefficient_of(field, depressed, 0, 0), series};
    cs_fraction resolvent =
        cs_minus(field, cs_raised(field, cs_plus(field, y, e.p), 2), cs_scaled(field, e.r, 4, 1));
    resolvent = cs_minus(field, cs_times(field, y, resolvent), cs_raised(field, e.q, 2));
    cs_fractions roots = {0};
    find_roots(&roots, t, cs_reduce(t, resolvent));
    if (roots.count > 0)
        equation = quadratic_factor(t, &e, roots.at[0]);
    if (roots.count > 1) {
        cs_fraction linear = cs_minus(field, equation, quadratic_factor(t, &e, roots.at[1]));
        if (cs_degree(field, linear, 0) == 1 && cs_is_nonzero(t, leading(field, linear)))
            equation = linear;
    }
    cs_free((void *)roots.at);
    return equation;
}

/* Factors the equation as far as it can, and returns the factor that variable 0 satisfies. Another
 * is dropped only when its prefix proves that it is not 0. */
static cs_fraction vanishing_factor(cs_tower *t, cs_fraction equation)
{
    for (;;) {
        slong degree = cs_degree(&t->field, equation, 0);
        cs_fraction factor =
            degree > 1 && degree <= MAX_FACTORED_DEGREE ? proper_factor(t, equation) : NULL;
        if (!factor)
            return equation;
        cs_fraction rest = equation, other = divide(t, &rest, factor);
        if (cs_is_nonzero(t, factor)) {
            equation = other;
        } else if (cs_is_nonzero(t, other) || cs_equal(&t->field, factor, other)) {
            equation = factor;
        } else {
            cs_tower_lacks_terms(t);
            return equation;
        }
    }
}

cs_fraction cs_solve_by_square_roots(cs_tower *t, cs_fraction equation, const cs_series *series)
{
    cs_field *field = &t->field;
    set_unknown(t, series);
    equation = vanishing_factor(t, cs_rationalise(t, equation));
    if (cs_degree(field, equation, 0) == 4 && cs_ok(field->context))
        equation = lower_quartic(t, equation, series);
    if (cs_degree(field, equation, 0) > 2)
        cs_fail(field->context, CS_UNKNOWN,
                "combspec did not solve an equation of degree %ld by square roots",
                (long)cs_degree(field, equation, 0));
    set_unknown(t, series);
    return cs_ok(field->context) ? cs_adjoin_root(t, cs_top(field, equation)) : field->one;
}
