/* Formulas in LaTeX. Each line is for a math environment, and needs no package. */
#include <string.h>

#include "expression/syntax.h"

/* Where an expression stands: the level that its place asks for, and whether more follows it. */
typedef struct {
    cs_level level;
    bool followed;
} position;

static const position ALONE = {CS_LEVEL_LIST, false};

static void write_at(cs_printer *p, expression e, position at);

/* Returns false at a character that plain LaTeX has no command for. */
static bool write_letters(cs_text *text, const char *start, const char *end)
{
    while (start < end) {
        uint32_t c = cs_next_character(&start);
        char accent, letter = cs_unaccented(&accent, c);
        if (letter)
            cs_text_format(text, "\\textit{\\%c{%s%c}}", accent, letter == 'i' ? "\\" : "", letter);
        else if (cs_greek_name(c))
            cs_text_format(text, "{\\%s}", cs_greek_name(c));
        else if (c < ' ' || c > '~' || strchr("\\^~'", (int)c))
            return false;
        else if (c != '`')
            cs_text_format(text, "%s%c", strchr("_#$%&{}", (int)c) ? "\\" : "", (char)c);
    }
    return true;
}

/* An index, or the digits at the end, become a subscript: A[1], A1 and A_1 all have the stem A. */
static bool spell(cs_text *text, const char *name)
{
    const char *end = name + strlen(name), *stem_end = name + strcspn(name, "["), *second = name;
    bool indexed = stem_end > name && stem_end < end && end[-1] == ']';
    if (!*name || (*name == '`' && strchr(name, ' ')))
        return false;
    stem_end = indexed ? stem_end : end;
    while (!indexed && stem_end > name + 1 && stem_end[-1] >= '0' && stem_end[-1] <= '9')
        stem_end--;
    const char *subscript = stem_end + indexed;
    stem_end -= !indexed && subscript < end && stem_end > name + 1 && stem_end[-1] == '_';
    const char *greek = cs_greek_name(cs_next_character(&second));
    bool fine = true, is_word = second < stem_end;
    cs_text_add(text, is_word ? "\\mathit{" : "");
    if (greek && !is_word)
        cs_text_format(text, "\\%s", greek);
    else
        fine = write_letters(text, name, stem_end);
    cs_text_add(text, is_word ? "}" : "");
    if (subscript < end) {
        cs_text_add(text, "_{");
        fine = fine && write_letters(text, subscript, end - indexed);
        cs_text_add(text, "}");
    }
    return fine;
}

static void write_between(cs_printer *p, const char *open, expression e, const char *close)
{
    cs_text_add(&p->text, open);
    write_at(p, e, ALONE);
    cs_text_add(&p->text, close);
}

/* A sum over an index, an integral, or a function of several arguments. */
static bool is_long_call(expression e)
{
    return cs_level_of(e) == CS_LEVEL_CALL && e->count > 1U + (e->kind == CS_EXPRESSION_APPLY);
}

static bool is_tall(expression e)
{
    bool tall = is_long_call(e);
    for (size_t i = 0; i < e->count && !tall; i++)
        tall = (e->kind == CS_EXPRESSION_PRODUCT && e->operands[i].inverted) ||
               is_tall(cs_operand_of(e, i));
    return tall;
}

static void write_bracketed(cs_printer *p, expression e)
{
    bool tall = is_tall(e);
    write_between(p, tall ? "\\left(" : "(", e, tall ? "\\right)" : ")");
}

/* The operands from `first` on, as the arguments of a call. */
static void write_arguments(cs_printer *p, expression e, size_t first)
{
    write_bracketed(p, &(cs_expression){CS_EXPRESSION_LIST, .count = e->count - first,
                                        .operands = e->operands + first});
}

static void write_named(cs_printer *p, const char *name, expression e)
{
    cs_text_add(&p->text, name);
    write_arguments(p, e, 0);
}

static void write_over(cs_printer *p, const char *sign, expression e)
{
    bool integral = e->kind == CS_EXPRESSION_INTEGRAL;
    cs_text_format(&p->text, "%s_{", sign);
    if (!integral)
        write_between(p, "", cs_operand_of(e, 1), "=");
    write_between(p, "", cs_operand_of(e, 2), "}");
    write_between(p, "^{", cs_operand_of(e, 3), "} ");
    write_at(p, cs_operand_of(e, 0), (position){CS_LEVEL_PRODUCT, true});
    if (integral)
        write_between(p, "\\,d", cs_operand_of(e, 1), "");
}

