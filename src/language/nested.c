/* Converting between nested series and the library's polynomials in several variables.
 *
 * An operation on one variable goes down to the polynomials that have it as their first variable,
 * and hands each of those to the library. The levels above keep their form, and with it the O. */
#include "language/nested.h"

#include "language/series.h"

bool nested_has(const value *v, const value *variable)
{
    for (; v->kind == VALUE_SERIES; v = v->items[0]) {
        if (value_equal(v->layout->variable, variable))
            return true;
        if (v->count == 0)
            break;
    }
    return false;
}

bool nested_is_zero(const value *v)
{
    while (v->kind == VALUE_SERIES && v->count == 1)
        v = v->items[0];
    return v->kind != VALUE_SERIES && value_sign(v) == 0;
}

/* A series of these items, which it takes over, in the variable of the model. */
static value *like(const value *model, values *items, bool exact)
{
    while (exact && items->count > 1 && nested_is_zero(items->at[items->count - 1]))
        release(items->at[--items->count]);
    return value_series(items, model->layout->variable, exact);
}

static const value *constant_of(const value *v)
{
    while (v->kind == VALUE_SERIES && v->count == 1 && v->layout->exact)
        v = v->items[0];
    return v;
}

value *nested_simplified(const value *v)
{
    v = constant_of(v);
    bool plain = is_nested(v);
    for (size_t i = 0; plain && i < v->count; i++)
        plain = value_is_number(constant_of(v->items[i]));
    values items = {0};
    for (size_t i = 0; plain && i < v->count; i++)
        values_add(&items, retain(constant_of(v->items[i])));
    return plain ? like(v, &items, v->layout->exact) : retain(v);
}

/* Takes over the value, which may be NULL. */
static value *simplify(value *v)
{
    value *simple = v ? nested_simplified(v) : NULL;
    release(v);
    return simple;
}

value *nested_zero(value *const *variables, size_t count)
{
    values items = {0};
    if (count == 0)
        return value_unsigned(0);
    values_add(&items, nested_zero(variables + 1, count - 1));
    return value_series(&items, variables[0], true);
}

static value *zero_like(const value *model)
{
    values items = {0};
    if (model->kind != VALUE_SERIES)
        return value_unsigned(0);
    values_add(&items, zero_like(model->items[0]));
    return value_series(&items, model->layout->variable, true);
}

value *nested_order(const value *model, const value *variable, size_t order)
{
    values items = {0};
    while (items.count < order)
        values_add(&items, zero_like(model));
    return value_series(&items, variable, false);
}

value *nested_put(value *v, const uint64_t *exponents, mpq_srcptr coefficient)
{
    if (v->kind != VALUE_SERIES) {
        release(v);
        return value_number(coefficient);
    }
    if (*exponents >= v->count) {
        values items = {0};
        while (items.count <= *exponents)
            values_add(&items, items.count < v->count ? retain(v->items[items.count])
                                                      : zero_like(v->items[0]));
        value *longer = value_series(&items, v->layout->variable, true);
        release(v);
        v = longer;
    }
    v->items[*exponents] = nested_put(v->items[*exponents], exponents + 1, coefficient);
    return v;
}

/* Adds the terms of v, whose variable has this number. The highest go first: with labels they have
 * the largest denominator, so the library seldom has to change its common one. */
static void add_terms(cs_multivariate *p, uint64_t *exponents, size_t variable, const value *v,
                      mpq_ptr room)
{
    if (v->kind != VALUE_SERIES) {
        value_get_number(room, v);
        cs_multivariate_add_term(p, exponents, room);
        return;
    }
    for (size_t i = v->count; i-- > 0;) {
        exponents[variable] = i;
        add_terms(p, exponents, variable + 1, v->items[i], room);
    }
}

