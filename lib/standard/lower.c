/* Lowering turns each term of a formula into steps of the standard form, operands first. A rule
 * becomes an alias that is bound afterwards, which is how recursion is allowed. See "The standard
 * form" in the manual. */
#include "standard/lower.h"

#include "standard/collections.h"

typedef struct {
    cs_form *form;
    const cs_formula *formula;
    uint32_t *stamps, stamp;
    cs_id *inner_steps; /* room for the scope of a substitution */
} lowering;

/* Terms are lowered with `variable` in the place of z. */
typedef struct {
    cs_id *steps;
    cs_id variable;
} scope;

static cs_id lower_sum(cs_form *form, const cs_term *term, const cs_id *steps)
{
    cs_summands summands = {0};
    for (size_t i = 0; i < term->count; i++)
        cs_summands_add(&summands, steps[term->operands[i].id],
                        cs_form_ratio(form, (slong)term->operands[i].copies, term->number));
    return cs_form_sum(form, &summands);
}

static cs_id lower_product(cs_form *form, const cs_term *term, const cs_id *steps)
{
    cs_id product = CS_ONE;
    for (size_t i = term->count; i-- > 0;) {
        cs_argument factor = term->operands[i];
        product = cs_form_mul(form, cs_form_power(form, steps[factor.id], factor.copies), product);
    }
    return product;
}

static cs_id lower_collection(cs_form *form, cs_operator op, cs_id element, cs_card card)
{
    switch (cs_operator_group(op)->outer) {
    case CS_OUTER_QUASI_INVERSE:
        return cs_lower_sequences(form, element, card);
    case CS_OUTER_LOGARITHM:
        return cs_lower_cycles(form, element, card);
    case CS_OUTER_EXPONENTIAL:
        return cs_lower_sets(form, op, element, card);
    }
    return CS_ZERO;
}

/* Newton's iteration needs the derivative of a cycle index in its first variable. A sequence is
 * made of steps that it can differentiate by itself. */
static cs_id lower_with_derivative(cs_form *form, const cs_term *term, cs_id element)
{
    const cs_group *group = cs_operator_group(term->op);
    cs_id value = lower_collection(form, term->op, element, term->card);
    if (form->style != CS_STYLE_CLOSED || !group->derivative)
        return value;
    cs_operator rest = cs_group_operator(group->derivative);
    cs_card fewer = cs_group_rest(&form->arena, group, term->card, 1);
    return cs_form_chain(form, value, element, lower_collection(form, rest, element, fewer));
}

static void lower_terms(lowering *l, const scope *s, const cs_ids *ids);

static cs_size powers_needed(lowering *l, cs_id inner, cs_id outer)
{
    cs_size degree = cs_formula_term(l->formula, outer)->degree;
    if (degree <= cs_lower_room(l->form, inner))
        return degree;
    cs_form_limit(l->form, l->form->horizon);
    return cs_lower_room(l->form, inner);
}

/* The sum of b_k k (k - 1) ... A^(k - order) times the factor, for an order of 1 or 2. */
static cs_id lower_chain(lowering *l, const cs_term *term, const cs_id *steps)
{
    cs_form *form = l->form;
    cs_id inner = steps[term->operands[0].id], outer = term->operands[1].id;
    cs_id power = steps[term->operands[2].id];
    cs_size powers = powers_needed(l, inner, outer);
    if (powers < term->number)
        return CS_ZERO;
    cs_ids operands = {0};
    CS_PUSH(operands, steps[outer]);
    for (cs_size k = 1; k <= powers && cs_ok(form->context); k++) {
        power = k > term->number ? cs_form_mul(form, inner, power) : power;
        cs_id weight = cs_form_ratio(form, (slong)(term->number == 1 ? k : k * (k - 1)), 1);
        cs_id scaled = cs_form_scale(form, power, weight);
        CS_PUSH(operands, scaled);
    }
    cs_id result = cs_form_compose(form, operands.at, operands.count, false);
    cs_free(operands.at);
    return result;
}

/* B(A(z)) is B's own system with A for z, where that is possible. Otherwise it is the sum of
 * b_k A^k, at the price of a product for each k. */
