/* Printing formulas: the table of syntaxes, and what all of them share. */
#include "expression/syntax.h"

static const cs_syntax *const SYNTAXES[] = {[CS_FORMAT_MAPLE] = &cs_maple_syntax,
                                            [CS_FORMAT_GP] = &cs_gp_syntax,
                                            [CS_FORMAT_LATEX] = &cs_latex_syntax};

cs_level cs_level_of(expression e)
{
    switch (e->kind) {
    case CS_EXPRESSION_LIST:
        return CS_LEVEL_LIST;
    case CS_EXPRESSION_EQUATION:
        return CS_LEVEL_EQUATION;
    case CS_EXPRESSION_SUM:
        return CS_LEVEL_SUM;
    case CS_EXPRESSION_PRODUCT:
        return CS_LEVEL_PRODUCT;
    case CS_EXPRESSION_POWER:
        return CS_LEVEL_POWER;
    case CS_EXPRESSION_FACTORIAL:
        return CS_LEVEL_FACTORIAL;
    case CS_EXPRESSION_FUNCTION:
    case CS_EXPRESSION_APPLY:
    case CS_EXPRESSION_SUM_OVER:
    case CS_EXPRESSION_PRODUCT_OVER:
    case CS_EXPRESSION_INTEGRAL:
        return CS_LEVEL_CALL;
    case CS_EXPRESSION_INTEGER:
    case CS_EXPRESSION_DECIMAL:
    case CS_EXPRESSION_SYMBOL:
    case CS_EXPRESSION_NAME:
    case CS_EXPRESSION_PI:
    case CS_EXPRESSION_INFINITY:
        break;
    }
    return CS_LEVEL_WORD;
}

void cs_write_word(cs_printer *p, expression e)
{
    if (e->kind == CS_EXPRESSION_INTEGER) {
        char *digits = CS_NEW(char, mpz_sizeinbase(e->integer, 10) + 2);
        cs_text_add(&p->text, mpz_get_str(digits, 10, e->integer));
        cs_free(digits);
    } else {
        cs_text_add(&p->text,
                    e->kind == CS_EXPRESSION_DECIMAL ? e->text : cs_spelling(&p->names, e));
    }
}

void cs_write_remark(cs_printer *p, const char *remark)
{
    for (const char *c = remark; *c; c++)
        cs_text_append(&p->text, (unsigned char)*c < ' ' || *c == 0x7f ? "?" : c, 1);
    if (p->text.count > 0 && p->text.at[p->text.count - 1] == '\\')
        cs_text_add(&p->text, "."); /* Otherwise the comment would swallow the next line. */
}

void cs_write_residues(cs_printer *p, const cs_line *line)
{
    for (size_t i = 0; i < line->residue_count; i++)
        cs_text_format(&p->text, "%s%" PRIu64, i > 0 ? ", " : "", line->residues[i]);
}

void cs_write_validity(cs_printer *p, const cs_line *line)
{
    switch (line->validity) {
    case CS_ALWAYS:
        break;
    case CS_FROM:
        cs_text_format(&p->text, "for n >= %" PRIu64, line->number);
        break;
    case CS_RESIDUES:
        cs_text_format(&p->text, "for n mod %" PRIu64 " %s", line->number,
                       line->residue_count > 1 ? "in {" : "= ");
        cs_write_residues(p, line);
        cs_text_add(&p->text, line->residue_count > 1 ? "}" : "");
        break;
    case CS_OTHERWISE:
        cs_text_add(&p->text, "for other n");
        break;
    }
}

/* Says what the replaced names that were written since the last call stand for. */
static void explain_names(cs_printer *p, const char *before)
{
    for (size_t i = 0; i < p->names.unexplained.count; i++) {
        const cs_renamed *name = &p->names.all.at[p->names.unexplained.at[i]];
        if (i == 0)
            cs_text_format(&p->text, "%s%s %s stands for ", before, p->syntax->comment,
                           name->replacement);
        else
            cs_text_format(&p->text, ", and %s for ", name->replacement);
        cs_write_remark(p, name->original);
    }
    p->names.unexplained.count = 0;
}

/* The last line is left without its newline. */
static void print(cs_printer *p, const cs_formulas *formulas, cs_format format)
{
    *p = (cs_printer){.syntax = SYNTAXES[format]};
    cs_renaming_init(&p->names, formulas, p->syntax->spell, p->syntax->occupies);
    for (size_t i = 0; i < formulas->lines.count; i++) {
        cs_text_add(&p->text, i > 0 ? "\n" : "");
        p->syntax->write_line(p, &formulas->lines.at[i]);
        if (!p->syntax->comments_apart)
            explain_names(p, "  ");
    }
    explain_names(p, "\n");
    cs_renaming_clear(&p->names);
}

char *cs_formulas_text(const cs_formulas *formulas, cs_format format)
{
    if ((unsigned)format >= CS_LENGTH(SYNTAXES))
        return NULL;
    cs_printer p;
    print(&p, formulas, format);
    cs_text_add(&p.text, formulas->lines.count > 0 ? "\n" : "");
    return cs_text_take(&p.text);
}

char *cs_expression_text(const cs_expression *expression, cs_format format)
{
    if ((unsigned)format >= CS_LENGTH(SYNTAXES))
        return NULL;
    cs_printer p;
    print(&p, &(cs_formulas){.lines = {&(cs_line){.expression = expression}, 1, 1}}, format);
    return cs_text_take(&p.text);
}
