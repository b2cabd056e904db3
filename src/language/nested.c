/* Each operation is a linear combination of the coefficients of one variable. */
#include "language/nested.h"

#include "language/series.h"

bool nested_has(const value *v, const value *variable)
{
    for (; v->kind == VALUE_SERIES; v = v->items[0]) {
        if (value_equal(v->shape->variable, variable))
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

/* Takes over the items. */
static value *like(const value *model, values *items, bool exact)
{
    while (exact && items->count > 1 && nested_is_zero(items->at[items->count - 1]))
        release(items->at[--items->count]);
    return value_series(items, model->shape->variable, exact);
}

static const value *constant_of(const value *v)
{
    while (v->kind == VALUE_SERIES && v->count == 1 && v->shape->exact)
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
    return plain ? like(v, &items, v->shape->exact) : retain(v);
}

/* Takes over the value. */
static value *simplify(value *v)
{
    value *simple = nested_simplified(v);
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

/* a + factor b, where a may be NULL for 0. */
static value *plus_multiple(const value *a, mpq_srcptr factor, const value *b)
{
    if (b->kind == VALUE_SERIES) {
        values items = {0};
        for (size_t i = 0; i < b->count || (a && i < a->count); i++) {
            const value *own = a && i < a->count ? a->items[i] : NULL;
            values_add(&items,
                       i < b->count ? plus_multiple(own, factor, b->items[i]) : retain(own));
        }
        return like(b, &items, true);
    }
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    value_get_number(y, b);
    mpq_mul(y, y, factor);
    if (a)
        value_get_number(x, a);
    mpq_add(x, x, y);
    value *sum = value_number(x);
    mpq_clears(x, y, NULL);
    return sum;
}

static value *multiple(const value *v, size_t times)
{
    mpq_t factor;
    mpq_init(factor);
    mpq_set_ui(factor, times, 1);
    value *result = plus_multiple(NULL, factor, v);
    mpq_clear(factor);
    return result;
}

value *nested_put(value *v, const uint64_t *exponents, mpq_srcptr coefficient)
{
    if (v->kind != VALUE_SERIES) {
        value *one = value_unsigned(1), *sum = plus_multiple(v, coefficient, one);
        release(one);
        release(v);
        return sum;
    }
    if (*exponents >= v->count) {
        values items = {0};
        while (items.count <= *exponents)
            values_add(&items, items.count < v->count ? retain(v->items[items.count])
                                                      : multiple(v->items[0], 0));
        value *longer = value_series(&items, v->shape->variable, true);
        release(v);
        v = longer;
    }
    v->items[*exponents] = nested_put(v->items[*exponents], exponents + 1, coefficient);
    return v;
}

typedef value *operation(const value *polynomial, const void *data);

static value *apply(const value *v, const value *variable, operation *op, const void *data)
{
    if (value_equal(v->shape->variable, variable))
        return op(v, data);
    values items = {0};
    for (size_t i = 0; i < v->count; i++)
        values_add(&items, apply(v->items[i], variable, op, data));
    return like(v, &items, v->shape->exact);
}

static value *select_degree(const value *polynomial, const void *degree)
{
    size_t k = (size_t) * (const long *)degree;
    return k < polynomial->count ? retain(polynomial->items[k]) : multiple(polynomial->items[0], 0);
}

value *nested_coefficient(const value *v, const value *variable, long degree)
{
    return simplify(apply(v, variable, select_degree, &degree));
}

static value *evaluate(const value *polynomial, const void *x)
{
    value *sum = retain(polynomial->items[polynomial->count - 1]);
    for (size_t i = polynomial->count - 1; i-- > 0;) {
        value *next = plus_multiple(polynomial->items[i], x, sum);
        release(sum);
        sum = next;
    }
    return sum;
}

value *nested_at(session *s, const value *v, const value *variable, const value *x, place at)
{
    if (!nested_has(v, variable))
        return retain(v);
    if (!value_is_number(x))
        return fail_wanting(s, at, x, "in a series of several variables, each takes a number");
    if (!v->shape->exact && value_equal(v->shape->variable, variable)) {
        fail(s, at, "a series that is cut has no value there");
        return note(s, "convert(..., polynom) drops its O(...)");
    }
    mpq_t point;
    mpq_init(point);
    value_get_number(point, x);
    value *result = simplify(apply(v, variable, evaluate, point));
    mpq_clear(point);
    return result;
}

static value *derive(const value *polynomial, const void *data)
{
    (void)data;
    values items = {0};
    bool exact = polynomial->shape->exact;
    for (size_t i = exact && polynomial->count == 1 ? 0 : 1; i < polynomial->count; i++)
        values_add(&items, multiple(polynomial->items[i], i));
    return like(polynomial, &items, exact);
}

value *nested_derivative(const value *v, const value *variable)
{
    return nested_has(v, variable) ? simplify(apply(v, variable, derive, NULL)) : value_unsigned(0);
}

value *nested_without_order(const value *v)
{
    values items = {0};
    for (size_t i = 0; i < v->count; i++)
        values_add(&items, retain(v->items[i]));
    return simplify(like(v, &items, true));
}
