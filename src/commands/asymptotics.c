/* asympt: a report with a line for each case, or a value. */
#include <inttypes.h>

#include "commands/commands.h"
#include "language/print.h"
#include "language/real.h"
#include "language/translate.h"

enum { CONSTANTS = 3 };

static const char *const constant_keys[CONSTANTS] = {"constant", "growth", "exponent"};

typedef struct {
    const cs_asymptotics *a;
    cs_format format;
    size_t digits, count;
    uint64_t modulus, covered; /* how many residues have a case */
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
    char *maple = cs_asymptotics_formula(s->a, index, s->digits);
    value *v = library_text(maple ? cs_convert(maple, s->format) : NULL);
    cs_text_free(maple);
    return v;
}

/* In LaTeX, each case is a line for a math environment. */
static void write_case(FILE *out, const summary *s, const value *formula, const uint64_t *residues,
                       size_t count)
{
    bool latex = s->format == CS_FORMAT_LATEX;
    fputs(formula->kind == VALUE_STRING ? formula->text
          : latex                       ? "\\mbox{of a smaller order}"
                                        : "of a smaller order",
          out);
    if (s->modulus == 1)
        return;
    if (latex)
        fputs(" \\qquad (n \\equiv ", out);
    else
        fprintf(out, "  for n mod %" PRIu64 " %s", s->modulus, count > 1 ? "in {" : "= ");
    for (size_t i = 0; i < count; i++)
        fprintf(out, "%s%" PRIu64, i ? ", " : "", residues[i]);
    if (latex)
        fprintf(out, " \\bmod %" PRIu64 ")", s->modulus);
    else if (count > 1)
        fputs("}", out);
}

static void add_constants(values *fields, summary *s, size_t index)
{
    mpfr_t x[CONSTANTS];
    mpfr_inits2(real_precision(s->digits), x[0], x[1], x[2], (mpfr_ptr)NULL);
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

static value *case_report(summary *s, size_t index)
{
    const uint64_t *residues = NULL;
    size_t count = cs_asymptotics_residues(&residues, s->a, index);
    value *formula = formula_of(s, index);
    values fields = {0}, list = {0};
    buffer text;
    write_case(buffer_open(&text), s, formula, residues, count);
    for (size_t i = 0; i < count; i++)
        values_add(&list, value_unsigned(residues[i]));
    s->covered += count;
    add_field(&fields, "residues", value_compound(VALUE_LIST, &list));
    add_field(&fields, "formula", formula);
    add_constants(&fields, s, index);
    return value_record(&fields, buffer_close(&text));
}

static value *report(const cs_asymptotics *a, size_t digits, cs_format format)
{
    summary s = {.a = a, .format = format, .digits = digits};
    s.count = cs_asymptotics_cases(a, &s.modulus);
    values cases = {0}, fields = {0};
    buffer text;
    FILE *out = buffer_open(&text);
    for (size_t i = 0; i < s.count; i++) {
        values_add(&cases, case_report(&s, i));
        fprintf(out, "%s\n", cases.at[i]->text);
    }
    value *reason = library_text(cs_asymptotics_reason(a, digits));
    const char *remark = format == CS_FORMAT_LATEX ? "% " : "";
    if (s.covered < s.modulus)
        fprintf(out, "%s0  for other n\n", remark);
    fprintf(out, "%sfrom %s", remark, reason->text);
    for (size_t i = 0; i < CONSTANTS; i++)
        add_field(&fields, constant_keys[i], s.common[i]);
    add_field(&fields, "factorial", value_boolean(s.factorial));
    add_field(&fields, "formula", s.count == 1 ? formula_of(&s, 0) : value_nothing());
    add_field(&fields, "reason", reason);
    add_field(&fields, "modulus", value_unsigned(s.modulus));
    add_field(&fields, "cases", value_compound(VALUE_LIST, &cases));
    return value_record(&fields, buffer_close(&text));
}

static cs_status find_formula(cs_class *cls, size_t terms, size_t digits)
{
    cs_asymptotics *a = NULL;
    cs_status status = cs_asympt(&a, cls, terms, real_precision(digits));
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
    mpfr_init2(x, real_precision(digits));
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
    cs_status status = cs_asympt(&a, known->cls, terms, real_precision(digits));
    value *v = status == CS_OK ? report(a, digits, format) : call_fail_library(c, status);
    cs_asymptotics_free(a);
    return v;
}
