/* Eliminating unknowns and roots by resultants.
 *
 * A resultant usually has factors that belong to other solutions, and they would make every later
 * one larger. So each resultant is factored, and a factor is dropped if its prefix proves that it
 * is not 0. Power series have no zero divisors, so the product of the factors that stay is still 0.
 * See "Solving a recursion" in the manual. */
#include "algebra/eliminate.h"

#include <math.h>

#include "algebra/expand.h"

bool cs_factor(fmpz_mpoly_factor_t factors, cs_field *field, cs_fraction a, bool fully)
{
    double size = (double)(a->top.length + cs_degree(field, a, field->z));
    return cs_field_spend(field, 3e4 + 300 * size * sqrt(size)) &&
           ((fully ? fmpz_mpoly_factor : fmpz_mpoly_factor_squarefree)(factors, &a->top,
                                                                       field->ring) ||
            cs_field_spend(field, INFINITY));
}

/* The product of the irreducible factors that may vanish, and how many those are. */
static cs_fraction vanishing_factors(slong *count, cs_tower *t, cs_fraction equation)
{
    cs_field *field = &t->field;
    cs_fraction product = field->one;
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, field->ring);
    *count = 0;
    bool factored = !cs_is_zero(equation) && cs_factor(factors, field, equation, true);
    for (slong i = 0; factored && i < factors->num; i++) {
        cs_fraction factor = cs_polynomial(field, factors->poly + i);
        if (factors->num > 1 && cs_is_nonzero(t, factor))
            continue;
        product = cs_times(field, product, factor);
        ++*count;
    }
    fmpz_mpoly_factor_clear(factors, field->ring);
    return *count > 0 ? product : cs_tower_refuse(t, "the elimination lost an equation");
}

static cs_fraction vanishing(cs_tower *t, cs_fraction equation)
{
    slong count = 0;
    return vanishing_factors(&count, t, equation);
}

/* Writes a as outside^2 times the result, to keep what stands under a square root small. In the
 * integer factor of a, only the squares of small primes are looked for. */
static cs_fraction split_square(cs_fraction *outside, cs_field *field, cs_fraction a)
{
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, field->ring);
    *outside = field->one;
    if (cs_factor(factors, field, a, false)) {
        for (slong i = 0; i < factors->num; i++)
            *outside = cs_times(field, *outside,
                                cs_raised(field, cs_polynomial(field, factors->poly + i),
                                          fmpz_get_ui(factors->exp + i) / 2));
        for (ulong p = 2; p < 100; p++)
            for (; fmpz_fdiv_ui(factors->constant, p * p) == 0 && cs_ok(field->context);) {
                fmpz_divexact_ui(factors->constant, factors->constant, p * p);
                *outside = cs_scaled(field, *outside, (slong)p, 1);
            }
    }
    fmpz_mpoly_factor_clear(factors, field->ring);
    return cs_over(field, a, cs_times(field, *outside, *outside));
}

/* Solves a quadratic A y^2 + B y + C = 0. The series 2 A y + B is a square root of B^2 - 4 A C, and
 * the sign of its first coefficient says which. Below, a is 2 A and c is 2 C. */
static cs_fraction adjoin_sqrt(cs_tower *t, cs_fraction equation)
{
    cs_field *field = &t->field;
    cs_fraction y = cs_variable(field, 0), outside = NULL;
    cs_fraction a = cs_scaled(field, cs_coefficient_of(field, equation, 0, 2), 2, 1);
    cs_fraction b = cs_coefficient_of(field, equation, 0, 1);
    cs_fraction c = cs_scaled(field, cs_coefficient_of(field, equation, 0, 0), 2, 1);
    cs_fraction square =
        cs_reduce(t, cs_minus(field, cs_times(field, b, b), cs_times(field, a, c)));
    if (cs_is_zero(square))
        return cs_over(field, b, cs_scaled(field, a, -1, 1));
    cs_generator root = {.kind = CS_SYMBOL_SQRT, .second = split_square(&outside, field, square)};
    root.first = cs_minus(field, cs_times(field, y, y), root.second);
    cs_series_init(&root.series);
    cs_series_of(&root.series, t,
                 cs_over(field, cs_plus(field, cs_times(field, a, y), b), outside));
    slong first = cs_series_valuation(&root.series);
    if (first == root.series.known) {
        cs_tower_lacks_terms(t);
    } else if (fmpz_sgn(root.series.terms.coeffs + first) < 0) {
        fmpq_poly_neg(&root.series.terms, &root.series.terms);
        outside = cs_scaled(field, outside, -1, 1);
    }
    return cs_over(field, cs_minus(field, cs_times(field, outside, cs_tower_add(t, root)), b), a);
}

/* A root's equation must be monic. So where the leading coefficient is a, the new symbol is a y. */
cs_fraction cs_adjoin_root(cs_tower *t, cs_fraction equation)
{
    cs_field *field = &t->field;
    equation = vanishing(t, cs_top(field, cs_reduce(t, equation)));
    slong degree = cs_degree(field, equation, 0);
    cs_fraction y = cs_variable(field, 0);
    cs_fraction a = cs_coefficient_of(field, equation, 0, CS_MAX(degree, 0));
    if (degree < 1 || !cs_is_nonzero(t, a)) {
        cs_tower_lacks_terms(t);
        return field->one;
    }
    if (degree == 1)
        return cs_minus(field, y, cs_over(field, equation, a));
    if (degree == 2)
        return adjoin_sqrt(t, equation);
    cs_generator root = {.kind = CS_SYMBOL_ROOT};
    root.first = cs_times(field, cs_substitute(field, equation, 0, cs_over(field, y, a)),
                          cs_raised(field, a, (ulong)degree - 1));
    cs_series_init(&root.series);
    cs_series_of(&root.series, t, cs_times(field, a, y));
    return cs_over(field, cs_tower_add(t, root), a);
}

