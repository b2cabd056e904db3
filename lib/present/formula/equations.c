/* The equations of the generating functions. There is one for each rule, and one for each term that
 * is too deep to write out or that has to be named as a function. A term gets its equation when it
 * is first mentioned, so the order of the calls below is the order of the lines. */
#include "present/formula/equations.h"

#include <string.h>

#include "present/formula/formulas.h"

/* A cycle index repeats its element, so it counts for more than a sum or a product. At most three
 * can nest, each with up to two indices. */
enum { MAX_HEIGHT = 11, COLLECTION_HEIGHT = 4 };

static const cs_dilation PLAIN = {.factor = 1};

static expression name_of(cs_equations *e, cs_id id)
{
    const cs_term *term = cs_formula_term(e->formula, id);
    if (!e->called[id]) {
        e->called[id] = term->name ? cs_make_leaf(e->f, CS_EXPRESSION_NAME, term->name)
                                   : cs_make_symbol(e->f, cs_names_fresh(&e->names, e->stem));
        CS_PUSH(e->pending, id);
    }
    return e->called[id];
}

static expression dilated(cs_equations *e, expression base, cs_dilation at, cs_size exponent)
{
    cs_size factor = cs_size_mul(at.factor, exponent);
    if (factor == CS_HUGE)
        cs_fail(e->formula->context, CS_TOO_LARGE, "an exponent reaches 2^62");
    if (!at.indices)
        return cs_make_raised(e->f, base, factor);
    return CS_MAKE(
        e->f, POWER, base,
        cs_make_times(e->f, factor > 1 ? cs_make_number(e->f, factor) : NULL, at.indices));
}

static bool is_plain(cs_dilation at)
{
    return at.factor == 1 && !at.indices && !at.shift;
}

static expression monomial(cs_equations *e, cs_dilation at, cs_size exponent)
{
    expression power = dilated(e, e->variable, at, exponent);
    return at.shift ? cs_make_times(e->f, power, dilated(e, at.shift, at, exponent)) : power;
}

/* A function of a point, and of each mark once. */
static expression applied(cs_equations *e, expression name, expression point, cs_dilation at)
{
    expression *operands = CS_NEW(expression, e->mark_count + 2);
    size_t count = 2;
    operands[0] = name;
    operands[1] = point;
    for (size_t i = 0; i < e->mark_count; i++) {
        size_t first = 0;
        while (e->marks[first] != e->marks[i])
            first++;
        if (first == i)
            operands[count++] = dilated(e, e->marks[i], at, 1);
    }
    expression call =
        cs_make_compound(e->f, (cs_expression){.kind = CS_EXPRESSION_APPLY}, operands, count);
    cs_free(operands);
    return call;
}

/* Whether e is a product that starts with 1 and then multiplies by, or divides by, something. */
static bool starts_with_one(expression e, bool divides)
{
    return e->kind == CS_EXPRESSION_PRODUCT && !(e->layout & CS_LAYOUT_BRACKETS) &&
           cs_is_number(cs_operand_of(e, 0), 1) && e->operands[1].inverted == divides;
}

static void add_all_but_first(cs_operands *factors, expression product)
{
    for (size_t i = 1; i < product->count; i++)
        CS_PUSH(*factors, product->operands[i]);
}

/* A + -1*x becomes A - x. */
static void add_summand(cs_equations *e, cs_operands *terms, expression summand)
{
    if (terms->count > 0 && cs_is_negation(summand) &&
        starts_with_one(cs_operand_of(summand, 0), false)) {
        cs_operands factors = {0};
        add_all_but_first(&factors, cs_operand_of(summand, 0));
        cs_add_term(terms, cs_make_product(e->f, &factors), true);
    } else {
        cs_add_term(terms, summand, false);
    }
}