/* The derivative of a function at its own variable is written with primes. */
static void write_derivative(cs_printer *p, expression e)
{
    expression f = cs_operand_of(e, 0);
    if (f->kind != CS_EXPRESSION_APPLY || f->count != 2 ||
        cs_level_of(cs_operand_of(f, 1)) != CS_LEVEL_WORD) {
        write_named(p, "\\mathit{diff}", e);
        return;
    }
    cs_write_word(p, cs_operand_of(f, 0));
    if (e->count <= 4)
        cs_text_format(&p->text, "%.*s", (int)e->count - 1, "'''");
    else
        cs_text_format(&p->text, "^{(%zu)}", e->count - 1);
    write_arguments(p, f, 1);
}

static void write_function(cs_printer *p, expression e)
{
    switch (e->function) {
    case CS_FUNCTION_EXP:
        if (is_tall(cs_operand_of(e, 0)))
            write_named(p, "\\exp", e);
        else
            write_between(p, "e^{", cs_operand_of(e, 0), "}");
        break;
    case CS_FUNCTION_SQRT:
        write_between(p, "\\sqrt{", cs_operand_of(e, 0), "}");
        break;
    case CS_FUNCTION_LOG:
        write_named(p, "\\log", e);
        break;
    case CS_FUNCTION_LAMBERT_W:
        write_named(p, "W", e);
        break;
    case CS_FUNCTION_TOTIENT:
        write_named(p, "\\varphi", e);
        break;
    case CS_FUNCTION_DERIVATIVE:
        write_derivative(p, e);
        break;
    case CS_FUNCTION_ORDER:
    case CS_FUNCTION_REMAINDER:
    case CS_FUNCTION_IF:
    case CS_FUNCTION_COEFFICIENT:
        spell(&p->text, e->text);
        write_arguments(p, e, 0);
        break;
    }
}

static bool divides(expression product)
{
    bool found = false;
    for (size_t i = 0; i < product->count; i++)
        found = found || product->operands[i].inverted;
    return found;
}

static bool starts_with_digit(expression e)
{
    if (e->kind == CS_EXPRESSION_POWER || e->kind == CS_EXPRESSION_FACTORIAL ||
        (e->kind == CS_EXPRESSION_PRODUCT && !divides(e)))
        return starts_with_digit(cs_operand_of(e, 0));
    return e->kind == CS_EXPRESSION_INTEGER || e->kind == CS_EXPRESSION_DECIMAL;
}

/* The factors above the line, or those below it. */
static void write_factors(cs_printer *p, expression e, bool below, bool in_fraction)
{
    size_t count = 0, done = 0;
    for (size_t i = 0; i < e->count; i++)
        count += e->operands[i].inverted == below;
    for (size_t i = 0; i < e->count; i++) {
        if (e->operands[i].inverted != below)
            continue;
        if (done++ > 0)
            cs_text_add(&p->text, starts_with_digit(cs_operand_of(e, i)) ? " \\cdot " : "\\,");
        write_at(p, cs_operand_of(e, i),
                 in_fraction && count == 1 ? ALONE
                                           : (position){CS_LEVEL_PRODUCT, i + 1 < e->count});
    }
}

static void write_product(cs_printer *p, expression e)
{
    bool fraction = divides(e);
    cs_text_add(&p->text, fraction ? "\\frac{" : "");
    write_factors(p, e, false, fraction);
    if (!fraction)
        return;
    cs_text_add(&p->text, "}{");
    write_factors(p, e, true, true);
    cs_text_add(&p->text, "}");
}

/* A decimal with an exponent is set as a product, and so needs brackets as a base. */
static void write_base(cs_printer *p, expression base)
{
    if (base->kind == CS_EXPRESSION_DECIMAL && strchr(base->text, 'e'))
        write_bracketed(p, base);
    else
        write_at(p, base, (position){CS_LEVEL_CALL, true});
}

/* A fraction of two words stays on one line in an exponent. */
static void write_power(cs_printer *p, expression e)
{
    expression exponent = cs_operand_of(e, 1);
    expression size = cs_is_negation(exponent) ? cs_operand_of(exponent, 0) : exponent;
    write_base(p, cs_operand_of(e, 0));
    if (size->kind == CS_EXPRESSION_PRODUCT && size->count == 2 && size->operands[1].inverted &&
        cs_level_of(cs_operand_of(size, 0)) == CS_LEVEL_WORD &&
        cs_level_of(cs_operand_of(size, 1)) == CS_LEVEL_WORD) {
        write_between(p, size != exponent ? "^{-" : "^{", cs_operand_of(size, 0), "/");
        write_between(p, "", cs_operand_of(size, 1), "}");
    } else {
        write_between(p, "^{", exponent, "}");
    }
}

static void write_chain(cs_printer *p, expression e, const char *sign)
{
    for (size_t i = 0; i < e->count; i++) {
        cs_text_add(&p->text, e->operands[i].inverted ? (i > 0 ? " - " : "-") : i > 0 ? sign : "");
        write_at(p, cs_operand_of(e, i), (position){cs_level_of(e) + 1, i + 1 < e->count});
    }
}

