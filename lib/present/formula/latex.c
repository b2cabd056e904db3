/* Formulas in LaTeX, for a math environment. It needs no package. */
#include <ctype.h>
#include <string.h>

#include "present/formula/notation.h"

static void write_node(cs_text *text, const cs_syntax *s, cs_syntax_kind context);

static bool is_call(const cs_syntax *s, const char *word)
{
    return s->kind == CS_SYNTAX_CALL && strcmp(s->word, word) == 0;
}

static void write_escaped(cs_text *text, const char *word, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (strchr("\\^~", word[i]))
            cs_text_add(text, "?");
        else
            cs_text_format(text, "%s%c", strchr("_#$%&{}", word[i]) ? "\\" : "", word[i]);
    }
}

/* Final digits or an index become a subscript. */
static void write_word(cs_text *text, const char *word)
{
    static const char *const symbols[][2] = {
        {"Pi", "\\pi"},   {"infinity", "\\infty"},        {"log", "\\log"}, {"ln", "\\log"},
        {"exp", "\\exp"}, {"numtheory[phi]", "\\varphi"}, {"LambertW", "W"}};
    for (size_t i = 0; i < CS_LENGTH(symbols); i++) {
        if (strcmp(word, symbols[i][0]) == 0) {
            cs_text_add(text, symbols[i][1]);
            return;
        }
    }
    size_t length = strlen(word), stem = strcspn(word, isdigit((unsigned char)*word) ? "e" : "[");
    if (isdigit((unsigned char)*word)) {
        cs_text_format(text, "%.*s", (int)stem, word);
        if (stem < length)
            cs_text_format(text, " \\cdot 10^{%s}", word + stem + 1);
        return;
    }
    bool indexed = stem < length;
    while (!indexed && stem > 1 && isdigit((unsigned char)word[stem - 1]))
        stem--;
    cs_text_add(text, stem > 1 ? "\\mathit{" : "");
    write_escaped(text, word, stem);
    cs_text_add(text, stem > 1 ? "}" : "");
    if (stem < length) {
        cs_text_add(text, "_{");
        write_escaped(text, word + stem + indexed, length - stem - 2 * (size_t)indexed);
        cs_text_add(text, "}");
    }
}

static void write_between(cs_text *text, const char *open, const cs_syntax *s, const char *close)
{
    cs_text_add(text, open);
    write_node(text, s, CS_SYNTAX_LIST);
    cs_text_add(text, close);
}

static bool is_tall(const cs_syntax *s)
{
    bool tall = s->kind == CS_SYNTAX_CALL && s->first->next;
    for (const cs_syntax *part = s->first; part && !tall; part = part->next)
        tall = part->sign == '/' || is_tall(part);
    return tall;
}

static void write_bracketed(cs_text *text, const cs_syntax *s)
{
    bool tall = is_tall(s);
    write_between(text, tall ? "\\left(" : "(", s, tall ? "\\right)" : ")");
}

/* Sum(x, k = a..b), and its kin. */
static bool write_binder(cs_text *text, const cs_syntax *s)
{
    const cs_syntax *range = s->first->next;
    bool integral = is_call(s, "Int");
    if (!(integral || is_call(s, "Sum") || is_call(s, "Product")) || !range ||
        range->kind != CS_SYNTAX_RELATION || !range->first->next->next)
        return false;
    cs_text_add(text, integral ? "\\int_{" : is_call(s, "Sum") ? "\\sum_{" : "\\prod_{");
    if (!integral)
        write_between(text, "", range->first, "=");
    write_between(text, "", range->first->next, "}");
    write_between(text, "^{", range->first->next->next, "} ");
    write_node(text, s->first, CS_SYNTAX_PRODUCT);
    if (integral)
        write_between(text, "\\,d", range->first, "");
    return true;
}

