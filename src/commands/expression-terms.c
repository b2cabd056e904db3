/* The library's expressions as terms of the language, for Maple's gfeqns and gfsolve. Each is the
 * term that the same formula would give if it were typed, with no name evaluated. */
#include "commands/formulas.h"
#include "language/arithmetic.h"

typedef struct {
    session *session;
    const table *names;
    place at;
} converter;

static value *term_for(const converter *c, const cs_expression *e, bool negated);

static value *name_for(const converter *c, const char *text)
{
    value *key = value_string(text), *name = table_get(c->names, key);
    release(key);
    return name ? retain(name) : value_name(text);
}

/* A minus sign at the start of a sum belongs to the first factor of its first term. */
static value *chain_for(const converter *c, const cs_expression *e, bool negated)
{
    bool is_sum = e->kind == CS_EXPRESSION_SUM, fine = true;
    chain all = {.sign = is_sum ? TOKEN_PLUS : TOKEN_TIMES};
    for (size_t i = 0; fine && i < e->count; i++) {
        bool inverted = e->operands[i].inverted;
        value *operand = term_for(c, e->operands[i].value, i == 0 && (negated || inverted));
        token_kind sign = i == 0 || !inverted ? all.sign : is_sum ? TOKEN_MINUS : TOKEN_DIVIDE;
        fine = operand && chain_add(c->session, &all, sign, operand, c->at);
        release(operand);
    }
    if (!fine)
        values_clear(&all.operands);
    return fine ? chain_end(&all, c->at) : NULL;
}

/* Takes over both sides, either of which is NULL after a failure. */
static value *binary(const converter *c, token_kind sign, value *left, value *right)
{
    value *v = left && right ? apply_binary(c->session, sign, left, right, c->at) : NULL;
    release(left);
    release(right);
    return v;
}

static value *operand_term(const converter *c, const cs_expression *e, size_t index)
{
    return term_for(c, e->operands[index].value, false);
}

/* The head, which it takes over and which may be NULL, and then the first `count` operands. */
static bool add_operands(values *items, const converter *c, value *head, const cs_expression *e,
                         size_t count)
{
    if (head)
        values_add(items, head);
    for (size_t i = 0; i < count; i++) {
        value *item = operand_term(c, e, i);
        if (!item) {
            values_clear(items);
            return false;
        }
        values_add(items, item);
    }
    return true;
}

static value *compound(const converter *c, value_kind kind, value *head, const cs_expression *e)
{
    values items = {0};
    return add_operands(&items, c, head, e, e->count) ? value_compound(kind, &items) : NULL;
}

/* Sum(body, k = first..last), and its kin. */
static value *over_range(const converter *c, const char *head, const cs_expression *e)
{
    values items = {0};
    value *range = binary(c, TOKEN_EQUAL, operand_term(c, e, 1),
                          binary(c, TOKEN_DOTS, operand_term(c, e, 2), operand_term(c, e, 3)));
    if (!range || !add_operands(&items, c, value_name(head), e, 1)) {
        release(range);
        return NULL;
    }
    values_add(&items, range);
    return value_compound(VALUE_CALL, &items);
}

static value *function_name(const cs_expression *e)
{
    if (e->function != CS_FUNCTION_TOTIENT)
        return value_name(e->text);
    values items = {0};
    values_add(&items, value_name("numtheory"));
    values_add(&items, value_name("phi"));
    return value_compound(VALUE_INDEXED, &items);
}

static value *plain_term(const converter *c, const cs_expression *e)
{
    switch (e->kind) {
    case CS_EXPRESSION_INTEGER:
        return value_integer(e->integer);
    case CS_EXPRESSION_SYMBOL:
    case CS_EXPRESSION_NAME:
        return name_for(c, e->text);
    case CS_EXPRESSION_PI:
        return value_name("Pi");
    case CS_EXPRESSION_INFINITY:
        return value_name("infinity");
    case CS_EXPRESSION_SUM:
    case CS_EXPRESSION_PRODUCT:
        return chain_for(c, e, false);
    case CS_EXPRESSION_POWER:
        return binary(c, TOKEN_POWER, operand_term(c, e, 0), operand_term(c, e, 1));
    case CS_EXPRESSION_EQUATION:
        return binary(c, TOKEN_EQUAL, operand_term(c, e, 0), operand_term(c, e, 1));
    case CS_EXPRESSION_FACTORIAL:
        return compound(c, VALUE_CALL, value_name("factorial"), e);
    case CS_EXPRESSION_FUNCTION:
        return compound(c, VALUE_CALL, function_name(e), e);
    case CS_EXPRESSION_APPLY:
        return compound(c, VALUE_CALL, NULL, e);
    case CS_EXPRESSION_LIST:
        return compound(c, VALUE_LIST, NULL, e);
    case CS_EXPRESSION_SUM_OVER:
        return over_range(c, "Sum", e);
    case CS_EXPRESSION_PRODUCT_OVER:
        return over_range(c, "Product", e);
    case CS_EXPRESSION_INTEGRAL:
        return over_range(c, "Int", e);
    case CS_EXPRESSION_DECIMAL:
        break;
    }
    return fail(c->session, c->at, "a rounded number cannot stand in an exact term");
}

static value *term_for(const converter *c, const cs_expression *e, bool negated)
{
    if (negated && e->kind == CS_EXPRESSION_PRODUCT && !(e->layout & CS_LAYOUT_BRACKETS))
        return chain_for(c, e, true);
    value *v = plain_term(c, e);
    if (!v || !negated)
        return v;
    value *negation = apply_negation(c->session, v, c->at);
    release(v);
    return negation;
}

value *expression_term(session *s, const cs_expression *e, const table *names, place at)
{
    return term_for(&(converter){s, names, at}, e, false);
}