static void write_decimal(cs_printer *p, const char *digits)
{
    size_t length = strcspn(digits, "e");
    cs_text_append(&p->text, digits, length);
    if (digits[length])
        cs_text_format(&p->text, " \\cdot 10^{%s}", digits + length + 1);
}

/* A sum over an index would swallow what follows it, and e^x cannot take a second exponent. */
static bool needs_brackets(expression e, position at)
{
    if (at.level > CS_LEVEL_PRODUCT && (is_long_call(e) || cs_is_function(e, CS_FUNCTION_EXP)))
        return true;
    return cs_level_of(e) < at.level ||
           (at.level == CS_LEVEL_PRODUCT && at.followed && is_long_call(e) &&
            !cs_is_function(e, CS_FUNCTION_DERIVATIVE));
}

static void write_bare(cs_printer *p, expression e)
{
    switch (e->kind) {
    case CS_EXPRESSION_INTEGER:
    case CS_EXPRESSION_SYMBOL:
    case CS_EXPRESSION_NAME:
        cs_write_word(p, e);
        break;
    case CS_EXPRESSION_DECIMAL:
        write_decimal(p, e->text);
        break;
    case CS_EXPRESSION_PI:
        cs_text_add(&p->text, "\\pi");
        break;
    case CS_EXPRESSION_INFINITY:
        cs_text_add(&p->text, "\\infty");
        break;
    case CS_EXPRESSION_SUM:
        write_chain(p, e, " + ");
        break;
    case CS_EXPRESSION_EQUATION:
        write_chain(p, e, " = ");
        break;
    case CS_EXPRESSION_LIST:
        write_chain(p, e, ",\\; ");
        break;
    case CS_EXPRESSION_PRODUCT:
        write_product(p, e);
        break;
    case CS_EXPRESSION_POWER:
        write_power(p, e);
        break;
    case CS_EXPRESSION_FACTORIAL:
        write_base(p, cs_operand_of(e, 0));
        cs_text_add(&p->text, "!");
        break;
    case CS_EXPRESSION_FUNCTION:
        write_function(p, e);
        break;
    case CS_EXPRESSION_APPLY:
        cs_write_word(p, cs_operand_of(e, 0));
        write_arguments(p, e, 1);
        break;
    case CS_EXPRESSION_SUM_OVER:
        write_over(p, "\\sum", e);
        break;
    case CS_EXPRESSION_PRODUCT_OVER:
        write_over(p, "\\prod", e);
        break;
    case CS_EXPRESSION_INTEGRAL:
        write_over(p, "\\int", e);
        break;
    }
}

static void write_at(cs_printer *p, expression e, position at)
{
    (needs_brackets(e, at) ? write_bracketed : write_bare)(p, e);
}

/* A remark is a comment, unless it stands in place of the formula of a case. */
static void write_line(cs_printer *p, const cs_line *line)
{
    bool in_place = !line->expression && line->remark && line->validity == CS_RESIDUES;
    cs_text_add(&p->text, line->validity == CS_OTHERWISE ? "% " : "");
    if (line->expression)
        write_at(p, line->expression, ALONE);
    if (in_place) {
        cs_text_add(&p->text, "\\mbox{");
        write_letters(&p->text, line->remark, line->remark + strlen(line->remark));
        cs_text_add(&p->text, "}");
    }
    switch (line->validity) {
    case CS_ALWAYS:
        break;
    case CS_FROM:
        cs_text_format(&p->text, " \\qquad (n \\geq %" PRIu64 ")", line->number);
        break;
    case CS_RESIDUES:
        cs_text_add(&p->text, " \\qquad (n \\equiv ");
        cs_write_residues(p, line);
        cs_text_format(&p->text, " \\bmod %" PRIu64 ")", line->number);
        break;
    case CS_OTHERWISE:
        cs_text_add(&p->text, "  ");
        cs_write_validity(p, line);
        break;
    }
    if (line->remark && !in_place) {
        cs_text_add(&p->text, "% ");
        cs_write_remark(p, line->remark);
    }
}

/* Lambert's function and the order of a series are set as plain letters. */
static const char *occupies(expression e)
{
    return cs_is_function(e, CS_FUNCTION_LAMBERT_W) ? "W"
           : cs_is_function(e, CS_FUNCTION_ORDER)   ? "O"
                                                    : NULL;
}

const cs_syntax cs_latex_syntax = {.comment = "%",
                                   .comments_apart = true,
                                   .spell = spell,
                                   .occupies = occupies,
                                   .write_line = write_line};
