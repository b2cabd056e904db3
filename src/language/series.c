/* Converting between values and the library's series in one variable.
 *
 * A formula is expanded from its leaves upwards, with one call of the library for each operator. If
 * that fails, the message names the innermost formula at fault. */
#include "language/series.h"

#include <combspec/series.h>

#include "language/nested.h"
#include "language/print.h"

enum { SPARE_TERMS = 8, MAX_RETRIES = 6 };

typedef struct {
    session *session;
    place at;
    const value *x;
    int64_t order;        /* where the library cuts a result that does not end */
    bool reported;        /* whether an error has been reported */
    const value *culprit; /* the innermost formula that has no expansion */
} expansion;

static void drop_series(cs_laurent **a)
{
    cs_laurent_free(*a);
}

#define SERIES(name) cs_laurent *name __attribute__((cleanup(drop_series))) = cs_laurent_new()

/* Reports an error of the library. That a result is no series is left for the caller to judge. */
static bool succeeds(expansion *e, cs_status status)
{
    if (status != CS_OK && status != CS_UNKNOWN)
        e->reported = !fail_library(e->session, e->at, status);
    return status == CS_OK;
}

static bool compute(cs_laurent *a, expansion *e, cs_laurent_operation op, const cs_laurent *b)
{
    return succeeds(e, cs_laurent_compute(a, e->session->context, op, b, e->order));
}

static bool cut_at(cs_laurent *a, expansion *e, int64_t order)
{
    return succeeds(e,
                    cs_laurent_compute(a, e->session->context, CS_LAURENT_TRUNCATE, NULL, order));
}

static value *series_new(values *coefficients, const value *variable, long shift, bool exact)
{
    value *v = value_compound(VALUE_SERIES, coefficients);
    v->layout = allocate(1, sizeof *v->layout);
    *v->layout = (series_layout){retain(variable), shift, exact};
    return v;
}

value *value_series(values *coefficients, const value *variable, bool exact)
{
    return series_new(coefficients, variable, 0, exact);
}

/* The source is a series, a number, or the variable. */
static void give_coefficient(mpq_ptr result, const void *source, int64_t degree)
{
    const value *v = source;
    v = v->kind == VALUE_SERIES ? v->items[degree - v->layout->shift] : v;
    if (value_is_number(v))
        value_get_number(result, v);
    else
        mpq_set_ui(result, 1, 1);
}

static bool load(cs_laurent *a, expansion *e, const value *v)
{
    bool series = v->kind == VALUE_SERIES;
    int64_t start = series ? v->layout->shift : !value_is_number(v);
    int64_t end = start + (series ? (int64_t)v->count : 1);
    cs_laurent_extent extent = {start, end, series && !v->layout->exact ? end : CS_EXACT_ORDER};
    return succeeds(e, cs_laurent_set(a, e->session->context, extent, give_coefficient, v));
}

static void take_coefficient(void *coefficients, int64_t degree, mpq_srcptr coefficient)
{
    (void)degree;
    values_add(coefficients, value_number(coefficient));
}

static value *store(expansion *e, const cs_laurent *a)
{
    cs_laurent_extent extent = cs_laurent_get_extent(a);
    bool exact = extent.order == CS_EXACT_ORDER;
    bool constant = exact && extent.start == 0 && extent.end <= 1;
    int64_t start = extent.start < 0 ? extent.start : 0;
    int64_t end = constant ? 1 : exact ? extent.end : extent.order;
    values coefficients = {0};
    if (!succeeds(e, cs_laurent_coefficients(take_coefficient, &coefficients, e->session->context,
                                             a, start, end))) {
        values_clear(&coefficients);
        return NULL;
    }
    return constant ? values_result(&coefficients) : series_new(&coefficients, e->x, start, exact);
}

static bool expand(cs_laurent *a, expansion *e, const value *v);

/* Replaces a by the result of an operation on it and on the expansion of v. */
static bool combine(cs_laurent *a, expansion *e, cs_laurent_operation op, const value *v)
{
    SERIES(b);
    return expand(b, e, v) && compute(a, e, op, b);
}

