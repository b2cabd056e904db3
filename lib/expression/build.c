/* Lists of formulas, and the builders of their expressions. Everything lives in the list's arena.
 */
#include "expression/build.h"

#include <string.h>

static const struct {
    const char *name;
    cs_function function;
} FUNCTIONS[] = {{"exp", CS_FUNCTION_EXP},
                 {"log", CS_FUNCTION_LOG},
                 {"ln", CS_FUNCTION_LOG},
                 {"sqrt", CS_FUNCTION_SQRT},
                 {"LambertW", CS_FUNCTION_LAMBERT_W},
                 {"numtheory[phi]", CS_FUNCTION_TOTIENT},
                 {"O", CS_FUNCTION_ORDER},
                 {"irem", CS_FUNCTION_REMAINDER},
                 {"piecewise", CS_FUNCTION_IF},
                 {"coeftayl", CS_FUNCTION_COEFFICIENT},
                 {"diff", CS_FUNCTION_DERIVATIVE}};

cs_formulas *cs_formulas_new(void)
{
    return CS_NEW(cs_formulas, 1);
}

void cs_formulas_free(cs_formulas *formulas)
{
    if (!formulas)
        return;
    cs_arena_clear(&formulas->arena);
    cs_free(formulas->lines.at);
    cs_free(formulas);
}

const cs_line *cs_formulas_line(const cs_formulas *formulas, size_t index)
{
    return index < formulas->lines.count ? &formulas->lines.at[index] : NULL;
}

static void *keep(cs_formulas *f, const void *block, size_t bytes)
{
    return bytes > 0 ? memcpy(cs_arena_take(&f->arena, bytes), block, bytes) : NULL;
}

void cs_formulas_insert(cs_formulas *formulas, size_t index, const cs_line *model)
{
    cs_line line = *model;
    line.remark = cs_arena_string(&formulas->arena, line.remark);
    line.residues = keep(formulas, line.residues, line.residue_count * sizeof *line.residues);
    CS_PUSH(formulas->lines, line);
    for (size_t i = formulas->lines.count - 1; i > index; i--) {
        formulas->lines.at[i] = formulas->lines.at[i - 1];
        formulas->lines.at[i - 1] = line;
    }
}

void cs_add_line(cs_formulas *f, cs_line line)
{
    cs_formulas_insert(f, SIZE_MAX, &line);
}

cs_expression cs_function_model(cs_function function)
{
    size_t i = 0;
    while (i + 1 < CS_LENGTH(FUNCTIONS) && FUNCTIONS[i].function != function)
        i++;
    return (cs_expression){CS_EXPRESSION_FUNCTION, function, .text = FUNCTIONS[i].name};
}

bool cs_function_named(cs_expression *model, const char *name)
{
    for (size_t i = 0; i < CS_LENGTH(FUNCTIONS); i++) {
        if (strcmp(FUNCTIONS[i].name, name) == 0) {
            *model = (cs_expression){CS_EXPRESSION_FUNCTION, FUNCTIONS[i].function, .text = name};
            return true;
        }
    }
    return false;
}

/* An integer's limbs are in the arena too, behind an mpz_t that is only ever read. */
const cs_expression *cs_expression_new(cs_formulas *formulas, const cs_expression *model)
{
    cs_expression *e = keep(formulas, model, sizeof *model);
    if (e->kind == CS_EXPRESSION_FUNCTION && !e->text)
        e->text = cs_function_model(e->function).text;
    e->text = cs_arena_string(&formulas->arena, e->text);
    e->operands = keep(formulas, e->operands, e->count * sizeof *e->operands);
    if (e->integer) { /* This takes the absolute value. */
        size_t length = mpz_size(e->integer);
        mp_limb_t *limbs = cs_arena_take(&formulas->arena, (length + 1) * sizeof *limbs);
        for (size_t i = 0; i <= length; i++)
            limbs[i] = mpz_getlimbn(e->integer, (mp_size_t)i);
        e->integer =
            mpz_roinit_n(cs_arena_take(&formulas->arena, sizeof(mpz_t)), limbs, (mp_size_t)length);
    }
    return e;
}

expression cs_make_integer(cs_formulas *f, const fmpz_t integer)
{
    mpz_t copy;
    mpz_init(copy);
    fmpz_get_mpz(copy, integer);
    expression size =
        cs_expression_new(f, &(cs_expression){CS_EXPRESSION_INTEGER, .integer = copy});
    mpz_clear(copy);
    return fmpz_sgn(integer) < 0 ? cs_make_negation(f, size) : size;
}

expression cs_make_number(cs_formulas *f, uint64_t number)
{
    mpz_t view;
    mp_limb_t limb = number;
    return cs_expression_new(
        f, &(cs_expression){CS_EXPRESSION_INTEGER, .integer = mpz_roinit_n(view, &limb, 1)});
}

expression cs_make_rational(cs_formulas *f, const fmpq_t rational)
{
    expression top = cs_make_integer(f, fmpq_numref(rational));
    return fmpz_is_one(fmpq_denref(rational))
               ? top
               : cs_make_over(f, top, cs_make_integer(f, fmpq_denref(rational)));
}

expression cs_make_leaf(cs_formulas *f, cs_expression_kind kind, const char *text)
{
    return cs_expression_new(f, &(cs_expression){kind, .text = text});
}

