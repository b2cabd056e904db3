/* Formulas as the results of commands. This is where they become text. */
#include "commands/formulas.h"

#include "language/print.h"

value *with_latex(const call *c, value *v, const cs_formulas *formulas)
{
    /* Whoever names another format wants to see its source. */
    const value *format = c->options[OPTION_FORMAT].value;
    if (!session_shows(c->session, MEDIA_LATEX) || (format && !same_text(format->text, "latex")))
        return v;
    char *text = cs_formulas_text(formulas, CS_FORMAT_LATEX);
    value_rendered(v, MEDIA_LATEX, text);
    cs_text_free(text);
    return v;
}

static value *written(call *c, cs_formulas *formulas, bool as_lines)
{
    cs_format format;
    char *text = call_format(c, &format) ? cs_formulas_text(formulas, format) : NULL;
    value *v = !text      ? NULL
               : as_lines ? lines_of_text(text)
                          : value_text(VALUE_STRING, text, strlen(text) - 1);
    if (v)
        with_latex(c, v, formulas);
    cs_text_free(text);
    cs_formulas_free(formulas);
    return v;
}

value *call_formula(call *c, cs_formulas *formulas)
{
    return written(c, formulas, false);
}

value *call_formula_lines(call *c, cs_formulas *formulas)
{
    return written(c, formulas, true);
}

value *call_class_formulas(call *c, const known_class *known, cs_text_kind kind)
{
    cs_formulas *formulas = NULL;
    cs_status status = cs_class_formulas(&formulas, known->cls, kind);
    return status == CS_OK ? call_formula_lines(c, formulas) : call_fail_library(c, status);
}

cs_formulas *marked_formulas(call *c, const known_class *known, const marking *m)
{
    char **names = allocate(m->count, sizeof *names);
    cs_formulas *formulas = NULL;
    for (size_t i = 0; i < m->count; i++)
        names[i] = value_to_text(m->variables.at[m->positions[i]]);
    cs_status status = cs_marked_formulas(&formulas, known->cls, m->parameters,
                                          (const char *const *)names, m->count);
    for (size_t i = 0; i < m->count; i++)
        discard(names[i]);
    discard(names);
    if (status != CS_OK)
        call_fail_library(c, status);
    return formulas;
}

/* ---- A series as a formula ---- */

typedef struct {
    cs_operand *at;
    size_t count;
} operands;

static void add_operand(operands *list, const cs_expression *e, bool inverted)
{
    list->at = make_room(list->at, list->count, sizeof *list->at);
    list->at[list->count++] = (cs_operand){e, inverted};
}

static const cs_expression *integer(cs_formulas *f, mpz_srcptr number)
{
    return cs_expression_new(f, &(cs_expression){CS_EXPRESSION_INTEGER, .integer = number});
}

static const cs_expression *small_integer(cs_formulas *f, size_t number)
{
    mpz_t view;
    return integer(f, mpz_roinit_n(view, &(mp_limb_t){number}, 1));
}

/* A sum or a product, which empties the list. */
static const cs_expression *joined(cs_formulas *f, cs_expression_kind kind, operands *list)
{
    const cs_expression *e = list->count == 0 ? small_integer(f, kind == CS_EXPRESSION_PRODUCT)
                             : list->count == 1 && !list->at[0].inverted
                                 ? list->at[0].value
                                 : cs_expression_new(f, &(cs_expression){kind, .count = list->count,
                                                                         .operands = list->at});
    discard(list->at);
    *list = (operands){0};
    return e;
}

/* NULL for the exponent 0. */
static const cs_expression *power_of(cs_formulas *f, const value *series, size_t exponent)
{
    if (exponent == 0)
        return NULL;
    cs_operand both[] = {
        {cs_expression_new(
             f, &(cs_expression){CS_EXPRESSION_SYMBOL, .text = series->layout->variable->text}),
         false},
        {small_integer(f, exponent), false}};
    return exponent == 1 ? both[0].value
                         : cs_expression_new(f, &(cs_expression){CS_EXPRESSION_POWER, .count = 2,
                                                                 .operands = both});
}

/* Adds each monomial of a polynomial, times the `powers` so far and then `last`, which may be NULL.
 */
static void add_monomials(cs_formulas *f, operands *sum, const value *v, operands *powers,
                          const cs_expression *last)
{
    for (size_t i = 0; v->kind == VALUE_SERIES && i < v->count; i++) {
        if (i > 0)
            add_operand(powers, power_of(f, v, i), false);
        add_monomials(f, sum, v->items[i], powers, last);
        powers->count -= i > 0;
    }
    if (v->kind == VALUE_SERIES || value_sign(v) == 0)
        return;
    operands factors = {0};
    if (v->kind == VALUE_RATIONAL) {
        add_operand(&factors, integer(f, mpq_numref(v->rational)), false);
        add_operand(&factors, integer(f, mpq_denref(v->rational)), true);
    } else if (mpz_cmpabs_ui(v->integer, 1) != 0) {
        add_operand(&factors, integer(f, v->integer), false);
    }
    for (size_t i = 0; i < powers->count; i++)
        add_operand(&factors, powers->at[i].value, false);
    if (last)
        add_operand(&factors, last, false);
    add_operand(sum, joined(f, CS_EXPRESSION_PRODUCT, &factors), value_sign(v) < 0);
}

static size_t count_monomials(const value *v)
{
    size_t count = v->kind != VALUE_SERIES && value_sign(v) != 0;
    for (size_t i = 0; v->kind == VALUE_SERIES && i < v->count; i++)
        count += count_monomials(v->items[i]);
    return count;
}

cs_formulas *series_formula(const value *series)
{
    cs_formulas *f = cs_formulas_new();
    operands sum = {0}, powers = {0};
    for (size_t n = 0; n < series->count; n++) {
        if (n == 0 || count_monomials(series->items[n]) < 2) {
            add_monomials(f, &sum, series->items[n], &powers, power_of(f, series, n));
            continue;
        }
        operands coefficient = {0}, factors = {0};
        add_monomials(f, &coefficient, series->items[n], &powers, NULL);
        add_operand(&factors, joined(f, CS_EXPRESSION_SUM, &coefficient), false);
        add_operand(&factors, power_of(f, series, n), false);
        add_operand(&sum, joined(f, CS_EXPRESSION_PRODUCT, &factors), false);
    }
    cs_operand order = {
        series->count > 0 ? power_of(f, series, series->count) : small_integer(f, 1), false};
    add_operand(&sum,
                cs_expression_new(f, &(cs_expression){CS_EXPRESSION_FUNCTION, CS_FUNCTION_ORDER,
                                                      .count = 1, .operands = &order}),
                false);
    cs_formulas_insert(f, 0, &(cs_line){.expression = joined(f, CS_EXPRESSION_SUM, &sum)});
    discard(powers.at);
    return f;
}
