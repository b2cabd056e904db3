/* Building expressions within the library.
 *
 * Nothing is simplified: a formula prints as it was built. But sums and products are kept flat, and
 * a leading minus sign belongs to a whole product, as it would if the pieces were written side by
 * side. An expression that is `bracketed` is never merged with its neighbours. */
#ifndef CS_EXPRESSION_BUILD_H
#define CS_EXPRESSION_BUILD_H

#include "support/context.h"

typedef const cs_expression *expression;

struct cs_formulas {
    cs_arena arena;
    CS_ARRAY(cs_line) lines;
};

void cs_add_line(cs_formulas *f, cs_line line);

static inline expression cs_operand_of(expression e, size_t index)
{
    return e->operands[index].value;
}

static inline bool cs_is_number(expression e, unsigned long number)
{
    return e->kind == CS_EXPRESSION_INTEGER && mpz_cmp_ui(e->integer, number) == 0;
}

static inline bool cs_is_function(expression e, cs_function function)
{
    return e->kind == CS_EXPRESSION_FUNCTION && e->function == function;
}

/* Whether it is -x. */
static inline bool cs_is_negation(expression e)
{
    return e->kind == CS_EXPRESSION_SUM && e->count == 1 && e->operands[0].inverted;
}

/* A number that is negative becomes a negation. */
expression cs_make_number(cs_formulas *f, uint64_t number);
expression cs_make_integer(cs_formulas *f, const fmpz_t integer);
expression cs_make_rational(cs_formulas *f, const fmpq_t rational);
expression cs_make_decimal(cs_formulas *f, const char *text);

/* A symbol, a name, or a constant, which has no text. */
expression cs_make_leaf(cs_formulas *f, cs_expression_kind kind, const char *text);
expression cs_make_symbol(cs_formulas *f, const char *text);

expression cs_make_compound(cs_formulas *f, cs_expression model, const expression *operands,
                            size_t count);

#define CS_OPERANDS(...) (expression[]){__VA_ARGS__}, CS_LENGTH(((expression[]){__VA_ARGS__}))

/* CS_MAKE(f, POWER, base, exponent), and CS_CALL(f, EXP, argument). */
#define CS_MAKE(f, which, ...)                                                                     \
    cs_make_compound(f, (cs_expression){.kind = CS_EXPRESSION_##which}, CS_OPERANDS(__VA_ARGS__))
#define CS_CALL(f, which, ...)                                                                     \
    cs_make_compound(f, cs_function_model(CS_FUNCTION_##which), CS_OPERANDS(__VA_ARGS__))

/* A function with no arguments yet. */
cs_expression cs_function_model(cs_function function);

/* Finds a function by its name in Maple, and keeps that spelling. */
bool cs_function_named(cs_expression *model, const char *name);

/* The logarithm, spelt ln in Maple's syntax. */
expression cs_make_ln(cs_formulas *f, expression argument);

expression cs_with_layout(cs_formulas *f, expression e, unsigned layout);
expression cs_bracketed(cs_formulas *f, expression e);

/* A sum or a product in the making; all zero is the empty one. Pushing an operand onto it directly
 * keeps that operand whole. Making the expression empties it. */
typedef CS_ARRAY(cs_operand) cs_operands;

void cs_add_term(cs_operands *terms, expression term, bool negative);
void cs_add_factor(cs_operands *factors, expression factor);
expression cs_make_sum(cs_formulas *f, cs_operands *terms);
expression cs_make_product(cs_formulas *f, cs_operands *factors);

expression cs_make_plus(cs_formulas *f, expression a, expression b, bool minus);
expression cs_make_negation(cs_formulas *f, expression a);
expression cs_make_times(cs_formulas *f, expression a, expression b); /* a may be NULL, for 1 */
expression cs_make_over(cs_formulas *f, expression a, expression b);

/* The base itself for the exponent 1. */
expression cs_make_raised(cs_formulas *f, expression base, uint64_t exponent);

/* (-1)^exponent. */
expression cs_make_sign(cs_formulas *f, expression exponent);

/* 1/(1 - a), or 1/(1 + a). */
expression cs_make_quasi_inverse(cs_formulas *f, expression a, bool plus);

/* The sum of the body for the index from `first` to `last`, or without end if that is NULL. */
expression cs_make_sum_over(cs_formulas *f, expression body, expression index, uint64_t first,
                            expression last);

#endif