static cs_multivariate *load(const value *v)
{
    size_t count = 0;
    for (const value *level = v; level->kind == VALUE_SERIES; level = level->items[0])
        count++;
    cs_multivariate *p = cs_multivariate_new(count);
    uint64_t *exponents = allocate(count, sizeof *exponents);
    mpq_t room;
    mpq_init(room);
    add_terms(p, exponents, 0, v, room);
    mpq_clear(room);
    discard(exponents);
    return p;
}

/* A value that is being made from the library's terms, without their first `skipped` variables. */
typedef struct {
    value *v;
    size_t skipped;
} target;

static void put_term(void *data, const uint64_t *exponents, mpq_srcptr coefficient)
{
    target *into = data;
    into->v = nested_put(into->v, exponents + into->skipped, coefficient);
}

typedef struct {
    session *session;
    place at;
    mpq_srcptr point;
    long degree;
} request;

/* Frees p, and returns the target with its terms. `status` is that of the operation that made p. */
static value *store(target into, cs_multivariate *p, cs_status status, const request *r)
{
    if (status == CS_OK)
        status = cs_multivariate_terms(put_term, &into, r->session->context, p);
    cs_multivariate_free(p);
    if (status == CS_OK)
        return into.v;
    release(into.v);
    return fail_library(r->session, r->at, status);
}

/* An operation on the first variable of a polynomial. */
typedef value *operation(const value *polynomial, const request *r);

static value *apply(const value *v, const value *variable, operation *op, const request *r)
{
    if (value_equal(v->layout->variable, variable))
        return op(v, r);
    values items = {0};
    for (size_t i = 0; i < v->count; i++) {
        value *item = apply(v->items[i], variable, op, r);
        if (!item) {
            values_clear(&items);
            return NULL;
        }
        values_add(&items, item);
    }
    return like(v, &items, v->layout->exact);
}

static value *select_degree(const value *polynomial, const request *r)
{
    size_t k = (size_t)r->degree;
    return k < polynomial->count ? retain(polynomial->items[k]) : zero_like(polynomial->items[0]);
}

value *nested_coefficient(const value *v, const value *variable, long degree)
{
    return simplify(apply(v, variable, select_degree, &(request){.degree = degree}));
}

static value *evaluate(const value *polynomial, const request *r)
{
    cs_multivariate *p = load(polynomial);
    cs_status status = cs_multivariate_evaluate(p, r->session->context, 0, r->point);
    return store((target){zero_like(polynomial->items[0]), 1}, p, status, r);
}

value *nested_at(session *s, const value *v, const value *variable, const value *x, place at)
{
    if (!nested_has(v, variable))
        return retain(v);
    if (!value_is_number(x))
        return fail_wanting(s, at, x, "in a series of several variables, each takes a number");
    if (!v->layout->exact && value_equal(v->layout->variable, variable)) {
        fail(s, at, "a series that is cut has no value there");
        return note(s, "convert(..., polynom) drops its O(...)");
    }
    mpq_t point;
    mpq_init(point);
    value_get_number(point, x);
    value *result = simplify(apply(v, variable, evaluate, &(request){s, at, .point = point}));
    mpq_clear(point);
    return result;
}

static value *derive(const value *series, const request *r)
{
    if (series->count == 0)
        return retain(series);
    cs_multivariate *p = load(series);
    cs_status status = cs_multivariate_derive(p, r->session->context, 0);
    value *zero = series->layout->exact
                      ? zero_like(series)
                      : nested_order(series->items[0], series->layout->variable, series->count - 1);
    return store((target){zero, 0}, p, status, r);
}

value *nested_derivative(session *s, const value *v, const value *variable, place at)
{
    return nested_has(v, variable) ? simplify(apply(v, variable, derive, &(request){s, .at = at}))
                                   : value_unsigned(0);
}

value *nested_without_order(const value *v)
{
    values items = {0};
    for (size_t i = 0; i < v->count; i++)
        values_add(&items, retain(v->items[i]));
    return simplify(like(v, &items, true));
}