static cs_id lower_compose(lowering *l, const cs_term *term, const cs_id *steps)
{
    cs_form *form = l->form;
    cs_id inner = steps[term->operands[0].id], outer = term->operands[1].id;
    if (form->style == CS_STYLE_DISPLAY)
        return cs_form_compose(form, (cs_id[]){steps[outer], inner}, 2, true);
    cs_ids ids = cs_formula_reach(l->formula, &outer, 1, l->stamps, ++l->stamp);
    bool copy = true;
    for (size_t i = 0; i < ids.count; i++)
        copy = copy && cs_operator_commutes(l->formula, cs_formula_term(l->formula, ids.at[i])->op);
    cs_id result;
    if (copy) {
        lower_terms(l, &(scope){l->inner_steps, inner}, &ids);
        result = l->inner_steps[outer];
    } else {
        cs_size powers = powers_needed(l, inner, outer);
        ids.count = 0;
        CS_PUSH(ids, steps[outer]);
        CS_PUSH(ids, inner);
        while (ids.count <= powers && cs_ok(form->context))
            CS_PUSH(ids, cs_form_mul(form, inner, ids.at[ids.count - 1]));
        result = cs_form_compose(form, ids.at, ids.count, true);
    }
    cs_free(ids.at);
    return result;
}

static cs_id lower_operator(lowering *l, const scope *s, const cs_term *term)
{
    cs_form *form = l->form;
    cs_id a = term->count > 0 ? s->steps[term->operands[0].id] : CS_ZERO;
    switch (term->op) {
    case CS_MONOMIAL:
        return cs_form_power(form, s->variable, term->number);
    case CS_SUM:
        return lower_sum(form, term, s->steps);
    case CS_PRODUCT:
        return lower_product(form, term, s->steps);
    case CS_DILATE:
        return cs_form_diagonal(
            form, a, CS_WEIGHT_ONE,
            cs_card_range(&form->arena, term->number, term->number, CS_ANY_PARITY));
    case CS_THETA:
        return cs_form_theta(form, a);
    case CS_BOX:
        a = cs_form_mul(form, cs_form_theta(form, a), s->steps[term->operands[1].id]);
        return cs_form_integral(form, a, &term->constant);
    case CS_COMPOSE:
        return lower_compose(l, term, s->steps);
    case CS_MARK:
        return cs_form_mark(form, term->number);
    case CS_SHIFT:
        return cs_form_shift(form, a, term->number);
    case CS_DIAGONAL:
        return cs_form_diagonal(form, a, (cs_weight)term->number, term->card);
    case CS_CHAIN:
        return lower_chain(l, term, s->steps);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return lower_with_derivative(form, term, a);
    case CS_CONSTANT: /* lower_term takes care of these two */
    case CS_RULE:
        break;
    }
    return CS_ZERO;
}

/* A term that does not grow within the horizon is a constant. */
static cs_id lower_term(lowering *l, const scope *s, const cs_term *term)
{
    cs_form *form = l->form;
    cs_size least = cs_size_mul(term->least, cs_form_step(form, s->variable)->least);
    bool constant = !term->varies && (least == CS_INFINITE || least > form->horizon);
    if (term->op == CS_RULE && (!constant || form->style == CS_STYLE_DISPLAY))
        return cs_form_fresh(form, CS_STEP_ALIAS, term->name, &term->constant, least);
    if (constant) {
        cs_form_limit(form, least == CS_INFINITE ? least : least - 1);
        return cs_form_constant(form, &term->constant);
    }
    cs_id id = lower_operator(l, s, term);
    cs_step *step = &form->steps.at[id];
    step->least = CS_MAX(step->least, CS_MIN(least, cs_size_add(form->horizon, 1)));
    return id;
}

static void lower_terms(lowering *l, const scope *s, const cs_ids *ids)
{
    for (size_t i = 0; i < ids->count; i++) {
        const cs_term *term = cs_formula_term(l->formula, ids->at[i]);
        s->steps[ids->at[i]] = cs_ok(l->form->context) ? lower_term(l, s, term) : CS_ZERO;
    }
    for (size_t i = 0; i < ids->count; i++) {
        const cs_term *term = cs_formula_term(l->formula, ids->at[i]);
        cs_id step = s->steps[ids->at[i]];
        if (term->op == CS_RULE && cs_form_step(l->form, step)->kind == CS_STEP_ALIAS)
            cs_form_bind(l->form, step, s->steps[term->operands[0].id]);
    }
}

bool cs_lower(cs_form *form, cs_id *steps, const cs_formula *formula, const cs_id *roots,
              size_t count, cs_style style, cs_size horizon)
{
    cs_form_init(form, formula->context, style, formula->labelled, horizon);
    size_t terms = formula->terms.count;
    lowering l = {form, formula, CS_NEW(uint32_t, terms), 0, cs_allocate_ids(terms)};
    scope s = {cs_allocate_ids(terms), cs_form_monomial(form, 1)};
    cs_ids ids = cs_formula_reach(formula, roots, count, l.stamps, ++l.stamp);
    lower_terms(&l, &s, &ids);
    for (size_t i = 0; i < count; i++)
        steps[i] = s.steps[roots[i]];
    cs_free(ids.at);
    cs_free(s.steps);
    cs_free(l.stamps);
    cs_free(l.inner_steps);
    return cs_ok(formula->context);
}
