/* The closed form, the equations and the recurrence of a class, each with its initial values. */
#include <string.h>

#include "algebra/closed.h"
#include "algebra/eliminate.h"
#include "algebra/expand.h"
#include "algebra/lower.h"
#include "present/formula/closed-form.h"
#include "present/formula/formulas.h"
#include "present/formula/names.h"
#include "support/balls.h"

typedef struct {
    cs_formulas *f;
    expression name, z, series; /* T, z and T(z) */
    expression equation;
    cs_size terms; /* how many of the series must follow, to tell it from other solutions */
} answer;

/* Adds the terms of a polynomial, from the lowest power or from the highest, times a sign. */
static void add_terms(cs_formulas *f, cs_operands *terms, const fmpz_poly_t p, expression x,
                      bool rising, int sign)
{
    for (slong i = 0; i < p->length; i++) {
        slong n = rising ? i : p->length - 1 - i;
        if (fmpz_is_zero(p->coeffs + n))
            continue;
        expression size = cs_coefficient_size(f, p->coeffs + n, n > 0);
        cs_add_term(terms, n > 0 ? cs_make_times(f, size, cs_make_raised(f, x, (ulong)n)) : size,
                    sign * fmpz_sgn(p->coeffs + n) < 0);
    }
}

static int sign_of_lowest(const fmpz_poly_t p)
{
    int sign = 0;
    for (slong n = 0; sign == 0 && n < p->length; n++)
        sign = fmpz_sgn(p->coeffs + n);
    return sign;
}

/* Adds sign p(x) factor to a sum, with the sign of its first term outside. NULL is the factor 1. */
static void add_summand(cs_formulas *f, cs_operands *sum, int sign, const fmpz_poly_t p,
                        expression x, expression factor)
{
    bool rising = strcmp(x->text, "z") == 0;
    if (p->length == 0 || !factor) {
        add_terms(f, sum, p, x, rising, sign);
        return;
    }
    int first = rising ? sign_of_lowest(p) : fmpz_sgn(p->coeffs + p->length - 1);
    cs_operands terms = {0};
    add_terms(f, &terms, p, x, rising, first);
    expression size = cs_make_sum(f, &terms);
    cs_add_term(sum, cs_make_times(f, cs_is_number(size, 1) ? NULL : size, factor),
                sign * first < 0);
}

static expression vanishing(cs_formulas *f, cs_operands *sum)
{
    return CS_MAKE(f, EQUATION, cs_make_sum(f, sum), cs_make_number(f, 0));
}

static void closed_form(void *data, cs_tower *t, cs_fraction series)
{
    answer *a = data;
    series = cs_closed_form(t, series);
    if (cs_ok(t->field.context))
        a->equation = CS_MAKE(a->f, EQUATION, a->series, cs_fraction_expression(a->f, t, series));
}

/* Another root of the polynomial differs from the series by the first term of the polynomial's
 * derivative at the series, at the latest. */
static void algebraic_equation(void *data, cs_tower *t, cs_fraction series)
{
    answer *a = data;
    cs_field *field = &t->field;
    cs_fraction equation = cs_minimal_polynomial(t, series);
    slong degree = cs_degree(field, equation, 0);
    CS_SERIES(slope);
    cs_series_of(&slope, t, cs_partial(field, equation, 0));
    a->terms = degree > 1 ? (cs_size)cs_series_valuation(&slope) + 1 : 0;
    if (a->terms > (cs_size)slope.known || !cs_ok(field->context)) {
        cs_tower_lacks_terms(t);
        return;
    }
    fmpz_poly_t p;
    fmpz_poly_init(p);
    cs_operands sum = {0};
    int sign = 0;
    for (slong k = degree; k >= 0; k--) {
        cs_get_polynomial(p, field, cs_coefficient_of(field, equation, 0, k));
        sign = sign != 0 ? sign : sign_of_lowest(p);
        add_summand(a->f, &sum, sign, p, a->z,
                    k > 0 ? cs_make_raised(a->f, a->name, (ulong)k) : NULL);
    }
    fmpz_poly_clear(p);
    a->equation = vanishing(a->f, &sum);
}

/* Polynomial 0 stands alone, and polynomial k + 1 goes with the derivative of order k. */
static void differential_equation(void *data, cs_tower *t, cs_fraction series)
{
    answer *a = data;
    cs_polynomials equation = {0};
    if (!cs_differential_equation(&equation, t, series))
        return;
    a->terms = cs_initial_terms(&equation);
    expression *operands = CS_NEW(expression, equation.count);
    for (size_t k = 0; k < equation.count; k++)
        operands[k] = k == 0 ? a->series : a->z;
    cs_operands sum = {0};
    for (size_t k = equation.count; k-- > 0;) {
        expression factor =
            k > 1 ? cs_make_compound(a->f, cs_function_model(CS_FUNCTION_DERIVATIVE), operands, k)
            : k == 1 ? a->series
                     : NULL;
        add_summand(a->f, &sum, sign_of_lowest(equation.at + equation.count - 1), equation.at + k,
                    a->z, factor);
    }
    a->equation = vanishing(a->f, &sum);
    cs_free(operands);
    cs_polynomials_clear(&equation);
}

