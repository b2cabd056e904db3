/* Finding the fraction of every term of a formula, one component at a time.
 *
 * A term outside any recursion is computed from its operands. In a recursive component, enough
 * terms to break every loop become unknowns. A first sweep over the component gives an equation for
 * each unknown, and once those are solved, a second sweep gives the other terms. See "Solving a
 * recursion" in the manual. */
#include "algebra/lower.h"

#include "algebra/collections.h"
#include "algebra/eliminate.h"
#include "algebra/expand.h"
#include "algebra/first-order.h"

enum { MAX_UNKNOWNS = 400, MAX_SYMBOLS = 64, FIRST_LENGTH = 24, MAX_LENGTH = 2000 };

typedef struct {
    cs_tower tower;
    const cs_formula *formula;
    const cs_components *components;
    cs_fraction *values; /* by term */
    bool *unknown;       /* by term: whether it is a variable in the first sweep */
} lowering;

/* The integral from 0 is a polynomial if the integrand is one, and otherwise a new symbol. */
static cs_fraction integral(cs_tower *t, cs_fraction integrand)
{
    cs_field *field = &t->field;
    if (cs_next_variable(field, integrand, 0) < field->z ||
        !fmpz_mpoly_is_fmpz(&integrand->bottom, field->ring))
        return cs_tower_add(t, (cs_generator){.kind = CS_SYMBOL_INTEGRAL, .first = integrand});
    fmpz_mpoly_t top;
    fmpz scale = 0;
    fmpz_mpoly_init(top, field->ring);
    fmpz_mpoly_integral(top, &scale, &integrand->top, field->z, field->ring);
    cs_fraction result = cs_over(field, cs_polynomial(field, top), cs_integer(field, &scale));
    fmpz_mpoly_clear(top, field->ring);
    fmpz_clear(&scale);
    return cs_over(field, result, cs_bottom(field, integrand));
}

static cs_fraction integrand_of(lowering *l, const cs_term *term)
{
    return cs_times(&l->tower.field, cs_derive(&l->tower, l->values[term->operands[0].id]),
                    l->values[term->operands[1].id]);
}

static cs_fraction term_value(lowering *l, cs_id id)
{
    cs_tower *t = &l->tower;
    cs_field *field = &t->field;
    const cs_term *term = cs_formula_term(l->formula, id);
    cs_fraction z = cs_variable(field, field->z), sum = field->zero, product = field->one;
    cs_fraction first = term->count ? l->values[term->operands[0].id] : NULL;
    switch (term->op) {
    case CS_CONSTANT:
        return cs_integer(field, &term->constant);
    case CS_MONOMIAL:
        return cs_raised(field, z, term->number);
    case CS_RULE:
        return first;
    case CS_SUM:
        for (const cs_argument *a = term->operands; a < term->operands + term->count; a++)
            sum = cs_plus(field, sum, cs_scaled(field, l->values[a->id], (slong)a->copies, 1));
        return cs_scaled(field, sum, 1, term->number);
    case CS_PRODUCT:
        for (const cs_argument *a = term->operands; a < term->operands + term->count; a++)
            product = cs_times(field, product, cs_raised(field, l->values[a->id], a->copies));
        return product;
    case CS_DILATE:
        return cs_compose(t, first, cs_raised(field, z, term->number));
    case CS_THETA:
        return cs_times(field, z, cs_derive(t, first));
    case CS_BOX:
        return integral(t, integrand_of(l, term));
    case CS_COMPOSE:
        return cs_equal(field, first, z) ? l->values[term->operands[1].id]
                                         : cs_compose(t, l->values[term->operands[1].id], first);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return cs_collection_fraction(t, l->formula, term, first);
    case CS_MARK:
    case CS_SHIFT:
    case CS_DIAGONAL:
    case CS_CHAIN:
        break;
    }
    return cs_tower_refuse(t, "combspec does not eliminate the marks of parameters");
}

static bool is_box(const lowering *l, cs_id id)
{
    return cs_formula_term(l->formula, id)->op == CS_BOX;
}

