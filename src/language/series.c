/* Between values and FLINT's polynomials. */
#include "language/series.h"

#include "language/nested.h"
#include "language/print.h"
#include "series/laurent.h"

enum { SPARE_TERMS = 8, MAX_RETRIES = 6 };

typedef struct {
    cs_reckoning r;
    session *session;
    place at;
    bool reported;
    const value *x;
    const value *culprit; /* the innermost part that is no series */
} expansion;

static expansion expansion_in(session *s, const value *x, slong order, place at)
{
    cs_begin(s->context);
    return (expansion){{s->context, order}, s, at, .x = x};
}

/* Reports the library's error, once. */
static bool has_failed(expansion *e)
{
    if (!e->reported && !cs_ok(e->r.context))
        e->reported = !fail_library(e->session, e->at, e->r.context->status);
    return e->reported;
}

static value *shaped(values *coefficients, const value *variable, long shift, bool exact)
{
    value *v = value_compound(VALUE_SERIES, coefficients);
    v->shape = allocate(1, sizeof *v->shape);
    *v->shape = (series_shape){retain(variable), shift, exact};
    return v;
}

value *value_series(values *coefficients, const value *variable, bool exact)
{
    return shaped(coefficients, variable, 0, exact);
}

static void get_number(fmpq_t result, const value *number)
{
    if (number->kind == VALUE_RATIONAL) {
        fmpq_set_mpq(result, number->rational);
    } else {
        fmpz_set_mpz(fmpq_numref(result), number->integer);
        fmpz_one(fmpq_denref(result));
    }
}

static bool load(cs_laurent *a, cs_context *context, const value *series)
{
    fmpq_t c;
    fmpq_init(c);
    fmpq_poly_zero(a->p);
    fmpq_poly_fit_length(a->p, (slong)series->count);
    for (size_t i = series->count; i-- > 0 && cs_poll(context);) {
        get_number(c, series->items[i]);
        fmpz_lcm(a->p->den, a->p->den, fmpq_denref(c));
    }
    for (size_t i = 0; i < series->count && cs_poll(context); i++) {
        get_number(c, series->items[i]);
        fmpz_divexact(a->p->coeffs + i, a->p->den, fmpq_denref(c));
        fmpz_mul(a->p->coeffs + i, a->p->coeffs + i, fmpq_numref(c));
    }
    _fmpq_poly_set_length(a->p, (slong)series->count);
    _fmpq_poly_normalise(a->p);
    a->shift = series->shape->shift;
    a->order = series->shape->exact ? CS_EXACT : a->shift + (slong)series->count;
    cs_laurent_normalise(a);
    fmpq_clear(c);
    return cs_ok(context);
}

static value *store(expansion *e, const cs_laurent *a)
{
    slong first = a->shift < 0 ? a->shift : 0;
    slong end = a->order != CS_EXACT ? a->order : a->shift + a->p->length;
    bool constant = a->order == CS_EXACT && a->shift == 0 && a->p->length <= 1;
    if (!cs_laurent_fits(&e->r, (double)(end - first), 0) && has_failed(e))
        return NULL;
    values coefficients = {0};
    fmpq_t c;
    mpq_t number;
    fmpq_init(c);
    mpq_init(number);
    for (slong n = first; n < (constant ? 1 : end) && cs_poll(e->r.context); n++) {
        fmpq_zero(c);
        if (n >= a->shift)
            fmpq_poly_get_coeff_fmpq(c, a->p, n - a->shift);
        fmpq_get_mpq(number, c);
        values_add(&coefficients, value_number(number));
    }
    fmpq_clear(c);
    mpq_clear(number);
    if (has_failed(e)) {
        values_clear(&coefficients);
        return NULL;
    }
    return constant ? values_result(&coefficients)
                    : shaped(&coefficients, e->x, first, a->order == CS_EXACT);
}

static bool expand(cs_laurent *a, expansion *e, const value *v);