static void add_prefix(const answer *a, const cs_class *cls)
{
    cs_table table = {0};
    cs_request request = cs_class_request(cls, (cs_interval){0, a->terms - 1});
    if (!cs_table_compute(&table, &request))
        return;
    CS_FMPQ(coefficient);
    cs_operands sum = {0};
    for (cs_size n = 0; n < a->terms; n++) {
        if (fmpz_is_zero(table.rows[0] + n))
            continue;
        fmpz_set(fmpq_numref(coefficient), table.rows[0] + n);
        fmpz_fac_ui(fmpq_denref(coefficient), cls->system.labelled ? n : 0);
        fmpq_canonicalise(coefficient);
        expression size =
            n > 0 && fmpq_is_one(coefficient) ? NULL : cs_make_rational(a->f, coefficient);
        cs_add_term(&sum, n > 0 ? cs_make_times(a->f, size, cs_make_raised(a->f, a->z, n)) : size,
                    false);
    }
    cs_add_term(&sum, CS_CALL(a->f, ORDER, cs_make_raised(a->f, a->z, a->terms)), false);
    cs_add_line(
        a->f, (cs_line){.expression = CS_MAKE(a->f, EQUATION, a->series, cs_make_sum(a->f, &sum))});
    cs_table_clear(&table);
}

/* The series has the name of the class's rule, unless that is an atom or the variable. Otherwise it
 * is C, with a number if the class uses a rule of that name. */
static void add_answer(cs_formulas *f, const cs_class *cls, cs_algebra_task *task,
                       const char *outcome)
{
    const cs_node *root = &cls->system.nodes[cls->system.root];
    bool named = root->construction == &cs_rule && strcmp(root->name, "z") != 0 &&
                 !cs_node_is_z(&cls->system, root);
    cs_names names;
    cs_names_init(&names, &cls->system);
    answer a = {f, .z = cs_make_symbol(f, "z"),
                .name = named ? cs_make_leaf(f, CS_EXPRESSION_NAME, root->name)
                              : cs_make_symbol(f, cs_names_fresh(&names, "C"))};
    cs_names_clear(&names);
    a.series = CS_MAKE(f, APPLY, a.name, a.z);
    if (!cs_with_fraction(&cls->formula, cls->terms[cls->system.root], CS_FULL_BUDGET, task, &a)) {
        cs_blame(cls->context, outcome);
        return;
    }
    cs_add_line(f, (cs_line){.expression = a.equation});
    if (a.terms > 0)
        add_prefix(&a, cls);
}

void cs_add_closed_form(cs_formulas *f, const cs_class *cls)
{
    add_answer(f, cls, closed_form, "no closed form was found");
}

void cs_add_algebraic_equation(cs_formulas *f, const cs_class *cls)
{
    add_answer(f, cls, algebraic_equation, "no algebraic equation was found");
}

void cs_add_differential_equation(cs_formulas *f, const cs_class *cls)
{
    add_answer(f, cls, differential_equation, "no differential equation was found");
}

void cs_add_recurrence(cs_formulas *f, cs_class *cls)
{
    const cs_recurrence *r = cs_class_find_recurrence(cls);
    if (!r)
        return;
    size_t order = cs_recurrence_order(r), count = r->start + order;
    expression a = cs_make_symbol(f, "a"), n = cs_make_symbol(f, "n");
    cs_operands sum = {0};
    for (size_t k = order + 1; k-- > 0;)
        add_summand(
            f, &sum, 1, r->p.at + k, n,
            CS_MAKE(f, APPLY, a, k > 0 ? cs_make_plus(f, n, cs_make_number(f, k), false) : n));
    cs_add_line(f, (cs_line){vanishing(f, &sum), .validity = r->from > 0 ? CS_FROM : CS_ALWAYS,
                             .number = r->from});
    expression *values = CS_NEW(expression, count);
    for (size_t i = 0; i < count; i++)
        values[i] = CS_MAKE(f, EQUATION, CS_MAKE(f, APPLY, a, cs_make_number(f, i)),
                            cs_make_integer(f, r->initial.rows[0] + i));
    if (count > 0)
        cs_add_line(f,
                    (cs_line){.expression = cs_make_compound(
                                  f, (cs_expression){.kind = CS_EXPRESSION_LIST}, values, count)});
    cs_free(values);
}
