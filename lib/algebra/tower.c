/* Adding symbols to a tower, and the operations that need their definitions: the derivative,
 * substitution for z, and simplifying by the equations of the roots. See "The tower" in the
 * manual. */
#include "algebra/tower.h"

#include "algebra/eliminate.h"
#include "algebra/expand.h"

void cs_tower_init(cs_tower *t, cs_context *context, slong unknowns, slong symbols, slong length,
                   double budget)
{
    *t = (cs_tower){.unknowns = unknowns, .newest = unknowns + symbols, .length = length};
    cs_field_init(&t->field, context, t->newest + 1, budget);
    t->symbols = CS_NEW(cs_generator, (size_t)t->newest);
    for (slong v = 0; v < t->newest; v++)
        cs_series_init(&t->symbols[v].series);
}

void cs_tower_clear(cs_tower *t)
{
    if (!t->symbols)
        return;
    for (slong v = 0; v < t->field.z; v++)
        cs_series_clear(&t->symbols[v].series);
    cs_free(t->symbols);
    cs_field_clear(&t->field);
    t->symbols = NULL;
}

cs_fraction cs_tower_refuse(cs_tower *t, const char *why)
{
    cs_fail(t->field.context, CS_UNKNOWN, "%s", why);
    return t->field.one;
}

bool cs_tower_lacks_terms(cs_tower *t)
{
    t->short_series = t->short_series || cs_ok(t->field.context);
    cs_tower_refuse(t, "the terms that combspec expanded did not decide between two branches");
    return false;
}

static bool all_are(const cs_tower *t, cs_fraction a, bool algebraic)
{
    for (slong v = t->newest; (v = cs_next_variable(&t->field, a, v)) < t->field.z; v++)
        if (!(algebraic ? t->symbols[v].algebraic : t->symbols[v].holonomic))
            return false;
    return cs_next_variable(&t->field, a, 0) >= t->unknowns;
}

bool cs_is_algebraic(const cs_tower *t, cs_fraction a)
{
    return all_are(t, a, true);
}

bool cs_is_holonomic(cs_tower *t, cs_fraction a)
{
    return all_are(t, a, false) && cs_is_algebraic(t, cs_bottom(&t->field, a));
}

/* A root is marked first, because its equation uses the root itself. An integral without an
 * integrand belongs to a recursion, and lower.c classifies it later. */
static void classify(cs_tower *t, cs_generator *s)
{
    switch (s->kind) {
    case CS_SYMBOL_ROOT:
    case CS_SYMBOL_SQRT:
        s->algebraic = true;
        s->holonomic = s->algebraic = cs_is_algebraic(t, s->first);
        break;
    case CS_SYMBOL_EXP:
        s->holonomic = cs_is_holonomic(t, s->first) && cs_is_algebraic(t, cs_derive(t, s->first));
        break;
    case CS_SYMBOL_LOG:
        s->holonomic = cs_is_algebraic(t, s->first);
        break;
    case CS_SYMBOL_INTEGRAL:
        s->holonomic = s->first && cs_is_holonomic(t, s->first);
        break;
    case CS_SYMBOL_UNKNOWN:
    case CS_SYMBOL_LAMBERT:
    case CS_SYMBOL_POLYA:
        break;
    }
}

/* Two roots of one equation may be different branches, so only square roots are ever shared. */
static bool is_same(const cs_field *field, const cs_generator *a, const cs_generator *b)
{
    return a->kind == b->kind && a->kind != CS_SYMBOL_ROOT && a->op == b->op &&
           a->sign == b->sign && a->first && b->first &&
           (a->kind == CS_SYMBOL_SQRT || cs_equal(field, a->first, b->first)) &&
           (!a->second || cs_equal(field, a->second, b->second));
}

cs_fraction cs_tower_add(cs_tower *t, cs_generator symbol)
{
    cs_field *field = &t->field;
    slong v = t->newest;
    while (v < field->z && !is_same(field, &symbol, t->symbols + v))
        v++;
    if (v < field->z || t->newest == t->unknowns) {
        cs_series_clear(&symbol.series);
        return v < field->z
                   ? cs_variable(field, v)
                   : cs_tower_refuse(
                         t, "the elimination ran out of room for roots and other functions");
    }
    v = --t->newest;
    cs_series_clear(&t->symbols[v].series);
    if (symbol.kind == CS_SYMBOL_ROOT || symbol.kind == CS_SYMBOL_SQRT)
        symbol.first = cs_substitute(field, symbol.first, 0, cs_variable(field, v));
    if (symbol.series.known == 0) {
        cs_series_clear(&symbol.series);
        cs_series_init(&symbol.series);
    }
    t->symbols[v] = symbol;
    classify(t, t->symbols + v);
    return cs_variable(field, v);
}

