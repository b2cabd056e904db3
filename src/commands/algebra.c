/* The commands gfsolve, regex, algeq, diffeq and rec. The library finds each formula, and this
 * file makes it a result. */
#include "commands/formulas.h"
#include "language/print.h"

static value *formulas_of(call *c, cs_text_kind kind)
{
    const known_class *known = call_class(c);
    return known ? call_class_formulas(c, known, kind) : NULL;
}

value *command_regex(call *c)
{
    const known_class *known = call_class(c);
    value *lines = known ? call_lines(c, known, CS_TEXT_REGEX) : NULL;
    value *v = lines ? retain(lines->items[0]) : NULL;
    release(lines);
    return v;
}

value *command_algeq(call *c)
{
    return formulas_of(c, CS_TEXT_ALGEBRAIC);
}

value *command_diffeq(call *c)
{
    return formulas_of(c, CS_TEXT_DIFFERENTIAL);
}

/* Finding none is an answer: a comment says why, and the equations follow. */
value *command_gfsolve(call *c)
{
    if (is_grammar(c->arguments[0].value))
        return call_lacks(c, OPTION_FORMAT, "Maple's gfsolve has") ? solve_grammar(c) : NULL;
    if (c->count > 1)
        return fail(c->session, c->arguments[1].at, "gfsolve does not expect this");
    const known_class *known = call_class(c);
    if (!known)
        return NULL;
    cs_formulas *formulas = NULL;
    cs_status status = cs_class_formulas(&formulas, known->cls, CS_TEXT_CLOSED_FORM);
    if (status == CS_OK)
        return call_formula(c, formulas);
    if (status != CS_UNKNOWN && status != CS_TOO_LARGE)
        return call_fail_library(c, status);
    char *reason = format_text("%s", cs_error_line(c->session->context, 0));
    status = cs_class_formulas(&formulas, known->cls, CS_TEXT_EQUATIONS);
    if (status == CS_OK)
        cs_formulas_insert(formulas, 0, &(cs_line){.remark = reason});
    discard(reason);
    return status == CS_OK ? call_formula_lines(c, formulas) : call_fail_library(c, status);
}

typedef struct {
    values done, coefficients;
} polynomials;

static void add_coefficient(void *data, size_t index, mpz_srcptr coefficient)
{
    polynomials *p = data;
    if (index > p->done.count)
        values_add(&p->done, value_compound(VALUE_LIST, &p->coefficients));
    values_add(&p->coefficients, value_integer(coefficient));
}

value *command_rec(call *c)
{
    const known_class *known = call_class(c);
    value *lines = known ? call_class_formulas(c, known, CS_TEXT_RECURRENCE) : NULL;
    if (!lines)
        return NULL;
    polynomials p = {0};
    values fields = {0}, counts = {0};
    uint64_t from = 0, initial = 0;
    cs_status status = cs_class_recurrence(add_coefficient, &p, &from, &initial, known->cls);
    values_add(&p.done, value_compound(VALUE_LIST, &p.coefficients));
    if (status == CS_OK && initial > 0)
        status = cs_count_range(add_count, &counts, known->cls, (cs_interval){0, initial - 1},
                                CS_METHOD_RECURRENCE, NULL);
    add_field(&fields, "polynomials", value_compound(VALUE_LIST, &p.done));
    add_field(&fields, "from", value_unsigned(from));
    add_field(&fields, "initial", value_compound(VALUE_LIST, &counts));
    add_field(&fields, "equation", retain(lines->items[0]));
    buffer text;
    print_result(&(printer){.out = buffer_open(&text)}, lines);
    value *report = value_record(&fields, buffer_close(&text));
    if (value_rendering(lines))
        value_rendered(report, MEDIA_LATEX, value_rendering(lines)->text);
    release(lines);
    if (status == CS_OK)
        return report;
    release(report);
    return call_fail_library(c, status);
}