/* By halves, so that a long sum of monomials is not quadratic. */
static bool expand_sum(cs_laurent *a, expansion *e, value *const *terms, size_t count)
{
    if (count == 1)
        return expand(a, e, terms[0]);
    cs_laurent b;
    cs_laurent_init(&b);
    bool fine = expand_sum(a, e, terms, count / 2) &&
                expand_sum(&b, e, terms + count / 2, count - count / 2) &&
                cs_laurent_add(&e->r, a, &b);
    cs_laurent_clear(&b);
    return fine;
}

static bool expand_product(cs_laurent *a, expansion *e, const value *v)
{
    cs_laurent b;
    cs_laurent_init(&b);
    bool fine = expand(a, e, v->items[0]);
    for (size_t i = 1; fine && i < v->count; i++) {
        bool divides = value_inverted(v->items[i], VALUE_PRODUCT);
        fine = expand(&b, e, divides ? v->items[i]->items[0] : v->items[i]) &&
               (divides ? cs_laurent_divide : cs_laurent_multiply)(&e->r, a, &b);
    }
    cs_laurent_clear(&b);
    return fine;
}

static bool expand_call(cs_laurent *a, expansion *e, const value *v)
{
    const value *head = v->items[0];
    if (v->count != 2 || head->kind != VALUE_NAME)
        return false;
    if (!same_text(head->text, "O"))
        return cs_laurent_is_function(head->text) && expand(a, e, v->items[1]) &&
               cs_laurent_apply(&e->r, a, head->text);
    bool fine = expand(a, e, v->items[1]);
    a->order = a->shift;
    cs_laurent_normalise(a);
    return fine;
}

static bool expand_exponential(cs_laurent *a, expansion *e, const value *power)
{
    cs_laurent b;
    cs_laurent_init(&b);
    bool fine = expand(a, e, power->items[0]) && expand(&b, e, power->items[1]) &&
                cs_laurent_apply(&e->r, a, "log") && cs_laurent_multiply(&e->r, a, &b) &&
                cs_laurent_apply(&e->r, a, "exp");
    cs_laurent_clear(&b);
    return fine;
}

static bool expand_compound(cs_laurent *a, expansion *e, const value *v)
{
    if (v->kind == VALUE_SUM)
        return expand_sum(a, e, v->items, v->count);
    if (v->kind == VALUE_PRODUCT)
        return expand_product(a, e, v);
    if (v->kind == VALUE_CALL)
        return expand_call(a, e, v);
    if (v->kind != VALUE_POWER)
        return false;
    if (!value_is_number(v->items[1]))
        return expand_exponential(a, e, v);
    fmpq_t exponent;
    fmpq_init(exponent);
    get_number(exponent, v->items[1]);
    bool fine = expand(a, e, v->items[0]) && cs_laurent_power(&e->r, a, exponent);
    fmpq_clear(exponent);
    return fine;
}

static bool expand(cs_laurent *a, expansion *e, const value *v)
{
    if (v->kind == VALUE_SERIES && !is_nested(v) && value_equal(v->shape->variable, e->x))
        return load(a, e->r.context, v);
    if (value_is_number(v) || value_equal(v, e->x)) {
        fmpq_t c;
        fmpq_init(c);
        fmpq_one(c);
        if (value_is_number(v))
            get_number(c, v);
        fmpq_poly_set_fmpq(a->p, c);
        fmpq_clear(c);
        a->shift = !value_is_number(v);
        a->order = CS_EXACT;
        return true;
    }
    bool fine = expand_compound(a, e, v);
    e->culprit = fine || e->culprit ? e->culprit : v;
    return fine;
}

static value *fail_expansion(expansion *e, const value *whole, const char *wanted)
{
    if (has_failed(e))
        return NULL;
    char *text = value_brief(e->culprit ? e->culprit : whole), *x = value_brief(e->x);
    fail(e->session, e->at, "cannot expand %s as %s in %s with rational coefficients", text, wanted,
         x);
    if (e->r.order == CS_EXACT)
        note(e->session, "series(f, %s, n) gives the first terms of a formula", x);
    discard(text);
    discard(x);
    return NULL;
}