/* The operand that a term differentiates, if that is in the term's own component; or CS_NONE. */
static cs_id differentiated(const lowering *l, cs_id id)
{
    const cs_term *term = cs_formula_term(l->formula, id);
    bool inside = (term->op == CS_THETA || term->op == CS_BOX) &&
                  l->components->of[term->operands[0].id] == l->components->of[id];
    return inside ? term->operands[0].id : CS_NONE;
}

static bool has_derivative(const lowering *l, const cs_id *ids, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (differentiated(l, ids[i]) != CS_NONE)
            return true;
    return false;
}

/* Marks the unknowns of a recursive component, and returns how many variables they need. Where the
 * component differentiates its own terms, those terms and its integrals are unknowns too. As a
 * result the equations hold only first derivatives, each of which gets a variable. */
static slong mark_unknowns(lowering *l, const cs_id *ids, size_t count)
{
    bool differential = has_derivative(l, ids, count);
    slong variables = 0;
    for (size_t i = 0; i < count; i++)
        l->unknown[ids[i]] = is_box(l, ids[i]) ? differential : l->components->feedback[ids[i]];
    for (size_t i = 0; i < count; i++)
        if (differentiated(l, ids[i]) != CS_NONE)
            l->unknown[differentiated(l, ids[i])] = true;
    for (size_t i = 0; i < count; i++)
        variables += l->unknown[ids[i]];
    return differential ? 2 * variables : variables;
}

/* Gives the unknowns the variables from 1 on, and returns them in that order. */
static cs_ids name_unknowns(lowering *l, const cs_id *ids, size_t count)
{
    cs_ids unknowns = {0};
    for (size_t i = 0; i < count; i++) {
        if (l->unknown[ids[i]]) {
            CS_PUSH(unknowns, ids[i]);
            l->values[ids[i]] = cs_variable(&l->tower.field, (slong)unknowns.count);
        }
    }
    return unknowns;
}

static void sweep(lowering *l, const cs_id *ids, size_t count)
{
    for (size_t i = 0; i < count && cs_ok(l->formula->context); i++)
        if (!l->unknown[ids[i]] && !is_box(l, ids[i]))
            l->values[ids[i]] = cs_reduce(&l->tower, term_value(l, ids[i]));
}

/* Solves an equation in the one unknown y that has the form y = c + d exp(a y + b). The solution is
 * c - W(-a d exp(a c + b)) / a. The symbols newer than `before` are functions of y, so none of them
 * may occur in a, b, c or d. */
static cs_fraction solve_lambert(cs_tower *t, cs_fraction equation, slong before)
{
    cs_field *field = &t->field;
    slong v = cs_next_variable(field, equation, t->unknowns);
    cs_fraction y = cs_variable(field, 1), inner = t->symbols[v].first;
    cs_fraction scale = cs_scaled(field, cs_partial(field, equation, 1), -1, 1);
    cs_fraction d = cs_partial(field, equation, v), a = cs_partial(field, inner, 1);
    bool fits = t->symbols[v].kind == CS_SYMBOL_EXP && !cs_is_zero(scale) &&
                cs_next_variable(field, scale, 0) >= before &&
                cs_next_variable(field, d, 0) >= before && cs_next_variable(field, a, 0) >= before;
    cs_fraction c =
        fits ? cs_over(field, cs_minus(field, equation, cs_times(field, d, cs_variable(field, v))),
                       scale)
             : y;
    c = cs_plus(field, c, y);
    cs_fraction exponent = cs_substitute(field, inner, 1, c);
    if (!fits || cs_next_variable(field, c, 0) < before ||
        cs_next_variable(field, exponent, 0) < before)
        return cs_tower_refuse(
            t, "combspec did not solve a recursion through an exponential or a logarithm");
    cs_generator w = {.kind = CS_SYMBOL_LAMBERT, .second = exponent};
    w.first = cs_scaled(field, cs_over(field, cs_times(field, a, d), scale), -1, 1);
    cs_series_init(&w.series);
    cs_series_of(&w.series, t, cs_times(field, a, cs_minus(field, c, y)));
    if (w.series.known == 0)
        cs_tower_lacks_terms(t);
    else if (w.series.terms.length > 0 && fmpz_sgn(w.series.terms.coeffs) < 0 &&
             fmpz_cmpabs(w.series.terms.coeffs, w.series.terms.den) >= 0)
        cs_tower_refuse(t, "combspec uses only the principal branch of Lambert's function");
    cs_tower_restore(t, before);
    return cs_minus(field, c, cs_over(field, cs_tower_add(t, w), a));
}

