/* Bringing a linear system of differential and ordinary equations to the form Y' = A Y + B.
 *
 * A recursion through Point gives such a system, and its matrix of derivatives is seldom
 * invertible. So this is Gaussian elimination with one more rule: an equation that has no
 * derivative is solved for an unknown, and the derivative of that solution takes its place. Each
 * round solves for one variable, so there are at most twice as many rounds as unknowns. See
 * "Solving a recursion" in the manual. */
#include "algebra/first-order.h"

#include "algebra/expand.h"

static bool has_derivative(const cs_field *field, cs_fraction equation, slong count)
{
    return cs_next_variable(field, equation, count + 1) <= 2 * count;
}

/* The shortest equation without a derivative, or else the shortest; -1 if all are used. */
static slong choose_equation(const cs_field *field, const cs_fraction *equations, slong count)
{
    slong best = -1;
    double least = 0;
    for (slong i = 0; i < count; i++) {
        if (!equations[i])
            continue;
        double cost =
            (double)equations[i]->top.length + 1e9 * has_derivative(field, equations[i], count);
        if (best < 0 || cost < least) {
            best = i;
            least = cost;
        }
    }
    return best;
}

/* A derivative if the equation has one, and otherwise an unknown. Its coefficient is proved not to
 * be 0. Returns 0 after a failure. */
static slong choose_variable(cs_tower *t, cs_fraction equation, slong count)
{
    cs_field *field = &t->field;
    slong v = has_derivative(field, equation, count) ? count + 1 : 1;
    for (; (v = cs_next_variable(field, equation, v)) <= 2 * count; v++)
        if (cs_is_nonzero(t, cs_coefficient_of(field, equation, v, 1)))
            return v;
    cs_tower_lacks_terms(t);
    return 0;
}

static void substitute_in(cs_fraction *list, slong length, cs_tower *t, slong v, cs_fraction value)
{
    for (slong i = 0; i < length; i++)
        if (list[i] && cs_uses(&t->field, list[i], v))
            list[i] = cs_reduce(t, cs_substitute(&t->field, list[i], v, value));
}

void cs_solve_for_derivatives(cs_fraction *values, cs_tower *t, cs_fraction *equations, slong count)
{
    cs_field *field = &t->field;
    for (slong row; cs_field_spend(field, 200 * (double)count) &&
                    (row = choose_equation(field, equations, count)) >= 0;) {
        cs_fraction equation = cs_top(field, equations[row]);
        slong v = choose_variable(t, equation, count);
        if (v == 0)
            return;
        cs_fraction solution = cs_over(field, equation, cs_coefficient_of(field, equation, v, 1));
        solution = cs_minus(field, cs_variable(field, v), solution);
        equations[row] = NULL;
        substitute_in(equations, count, t, v, solution);
        substitute_in(values, 2 * count + 1, t, v, solution);
        values[v] = solution;
        if (v <= count) {
            equation = cs_derive(t, cs_minus(field, cs_variable(field, v), solution));
            equations[row] = cs_reduce(t, cs_evaluate(field, equation, values));
        }
    }
}
