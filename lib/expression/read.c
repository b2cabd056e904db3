/* cs_convert, which takes formulas as text in Maple's syntax. It reads them into expressions, and
 * prints those. The library itself never needs it. */
#include <ctype.h>
#include <string.h>

#include "expression/build.h"

enum { MAX_NESTING = 1000 };

typedef struct {
    cs_formulas *f;
    const char *at;
    int nesting;
    bool failed;
} reader;

typedef CS_ARRAY(expression) expressions;

static expression read_sum(reader *r);

static bool take(reader *r, const char *sign)
{
    r->at += strspn(r->at, " ");
    bool found = !r->failed && strncmp(r->at, sign, strlen(sign)) == 0;
    r->at += found ? strlen(sign) : 0;
    return found;
}

static void expect(reader *r, const char *sign)
{
    r->failed = !take(r, sign);
}

/* An index in square brackets belongs to its name, and an exponent to its number. */
static const char *read_word(reader *r)
{
    const char *text = r->at += strspn(r->at, " ");
    bool number = isdigit((unsigned char)*text);
    size_t length = 0;
    for (int depth = 0; text[length] && text[length] != '\n'; length++) {
        unsigned char c = (unsigned char)text[length];
        depth += (c == '[') - (c == ']');
        bool numeric = number && ((c == '.' && isdigit((unsigned char)text[length + 1])) ||
                                  (c == '-' && text[length - 1] == 'e'));
        if (!(depth > 0 || c == ']' || isalnum(c) || c == '_' || c >= 0x80 || numeric))
            break;
    }
    char *word = memcpy(cs_arena_take(&r->f->arena, length + 1), text, length);
    word[length] = '\0';
    r->at += length;
    r->failed = r->failed || length == 0;
    return word;
}

static expression read_equation(reader *r)
{
    expression left = read_sum(r);
    return take(r, "=") ? CS_MAKE(r->f, EQUATION, left, read_sum(r)) : left;
}

/* The arguments of Sum(body, k = first..last) and its kin. */
static expression read_over(reader *r, cs_expression_kind kind)
{
    static const char *const after[] = {",", "=", "..", ")"};
    expression operands[CS_LENGTH(after)];
    for (size_t i = 0; i < CS_LENGTH(after); i++) {
        operands[i] = read_sum(r);
        expect(r, after[i]);
    }
    return cs_make_compound(r->f, (cs_expression){.kind = kind}, operands, CS_LENGTH(after));
}

static bool is_equation_on_name(expression e)
{
    return e->kind == CS_EXPRESSION_EQUATION && cs_operand_of(e, 0)->kind == CS_EXPRESSION_NAME;
}

/* The printers count on a function having the operands that the header gives it. */
static bool has_its_arguments(cs_function function, const expressions *arguments)
{
    switch (function) {
    case CS_FUNCTION_EXP:
    case CS_FUNCTION_LOG:
    case CS_FUNCTION_SQRT:
    case CS_FUNCTION_LAMBERT_W:
    case CS_FUNCTION_TOTIENT:
    case CS_FUNCTION_ORDER:
        return arguments->count == 1;
    case CS_FUNCTION_REMAINDER:
        return arguments->count == 2;
    case CS_FUNCTION_IF:
        return arguments->count == 3 && arguments->at[0]->kind == CS_EXPRESSION_EQUATION;
    case CS_FUNCTION_COEFFICIENT:
        return arguments->count == 3 && is_equation_on_name(arguments->at[1]);
    case CS_FUNCTION_DERIVATIVE:
        break;
    }
    return arguments->count >= 2;
}

static expression read_call(reader *r, const char *word)
{
    if (strcmp(word, "Sum") == 0 || strcmp(word, "Product") == 0 || strcmp(word, "Int") == 0)
        return read_over(r, *word == 'S'   ? CS_EXPRESSION_SUM_OVER
                            : *word == 'P' ? CS_EXPRESSION_PRODUCT_OVER
                                           : CS_EXPRESSION_INTEGRAL);
    cs_expression model = {.kind = CS_EXPRESSION_APPLY};
    expressions arguments = {0};
    bool known = cs_function_named(&model, word);
    if (!known)
        CS_PUSH(arguments, cs_make_leaf(r->f, CS_EXPRESSION_NAME, word));
    do
        CS_PUSH(arguments, read_equation(r));
    while (take(r, ","));
    expect(r, ")");
    r->failed = r->failed || (known && !has_its_arguments(model.function, &arguments));
    expression call = cs_make_compound(r->f, model, arguments.at, arguments.count);
    cs_free(arguments.at);
    return call;
}

