/* Computing prefixes, with rational coefficients. Each knows how many of its coefficients are
 * right, since dividing by a series that starts at z^k loses k of them. */
#include "algebra/expand.h"

#include <math.h>

#include "count/evaluators/table.h"

void cs_series_init(cs_series *s)
{
    fmpq_poly_init(&s->terms);
    s->known = 0;
}

void cs_series_clear(cs_series *s)
{
    if (s->terms.coeffs || s->known > 0)
        fmpq_poly_clear(&s->terms);
    cs_series_init(s);
}

void cs_series_set(cs_series *result, const cs_series *s)
{
    fmpq_poly_set(&result->terms, &s->terms);
    result->known = s->known;
}

void cs_series_swap(cs_series *a, cs_series *b)
{
    cs_series kept = *a;
    *a = *b;
    *b = kept;
}

slong cs_series_valuation(const cs_series *s)
{
    for (slong n = 0; n < CS_MIN(s->known, s->terms.length); n++)
        if (!fmpz_is_zero(s->terms.coeffs + n))
            return n;
    return s->known;
}

/* Charges the budget for about so many products of prefixes. */
static bool affords(cs_tower *t, double products)
{
    return cs_field_spend(&t->field, 12 * products * pow((double)t->length, 2));
}

void cs_series_of_term(cs_series *result, cs_tower *t, const cs_formula *formula, cs_id id)
{
    cs_table table = {0};
    cs_request request = {
        .formula = formula, .roots = &id, .root_count = 1, .sizes = {0, (cs_size)t->length - 1}};
    result->known = 0;
    if (!affords(t, (double)formula->terms.count / 4) || !cs_table_compute(&table, &request))
        return;
    fmpq_poly_fit_length(&result->terms, t->length);
    _fmpz_vec_set(result->terms.coeffs, table.rows[0], t->length);
    _fmpq_poly_set_length(&result->terms, t->length);
    fmpz_one(result->terms.den);
    for (slong n = t->length - 1; formula->labelled && n > 0; n--) {
        fmpz_mul_si(result->terms.den, result->terms.den, n);
        fmpz_mul(result->terms.coeffs + n - 1, result->terms.coeffs + n - 1, result->terms.den);
    }
    fmpq_poly_canonicalise(&result->terms);
    result->known = t->length;
    cs_table_clear(&table);
}

typedef void prefix_function(fmpq_poly_t result, const fmpq_poly_t a, slong length);

static void integrate(fmpq_poly_t result, const fmpq_poly_t a, slong length)
{
    (void)length;
    fmpq_poly_integral(result, a);
}

/* What gives the prefix of a symbol from that of its argument, or NULL. A Polya sum has no prefix,
 * and the other kinds get theirs when they are made. */
static prefix_function *function_of(cs_symbol_kind kind)
{
    switch (kind) {
    case CS_SYMBOL_EXP:
        return fmpq_poly_exp_series;
    case CS_SYMBOL_LOG:
        return fmpq_poly_log_series;
    case CS_SYMBOL_INTEGRAL:
        return integrate;
    case CS_SYMBOL_UNKNOWN:
    case CS_SYMBOL_ROOT:
    case CS_SYMBOL_SQRT:
    case CS_SYMBOL_LAMBERT:
    case CS_SYMBOL_POLYA:
        break;
    }
    return NULL;
}

static const cs_series *series_of_symbol(cs_tower *t, slong v)
{
    cs_generator *s = t->symbols + v;
    prefix_function *f = function_of(s->kind);
    if (s->series.known > 0 || !f)
        return &s->series;
    CS_SERIES(inner);
    cs_series_of(&inner, t, s->first);
    if (inner.known > 0 && affords(t, 20)) {
        f(&s->series.terms, &inner.terms, inner.known);
        s->series.known = inner.known;
    }
    return &s->series;
}

/* The prefix of a polynomial in the variables from v on, by Horner's rule in the first of them. */
static void expand(cs_series *result, cs_tower *t, const fmpz_mpoly_struct *p, slong v)
{
    cs_field *field = &t->field;
    while (v < field->z && fmpz_mpoly_degree_si(p, v, field->ring) <= 0)
        v++;
    fmpq_poly_zero(&result->terms);
    result->known = t->length;
    for (slong i = 0; v == field->z && i < p->length; i++) {
        slong n = fmpz_mpoly_get_term_var_exp_si(p, i, v, field->ring);
        if (n < t->length)
            fmpq_poly_set_coeff_fmpz(&result->terms, n, p->coeffs + i);
    }
    if (v == field->z)
        return;
    const cs_series *x = series_of_symbol(t, v);
    CS_SERIES(work);
    fmpz_mpoly_univar_t split;
    fmpz_mpoly_univar_init(split, field->ring);
    fmpz_mpoly_to_univar(split, p, v, field->ring);
    result->known = x->known;
    for (slong i = 0; i < split->length && result->known > 0; i++) {
        ulong next = i + 1 < split->length ? fmpz_get_ui(split->exps + i + 1) : 0;
        ulong gap = fmpz_get_ui(split->exps + i) - next;
        expand(&work, t, split->coeffs + i, v + 1);
        result->known =
            affords(t, 1 + log2((double)gap + 1)) ? CS_MIN(result->known, work.known) : 0;
        fmpq_poly_add(&result->terms, &result->terms, &work.terms);
        fmpq_poly_pow_trunc(&work.terms, &x->terms, gap, result->known);
        fmpq_poly_mullow(&result->terms, &result->terms, &work.terms, result->known);
    }
    fmpz_mpoly_univar_clear(split, field->ring);
}

void cs_series_of(cs_series *result, cs_tower *t, cs_fraction a)
{
    CS_SERIES(bottom);
    expand(result, t, &a->top, 0);
    expand(&bottom, t, &a->bottom, 0);
    slong shift = cs_series_valuation(&bottom);
    result->known = CS_MAX(0, CS_MIN(result->known, bottom.known) - shift);
    fmpq_poly_shift_right(&result->terms, &result->terms, shift);
    fmpq_poly_shift_right(&bottom.terms, &bottom.terms, shift);
    if (result->known > 0)
        fmpq_poly_div_series(&result->terms, &result->terms, &bottom.terms, result->known);
}

void cs_series_compose(cs_series *result, cs_tower *t, const cs_series *outer, cs_fraction inner)
{
    CS_SERIES(x);
    cs_series_of(&x, t, inner);
    result->known = affords(t, (double)t->length) ? CS_MIN(outer->known, x.known) : 0;
    if (result->known > 0)
        fmpq_poly_compose_series(&result->terms, &outer->terms, &x.terms, result->known);
}

bool cs_is_nonzero(cs_tower *t, cs_fraction a)
{
    if (cs_next_variable(&t->field, a, 0) == t->field.z)
        return !cs_is_zero(a);
    CS_SERIES(s);
    expand(&s, t, &a->top, 0);
    return cs_series_valuation(&s) < s.known && cs_ok(t->field.context);
}