void cs_tower_restore(cs_tower *t, slong newest)
{
    t->newest = newest;
}

/* The derivative in z, with one symbol taken for a constant. */
static cs_fraction derive_without(cs_tower *t, cs_fraction a, slong fixed);

static cs_fraction find_derivative(cs_tower *t, slong v)
{
    cs_field *field = &t->field;
    const cs_generator *s = t->symbols + v;
    cs_fraction self = cs_variable(field, v), rate = NULL;
    switch (s->kind) {
    case CS_SYMBOL_ROOT:
    case CS_SYMBOL_SQRT:
        rate = cs_partial(field, s->first, v);
        if (!cs_is_nonzero(t, rate))
            cs_tower_lacks_terms(t);
        return cs_over(field, derive_without(t, s->first, v), cs_scaled(field, rate, -1, 1));
    case CS_SYMBOL_EXP:
        return cs_times(field, cs_derive(t, s->first), self);
    case CS_SYMBOL_LOG:
        return cs_over(field, cs_derive(t, s->first), s->first);
    case CS_SYMBOL_LAMBERT:
        rate = cs_plus(field, cs_over(field, cs_derive(t, s->first), s->first),
                       cs_derive(t, s->second));
        return cs_times(field, rate, cs_over(field, self, cs_plus(field, self, field->one)));
    case CS_SYMBOL_INTEGRAL:
        if (s->first)
            return s->first;
        break;
    case CS_SYMBOL_POLYA:
        return cs_tower_refuse(t, "combspec does not differentiate a Polya operator");
    case CS_SYMBOL_UNKNOWN:
        break;
    }
    return cs_tower_refuse(t, CS_NONLINEAR_DERIVATIVE);
}

static cs_fraction derive_without(cs_tower *t, cs_fraction a, slong fixed)
{
    cs_field *field = &t->field;
    cs_fraction sum = cs_partial(field, a, field->z);
    for (slong v = 0; (v = cs_next_variable(field, a, v)) < field->z; v++) {
        cs_generator *s = t->symbols + v;
        if (v == fixed)
            continue;
        if (!s->derivative) {
            cs_fraction found = find_derivative(t, v);
            s->derivative = cs_is_holonomic(t, found) ? cs_rationalise(t, found) : found;
        }
        sum = cs_plus(field, sum, cs_times(field, cs_partial(field, a, v), s->derivative));
    }
    return sum;
}

cs_fraction cs_derive(cs_tower *t, cs_fraction a)
{
    return derive_without(t, a, -1);
}

static cs_fraction compose_with(cs_tower *t, cs_fraction a, cs_fraction *values);

/* Defines the symbol that results from substituting values[z] for z in symbol v. A root is adjoined
 * again from its new equation, and its composed prefix says which branch it is. */
static cs_fraction compose_symbol(cs_tower *t, slong v, cs_fraction *values)
{
    cs_field *field = &t->field;
    cs_generator s = t->symbols[v];
    cs_fraction inner = values[field->z];
    bool is_root = s.kind == CS_SYMBOL_ROOT || s.kind == CS_SYMBOL_SQRT;
    if (s.kind == CS_SYMBOL_INTEGRAL && cs_next_variable(field, s.first, 0) <= v)
        return cs_tower_refuse(t, "combspec does not substitute into a differential equation");
    if (is_root && cs_next_variable(field, inner, 0) < t->unknowns)
        return cs_tower_refuse(
            t, "combspec does not solve a recursion through a Subst into another recursion");
    values[v] = cs_variable(field, 0);
    s.first = s.kind == CS_SYMBOL_POLYA ? s.first : compose_with(t, s.first, values);
    s.second = s.second && !is_root ? compose_with(t, s.second, values) : NULL;
    if (s.kind == CS_SYMBOL_INTEGRAL)
        s.first = cs_times(field, s.first, cs_derive(t, inner));
    s.derivative = NULL;
    s.series = (cs_series){0};
    if (is_root || s.kind == CS_SYMBOL_LAMBERT) {
        cs_series_init(&s.series);
        cs_series_compose(&s.series, t, &t->symbols[v].series, inner);
    }
    if (!is_root)
        return cs_tower_add(t, s);
    cs_series_swap(&t->symbols[0].series, &s.series);
    cs_series_clear(&s.series);
    return cs_adjoin_root(t, cs_top(field, s.first));
}