/* Each half is summed first, so that a long sum of monomials does not take quadratic time. */
static bool expand_sum(cs_laurent *a, expansion *e, value *const *terms, size_t count)
{
    if (count == 1)
        return expand(a, e, terms[0]);
    SERIES(b);
    return expand_sum(a, e, terms, count / 2) &&
           expand_sum(b, e, terms + count / 2, count - count / 2) &&
           compute(a, e, CS_LAURENT_ADD, b);
}

static bool expand_product(cs_laurent *a, expansion *e, const value *v)
{
    bool fine = expand(a, e, v->items[0]);
    for (size_t i = 1; fine && i < v->count; i++)
        fine = value_inverted(v->items[i], VALUE_PRODUCT)
                   ? combine(a, e, CS_LAURENT_DIVIDE, v->items[i]->items[0])
                   : combine(a, e, CS_LAURENT_MULTIPLY, v->items[i]);
    return fine;
}

static bool expand_call(cs_laurent *a, expansion *e, const value *v)
{
    const value *head = v->items[0];
    if (v->count != 2 || head->kind != VALUE_NAME)
        return false;
    if (same_text(head->text, "O"))
        return expand(a, e, v->items[1]) && cut_at(a, e, cs_laurent_get_extent(a).start);
    return cs_laurent_is_function(head->text) && expand(a, e, v->items[1]) &&
           succeeds(e, cs_laurent_apply(a, e->session->context, head->text, e->order));
}

static bool expand_compound(cs_laurent *a, expansion *e, const value *v)
{
    if (v->kind == VALUE_SUM)
        return expand_sum(a, e, v->items, v->count);
    if (v->kind == VALUE_PRODUCT)
        return expand_product(a, e, v);
    if (v->kind == VALUE_CALL)
        return expand_call(a, e, v);
    return v->kind == VALUE_POWER && expand(a, e, v->items[0]) &&
           combine(a, e, value_is_number(v->items[1]) ? CS_LAURENT_POWER : CS_LAURENT_EXPONENTIAL,
                   v->items[1]);
}

static bool expand(cs_laurent *a, expansion *e, const value *v)
{
    if (value_is_number(v) || value_equal(v, e->x) ||
        (v->kind == VALUE_SERIES && !is_nested(v) && value_equal(v->layout->variable, e->x)))
        return load(a, e, v);
    bool fine = expand_compound(a, e, v);
    e->culprit = fine || e->culprit ? e->culprit : v;
    return fine;
}

static value *fail_expansion(expansion *e, const value *whole, const char *wanted)
{
    if (e->reported)
        return NULL;
    char *text = value_brief(e->culprit ? e->culprit : whole), *x = value_brief(e->x);
    fail(e->session, e->at, "cannot expand %s as %s in %s with rational coefficients", text, wanted,
         x);
    if (e->order == CS_EXACT_ORDER)
        note(e->session, "series(f, %s, n) gives the first terms of a formula", x);
    discard(text);
    discard(x);
    return NULL;
}

/* An order that loses nothing of the series in a formula. It is CS_EXACT_ORDER if all of them are
 * polynomials. */
static int64_t order_for(const value *v)
{
    if (v->kind == VALUE_SERIES)
        return v->layout->exact ? CS_EXACT_ORDER : (int64_t)v->count + SPARE_TERMS;
    int64_t order = CS_EXACT_ORDER;
    for (size_t i = 0; v->kind >= VALUE_CALL && v->kind <= VALUE_POWER && i < v->count; i++) {
        int64_t own = order_for(v->items[i]);
        order = order == CS_EXACT_ORDER || (own != CS_EXACT_ORDER && own > order) ? own : order;
    }
    return order;
}

value *polynomial_of(session *s, bool *reported, const value *v, const value *x, place at)
{
    expansion e = {s, at, x, .order = order_for(v)};
    SERIES(a);
    value *result = expand(a, &e, v) ? store(&e, a) : NULL;
    if (reported)
        *reported = e.reported;
    return result || reported ? result : fail_expansion(&e, v, "a polynomial");
}

