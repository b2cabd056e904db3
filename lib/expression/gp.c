/* PARI/GP's syntax. Every line is code that GP reads, or a comment.
 *
 * An equation such as T(z) = ... defines a function. GP sums, integrates and differentiates formal
 * series in one way and numbers in another, so a definition that needs any of these is written
 * twice, as if(variable(z), for a series, for a number). */
#include <string.h>

#include "expression/gp-words.h"
#include "expression/syntax.h"

#define PRECISION "default(seriesprecision)"
#define NEW_VARIABLE "varhigher(\"d\", 'x)"

typedef struct {
    expression z;           /* the variable of the series */
    bool numeric;           /* z is a number */
    expression coefficient; /* the one being written, or NULL */
} mode;

static bool spell(cs_text *text, const char *name)
{
    size_t length = strlen(name);
    bool usable =
        length > 0 && *name != '_' && cs_identifier_length(name) == length && !cs_is_gp_word(name);
    cs_text_add(text, usable ? name : "");
    return usable;
}

static bool is_variable(expression e)
{
    return e->kind == CS_EXPRESSION_SYMBOL || e->kind == CS_EXPRESSION_NAME;
}

static bool is_endless(expression e)
{
    return (e->kind == CS_EXPRESSION_SUM_OVER || e->kind == CS_EXPRESSION_PRODUCT_OVER) &&
           cs_operand_of(e, 3)->kind == CS_EXPRESSION_INFINITY;
}

/* Whether e or a part of it passes the test. */
static bool has(expression e, bool (*test)(expression e, const void *data), const void *data)
{
    bool found = test(e, data);
    for (size_t i = 0; !found && i < e->count; i++)
        found = has(cs_operand_of(e, i), test, data);
    return found;
}

static bool is_same_variable(expression e, const void *variable)
{
    return is_variable(e) && strcmp(e->text, ((expression)variable)->text) == 0;
}

static bool differs_for_numbers(expression e, const void *unused)
{
    (void)unused;
    return is_endless(e) || e->kind == CS_EXPRESSION_INTEGRAL ||
           cs_is_function(e, CS_FUNCTION_DERIVATIVE);
}

static void write_over(cs_printer *p, expression e, const char *name)
{
    const mode *m = p->state;
    cs_text_add(&p->text, name);
    if (!is_endless(e)) {
        cs_write_template(p, "($1 = $2, $3, $0)", e);
    } else if (m->numeric) {
        cs_write_template(p, "inf($1 = $2, $0)", e);
    } else {
        cs_write_template(
            p, e->count > 4 ? "($1 = $2, " PRECISION " + $4, $0" : "($1 = $2, " PRECISION ", $0",
            e);
        cs_text_format(&p->text, " + O(variable(%s)^" PRECISION "))",
                       m->z ? cs_spelling(&p->names, m->z) : "z");
    }
}

static void write_sum_over(cs_printer *p, expression e)
{
    write_over(p, e, "sum");
}

static void write_product_over(cs_printer *p, expression e)
{
    write_over(p, e, "prod");
}

/* A series in a new variable needs that variable to rank above all those in its coefficients. */
static void write_integral(cs_printer *p, expression e)
{
    cs_write_template(p,
                      ((const mode *)p->state)->numeric
                          ? "intnum($1 = $2, $3, $0)"
                          : "($1 -> subst(intformal($0 + O($1^" PRECISION
                            "), $1), $1, $3))(varhigher(\"$1\", 'x))",
                      e);
}

static void write_coefficient(cs_printer *p, expression e)
{
    mode *m = p->state;
    expression outer = m->coefficient, point = cs_operand_of(e, 1);
    cs_write_template(p, "($0 -> polcoef(", point);
    m->coefficient = e;
    cs_write_template(p, "$0, $2, ", e);
    m->coefficient = outer;
    cs_write_template(p, "$0))(varhigher(\"$0\", 'x))", point);
}

/* Within a coefficient of u^k, a function of u gets its argument as a series up to u^k. */
static void write_analytic(cs_printer *p, expression e, const char *name)
{
    expression coefficient = ((const mode *)p->state)->coefficient;
    cs_text_add(&p->text, name);
    cs_write_template(p, "($0", e);
    if (coefficient && has(e, is_same_variable, cs_operand_of(cs_operand_of(coefficient, 1), 0))) {
        cs_write_template(p, " + O($0^(", cs_operand_of(coefficient, 1));
        cs_write_template(p, "$2 + 1))", coefficient);
    }
    cs_text_add(&p->text, ")");
}

/* A defined function may be given any series for z. So its body is differentiated at a new
 * variable, and the argument is put in afterwards. Elsewhere z is the main variable, which derivn
 * takes. */