static cs_fraction compose_with(cs_tower *t, cs_fraction a, cs_fraction *values)
{
    for (slong v = 0; (v = cs_next_variable(&t->field, a, v)) < t->field.z; v++)
        if (!values[v])
            values[v] = compose_symbol(t, v, values);
    return cs_evaluate(&t->field, a, values);
}

cs_fraction cs_compose(cs_tower *t, cs_fraction a, cs_fraction inner)
{
    cs_fraction *values = CS_NEW(cs_fraction, (size_t)t->field.z + 1);
    values[t->field.z] = inner;
    a = compose_with(t, a, values);
    cs_free((void *)values);
    return a;
}

static bool is_root(const cs_tower *t, slong v)
{
    return v >= t->newest &&
           (t->symbols[v].kind == CS_SYMBOL_ROOT || t->symbols[v].kind == CS_SYMBOL_SQRT);
}

/* Takes from a[0] the multiple of b[0] that cancels its highest power of v, and takes the same
 * multiple of b[1] from a[1]. This is one round of the extended Euclidean algorithm. */
static void cancel(cs_field *field, cs_fraction a[2], const cs_fraction b[2], slong v)
{
    slong m = cs_degree(field, a[0], v), n = cs_degree(field, b[0], v);
    cs_fraction factor =
        cs_over(field, cs_coefficient_of(field, a[0], v, m), cs_coefficient_of(field, b[0], v, n));
    factor = cs_times(field, factor, cs_raised(field, cs_variable(field, v), (ulong)(m - n)));
    for (int i = 0; i < 2; i++)
        a[i] = cs_minus(field, a[i], cs_times(field, factor, b[i]));
}

static cs_fraction reduce_polynomial(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    cs_fraction rest[2] = {a, field->zero};
    for (slong v = t->newest; (v = cs_next_variable(field, rest[0], v)) < field->z; v++) {
        cs_fraction equation[2] = {t->symbols[v].first, field->zero};
        while (is_root(t, v) && cs_degree(field, rest[0], v) >= cs_degree(field, equation[0], v) &&
               cs_ok(field->context))
            cancel(field, rest, equation, v);
    }
    return rest[0];
}

cs_fraction cs_reduce(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    cs_fraction top = cs_top(field, a), bottom = cs_bottom(field, a);
    cs_fraction new_top = reduce_polynomial(t, top), new_bottom = reduce_polynomial(t, bottom);
    return top == new_top && bottom == new_bottom ? a : cs_over(field, new_top, new_bottom);
}

/* Returns 1 / b with the root v in its top only, or NULL if that is not found. Euclid's algorithm
 * gives u and r with u b = r modulo the root's equation, where r does not use the root. The inverse
 * is u / r, provided that r is not 0. */
static cs_fraction invert(cs_tower *t, cs_fraction b, slong v)
{
    cs_field *field = &t->field;
    cs_fraction pairs[2][2] = {{t->symbols[v].first, field->zero}, {b, field->one}};
    int last = 1;
    for (; cs_degree(field, pairs[last][0], v) > 0 && cs_ok(field->context); last = !last)
        while (cs_degree(field, pairs[!last][0], v) >= cs_degree(field, pairs[last][0], v) &&
               cs_ok(field->context))
            cancel(field, pairs[!last], pairs[last], v);
    if (cs_is_zero(pairs[last][0]))
        return NULL;
    cs_fraction inverse = cs_over(field, pairs[last][1], pairs[last][0]);
    return cs_is_nonzero(t, cs_bottom(field, inverse)) ? inverse : NULL;
}

/* The equation of a root may factor over the older symbols. If the bottom shares one of the
 * factors, it has no inverse modulo the equation, and the root stays in it. */
cs_fraction cs_rationalise(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    a = cs_reduce(t, a);
    for (slong v = 0; cs_ok(field->context); v++) {
        cs_fraction bottom = cs_bottom(field, a);
        v = cs_next_variable(field, bottom, v);
        if (v == field->z)
            break;
        cs_fraction inverse = is_root(t, v) ? invert(t, bottom, v) : NULL;
        if (inverse)
            a = cs_reduce(t, cs_times(field, cs_top(field, a), inverse));
    }
    return a;
}