value *series_fold(session *s, bool *reported, token_kind sign, const value *a, const value *b,
                   place at)
{
    value *second =
        sign == TOKEN_MINUS || sign == TOKEN_DIVIDE ? value_inverse(sign, b) : retain(b);
    bool adds = sign == TOKEN_PLUS || sign == TOKEN_MINUS;
    value *term = value_pair(sign == TOKEN_POWER ? VALUE_POWER
                             : adds              ? VALUE_SUM
                                                 : VALUE_PRODUCT,
                             a, second);
    value *result =
        polynomial_of(s, reported, term, (a->kind == VALUE_SERIES ? a : b)->layout->variable, at);
    release(second);
    release(term);
    return result;
}

/* A division can lose terms, or meet a divisor of which no term is known yet. Then the expansion is
 * made again, to a higher order. */
value *series_of(session *s, const value *v, const value *x, long order, place at)
{
    expansion e = {s, at, x, .order = order};
    SERIES(a);
    bool fine = false;
    for (int tries = 0; tries < MAX_RETRIES && !e.reported; tries++) {
        e.culprit = NULL;
        fine = expand(a, &e, v);
        int64_t missing = order - cs_laurent_get_extent(a).order;
        if (fine && missing <= 0)
            break;
        e.order += fine ? missing : SPARE_TERMS << tries;
    }
    if (!fine)
        return fail_expansion(&e, v, "a series");
    cs_laurent_extent extent = cs_laurent_get_extent(a);
    bool whole = extent.order == CS_EXACT_ORDER && extent.end <= order;
    return whole || cut_at(a, &e, order) ? store(&e, a) : NULL;
}

value *series_at(session *s, const value *series, const value *x, place at)
{
    const value *variable = series_variable(x);
    int64_t own = order_for(series), other = order_for(x);
    expansion e = {s, at, variable ? variable : series->layout->variable,
                   .order = own < other ? own : other};
    SERIES(a);
    SERIES(inner);
    if (!load(a, &e, series) || !expand(inner, &e, x))
        return fail_expansion(&e, x, series->layout->exact ? "a polynomial" : "a series");
    if (compute(a, &e, CS_LAURENT_COMPOSE, inner))
        return store(&e, a);
    if (e.reported)
        return NULL;
    if (series->layout->exact)
        return fail(s, at, "the result is not a polynomial");
    fail(s, at, "a series that is cut has no value there");
    return note(s, "convert(..., polynom) drops its O(...)");
}

static value *changed(session *s, const value *series, cs_laurent_operation op, place at)
{
    expansion e = {s, at, series->layout->variable, .order = CS_EXACT_ORDER};
    SERIES(a);
    return load(a, &e, series) && compute(a, &e, op, NULL) ? store(&e, a) : NULL;
}

value *series_derivative(session *s, const value *v, place at)
{
    return v->kind == VALUE_SERIES ? changed(s, v, CS_LAURENT_DERIVE, at) : value_unsigned(0);
}

value *series_without_order(session *s, const value *v, place at)
{
    if (is_nested(v))
        return nested_without_order(v);
    return v->kind == VALUE_SERIES ? changed(s, v, CS_LAURENT_POLYNOMIAL, at) : retain(v);
}

bool is_monomial(const value *v)
{
    if (v->kind == VALUE_POWER)
        return value_is_name(v->items[0]) && v->items[1]->kind == VALUE_INTEGER &&
               mpz_fits_sshort_p(v->items[1]->integer);
    bool all = v->kind == VALUE_PRODUCT;
    for (size_t i = 0; all && i < v->count; i++)
        all = is_monomial(v->items[i]);
    return all || value_is_number(v) || value_is_name(v);
}

static bool find_variable(const value **found, const value *v)
{
    v = v->kind == VALUE_SERIES ? v->layout->variable : v;
    if (value_is_name(v)) {
        *found = *found ? *found : v;
        return value_equal(*found, v);
    }
    bool one = v->kind >= VALUE_CALL && v->kind <= VALUE_POWER;
    for (size_t i = v->kind == VALUE_CALL; one && i < v->count; i++)
        one = find_variable(found, v->items[i]);
    return one || value_is_number(v);
}

const value *series_variable(const value *v)
{
    const value *found = NULL;
    return find_variable(&found, v) ? found : NULL;
}