/* Chooses the next unknown to eliminate, and the equation to do it with. The lowest degree is best,
 * and then the fewest monomials. The leading coefficient must be proved not to be 0. */
static bool choose(slong *row, slong *unknown, cs_tower *t, const cs_fraction *equations,
                   slong count)
{
    cs_field *field = &t->field;
    double best = INFINITY;
    for (slong i = 0; i < count && cs_field_spend(field, 200 * (double)count); i++) {
        for (slong v = 1; equations[i] && (v = cs_next_variable(field, equations[i], v)) <= count;
             v++) {
            slong degree = cs_degree(field, equations[i], v);
            double cost = (double)degree * 1e9 + (double)equations[i]->top.length - (v == i + 1);
            if (cost < best &&
                cs_is_nonzero(t, cs_coefficient_of(field, equations[i], v, degree))) {
                best = cost;
                *row = i;
                *unknown = v;
            }
        }
    }
    return isfinite(best) || cs_tower_lacks_terms(t);
}

bool cs_is_linear(const cs_field *field, cs_fraction equation, slong count)
{
    ulong *powers = CS_NEW(ulong, (size_t)field->z + 1), most = 0;
    for (slong i = 0; i < equation->top.length; i++) {
        ulong degree = 0;
        fmpz_mpoly_get_term_exp_ui(powers, &equation->top, i, field->ring);
        for (slong v = 1; v <= count; v++)
            degree += powers[v];
        most = CS_MAX(most, degree);
    }
    cs_free(powers);
    return most <= 1;
}

/* Eliminates the unknown v from an equation, by means of the pivot. If both are linear, a multiple
 * of the pivot is subtracted, and the result is divided by a coefficient to keep the others
 * small. */
static cs_fraction without(cs_tower *t, cs_fraction equation, cs_fraction pivot, slong v,
                           slong count)
{
    cs_field *field = &t->field;
    if (!cs_is_linear(field, equation, count) || !cs_is_linear(field, pivot, count))
        return vanishing(t, cs_resultant(field, equation, pivot, v));
    cs_fraction ratio = cs_over(field, cs_coefficient_of(field, equation, v, 1),
                                cs_coefficient_of(field, pivot, v, 1));
    equation = cs_minus(field, equation, cs_times(field, ratio, pivot));
    slong next = cs_next_variable(field, equation, 1);
    cs_fraction first = next <= count ? cs_coefficient_of(field, equation, next, 1) : field->one;
    bool plain = cs_next_variable(field, first, 0) == field->z;
    return cs_top(field, plain ? cs_over(field, equation, first) : equation);
}

void cs_solve_system(cs_fraction *values, cs_tower *t, cs_fraction *equations, slong count)
{
    cs_field *field = &t->field;
    cs_fraction *pivots = CS_NEW(cs_fraction, (size_t)count);
    slong *order = CS_NEW(slong, (size_t)count), done = 0;
    for (slong row = 0; done < count && choose(&row, order + done, t, equations, count); done++) {
        pivots[done] = equations[row];
        equations[row] = NULL;
        for (slong i = 0; i < count; i++)
            if (equations[i] && cs_uses(field, equations[i], order[done]))
                equations[i] = without(t, equations[i], pivots[done], order[done], count);
    }
    while (done-- > 0 && cs_ok(field->context)) {
        slong v = order[done];
        bool linear = cs_degree(field, pivots[done], v) == 1;
        cs_fraction y = values[v] = cs_variable(field, 0);
        cs_fraction equation = cs_evaluate(field, pivots[done], values);
        cs_series_swap(&t->symbols[0].series, &t->symbols[v].series);
        values[v] =
            linear ? cs_minus(field, y,
                              cs_over(field, equation, cs_coefficient_of(field, equation, 0, 1)))
                   : cs_adjoin_root(t, cs_top(field, equation));
        values[v] = cs_reduce(t, values[v]);
    }
    cs_free((void *)pivots);
    cs_free(order);
}

cs_fraction cs_minimal_polynomial(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    if (!cs_is_algebraic(t, a))
        return cs_tower_refuse(t,
                               "combspec does not eliminate exponentials, logarithms, integrals, "
                               "differential equations or Polya operators");
    a = cs_rationalise(t, a);
    cs_series_of(&t->symbols[0].series, t, a);
    cs_fraction equation = cs_top(field, cs_minus(field, cs_variable(field, 0), a));
    slong count = 1;
    for (slong v = 1;
         cs_ok(field->context) && (v = cs_next_variable(field, equation, v)) < field->z; v++)
        equation =
            vanishing_factors(&count, t, cs_resultant(field, equation, t->symbols[v].first, v));
    if (count > 1)
        cs_tower_lacks_terms(t);
    return equation;
}
