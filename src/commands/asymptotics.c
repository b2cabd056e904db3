/* asympt: a report with a line for each case, or a value. */
#include "commands/formulas.h"
#include "language/print.h"
#include "language/real.h"
#include "language/translate.h"

enum { CONSTANTS = 3 };

static const char *const constant_keys[CONSTANTS] = {"constant", "growth", "exponent"};

typedef struct {
    const cs_asymptotics *a;
    const cs_formulas *formulas;
    cs_format format;
    size_t digits, count;
    uint64_t modulus;
    bool factorial;
    value *common[CONSTANTS]; /* what all the cases so far agree on; or nothing */
} summary;

/* Takes over the text. */
static value *library_text(char *text)
{
    value *v = text ? value_string(text) : value_nothing();
    cs_text_free(text);
    return v;
}

static value *formula_of(const summary *s, size_t index)
{
    const cs_expression *formula = cs_formulas_line(s->formulas, index)->expression;
    return library_text(formula ? cs_expression_text(formula, s->format) : NULL);
}

static void add_constants(values *fields, summary *s, size_t index)
{
    mpfr_t x[CONSTANTS];
    mpfr_inits2(cs_real_precision(s->digits), x[0], x[1], x[2], (mpfr_ptr)NULL);
    s->factorial = cs_asymptotics_constants(x[0], x[1], x[2], s->a, index);
    for (size_t i = 0; i < CONSTANTS; i++) {
        value *v = mpfr_nan_p(x[i]) ? value_nothing() : value_real(x[i], x[i], s->digits);
        bool same = !s->common[i] || value_equal(s->common[i], v);
        release(s->common[i]);
        s->common[i] = same ? retain(v) : value_nothing();
        add_field(fields, constant_keys[i], v);
        mpfr_clear(x[i]);
    }
}

static value *case_report(summary *s, size_t index, const value *line)
{
    const uint64_t *residues = NULL;
    size_t count = cs_asymptotics_residues(&residues, s->a, index);
    values fields = {0}, list = {0};
    for (size_t i = 0; i < count; i++)
        values_add(&list, value_unsigned(residues[i]));
    add_field(&fields, "residues", value_compound(VALUE_LIST, &list));
    add_field(&fields, "formula", formula_of(s, index));
    add_constants(&fields, s, index);
    return value_record(&fields, format_text("%s", line->text));
}

static value *report(const call *c, const cs_asymptotics *a, size_t digits, cs_format format)
{
    cs_formulas *formulas = cs_asymptotics_formulas(a, digits);
    summary s = {.a = a, .formulas = formulas, .format = format, .digits = digits};
    s.count = cs_asymptotics_cases(a, &s.modulus);
    char *text = cs_formulas_text(formulas, format);
    value *lines = lines_of_text(text);
    values cases = {0}, fields = {0};
    for (size_t i = 0; i < s.count; i++)
        values_add(&cases, case_report(&s, i, lines->items[i]));
    for (size_t i = 0; i < CONSTANTS; i++)
        add_field(&fields, constant_keys[i], s.common[i]);
    add_field(&fields, "factorial", value_boolean(s.factorial));
    add_field(&fields, "formula", s.count == 1 ? formula_of(&s, 0) : value_nothing());
    add_field(&fields, "reason", library_text(cs_asymptotics_reason(a, digits)));
    add_field(&fields, "modulus", value_unsigned(s.modulus));
    add_field(&fields, "cases", value_compound(VALUE_LIST, &cases));
    value *v = with_latex(c, value_record(&fields, copy_text(text, strlen(text) - 1)), formulas);
    release(lines);
    cs_text_free(text);
    cs_formulas_free(formulas);
    return v;
}

static cs_status find_formula(cs_class *cls, size_t terms, size_t digits)
{
    cs_asymptotics *a = NULL;
    cs_status status = cs_asympt(&a, cls, terms, cs_real_precision(digits));
    cs_asymptotics_free(a);
    return status;
}

/* A formula may have no value at some sizes: at 0, or where its terms cancel. In a range, such a
 * size keeps its place as the name `undefined`. If no size has a value, the last one says why. */
static value *values_at(call *c, cs_class *cls, size_t terms, size_t digits)
{
    argument a = c->arguments[1];
    bool range = a.value->kind == VALUE_RANGE;
    const value *first = range ? a.value->items[0] : a.value,
                *last = range ? a.value->items[1] : a.value;
    if (first->kind != VALUE_INTEGER || last->kind != VALUE_INTEGER)
        return fail_wanting(c->session, a.at, first->kind != VALUE_INTEGER ? first : last,
                            "a size must be an integer");
    mpfr_t x;
    mpz_t n;
    mpfr_init2(x, cs_real_precision(digits));
    values all = {0};
    bool fine = true, answered = false;
    for (mpz_init_set(n, first->integer); fine && mpz_cmp(n, last->integer) <= 0;
         mpz_add_ui(n, n, 1)) {
        cs_status status = cs_asympt_at(x, cls, terms, n);
        bool gap = (status == CS_UNKNOWN || (status == CS_INVALID && mpz_sgn(n) == 0)) &&
                   (answered || mpz_cmp(n, last->integer) < 0);
        if (gap)
            status = all.count == 0 ? find_formula(cls, terms, digits) : CS_OK;
        fine = status == CS_OK ? spends(c->session, a.at, ITEM_BYTES + (double)digits)
                               : call_fail_library(c, status) != NULL;
        if (fine)
            values_add(&all, gap ? value_name("undefined") : value_real(x, x, digits));
        answered = answered || !gap;
    }
    mpfr_clear(x);
    mpz_clear(n);
    if (!fine)
        values_clear(&all);
    return !fine ? NULL : range ? value_compound(VALUE_SEQUENCE, &all) : values_result(&all);
}

value *command_asympt(call *c)
{
    size_t digits = 0;
    uint64_t terms = 1;
    cs_format format;
    const known_class *known = call_class(c);
    if (!known || !call_digits(c, &digits) || !call_format(c, &format) ||
        !call_natural(c, OPTION_TERMS, &terms))
        return NULL;
    if (c->count > 1)
        return values_at(c, known->cls, terms, digits);
    cs_asymptotics *a = NULL;
    cs_status status = cs_asympt(&a, known->cls, terms, cs_real_precision(digits));
    value *v = status == CS_OK ? report(c, a, digits, format) : call_fail_library(c, status);
    cs_asymptotics_free(a);
    return v;
}