static expression sum_of(cs_equations *e, const cs_term *term, cs_dilation at,
                         cs_surroundings within)
{
    cs_operands terms = {0};
    for (size_t i = 0; i < term->count; i++) {
        cs_argument a = term->operands[i];
        expression copies = a.copies > 1 ? cs_make_number(e->f, a.copies) : NULL;
        expression one =
            cs_term_expression(e, a.id, at, copies || term->count == 1 ? CS_IN_PRODUCT : CS_IN_SUM);
        add_summand(e, &terms,
                    copies && cs_is_number(one, 1) ? copies : cs_make_times(e->f, copies, one));
    }
    expression sum = cs_make_sum(e->f, &terms);
    if (term->number > 1)
        return cs_make_over(e->f, cs_bracketed(e->f, sum), cs_make_number(e->f, term->number));
    return term->count > 1 && within != CS_IN_SUM ? cs_bracketed(e->f, sum) : sum;
}

/* Equal neighbours make a power, and A*1/B becomes A/B. */
static expression product_of(cs_equations *e, const cs_term *term, cs_dilation at)
{
    cs_operands factors = {0};
    for (size_t i = 0; i < term->count;) {
        cs_argument a = term->operands[i++];
        for (; i < term->count && term->operands[i].id == a.id; i++)
            a.copies += term->operands[i].copies;
        const cs_term *base = cs_formula_term(e->formula, a.id);
        expression factor =
            base->op == CS_MONOMIAL
                ? monomial(e, at, cs_size_mul(base->number, a.copies))
                : cs_make_raised(
                      e->f,
                      cs_term_expression(e, a.id, at, a.copies > 1 ? CS_IN_POWER : CS_IN_PRODUCT),
                      a.copies);
        if (factors.count > 0 && starts_with_one(factor, true))
            add_all_but_first(&factors, factor);
        else
            cs_add_factor(&factors, factor);
    }
    return cs_make_product(e->f, &factors);
}

static expression derivative_of(cs_equations *e, cs_id id, cs_dilation at)
{
    return CS_CALL(e->f, DERIVATIVE, cs_term_expression(e, id, at, CS_IN_SUM), e->variable);
}

/* The integral of A' B, where A' is left out if A is z. */
static expression integral_of(cs_equations *e, const cs_term *term, cs_dilation at)
{
    expression z = e->variable, t = e->variable = e->indices[CS_INTEGRAL_INDEX];
    const cs_term *a = cs_formula_term(e->formula, term->operands[0].id);
    expression slope =
        a->op == CS_MONOMIAL && a->number == 1 ? NULL : derivative_of(e, term->operands[0].id, at);
    expression body =
        cs_make_times(e->f, slope, cs_term_expression(e, term->operands[1].id, at, CS_IN_PRODUCT));
    e->variable = z;
    return CS_MAKE(e->f, INTEGRAL, body, t, cs_make_number(e->f, 0), z);
}

static expression composition_of(cs_equations *e, const cs_term *term, cs_dilation at)
{
    expression outer = name_of(e, term->operands[1].id);
    return applied(e, outer, cs_term_expression(e, term->operands[0].id, at, CS_IN_SUM), at);
}

static expression written_out(cs_equations *e, cs_id id, cs_dilation at, cs_surroundings within)
{
    const cs_term *term = cs_formula_term(e->formula, id);
    switch (term->op) {
    case CS_CONSTANT:
        return cs_make_integer(e->f, &term->constant);
    case CS_MONOMIAL:
        return monomial(e, at, term->number);
    case CS_MARK:
        return dilated(e, e->marks[term->number], at, 1);
    case CS_SHIFT:
        at.shift = e->marks[term->number];
        return cs_term_expression(e, term->operands[0].id, at, within);
    case CS_RULE:
        id = term->operands[0].id;
        return (e->called[id] || cs_formula_term(e->formula, id)->name
                    ? cs_term_expression
                    : written_out)(e, id, at, within);
    case CS_SUM:
        return sum_of(e, term, at, within);
    case CS_PRODUCT:
        return product_of(e, term, at);
    case CS_DILATE:
        at.factor = cs_size_mul(at.factor, term->number);
        return cs_term_expression(e, term->operands[0].id, at, within);
    case CS_THETA:
        return cs_make_times(e->f, e->variable, derivative_of(e, term->operands[0].id, at));
    case CS_BOX:
        return integral_of(e, term, at);
    case CS_COMPOSE:
        return composition_of(e, term, at);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return cs_collection_expression(e, term, at, within);
    case CS_DIAGONAL: /* Only the derivatives that moments take have these two. */
    case CS_CHAIN:
        break;
    }
    cs_fail(e->formula->context, CS_INTERNAL, "internal error: a term has no equation");
    return e->variable;
}

