/* A closed form as a person would write it.
 *
 * A fraction of the tower becomes a product of squarefree factors. Each factor starts with its
 * smallest term, or with its largest if that avoids a first minus sign. The argument of a symbol
 * stays in one piece, and is not merged with what stands around it. */
#include "present/formula/closed-form.h"

#include <stdio.h>

typedef struct {
    cs_formulas *f;
    cs_tower *t;
    expression z; /* what stands for z */
    int depth;    /* of sums over an index */
} writer;

static expression fraction(const writer *w, cs_fraction a);

/* a * b / c, where a and c may be NULL and none of the three is taken apart. */
static expression product_of(const writer *w, expression a, expression b, expression c)
{
    cs_operands factors = {0};
    const expression all[] = {a, b, c};
    for (size_t i = 0; i < CS_LENGTH(all); i++)
        if (all[i])
            CS_PUSH(factors, (cs_operand){all[i], i == 2});
    return cs_make_product(w->f, &factors);
}

/* Whether a is z^first / (1 - z^step): one object for each size of a progression. */
static bool is_progression(slong *first, slong *step, cs_field *field, cs_fraction a)
{
    if (cs_next_variable(field, a, 0) < field->z)
        return false;
    cs_fraction z = cs_variable(field, field->z);
    *first = cs_degree(field, a, field->z);
    *step = cs_degree(field, cs_bottom(field, a), field->z);
    return *step > 0 &&
           cs_equal(
               field,
               cs_times(field, a, cs_minus(field, field->one, cs_raised(field, z, (ulong)*step))),
               cs_raised(field, z, (ulong)*first));
}

/* With one object of each size of a progression, an exponential total is Euler's product. */
static expression euler_product(const writer *w, const cs_generator *s, expression k, slong first,
                                slong step)
{
    cs_formulas *f = w->f;
    int sign = cs_operator_group(s->op)->sign;
    expression start = cs_make_number(f, (ulong)first), size = k;
    if (step > 1)
        size = cs_make_plus(f, cs_make_times(f, cs_make_number(f, (ulong)step), k), start, false);
    expression power = CS_MAKE(f, POWER, w->z, size);
    expression factor = sign < 0 ? cs_make_plus(f, cs_make_number(f, 1), power, s->sign < 0)
                                 : cs_make_quasi_inverse(f, power, s->sign < 0);
    return CS_MAKE(f, PRODUCT_OVER, factor, k, step > 1 ? cs_make_number(f, 0) : start,
                   cs_make_leaf(f, CS_EXPRESSION_INFINITY, NULL));
}

/* The indices of nested sums are k, j, i, k1, j1 and so on. */
static expression index_at(const writer *w)
{
    char name[16];
    snprintf(name, sizeof name, w->depth < 3 ? "%c" : "%c%d", "kji"[w->depth % 3], w -> depth / 3);
    return cs_make_symbol(w->f, name);
}

/* The total of an unlabelled collection. A group with signs has its minus outside the sum. */
static expression polya(const writer *outer, const cs_generator *s)
{
    cs_formulas *f = outer->f;
    const cs_group *group = cs_operator_group(s->op);
    bool exponential = group->outer == CS_OUTER_EXPONENTIAL;
    expression k = index_at(outer);
    writer w = {f, outer->t, fraction(outer, s->second), outer->depth + 1};
    slong first = 0, step = 0;
    if (exponential && is_progression(&first, &step, &w.t->field, s->first))
        return euler_product(&w, s, k, first, step);
    w.z = CS_MAKE(f, POWER, w.z, k);
    expression signs = s->sign * group->sign < 0 ? cs_make_sign(f, k) : NULL;
    expression element = product_of(&w, signs, fraction(&w, s->first), exponential ? k : NULL);
    if (!exponential)
        element = cs_make_times(f, cs_make_over(f, CS_CALL(f, TOTIENT, k), k),
                                CS_CALL(f, LOG, cs_make_quasi_inverse(f, element, false)));
    expression sum = cs_make_sum_over(f, element, k, 1, NULL);
    return exponential ? CS_CALL(f, EXP, group->sign < 0 ? cs_make_negation(f, sum) : sum) : sum;
}

/* W(first exp(second)), whose first factor is negative. */
static expression lambert(const writer *w, const cs_generator *s)
{
    cs_field *field = &w->t->field;
    if (cs_is_zero(s->second))
        return CS_CALL(w->f, LAMBERT_W, fraction(w, s->first));
    cs_fraction top = cs_scaled(field, cs_top(field, s->first), -1, 1);
    cs_fraction bottom = cs_bottom(field, s->first);
    expression size = product_of(w, cs_equal(field, top, field->one) ? NULL : fraction(w, top),
                                 CS_CALL(w->f, EXP, fraction(w, s->second)),
                                 bottom == field->one ? NULL : fraction(w, bottom));
    return CS_CALL(w->f, LAMBERT_W, cs_make_negation(w->f, size));
}