static void write_derivative(cs_printer *p, expression e)
{
    const mode *m = p->state;
    if (m->numeric) {
        cs_write_template(p, "derivnum($1 = $1, $0", e);
        cs_text_format(&p->text, e->count > 2 ? ", %zu)" : ")", e->count - 1);
    } else if (m->z) {
        cs_write_template(p, "subst(($1 -> derivn($0", e);
        cs_text_format(&p->text, ", %zu, ", e->count - 1);
        cs_write_template(p, "$1))(" NEW_VARIABLE "), " NEW_VARIABLE ", $1)", e);
    } else {
        cs_write_template(p, "derivn($0", e);
        cs_text_format(&p->text, ", %zu)", e->count - 1);
    }
}

static void write_function(cs_printer *p, expression e)
{
    switch (e->function) {
    case CS_FUNCTION_EXP:
        write_analytic(p, e, "exp");
        break;
    case CS_FUNCTION_LOG:
        write_analytic(p, e, "log");
        break;
    case CS_FUNCTION_SQRT:
        write_analytic(p, e, "sqrt");
        break;
    case CS_FUNCTION_LAMBERT_W:
        write_analytic(p, e, "lambertw");
        break;
    case CS_FUNCTION_TOTIENT:
        cs_write_template(p, "eulerphi($0)", e);
        break;
    case CS_FUNCTION_ORDER:
        cs_write_template(p, "O($0)", e);
        break;
    case CS_FUNCTION_REMAINDER:
        cs_write_template(p, "divrem($0, $1)[2]", e);
        break;
    case CS_FUNCTION_IF:
        cs_write_template(p, "if($0 == $1, ", cs_operand_of(e, 0));
        cs_write_template(p, "$1, $2)", e);
        break;
    case CS_FUNCTION_COEFFICIENT:
        write_coefficient(p, e);
        break;
    case CS_FUNCTION_DERIVATIVE:
        write_derivative(p, e);
        break;
    }
}

/* a(n) = 0 is a recurrence, and defines nothing. */
static bool is_definition(expression e)
{
    expression left = e->kind == CS_EXPRESSION_EQUATION ? cs_operand_of(e, 0) : e;
    return left != e && left->kind == CS_EXPRESSION_APPLY && left->count > 1 &&
           is_variable(cs_operand_of(left, 1)) && strcmp(cs_operand_of(left, 1)->text, "n") != 0;
}

static void write_definition(cs_printer *p, expression e, mode *m)
{
    m->z = cs_operand_of(cs_operand_of(e, 0), 1);
    if (!has(e, differs_for_numbers, NULL)) {
        cs_write_infix(p, e, CS_LEVEL_LIST);
        return;
    }
    cs_write_template(p, "$0", e);
    cs_text_format(&p->text, " = if(variable(%s), ", cs_spelling(&p->names, m->z));
    cs_write_template(p, "$1, ", e);
    m->numeric = true;
    cs_write_template(p, "$1)", e);
}

/* An equation with 0 becomes the expression that vanishes, and initial values become a vector. */
static void write_statement(cs_printer *p, expression e)
{
    mode m = {0};
    p->state = &m;
    if (is_definition(e)) {
        write_definition(p, e, &m);
    } else if (e->kind == CS_EXPRESSION_LIST) {
        for (size_t i = 0; i < e->count; i++) {
            expression item = cs_operand_of(e, i);
            cs_text_add(&p->text, i > 0 ? ", " : "[");
            cs_write_infix(p, item->kind == CS_EXPRESSION_EQUATION ? cs_operand_of(item, 1) : item,
                           CS_LEVEL_LIST);
        }
        cs_text_add(&p->text, e->count > 0 ? "]" : "[]");
    } else {
        bool vanishes = e->kind == CS_EXPRESSION_EQUATION && cs_is_number(cs_operand_of(e, 1), 0);
        cs_write_infix(p, vanishes ? cs_operand_of(e, 0) : e, CS_LEVEL_LIST);
    }
    p->state = NULL;
}

static void write_line(cs_printer *p, const cs_line *line)
{
    if (line->expression)
        write_statement(p, line->expression);
    if (line->remark || line->validity != CS_ALWAYS)
        cs_text_add(&p->text, line->expression ? "  \\\\ " : "\\\\ ");
    cs_write_remark(p, line->remark ? line->remark : "");
    cs_text_add(&p->text, line->remark && line->validity != CS_ALWAYS ? " " : "");
    cs_write_validity(p, line);
}

const cs_syntax cs_gp_syntax = {.comment = "\\\\",
                                .spell = spell,
                                .write_line = write_line,
                                .pi = "Pi",
                                .infinity = "oo",
                                .write_function = write_function,
                                .write_sum_over = write_sum_over,
                                .write_product_over = write_product_over,
                                .write_integral = write_integral};