/* Far enough for what the series in a term allow; CS_EXACT if it holds none that are cut. */
static slong order_for(const value *v)
{
    if (v->kind == VALUE_SERIES)
        return v->shape->exact ? CS_EXACT : (slong)v->count + SPARE_TERMS;
    slong order = CS_EXACT;
    for (size_t i = 0; v->kind >= VALUE_CALL && v->kind <= VALUE_POWER && i < v->count; i++) {
        slong own = order_for(v->items[i]);
        order = order == CS_EXACT || (own != CS_EXACT && own > order) ? own : order;
    }
    return order;
}

value *polynomial_of(session *s, bool *reported, const value *v, const value *x, place at)
{
    expansion e = expansion_in(s, x, order_for(v), at);
    cs_laurent a;
    cs_laurent_init(&a);
    value *result = expand(&a, &e, v) ? store(&e, &a) : NULL;
    cs_laurent_clear(&a);
    if (reported)
        *reported = has_failed(&e);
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
        polynomial_of(s, reported, term, (a->kind == VALUE_SERIES ? a : b)->shape->variable, at);
    release(second);
    release(term);
    return result;
}

/* A division can lose terms, or meet a series of which none is known yet. Then it starts further.
 */
value *series_of(session *s, const value *v, const value *x, long order, place at)
{
    expansion e = expansion_in(s, x, order, at);
    cs_laurent a;
    cs_laurent_init(&a);
    bool fine = false;
    for (int tries = 0; tries < MAX_RETRIES && !has_failed(&e) && (!fine || a.order < order);
         tries++) {
        e.culprit = NULL;
        fine = expand(&a, &e, v);
        e.r.order += fine && a.order < order ? order - a.order : SPARE_TERMS << tries;
    }
    if (a.order != CS_EXACT || a.shift + a.p->length > order)
        a.order = a.order < order ? a.order : order;
    cs_laurent_normalise(&a);
    value *result = fine ? store(&e, &a) : fail_expansion(&e, v, "a series");
    cs_laurent_clear(&a);
    return result;
}

value *series_at(session *s, const value *series, const value *x, place at)
{
    const value *variable = series_variable(x);
    slong own = order_for(series), other = order_for(x);
    expansion e = expansion_in(s, variable ? variable : series->shape->variable,
                               own < other ? own : other, at);
    cs_laurent a, inner;
    cs_laurent_init(&a);
    cs_laurent_init(&inner);
    load(&a, s->context, series);
    value *result = NULL;
    if (!expand(&inner, &e, x))
        fail_expansion(&e, x, series->shape->exact ? "a polynomial" : "a series");
    else if (cs_laurent_compose(&e.r, &a, &inner))
        result = store(&e, &a);
    else if (!has_failed(&e) && series->shape->exact)
        fail(s, at, "the result is not a polynomial");
    else if (!has_failed(&e) && !fail(s, at, "a series that is cut has no value there"))
        note(s, "convert(..., polynom) drops its O(...)");
    cs_laurent_clear(&a);
    cs_laurent_clear(&inner);
    return result;
}

static value *changed(session *s, const value *v, bool derive, place at)
{
    if (is_nested(v) && !derive)
        return nested_without_order(v);
    if (v->kind != VALUE_SERIES)
        return derive ? value_unsigned(0) : retain(v);
    expansion e = expansion_in(s, v->shape->variable, CS_EXACT, at);
    cs_laurent a;
    cs_laurent_init(&a);
    load(&a, s->context, v);
    if (derive)
        cs_laurent_derive(&a);
    else
        a.order = CS_EXACT;
    cs_laurent_normalise(&a);
    value *result = store(&e, &a);
    cs_laurent_clear(&a);
    return result;
}

value *series_derivative(session *s, const value *v, place at)
{
    return changed(s, v, true, at);
}

value *series_without_order(session *s, const value *v, place at)
{
    return changed(s, v, false, at);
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
    v = v->kind == VALUE_SERIES ? v->shape->variable : v;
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