/* A derivative is written out only at z itself, and an integral only outside any other. */
expression cs_term_expression(cs_equations *e, cs_id id, cs_dilation at, cs_surroundings within)
{
    const cs_term *term = cs_formula_term(e->formula, id);
    bool in_integral = e->variable == e->indices[CS_INTEGRAL_INDEX];
    bool named = term->op == CS_RULE || e->heights[id] > MAX_HEIGHT ||
                 (term->op == CS_THETA && !is_plain(at)) ||
                 (term->op == CS_BOX && (in_integral || at.shift));
    return named ? applied(e, name_of(e, id), monomial(e, at, 1), at)
                 : written_out(e, id, at, within);
}

static uint8_t *find_heights(const cs_formula *formula)
{
    uint8_t *heights = CS_NEW(uint8_t, formula->terms.count);
    for (size_t id = 0; id < formula->terms.count; id++) {
        const cs_term *term = &formula->terms.at[id];
        int height = 0, own = cs_operator_group(term->op) ? COLLECTION_HEIGHT : 1;
        for (size_t i = 0; term->op != CS_RULE && i < term->count; i++) {
            int below =
                heights[term->operands[i].id] > MAX_HEIGHT ? 0 : heights[term->operands[i].id];
            height = CS_MAX(height, below + own);
        }
        heights[id] = (uint8_t)height;
    }
    return heights;
}

static void choose_variables(cs_equations *e, const char *const *marks)
{
    static const char *const indices[CS_INDICES] = {"k", "j", "i", "m", "l", "h", "u", "t"};
    for (size_t i = 0; marks && i < e->mark_count; i++) {
        size_t first = 0;
        while (strcmp(marks[first], marks[i]) != 0)
            first++;
        e->marks[i] =
            first < i ? e->marks[first] : cs_make_leaf(e->f, CS_EXPRESSION_NAME, marks[i]);
        cs_names_fresh(&e->names, marks[i]);
    }
    e->variable = cs_make_symbol(e->f, cs_names_fresh(&e->names, "z"));
    for (size_t i = 0; i < CS_INDICES; i++)
        e->indices[i] = cs_make_symbol(e->f, cs_names_fresh(&e->names, indices[i]));
}

void cs_add_equations(cs_formulas *f, const cs_system *system, const cs_formula *formula,
                      cs_id root, const char *const *marks)
{
    cs_equations e = {.f = f,
                      .formula = formula,
                      .stem = "C",
                      .marks = CS_NEW(expression, system->mark_count),
                      .mark_count = marks ? system->mark_count : 0,
                      .called = CS_NEW(expression, formula->terms.count),
                      .heights = find_heights(formula)};
    cs_names_init(&e.names, system);
    choose_variables(&e, marks);
    name_of(&e, root);
    for (size_t i = 0; i < e.pending.count && cs_poll(system->context); i++) {
        cs_id id = e.pending.at[i];
        e.stem = cs_formula_term(formula, id)->name ? e.called[id]->text : e.stem;
        expression left = applied(&e, e.called[id], e.variable, PLAIN);
        expression right = written_out(&e, id, PLAIN, CS_IN_SUM);
        cs_add_line(f, (cs_line){.expression = CS_MAKE(f, EQUATION, left, right)});
    }
    cs_free(e.marks);
    cs_free(e.called);
    cs_free(e.heights);
    cs_free(e.pending.at);
    cs_names_clear(&e.names);
}
