/* Turning a differential equation into a recurrence for the counts.
 *
 * The coefficient of each power of z in the equation is a relation among a few neighbouring counts.
 * That proves the recurrence for all large n, and the counts themselves say how far down it holds.
 * See "Recurrences" in the manual. */
#include "algebra/recurrence.h"

#include <flint/fmpz_poly_factor.h>

#include "algebra/lower.h"

enum { MAX_INITIAL = 1 << 22 };

/* One more than the largest root of p among 0, 1, 2, ..., or 0 if there is none. */
static cs_size beyond_roots(const fmpz_poly_t p)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, p);
    cs_size beyond = 0;
    for (slong i = 0; i < factors->num; i++) {
        const fmpz *c = factors->p[i].coeffs;
        if (factors->p[i].length == 2 && fmpz_is_pm1(c + 1) && fmpz_sgn(c) != fmpz_sgn(c + 1))
            beyond =
                CS_MAX(beyond, fmpz_bits(c) < 60 ? (cs_size)labs(fmpz_get_si(c)) + 1 : CS_HUGE);
    }
    fmpz_poly_factor_clear(factors);
    return beyond;
}

static void times_linear(fmpz_poly_t p, slong constant)
{
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    fmpz_poly_set_coeff_si(factor, 1, 1);
    fmpz_poly_set_coeff_si(factor, 0, constant);
    fmpz_poly_mul(p, p, factor);
    fmpz_poly_clear(factor);
}

/* Sets p to the recurrence that the coefficient of z^m in the equation gives. There, z^j times the
 * i-th derivative contributes f(m - j + i) times a falling factorial. The lowest of those indices
 * is called n, and the result is n - m. */
static slong translate(cs_polynomials *p, const cs_polynomials *equation)
{
    slong least = WORD_MAX;
    for (slong i = 0; i + 1 < (slong)equation->count; i++)
        if (equation->at[i + 1].length > 0)
            least = CS_MIN(least, i - fmpz_poly_degree(equation->at + i + 1));
    fmpz_poly_t summand;
    fmpz_poly_init(summand);
    for (slong i = 0; i + 1 < (slong)equation->count; i++) {
        const fmpz_poly_struct *q = equation->at + i + 1;
        for (slong j = 0; j < q->length; j++) {
            slong shift = i - j - least;
            if (fmpz_is_zero(q->coeffs + j))
                continue;
            while ((slong)p->count <= shift)
                cs_polynomials_add(p);
            fmpz_poly_set_fmpz(summand, q->coeffs + j);
            for (slong k = 0; k < i; k++)
                times_linear(summand, shift - k);
            fmpz_poly_add(p->at + shift, p->at + shift, summand);
        }
    }
    fmpz_poly_clear(summand);
    return least;
}

cs_size cs_initial_terms(const cs_polynomials *equation)
{
    cs_polynomials p = {0};
    translate(&p, equation);
    fmpz_poly_struct *last = p.at + p.count - 1;
    fmpz_poly_taylor_shift(last, last, &(fmpz){1 - (slong)p.count});
    cs_size terms = beyond_roots(last);
    cs_polynomials_clear(&p);
    return terms;
}

/* With labels, the coefficient f(n) is a(n) / n!. Multiplying the recurrence by (n + r)! makes it
 * one for the counts a(n). Its polynomials then take about r^3 log r bits. */
static void clear_factorials(cs_polynomials *p, cs_field *field)
{
    double order = (double)p->count;
    if (!cs_field_spend(field, order * order * (100 + 25 * order * log2(order))))
        return;
    fmpz_poly_t rising;
    fmpz_poly_init(rising);
    fmpz_poly_one(rising);
    for (size_t k = p->count - 1; k-- > 0 && cs_poll(field->context);) {
        times_linear(rising, (slong)k + 1);
        fmpz_poly_mul(p->at + k, p->at + k, rising);
    }
    fmpz_poly_clear(rising);
}

typedef struct {
    cs_recurrence *r;
    bool labelled;
} request;

static void find_recurrence(void *data, cs_tower *t, cs_fraction series)
{
    const request *q = data;
    cs_recurrence *r = q->r;
    cs_polynomials equation = {0};
    if (!cs_differential_equation(&equation, t, series))
        return;
    slong least = translate(&r->p, &equation);
    r->from = (cs_size)CS_MAX(0, equation.at[0].length + least);
    cs_polynomials_clear(&equation);
    if (q->labelled)
        clear_factorials(&r->p, &t->field);
    fmpz_poly_t common;
    fmpz_poly_init(common);
    cs_polynomials_make_coprime(common, &r->p, &t->field);
    if (cs_ok(t->field.context)) {
        r->from = CS_MAX(r->from, beyond_roots(common));
        r->start = beyond_roots(r->p.at + r->p.count - 1);
    }
    fmpz_poly_clear(common);
    double counts = (double)CS_MAX(r->from, r->start) + (double)r->p.count;
    cs_field_spend(&t->field,
                   counts > MAX_INITIAL ? t->field.budget + 1 : counts * (200 + counts / 16));
}

static bool holds_at(const cs_recurrence *r, cs_size n)
{
    fmpz sum = 0, value = 0;
    for (size_t k = 0; k < r->p.count; k++) {
        fmpz_poly_evaluate_fmpz(&value, r->p.at + k, &(fmpz){(slong)n});
        fmpz_addmul(&sum, &value, r->initial.rows[0] + n + k);
    }
    bool holds = fmpz_is_zero(&sum);
    fmpz_clear(&sum);
    fmpz_clear(&value);
    return holds;
}

bool cs_recurrence_init(cs_recurrence *r, const cs_formula *formula, cs_id root, double budget)
{
    enum { CHECKED = 4 };
    cs_context *context = formula->context;
    *r = (cs_recurrence){0};
    if (cs_with_fraction(formula, root, budget, find_recurrence,
                         &(request){r, formula->labelled})) {
        cs_size proved = CS_MAX(r->from, r->start);
        cs_request counts = {.formula = formula,
                             .roots = &root,
                             .root_count = 1,
                             .sizes = {0, proved + r->p.count + CHECKED}};
        bool counted = cs_table_compute(&r->initial, &counts);
        for (cs_size n = proved; counted && n <= proved + CHECKED; n++)
            if (!holds_at(r, n))
                cs_fail(context, CS_INTERNAL, "internal error: a recurrence fails at %" PRIu64, n);
        while (counted && r->from > 0 && holds_at(r, r->from - 1))
            r->from--;
        r->start = CS_MAX(r->from, r->start);
    }
    if (!cs_ok(context))
        cs_recurrence_clear(r);
    return cs_ok(context);
}

void cs_recurrence_clear(cs_recurrence *r)
{
    cs_polynomials_clear(&r->p);
    cs_table_clear(&r->initial);
}