static void write_call(cs_text *text, const cs_syntax *s)
{
    size_t count = 0;
    for (const cs_syntax *part = s->first->next; part; part = part->next)
        count++;
    if (write_binder(text, s))
        return;
    if (is_call(s, "sqrt")) {
        write_between(text, "\\sqrt{", s->first, "}");
    } else if (is_call(s, "exp") && !is_tall(s->first)) {
        write_between(text, "e^{", s->first, "}");
    } else if (is_call(s, "diff") && s->first->kind == CS_SYNTAX_CALL && !s->first->first->next &&
               s->first->first->kind == CS_SYNTAX_WORD) {
        write_word(text, s->first->word);
        if (count <= 3)
            cs_text_format(text, "%.*s", (int)count, "'''");
        else
            cs_text_format(text, "^{(%zu)}", count);
        write_bracketed(text, s->first->first);
    } else {
        write_word(text, s->word);
        write_bracketed(text, count ? &(cs_syntax){CS_SYNTAX_LIST, .first = s->first} : s->first);
    }
}

static bool is_number(const cs_syntax *s)
{
    return s->kind == CS_SYNTAX_POWER ? is_number(s->first) : isdigit((unsigned char)*s->word);
}

static void write_factors(cs_text *text, const cs_syntax *s, bool below, bool in_fraction)
{
    size_t count = 0, done = 0;
    for (const cs_syntax *part = s->first; part; part = part->next)
        count += (part->sign == '/') == below;
    for (const cs_syntax *part = s->first; part; part = part->next) {
        if ((part->sign == '/') != below)
            continue;
        if (done++ > 0)
            cs_text_add(text, is_number(part) ? " \\cdot " : "\\,");
        write_node(text, part, in_fraction && count == 1 ? CS_SYNTAX_LIST : CS_SYNTAX_PRODUCT);
    }
}

static void write_product(cs_text *text, const cs_syntax *s)
{
    bool divides = false;
    for (const cs_syntax *part = s->first; part; part = part->next)
        divides = divides || part->sign == '/';
    cs_text_add(text, divides ? "\\frac{" : "");
    write_factors(text, s, false, divides);
    if (!divides)
        return;
    cs_text_add(text, "}{");
    write_factors(text, s, true, true);
    cs_text_add(text, "}");
}

/* A fraction of two words stays on one line in an exponent. */
static void write_exponent(cs_text *text, const cs_syntax *s)
{
    bool negative = s->kind == CS_SYNTAX_SUM && !s->first->next;
    const cs_syntax *size = negative ? s->first : s, *top = size->first;
    if (size->kind == CS_SYNTAX_PRODUCT && top->kind == CS_SYNTAX_WORD && !top->next->next &&
        top->next->sign == '/' && top->next->kind == CS_SYNTAX_WORD) {
        write_between(text, negative ? "^{-" : "^{", top, "/");
        write_between(text, "", top->next, "}");
    } else {
        write_between(text, "^{", s, "}");
    }
}

static void write_node(cs_text *text, const cs_syntax *s, cs_syntax_kind context)
{
    bool wide = s->kind == CS_SYNTAX_CALL &&
                (context > CS_SYNTAX_PRODUCT ? s->first->next || is_call(s, "exp")
                                             : context == CS_SYNTAX_PRODUCT && s->next &&
                                                   s->first->next && !is_call(s, "diff"));
    if (s->kind < context || wide) {
        write_bracketed(text, s);
    } else if (s->kind == CS_SYNTAX_WORD) {
        write_word(text, s->word);
    } else if (s->kind == CS_SYNTAX_CALL) {
        write_call(text, s);
    } else if (s->kind == CS_SYNTAX_PRODUCT) {
        write_product(text, s);
    } else if (s->kind >= CS_SYNTAX_POWER) {
        bool scientific = is_number(s->first) && strchr(s->first->word, 'e');
        write_node(text, s->first, scientific ? CS_SYNTAX_WORD + 1 : CS_SYNTAX_CALL);
        if (s->kind == CS_SYNTAX_POWER)
            write_exponent(text, s->first->next);
        else
            cs_text_add(text, "!");
    } else {
        for (const cs_syntax *part = s->first; part; part = part->next) {
            if (part->sign == ',')
                cs_text_add(text, ",\\; ");
            else if (part->sign)
                cs_text_format(text, part == s->first ? "%c" : " %c ", part->sign);
            write_node(text, part, s->kind + 1);
        }
    }
}

void cs_write_latex(cs_text *text, const cs_syntax *formula)
{
    write_node(text, formula, CS_SYNTAX_LIST);
}