expression cs_make_symbol(cs_formulas *f, const char *text)
{
    return cs_make_leaf(f, CS_EXPRESSION_SYMBOL, text);
}

expression cs_make_decimal(cs_formulas *f, const char *text)
{
    expression size = cs_make_leaf(f, CS_EXPRESSION_DECIMAL, text + (*text == '-'));
    return *text == '-' ? cs_make_negation(f, size) : size;
}

expression cs_make_compound(cs_formulas *f, cs_expression model, const expression *operands,
                            size_t count)
{
    cs_operand *own = cs_arena_take(&f->arena, count * sizeof *own);
    for (size_t i = 0; i < count; i++)
        own[i] = (cs_operand){operands[i], false};
    model.count = count;
    model.operands = own;
    return keep(f, &model, sizeof model);
}

expression cs_make_ln(cs_formulas *f, expression argument)
{
    cs_expression model = cs_function_model(CS_FUNCTION_LOG);
    model.text = "ln";
    return cs_make_compound(f, model, &argument, 1);
}

expression cs_with_layout(cs_formulas *f, expression e, unsigned layout)
{
    cs_expression *copy = keep(f, e, sizeof *e);
    copy->layout |= layout;
    return copy;
}

expression cs_bracketed(cs_formulas *f, expression e)
{
    return cs_with_layout(f, e, CS_LAYOUT_BRACKETS);
}

static void add_operand(cs_operands *list, expression e, bool inverted, cs_expression_kind within)
{
    if (e->kind != within || inverted || (e->layout & CS_LAYOUT_BRACKETS))
        CS_PUSH(*list, (cs_operand){e, inverted});
    else
        for (size_t i = 0; i < e->count; i++)
            CS_PUSH(*list, e->operands[i]);
}

void cs_add_term(cs_operands *terms, expression term, bool negative)
{
    add_operand(terms, term, negative, CS_EXPRESSION_SUM);
}

void cs_add_factor(cs_operands *factors, expression factor)
{
    add_operand(factors, factor, false, CS_EXPRESSION_PRODUCT);
}

static expression finish(cs_formulas *f, cs_operands *list, cs_expression_kind kind)
{
    expression e = list->count == 0 ? cs_make_number(f, kind == CS_EXPRESSION_PRODUCT)
                   : list->count == 1 && !list->at[0].inverted
                       ? list->at[0].value
                       : cs_expression_new(
                             f, &(cs_expression){kind, .count = list->count, .operands = list->at});
    cs_free(list->at);
    *list = (cs_operands){0};
    return e;
}

expression cs_make_sum(cs_formulas *f, cs_operands *terms)
{
    return finish(f, terms, CS_EXPRESSION_SUM);
}

expression cs_make_product(cs_formulas *f, cs_operands *factors)
{
    expression first = factors->count > 1 ? factors->at[0].value : NULL;
    if (!first || !cs_is_negation(first) || (first->layout & CS_LAYOUT_BRACKETS))
        return finish(f, factors, CS_EXPRESSION_PRODUCT);
    cs_operands sizes = {0};
    cs_add_factor(&sizes, cs_operand_of(first, 0));
    for (size_t i = 1; i < factors->count; i++)
        CS_PUSH(sizes, factors->at[i]);
    cs_free(factors->at);
    *factors = (cs_operands){0};
    return cs_make_negation(f, finish(f, &sizes, CS_EXPRESSION_PRODUCT));
}

expression cs_make_plus(cs_formulas *f, expression a, expression b, bool minus)
{
    cs_operands terms = {0};
    cs_add_term(&terms, a, false);
    cs_add_term(&terms, b, minus);
    return cs_make_sum(f, &terms);
}

expression cs_make_negation(cs_formulas *f, expression a)
{
    return cs_expression_new(
        f, &(cs_expression){CS_EXPRESSION_SUM, .count = 1, .operands = &(cs_operand){a, true}});
}

static expression combine(cs_formulas *f, expression a, expression b, bool divides)
{
    cs_operands factors = {0};
    cs_add_factor(&factors, a);
    add_operand(&factors, b, divides, CS_EXPRESSION_PRODUCT);
    return cs_make_product(f, &factors);
}

expression cs_make_times(cs_formulas *f, expression a, expression b)
{
    return a ? combine(f, a, b, false) : b;
}

expression cs_make_over(cs_formulas *f, expression a, expression b)
{
    return combine(f, a, b, true);
}

expression cs_make_raised(cs_formulas *f, expression base, uint64_t exponent)
{
    return exponent == 1 ? base : CS_MAKE(f, POWER, base, cs_make_number(f, exponent));
}

expression cs_make_sign(cs_formulas *f, expression exponent)
{
    return CS_MAKE(f, POWER, cs_make_negation(f, cs_make_number(f, 1)), exponent);
}

expression cs_make_quasi_inverse(cs_formulas *f, expression a, bool plus)
{
    expression one = cs_make_number(f, 1);
    return cs_make_over(f, one, cs_make_plus(f, one, a, !plus));
}

expression cs_make_sum_over(cs_formulas *f, expression body, expression index, uint64_t first,
                            expression last)
{
    return CS_MAKE(f, SUM_OVER, body, index, cs_make_number(f, first),
                   last ? last : cs_make_leaf(f, CS_EXPRESSION_INFINITY, NULL));
}
