/* The closed form, the equations and the recurrence of a class, each with its initial values. */
#include <string.h>

#include "algebra/closed.h"
#include "algebra/eliminate.h"
#include "algebra/expand.h"
#include "algebra/lower.h"
#include "present/formula/closed-form.h"
#include "present/formula/render.h"

typedef struct {
    cs_text body;
    cs_size terms; /* of the series, to follow it */
    const char *name;
} answer;

/* The variables have names of their own, which a class must leave to them. */
static const char *name_of(const cs_class *cls)
{
    const cs_node *root = &cls->system.nodes[cls->system.root];
    bool named = root->construction == &cs_rule && strcmp(root->name, "z") != 0 &&
                 !cs_node_is_z(&cls->system, root);
    return named ? root->name : "C";
}

static void closed_form(void *data, cs_tower *t, cs_fraction series)
{
    answer *a = data;
    series = cs_closed_form(t, series);
    if (cs_ok(t->field.context))
        cs_write_fraction(&a->body, t, series);
}

/* Another root of the polynomial differs from the series at the latest where its derivative starts.
 */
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
    int sign = 0;
    for (slong k = degree; k >= 0; k--) {
        cs_text power = {0};
        cs_get_polynomial(p, field, cs_coefficient_of(field, equation, 0, k));
        for (slong n = 0; sign == 0; n++)
            sign = fmpz_sgn(p->coeffs + n);
        fmpz_poly_scalar_mul_si(p, p, sign);
        cs_text_add(&power, k > 0 ? a->name : "");
        cs_text_power(&power, (uint64_t)k);
        cs_write_summand(&a->body, p, "z", cs_text_string(&power));
        cs_text_clear(&power);
    }
    fmpz_poly_clear(p);
    cs_text_add(&a->body, " = 0");
}

static void differential_equation(void *data, cs_tower *t, cs_fraction series)
{
    answer *a = data;
    cs_polynomials equation = {0};
    if (!cs_differential_equation(&equation, t, series))
        return;
    a->terms = cs_initial_terms(&equation);
    int sign = 0;
    for (slong n = 0; sign == 0; n++)
        sign = fmpz_sgn(equation.at[equation.count - 1].coeffs + n);
    for (size_t k = equation.count; k-- > 0;) {
        cs_text factor = {0};
        if (k > 0)
            cs_text_format(&factor, "%s%s(z)", k > 1 ? "diff(" : "", a->name);
        for (size_t i = 1; i < k; i++)
            cs_text_add(&factor, i + 1 < k ? ", z" : ", z)");
        fmpz_poly_scalar_mul_si(equation.at + k, equation.at + k, sign);
        cs_write_summand(&a->body, equation.at + k, "z", cs_text_string(&factor));
        cs_text_clear(&factor);
    }
    cs_text_add(&a->body, " = 0");
    cs_polynomials_clear(&equation);
}

static void write_start(cs_text *text, const cs_class *cls, cs_size terms)
{
    cs_table table = {0};
    cs_request request = cs_class_request(cls, (cs_interval){0, terms - 1});
    if (!cs_table_compute(&table, &request))
        return;
    cs_text_format(text, "%s(z) = ", name_of(cls));
    mpz_t count;
    mpq_t coefficient;
    mpz_init(count);
    mpq_init(coefficient);
    for (cs_size n = 0; n < terms; n++) {
        fmpz_get_mpz(count, table.rows[0] + n);
        cs_coefficient(coefficient, cls, n, count);
        if (mpq_sgn(coefficient) == 0)
            continue;
        char *digits = CS_NEW(char, mpz_sizeinbase(count, 10) +
                                        mpz_sizeinbase(mpq_denref(coefficient), 10) + 3);
        if (n == 0 || mpq_cmp_ui(coefficient, 1, 1) != 0)
            cs_text_format(text, "%s%s", mpq_get_str(digits, 10, coefficient), n > 0 ? "*" : "");
        cs_free(digits);
        cs_text_add(text, n > 0 ? "z" : "");
        cs_text_power(text, n);
        cs_text_add(text, " + ");
    }
    cs_text_add(text, "O(z");
    cs_text_power(text, terms);
    cs_text_add(text, ")\n");
    mpz_clear(count);
    mpq_clear(coefficient);
    cs_table_clear(&table);
}

void cs_render_algebra(cs_text *text, const cs_class *cls, cs_text_kind kind)
{
    answer a = {.name = name_of(cls)};
    cs_algebra_task *task = kind == CS_TEXT_CLOSED_FORM ? closed_form
                            : kind == CS_TEXT_ALGEBRAIC ? algebraic_equation
                                                        : differential_equation;
    if (cs_with_fraction(&cls->formula, cls->terms[cls->system.root], CS_FULL_BUDGET, task, &a)) {
        if (kind == CS_TEXT_CLOSED_FORM)
            cs_text_format(text, "%s(z) = ", a.name);
        cs_text_format(text, "%s\n", cs_text_string(&a.body));
        if (a.terms > 0)
            write_start(text, cls, a.terms);
    } else {
        cs_blame(cls->context, kind == CS_TEXT_CLOSED_FORM ? "no closed form was found"
                               : kind == CS_TEXT_ALGEBRAIC ? "no algebraic equation was found"
                                                           : "no differential equation was found");
    }
    cs_text_clear(&a.body);
}

void cs_render_recurrence(cs_text *text, cs_class *cls)
{
    const cs_recurrence *r = cs_class_find_recurrence(cls);
    if (!r)
        return;
    size_t order = cs_recurrence_order(r);
    for (size_t k = order + 1; k-- > 0;) {
        cs_text factor = {0};
        cs_text_add(&factor, "a(n");
        if (k > 0)
            cs_text_format(&factor, " + %zu", k);
        cs_text_add(&factor, ")");
        cs_write_summand(text, r->p.at + k, "n", cs_text_string(&factor));
        cs_text_clear(&factor);
    }
    cs_text_add(text, " = 0");
    if (r->from > 0)
        cs_text_format(text, "  # for n >= %" PRIu64, r->from);
    for (cs_size n = 0; n < r->start + order; n++) {
        cs_text_format(text, "%sa(%" PRIu64 ") = ", n > 0 ? ", " : "\n", n);
        cs_text_integer(text, r->initial.rows[0] + n);
    }
    cs_text_add(text, "\n");
}