/* Gives each unknown of a component its value. The equations are algebraic unless the sweep made a
 * new symbol that they use, such as the exponential of an unknown. */
static void solve_unknowns(lowering *l, const cs_id *ids, size_t count)
{
    cs_tower *t = &l->tower;
    cs_field *field = &t->field;
    cs_ids unknowns = name_unknowns(l, ids, count);
    slong before = t->newest;
    sweep(l, ids, count);
    cs_fraction *equations = CS_NEW(cs_fraction, unknowns.count + 1);
    cs_fraction *solved = CS_NEW(cs_fraction, (size_t)field->z + 1);
    bool transcendental = false, linear = true;
    for (size_t i = 0; i < unknowns.count && cs_ok(field->context); i++) {
        cs_id id = unknowns.at[i];
        equations[i] = cs_top(field, cs_minus(field, term_value(l, id), l->values[id]));
        transcendental =
            transcendental || cs_next_variable(field, equations[i], t->unknowns) < before;
        linear = linear && cs_is_linear(field, equations[i], (slong)unknowns.count);
    }
    if (transcendental && unknowns.count > 1)
        cs_tower_refuse(
            t, "combspec does not solve mutual recursions through exponentials or logarithms");
    for (size_t i = 0; i < unknowns.count && !linear; i++)
        cs_series_of_term(&t->symbols[i + 1].series, t, l->formula, unknowns.at[i]);
    if (transcendental && cs_ok(field->context)) {
        if (linear)
            cs_series_of_term(&t->symbols[1].series, t, l->formula, unknowns.at[0]);
        solved[1] = solve_lambert(t, equations[0], before);
    } else if (cs_ok(field->context)) {
        cs_tower_restore(t, before);
        cs_solve_system(solved, t, equations, (slong)unknowns.count);
    }
    for (size_t i = 0; i < unknowns.count; i++)
        l->values[unknowns.at[i]] = solved[i + 1];
    cs_free((void *)equations);
    cs_free((void *)solved);
    cs_free(unknowns.at);
}

/* Decides whether the integrals of a recursive component, which are the variables from `first` to
 * `end` - 1, are holonomic. They are if their integrands are linear in them, with algebraic
 * coefficients and a holonomic rest. */
static void classify_integrals(cs_tower *t, slong first, slong end)
{
    bool holonomic = true;
    for (slong v = first; v < end; v++)
        t->symbols[v].holonomic = true;
    for (slong v = first; v < end; v++) {
        holonomic = holonomic && cs_is_holonomic(t, t->symbols[v].first);
        for (slong other = first; holonomic && other < end; other++)
            holonomic = cs_is_algebraic(t, cs_partial(&t->field, t->symbols[v].first, other));
        holonomic = holonomic && cs_next_variable(&t->field, t->symbols[v].first, 0) >= first;
    }
    for (slong v = t->newest; v < end; v++)
        t->symbols[v].holonomic = holonomic && v >= first;
}

/* The integrals of the component become symbols first, so that the unknowns can be solved in terms
 * of them. They get their integrands last, which makes them a system of differential equations. */