static expression symbol(const writer *w, slong v)
{
    const cs_generator *s = w->t->symbols + v;
    if (v == w->t->field.z)
        return w->z;
    switch (s->kind) {
    case CS_SYMBOL_SQRT:
        return CS_CALL(w->f, SQRT, fraction(w, s->second));
    case CS_SYMBOL_EXP:
        return CS_CALL(w->f, EXP, fraction(w, s->first));
    case CS_SYMBOL_LOG:
        return CS_CALL(w->f, LOG, fraction(w, s->first));
    case CS_SYMBOL_LAMBERT:
        return lambert(w, s);
    case CS_SYMBOL_POLYA:
        return polya(w, s);
    case CS_SYMBOL_UNKNOWN:
    case CS_SYMBOL_ROOT:
    case CS_SYMBOL_INTEGRAL:
        break;
    }
    cs_fail(w->t->field.context, CS_INTERNAL, "internal error: a symbol has no closed form");
    return w->z;
}

expression cs_coefficient_size(cs_formulas *f, const fmpz_t coefficient, bool more)
{
    if (more && fmpz_is_pm1(coefficient))
        return NULL;
    expression e = cs_make_integer(f, coefficient);
    return cs_is_negation(e) ? cs_operand_of(e, 0) : e;
}

static expression polynomial(const writer *w, const fmpz_mpoly_struct *p)
{
    cs_field *field = &w->t->field;
    ulong *powers = CS_NEW(ulong, (size_t)field->z + 1);
    bool falling =
        p->length > 0 && fmpz_sgn(p->coeffs + p->length - 1) < 0 && fmpz_sgn(p->coeffs) > 0;
    cs_operands terms = {0};
    for (slong done = 0; done < p->length && cs_field_spend(field, 0); done++) {
        slong i = falling ? done : p->length - 1 - done;
        bool any = false;
        fmpz_mpoly_get_term_exp_ui(powers, p, i, field->ring);
        for (slong v = 0; v <= field->z; v++)
            any = any || powers[v] > 0;
        expression size = cs_coefficient_size(w->f, p->coeffs + i, any);
        cs_operands factors = {0};
        if (size)
            CS_PUSH(factors, (cs_operand){size, false});
        for (slong v = field->z; v >= 0; v--)
            if (powers[v] > 0)
                CS_PUSH(factors,
                        (cs_operand){cs_make_raised(w->f, symbol(w, v), powers[v]), false});
        CS_PUSH(terms, (cs_operand){cs_make_product(w->f, &factors), fmpz_sgn(p->coeffs + i) < 0});
    }
    cs_free(powers);
    return cs_make_sum(w->f, &terms);
}

/* Each factor's first written term is positive. Single terms come first. */
static void find_factors(fmpz_mpoly_factor_t factors, cs_field *field, const fmpz_mpoly_struct *p)
{
    fmpz_mpoly_factor_init(factors, field->ring);
    if (!fmpz_mpoly_factor_squarefree(factors, p, field->ring))
        cs_field_spend(field, field->budget + 1);
    for (slong i = 0; i < factors->num; i++) {
        fmpz_mpoly_struct *factor = factors->poly + i;
        if (fmpz_sgn(factor->coeffs + factor->length - 1) < 0) {
            fmpz_mpoly_neg(factor, factor, field->ring);
            fmpz_mul_si(factors->constant, factors->constant,
                        fmpz_is_odd(factors->exp + i) ? -1 : 1);
        }
        for (slong j = i;
             j > 0 && fmpz_mpoly_cmp(factors->poly + j, factors->poly + j - 1, field->ring) < 0;
             j--) {
            fmpz_mpoly_swap(factors->poly + j, factors->poly + j - 1, field->ring);
            fmpz_swap(factors->exp + j, factors->exp + j - 1);
        }
    }
}

/* The product of the factors, without the sign of their constant. */
static expression factored(const writer *w, const fmpz_mpoly_factor_t factors)
{
    expression product = cs_coefficient_size(w->f, factors->constant, factors->num > 0);
    for (slong i = 0; i < factors->num; i++)
        product = cs_make_times(
            w->f, product,
            cs_make_raised(w->f, polynomial(w, factors->poly + i), fmpz_get_ui(factors->exp + i)));
    return product;
}

/* A minus sign goes into a factor of the numerator where it can. */
static expression fraction(const writer *w, cs_fraction a)
{
    cs_field *field = &w->t->field;
    if (fmpz_mpoly_is_fmpz(&a->bottom, field->ring) && cs_next_variable(field, a, 0) == field->z) {
        expression top = polynomial(w, &a->top);
        return fmpz_is_one(a->bottom.coeffs)
                   ? top
                   : cs_make_over(w->f, top, cs_make_integer(w->f, a->bottom.coeffs));
    }
    fmpz_mpoly_factor_t top, bottom;
    find_factors(top, field, &a->top);
    find_factors(bottom, field, &a->bottom);
    bool negative = fmpz_sgn(top->constant) != fmpz_sgn(bottom->constant);
    for (slong i = 0; negative && i < top->num; i++) {
        if (top->poly[i].length > 1 && fmpz_is_odd(top->exp + i)) {
            fmpz_mpoly_neg(top->poly + i, top->poly + i, field->ring);
            negative = false;
        }
    }
    expression size = factored(w, top);
    if (bottom->num > 0 || !fmpz_is_pm1(bottom->constant))
        size = cs_make_over(w->f, size, factored(w, bottom));
    fmpz_mpoly_factor_clear(top, field->ring);
    fmpz_mpoly_factor_clear(bottom, field->ring);
    return negative ? cs_make_negation(w->f, size) : size;
}

expression cs_fraction_expression(cs_formulas *f, cs_tower *t, cs_fraction a)
{
    return fraction(&(writer){f, t, cs_make_symbol(f, "z"), 0}, a);
}