static expression read_primary(reader *r)
{
    if (take(r, "(")) {
        expression inside = read_sum(r);
        expect(r, ")");
        return cs_bracketed(r->f, inside);
    }
    const char *word = read_word(r);
    if (*r->at == '(' && take(r, "("))
        return read_call(r, word);
    if (strcmp(word, "0") == 0)
        return cs_make_number(r->f, 0);
    return cs_make_leaf(r->f,
                        isdigit((unsigned char)*word)   ? CS_EXPRESSION_DECIMAL
                        : strcmp(word, "Pi") == 0       ? CS_EXPRESSION_PI
                        : strcmp(word, "infinity") == 0 ? CS_EXPRESSION_INFINITY
                                                        : CS_EXPRESSION_NAME,
                        word);
}

static expression read_power(reader *r)
{
    r->failed = r->failed || ++r->nesting > MAX_NESTING;
    expression e = r->failed ? cs_make_number(r->f, 0) : read_primary(r);
    if (take(r, "!"))
        e = CS_MAKE(r->f, FACTORIAL, e);
    if (take(r, "^"))
        e = CS_MAKE(r->f, POWER, e, read_power(r));
    r->nesting--;
    return e;
}

static expression read_product(reader *r)
{
    cs_operands factors = {0};
    bool divides = false;
    do
        CS_PUSH(factors, (cs_operand){read_power(r), divides});
    while ((divides = take(r, "/")) || take(r, "*"));
    return cs_make_product(r->f, &factors);
}

static expression read_sum(reader *r)
{
    cs_operands terms = {0};
    bool negative = take(r, "-");
    do
        CS_PUSH(terms, (cs_operand){read_product(r), negative});
    while ((negative = take(r, "-")) || take(r, "+"));
    return cs_make_sum(r->f, &terms);
}

/* An equation about a(0) starts a list of initial values, even if it is the only one. */
static expression read_statement(reader *r)
{
    expressions items = {0};
    do
        CS_PUSH(items, read_equation(r));
    while (take(r, ","));
    expression e = items.at[0], left = e->kind == CS_EXPRESSION_EQUATION ? cs_operand_of(e, 0) : e;
    if (items.count > 1 ||
        (left != e && left->kind == CS_EXPRESSION_APPLY && cs_is_number(cs_operand_of(left, 1), 0)))
        e = cs_make_compound(r->f, (cs_expression){.kind = CS_EXPRESSION_LIST}, items.at,
                             items.count);
    cs_free(items.at);
    return e;
}

static void read_line(reader *r)
{
    cs_line line = {.expression = *r->at == '#' ? NULL : read_statement(r)};
    cs_text remark = {0};
    if (take(r, "# for n >= ")) {
        line.validity = CS_FROM;
        line.number = strtoull(read_word(r), NULL, 10);
    } else if (take(r, "# ") || take(r, "#")) {
        cs_text_append(&remark, r->at, strcspn(r->at, "\n"));
        r->at += remark.count;
        line.remark = cs_text_string(&remark);
    }
    r->failed = r->failed || (!take(r, "\n") && *r->at);
    cs_add_line(r->f, line);
    cs_text_clear(&remark);
}

char *cs_convert(const char *maple, cs_format format)
{
    if (format == CS_FORMAT_MAPLE) {
        cs_text copy = {0};
        cs_text_add(&copy, maple);
        return cs_text_take(&copy);
    }
    reader r = {.f = cs_formulas_new(), .at = maple};
    while (*r.at && !r.failed)
        read_line(&r);
    char *text = r.failed ? NULL : cs_formulas_text(r.f, format);
    if (text && *text && r.at[-1] != '\n')
        text[strlen(text) - 1] = '\0';
    cs_formulas_free(r.f);
    return text;
}