static void lower_recursion(lowering *l, const cs_id *ids, size_t count)
{
    cs_tower *t = &l->tower;
    slong end = t->newest;
    for (size_t i = 0; i < count; i++) {
        if (!is_box(l, ids[i]))
            continue;
        cs_generator symbol = {.kind = CS_SYMBOL_INTEGRAL};
        cs_series_init(&symbol.series);
        cs_series_of_term(&symbol.series, t, l->formula, ids[i]);
        l->values[ids[i]] = cs_tower_add(t, symbol);
    }
    slong first = t->newest, v = end;
    if (cs_ok(l->formula->context))
        solve_unknowns(l, ids, count);
    sweep(l, ids, count);
    for (size_t i = 0; i < count && cs_ok(l->formula->context); i++) {
        if (is_box(l, ids[i])) {
            cs_fraction integrand = integrand_of(l, cs_formula_term(l->formula, ids[i]));
            t->symbols[--v].first = integrand;
        }
    }
    if (first < end && cs_ok(l->formula->context))
        classify_integrals(t, first, end);
}

/* The equation of an unknown, in a component that differentiates its own terms. Any symbol newer
 * than `before` is a function of the unknowns. */
static cs_fraction linear_equation(lowering *l, cs_id id, slong variables, slong before)
{
    cs_tower *t = &l->tower;
    cs_field *field = &t->field;
    cs_fraction equation = is_box(l, id)
                               ? cs_minus(field, cs_derive(t, l->values[id]),
                                          integrand_of(l, cs_formula_term(l->formula, id)))
                               : cs_minus(field, l->values[id], term_value(l, id));
    equation = cs_top(field, cs_reduce(t, equation));
    if (cs_next_variable(field, equation, t->unknowns) < before ||
        !cs_is_linear(field, equation, variables))
        cs_tower_refuse(t, CS_NONLINEAR_DERIVATIVE);
    return equation;
}

/* Where solving the equations gave only the derivative of an unknown, that unknown becomes its
 * value at 0 plus the integral of the derivative. */
static void integrate_unknowns(lowering *l, cs_ids unknowns, const cs_fraction *solved)
{
    cs_tower *t = &l->tower;
    cs_field *field = &t->field;
    cs_fraction *integrals = CS_NEW(cs_fraction, (size_t)field->z + 1);
    slong end = t->newest, v = end;
    for (size_t i = 0; i < unknowns.count && cs_ok(field->context); i++) {
        if (solved[i + 1])
            continue;
        cs_generator symbol = {.kind = CS_SYMBOL_INTEGRAL};
        cs_series_init(&symbol.series);
        cs_series_of_term(&symbol.series, t, l->formula, unknowns.at[i]);
        fmpq_poly_set_coeff_si(&symbol.series.terms, 0, 0);
        const fmpz *constant = &cs_formula_term(l->formula, unknowns.at[i])->constant;
        integrals[i + 1] = cs_plus(field, cs_tower_add(t, symbol), cs_integer(field, constant));
    }
    for (size_t i = 0; i < unknowns.count && cs_ok(field->context); i++) {
        l->values[unknowns.at[i]] =
            solved[i + 1] ? cs_evaluate(field, solved[i + 1], integrals) : integrals[i + 1];
        if (!solved[i + 1])
            t->symbols[--v].first = cs_evaluate(field, solved[unknowns.count + i + 1], integrals);
    }
    if (cs_ok(field->context))
        classify_integrals(t, t->newest, end);
    cs_free((void *)integrals);
}

/* Lowers a component that differentiates its own terms, as a recursion through Point does. With n
 * unknowns, variable n + v is the derivative of variable v. */
static void lower_differential_recursion(lowering *l, const cs_id *ids, size_t count)
{
    cs_tower *t = &l->tower;
    cs_field *field = &t->field;
    cs_ids unknowns = name_unknowns(l, ids, count);
    slong n = (slong)unknowns.count, before = t->newest;
    cs_fraction *equations = CS_NEW(cs_fraction, unknowns.count);
    cs_fraction *solved = CS_NEW(cs_fraction, (size_t)field->z + 1);
    for (slong v = 1; v <= n; v++)
        t->symbols[v].derivative = cs_variable(field, n + v);
    sweep(l, ids, count);
    for (slong i = 0; i < n && cs_ok(field->context); i++)
        equations[i] = linear_equation(l, unknowns.at[i], 2 * n, before);
    cs_tower_restore(t, before);
    cs_solve_for_derivatives(solved, t, equations, n);
    for (slong v = 1; v <= n; v++)
        t->symbols[v].derivative = NULL;
    integrate_unknowns(l, unknowns, solved);
    sweep(l, ids, count);
    cs_free((void *)equations);
    cs_free((void *)solved);
    cs_free(unknowns.at);
}

