/* Formulas on one line, as computer algebra systems read them. The arithmetic is the same in all of
 * them, and each syntax writes its own functions, constants and sums. */
#include "expression/syntax.h"

/* Writes the operands from `first` on, between commas. */
static void write_list(cs_printer *p, expression e, size_t first)
{
    for (size_t i = first; i < e->count; i++) {
        cs_text_add(&p->text, i > first ? ", " : "");
        cs_write_infix(p, cs_operand_of(e, i), CS_LEVEL_EQUATION);
    }
}

void cs_write_template(cs_printer *p, const char *template, expression e)
{
    for (const char *c = template; *c; c++) {
        if (*c != '$')
            cs_text_append(&p->text, c, 1);
        else if (*++c == '*')
            write_list(p, e, 0);
        else
            cs_write_infix(p, cs_operand_of(e, (size_t)(*c - '0')), CS_LEVEL_EQUATION);
    }
}

/* `signs` has the sign of a plain operand, and then that of an inverted one. */
static void write_chain(cs_printer *p, expression e, const char *signs, bool spaced)
{
    for (size_t i = 0; i < e->count; i++) {
        if (i > 0 || e->operands[i].inverted)
            cs_text_format(&p->text, i > 0 && spaced ? " %c " : "%c",
                           signs[e->operands[i].inverted]);
        cs_write_infix(p, cs_operand_of(e, i), cs_level_of(e) + 1);
    }
}

void cs_write_infix(cs_printer *p, expression e, cs_level place)
{
    unsigned layout = p->syntax->follows_layout ? e->layout : 0;
    bool brackets = cs_level_of(e) < place || (layout & CS_LAYOUT_BRACKETS);
    cs_text_add(&p->text, brackets ? "(" : "");
    switch (e->kind) {
    case CS_EXPRESSION_INTEGER:
    case CS_EXPRESSION_DECIMAL:
    case CS_EXPRESSION_SYMBOL:
    case CS_EXPRESSION_NAME:
        cs_write_word(p, e);
        break;
    case CS_EXPRESSION_SUM:
        write_chain(p, e, "+-", !(layout & CS_LAYOUT_TIGHT));
        break;
    case CS_EXPRESSION_PRODUCT:
        write_chain(p, e, "*/", layout & CS_LAYOUT_WIDE);
        break;
    case CS_EXPRESSION_POWER:
        write_chain(p, e, "^^", false);
        break;
    case CS_EXPRESSION_EQUATION:
        write_chain(p, e, "==", true);
        break;
    case CS_EXPRESSION_FACTORIAL:
        write_chain(p, e, "!!", false);
        cs_text_add(&p->text, "!");
        break;
    case CS_EXPRESSION_APPLY:
        cs_write_template(p, "$0(", e);
        write_list(p, e, 1);
        cs_text_add(&p->text, ")");
        break;
    case CS_EXPRESSION_LIST:
        write_list(p, e, 0);
        break;
    case CS_EXPRESSION_PI:
        cs_text_add(&p->text, p->syntax->pi);
        break;
    case CS_EXPRESSION_INFINITY:
        cs_text_add(&p->text, p->syntax->infinity);
        break;
    case CS_EXPRESSION_FUNCTION:
        p->syntax->write_function(p, e);
        break;
    case CS_EXPRESSION_SUM_OVER:
        p->syntax->write_sum_over(p, e);
        break;
    case CS_EXPRESSION_PRODUCT_OVER:
        p->syntax->write_product_over(p, e);
        break;
    case CS_EXPRESSION_INTEGRAL:
        p->syntax->write_integral(p, e);
        break;
    }
    cs_text_add(&p->text, brackets ? ")" : "");
}
