/* The functions of the language on series and polynomials: series, coeff, expand, diff, degree and
 * convert. They check their arguments, and leave the work to language/series.c for one variable and
 * to language/nested.c for several. */
#include "language/series.h"

#include "commands/commands.h"
#include "language/nested.h"
#include "language/print.h"
#include "language/translate.h"

static bool is_variable(call *c, argument a)
{
    return value_is_name(a.value) ||
           fail_wanting(c->session, a.at, a.value, "a variable must be a name");
}

static bool read_degree(call *c, long *result, const value *v, place at)
{
    if (v->kind != VALUE_INTEGER || !mpz_fits_sint_p(v->integer))
        return fail_wanting(c->session, at, v, "a degree must be an integer below 2^31");
    *result = mpz_get_si(v->integer);
    return true;
}

bool call_order(call *c, long *order)
{
    value *name = value_name("Order"), *v = eval_name(c->frame, name, c->node->at);
    bool fine = v && v->kind == VALUE_INTEGER && value_sign(v) >= 0 && mpz_fits_sint_p(v->integer);
    if (fine)
        *order = mpz_get_si(v->integer);
    else if (v)
        fail_wanting(c->session, c->node->at, v, "Order must be an integer from 0 to 2^31 - 1");
    release(name);
    release(v);
    return fine;
}

/* The first argument as a number or a series, in this variable or else in its own. */
static value *normal_form(call *c, const value *x)
{
    argument a = c->arguments[0];
    x = x ? x : series_variable(a.value);
    if (value_is_number(a.value) ||
        (a.value->kind == VALUE_SERIES && value_equal(a.value->layout->variable, x)))
        return retain(a.value);
    if (!x) {
        char *wanted =
            format_text("%s takes a polynomial or a series in one variable", c->command->name);
        fail_wanting(c->session, a.at, a.value, wanted);
        discard(wanted);
        return NULL;
    }
    return polynomial_of(c->session, NULL, a.value, x, a.at);
}

value *command_series(call *c)
{
    argument x = c->arguments[1];
    long order = 0;
    if (value_is_rule(x.value)) {
        if (x.value->items[1]->kind != VALUE_INTEGER || value_sign(x.value->items[1]) != 0)
            return fail(c->session, x.at, "a series here is about 0");
        x.value = x.value->items[0];
    }
    if (!is_variable(c, x) ||
        !(c->count == 3 ? read_degree(c, &order, c->arguments[2].value, c->arguments[2].at)
                        : call_order(c, &order)))
        return NULL;
    return series_of(c->session, c->arguments[0].value, x.value, order, c->arguments[0].at);
}

static value *coefficient(call *c, const value *v, long n, place at)
{
    if (v->kind != VALUE_SERIES)
        return n == 0 ? retain(v) : value_unsigned(0);
    long end = v->layout->shift + (long)v->count;
    if (n >= v->layout->shift && n < end)
        return nested_simplified(v->items[n - v->layout->shift]);
    if (n < end || v->layout->exact)
        return value_unsigned(0);
    char *x = value_brief(v->layout->variable);
    fail(c->session, at, "the series is known only below %s^%ld", x, end);
    discard(x);
    return NULL;
}

/* coeff(s, x, n), coeff(s, x^n) or coeff(s, x). */
value *command_coeff(call *c)
{
    argument x = c->arguments[1], degree = c->arguments[c->count - 1];
    long n = 1;
    bool powered = c->count == 2 && x.value->kind == VALUE_POWER;
    if ((powered || c->count == 3) &&
        !read_degree(c, &n, powered ? x.value->items[1] : degree.value, degree.at))
        return NULL;
    x.value = powered ? x.value->items[0] : x.value;
    if (nested_has(c->arguments[0].value, x.value) &&
        !value_equal(c->arguments[0].value->layout->variable, x.value))
        return nested_coefficient(c->arguments[0].value, x.value, n);
    const value *own = c->arguments[0].value->kind == VALUE_SERIES
                           ? c->arguments[0].value->layout->variable
                           : NULL;
    if (own && !value_equal(own, x.value)) {
        char *text = value_brief(own);
        fail(c->session, x.at, "the variable of this series is %s", text);
        discard(text);
        return NULL;
    }
    value *v = is_variable(c, x) ? normal_form(c, x.value) : NULL;
    value *result = v ? coefficient(c, v, n, degree.at) : NULL;
    release(v);
    return result;
}

value *command_expand(call *c)
{
    return normal_form(c, NULL);
}

value *command_diff(call *c)
{
    for (size_t i = 1; i < c->count; i++)
        if (!is_variable(c, c->arguments[i]))
            return NULL;
    bool nested = is_nested(c->arguments[0].value);
    value *v = nested ? retain(c->arguments[0].value) : normal_form(c, c->arguments[1].value);
    for (size_t i = 1; v && i < c->count; i++) {
        value *derivative =
            nested ? nested_derivative(c->session, v, c->arguments[i].value, c->node->at)
            : value_equal(c->arguments[i].value, c->arguments[1].value)
                ? series_derivative(c->session, v, c->node->at)
                : fail(c->session, c->arguments[i].at, "a series has one variable");
        release(v);
        v = derivative;
    }
    return v;
}

value *command_degree(call *c)
{
    value *v = c->count == 1 || is_variable(c, c->arguments[1])
                   ? normal_form(c, c->count == 2 ? c->arguments[1].value : NULL)
                   : NULL;
    if (!v)
        return NULL;
    bool series = v->kind == VALUE_SERIES,
         has_degree = series ? v->layout->exact : value_sign(v) != 0;
    long degree = series ? v->layout->shift + (long)v->count - 1 : 0;
    release(v);
    if (!has_degree)
        return fail(c->session, c->arguments[0].at, "only a polynomial other than 0 has a degree");
    v = value_unsigned(0);
    mpz_set_si(v->integer, degree);
    return v;
}

value *command_convert(call *c)
{
    const value *v = c->arguments[0].value, *form = c->arguments[1].value;
    if (value_is_word(form, "polynom")) {
        value *series = normal_form(c, NULL);
        value *result = series ? series_without_order(c->session, series, c->node->at) : NULL;
        release(series);
        return result;
    }
    if (value_is_word(form, "string")) {
        bool textual = v->kind == VALUE_STRING || v->kind == VALUE_NAME;
        char *text = textual ? copy_text(v->text, strlen(v->text))
                             : value_text_within(c->session, v, c->node->at);
        return text ? value_made_string(text) : NULL;
    }
    if (!value_is_word(form, "list") && !value_is_word(form, "set"))
        return fail_wanting(c->session, c->arguments[1].at, form,
                            "convert knows polynom, string, list and set");
    if (!value_is_container(v))
        return fail_wanting(c->session, c->arguments[0].at, v, "expected a list or a set");
    values items = {0};
    for (size_t i = 0; i < v->count; i++)
        values_add(&items, retain(v->items[i]));
    return value_compound(value_is_word(form, "set") ? VALUE_SET : VALUE_LIST, &items);
}