static bool is_identity(const cs_formula *formula, cs_id id)
{
    const cs_term *term = cs_formula_term(formula, id);
    while (term->op == CS_RULE && term->degree == 1)
        term = cs_formula_term(formula, term->operands[0].id);
    return term->op == CS_MONOMIAL && term->number == 1;
}

/* Refuses the recursions that no method here solves, before any of the budget is spent. It also
 * marks the unknowns, and finds the most variables that one component needs. */
static bool survey(slong *unknowns, lowering *l)
{
    const cs_components *components = l->components;
    for (size_t c = 0; c < components->count; c++) {
        const cs_id *ids = components->order + components->start[c];
        size_t count = components->cyclic[c] ? components->start[c + 1] - components->start[c] : 0;
        for (size_t i = 0; i < count; i++) {
            const cs_term *term = cs_formula_term(l->formula, ids[i]);
            const cs_group *group = cs_operator_group(term->op);
            bool dilates =
                term->op == CS_DILATE || (group && group->rearrangements != 0 &&
                                          !l->formula->labelled && cs_card_max(term->card) > 1);
            if (dilates || (term->op == CS_COMPOSE && components->of[term->operands[1].id] == c &&
                            !is_identity(l->formula, term->operands[0].id)))
                return cs_fail(l->formula->context, CS_UNKNOWN,
                               "combspec does not solve a recursion through %s",
                               dilates ? "a Polya operator" : "the second class of a Subst");
        }
        slong variables = mark_unknowns(l, ids, count);
        *unknowns = CS_MAX(*unknowns, variables);
    }
    return *unknowns <= MAX_UNKNOWNS ||
           cs_fail(l->formula->context, CS_TOO_LARGE,
                   "combspec eliminates at most %d unknowns at once", MAX_UNKNOWNS);
}

static void lower_all(lowering *l)
{
    const cs_components *components = l->components;
    for (size_t c = 0; c < components->count && cs_ok(l->formula->context); c++) {
        const cs_id *ids = components->order + components->start[c];
        size_t count = components->start[c + 1] - components->start[c];
        if (has_derivative(l, ids, count))
            lower_differential_recursion(l, ids, count);
        else if (components->cyclic[c])
            lower_recursion(l, ids, count);
        else
            l->values[ids[0]] = cs_reduce(&l->tower, term_value(l, ids[0]));
        cs_progress(l->formula->context, "eliminating", (double)c / (double)components->count);
    }
}

bool cs_with_fraction(const cs_formula *formula, cs_id root, double budget, cs_algebra_task *task,
                      void *data)
{
    cs_context *context = formula->context;
    cs_components components;
    cs_formula_components(&components, formula, &root, 1);
    lowering l = {.formula = formula,
                  .components = &components,
                  .values = CS_NEW(cs_fraction, formula->terms.count),
                  .unknown = CS_NEW(bool, formula->terms.count)};
    slong unknowns = 0, symbols = CS_MIN(MAX_SYMBOLS, 6 + 2 * (slong)formula->terms.count);
    bool again = survey(&unknowns, &l);
    for (slong length = FIRST_LENGTH; again; length *= 4) {
        cs_tower_init(&l.tower, context, unknowns + 2, symbols, length, budget);
        lower_all(&l);
        if (cs_ok(context))
            task(data, &l.tower, l.values[root]);
        again = l.tower.short_series && context->status == CS_UNKNOWN && 4 * length < MAX_LENGTH;
        budget = l.tower.field.budget;
        cs_tower_clear(&l.tower);
        if (again)
            cs_begin(context);
    }
    cs_free((void *)l.values);
    cs_free(l.unknown);
    cs_components_clear(&components);
    return cs_ok(context);
}
