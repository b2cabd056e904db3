/* Finding a closed form of a fraction.
 *
 * The elimination leaves a root of degree 3 or more as a symbol with an equation, which suits every
 * other question best. Here each such root is solved by square roots, and the symbols that were
 * defined from it are made again. See "Radicals" in the manual. */
#include "algebra/closed.h"

#include "algebra/eliminate.h"
#include "algebra/expand.h"
#include "algebra/radicals.h"

static bool is_closed(const cs_tower *t, cs_fraction a);

/* Whether a symbol is a known function of fractions that are in closed form. */
static bool has_name(const cs_tower *t, slong v)
{
    const cs_generator *s = t->symbols + v;
    switch (s->kind) {
    case CS_SYMBOL_SQRT:
        return is_closed(t, s->second);
    case CS_SYMBOL_UNKNOWN:
    case CS_SYMBOL_EXP:
    case CS_SYMBOL_LOG:
    case CS_SYMBOL_LAMBERT:
    case CS_SYMBOL_POLYA:
        return is_closed(t, s->second) && is_closed(t, s->first);
    case CS_SYMBOL_ROOT:
    case CS_SYMBOL_INTEGRAL:
        break;
    }
    return false;
}

static bool is_closed(const cs_tower *t, cs_fraction a)
{
    for (slong v = 0; a && (v = cs_next_variable(&t->field, a, v)) < t->field.z; v++)
        if (!has_name(t, v))
            return false;
    return true;
}

static cs_fraction rewrite(cs_tower *t, cs_fraction a, cs_fraction *values);

static cs_fraction rewrite_symbol(cs_tower *t, slong v, cs_fraction *values)
{
    cs_generator s = t->symbols[v];
    if (has_name(t, v))
        return cs_variable(&t->field, v);
    if (s.kind == CS_SYMBOL_INTEGRAL)
        return cs_tower_refuse(t, "combspec does not solve integrals or differential equations");
    if (s.kind == CS_SYMBOL_ROOT || s.kind == CS_SYMBOL_SQRT) {
        values[v] = cs_variable(&t->field, 0);
        cs_fraction equation = rewrite(t, s.first, values);
        return cs_ok(t->field.context) ? cs_solve_by_square_roots(t, equation, &s.series)
                                       : equation;
    }
    s.first = cs_rationalise(t, rewrite(t, s.first, values));
    s.second = s.second ? cs_rationalise(t, rewrite(t, s.second, values)) : NULL;
    if (!cs_ok(t->field.context))
        return t->field.one;
    s.derivative = NULL;
    cs_series_init(&s.series);
    cs_series_set(&s.series, &t->symbols[v].series);
    return cs_tower_add(t, s);
}

/* `values` has the closed form of each symbol that was rewritten so far. */
static cs_fraction rewrite(cs_tower *t, cs_fraction a, cs_fraction *values)
{
    cs_field *field = &t->field;
    for (slong v = 0; cs_ok(field->context) && (v = cs_next_variable(field, a, v)) < field->z; v++)
        if (!values[v])
            values[v] = rewrite_symbol(t, v, values);
    return cs_evaluate(field, a, values);
}

/* An algebraic series can have a lower degree than the roots that it is written in. If its minimal
 * polynomial costs too much to find, the series stays as it is. */
static cs_fraction from_minimal_polynomial(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    double budget = field->budget;
    cs_fraction equation = cs_minimal_polynomial(t, a);
    if (field->context->status == CS_TOO_LARGE && cs_forgive(field->context)) {
        field->budget = budget;
        return a;
    }
    slong degree = cs_degree(field, equation, 0);
    return degree <= 2 || (degree == 4 && !is_closed(t, a)) ? cs_adjoin_root(t, equation) : a;
}

cs_fraction cs_closed_form(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    slong first = cs_next_variable(field, a, 0);
    bool simple =
        first == field->z || (is_closed(t, a) && cs_next_variable(field, a, first + 1) == field->z);
    if (!simple && cs_is_algebraic(t, a))
        a = from_minimal_polynomial(t, a);
    a = cs_rationalise(t, a);
    if (!cs_ok(field->context) || is_closed(t, a))
        return a;
    cs_fraction *values = CS_NEW(cs_fraction, (size_t)field->z + 1);
    a = cs_rationalise(t, rewrite(t, a, values));
    cs_free((void *)values);
    return a;
}
