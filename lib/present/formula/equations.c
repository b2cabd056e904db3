/* The equations of the generating functions: one for each rule, and for each part that is too deep
 * to write out or that has to be named as a function. */
#include "present/formula/equations.h"

#include <string.h>

#include "present/formula/render.h"

/* A cycle index repeats its element, so it counts for more than a sum or a product. At most three
 * can nest, each with up to two indices. */
enum { MAX_HEIGHT = 11, COLLECTION_HEIGHT = 4 };

static const char *name_of(cs_equations *e, cs_id id)
{
    const cs_term *term = cs_formula_term(e->formula, id);
    if (!e->called[id]) {
        e->called[id] = term->name ? term->name : cs_names_fresh(&e->names, e->stem);
        CS_PUSH(e->pending, id);
    }
    return e->called[id];
}

static void write_exponent(cs_equations *e, cs_dilation at, cs_size exponent)
{
    cs_size factor = cs_size_mul(at.factor, exponent);
    if (factor == CS_HUGE)
        cs_fail(e->formula->context, CS_TOO_LARGE, "an exponent reaches 2^62");
    if (!at.indices[0])
        cs_text_power(e->text, factor);
    else if (factor > 1)
        cs_text_format(e->text, "^(%" PRIu64 "*%s)", factor, at.indices);
    else
        cs_text_format(e->text, at.indices[1] ? "^(%s)" : "^%s", at.indices);
}

static bool is_plain(cs_dilation at)
{
    return at.factor == 1 && !at.indices[0] && !at.shift;
}

static void write_power(cs_equations *e, cs_dilation at, cs_size exponent)
{
    cs_text_add(e->text, e->variable);
    write_exponent(e, at, exponent);
    if (at.shift) {
        cs_text_format(e->text, "*%s", at.shift);
        write_exponent(e, at, exponent);
    }
}

/* The arguments of a function after the first, and its bracket. */
static void end_call(cs_equations *e, cs_dilation at)
{
    for (size_t i = 0; i < e->mark_count; i++) {
        size_t first = 0;
        while (strcmp(e->marks[first], e->marks[i]) != 0)
            first++;
        if (first == i) {
            cs_text_format(e->text, ", %s", e->marks[i]);
            write_exponent(e, at, 1);
        }
    }
    cs_text_add(e->text, ")");
}

/* " + -1*x" becomes " - x". */
static void mend_sign(cs_text *text, size_t joint)
{
    static const char clumsy[] = " + -1*";
    if (strncmp(text->at + joint, clumsy, sizeof clumsy - 1) != 0)
        return;
    text->at[joint + 1] = '-';
    text->count -= 3;
    memmove(text->at + joint + 3, text->at + joint + 6, text->count - joint - 2);
}

static void open_bracket(cs_equations *e, bool needed)
{
    cs_text_add(e->text, needed ? "(" : "");
}

static void close_bracket(cs_equations *e, bool needed)
{
    cs_text_add(e->text, needed ? ")" : "");
}

static void write_sum(cs_equations *e, const cs_term *term, cs_dilation at, cs_precedence context)
{
    bool divided = term->number > 1, alone = term->count == 1;
    bool brackets = divided || alone ? context == CS_IN_POWER : context != CS_IN_SUM;
    open_bracket(e, brackets);
    open_bracket(e, divided);
    for (size_t i = 0; i < term->count; i++) {
        cs_argument a = term->operands[i];
        const cs_term *operand = cs_formula_term(e->formula, a.id);
        bool one = operand->op == CS_CONSTANT && fmpz_is_one(&operand->constant);
        size_t joint = e->text->count;
        cs_text_add(e->text, i ? " + " : "");
        if (a.copies > 1)
            cs_text_format(e->text, "%" PRIu64 "%s", a.copies, one ? "" : "*");
        if (a.copies == 1 || !one)
            cs_write_term(e, a.id, at, a.copies > 1 || alone ? CS_IN_PRODUCT : CS_IN_SUM);
        mend_sign(e->text, joint);
    }
    if (divided)
        cs_text_format(e->text, ")/%" PRIu64, term->number);
    close_bracket(e, brackets);
}

/* Equal neighbours make a power, and A*1/B becomes A/B. */
static void write_product(cs_equations *e, const cs_term *term, cs_dilation at,
                          cs_precedence context)
{
    open_bracket(e, context == CS_IN_POWER);
    for (size_t i = 0; i < term->count;) {
        size_t joint = e->text->count;
        cs_text_add(e->text, i ? "*" : "");
        cs_argument a = term->operands[i++];
        for (; i < term->count && term->operands[i].id == a.id; i++)
            a.copies += term->operands[i].copies;
        const cs_term *factor = cs_formula_term(e->formula, a.id);
        if (factor->op == CS_MONOMIAL) {
            write_power(e, at, cs_size_mul(factor->number, a.copies));
            continue;
        }
        cs_write_term(e, a.id, at, a.copies > 1 ? CS_IN_POWER : CS_IN_PRODUCT);
        cs_text_power(e->text, a.copies);
        if (strncmp(e->text->at + joint, "*1/", 3) == 0) {
            e->text->count -= 2;
            memmove(e->text->at + joint, e->text->at + joint + 2, e->text->count + 1 - joint);
        }
    }
    close_bracket(e, context == CS_IN_POWER);
}

/* These are written at z itself: anywhere else they go by a name. */
static void write_calculus(cs_equations *e, const cs_term *term, cs_dilation at,
                           cs_precedence context)
{
    const char *z = e->variable;
    cs_id a = term->operands[0].id;
    if (term->op == CS_THETA) {
        cs_text_format(e->text, "%s%s*diff(", context == CS_IN_POWER ? "(" : "", z);
        cs_write_term(e, a, at, CS_IN_SUM);
        cs_text_format(e->text, ", %s)%s", z, context == CS_IN_POWER ? ")" : "");
        return;
    }
    const char *t = e->variable = e->indices[CS_LENGTH(e->indices) - 1];
    cs_text_add(e->text, "Int(");
    if (cs_formula_term(e->formula, a)->op != CS_MONOMIAL ||
        cs_formula_term(e->formula, a)->number > 1) {
        cs_text_add(e->text, "diff(");
        cs_write_term(e, a, at, CS_IN_SUM);
        cs_text_format(e->text, ", %s)*", t);
    }
    cs_write_term(e, term->operands[1].id, at, CS_IN_PRODUCT);
    cs_text_format(e->text, ", %s = 0..%s)", t, z);
    e->variable = z;
}

static void write_out(cs_equations *e, cs_id id, cs_dilation at, cs_precedence context)
{
    const cs_term *term = cs_formula_term(e->formula, id);
    bool brackets = context == CS_IN_POWER && (term->number > 1 || !is_plain(at));
    switch (term->op) {
    case CS_CONSTANT:
        cs_text_integer(e->text, &term->constant);
        break;
    case CS_MONOMIAL:
        open_bracket(e, brackets);
        write_power(e, at, term->number);
        close_bracket(e, brackets);
        break;
    case CS_MARK:
        brackets = context == CS_IN_POWER && !is_plain(at);
        open_bracket(e, brackets);
        cs_text_add(e->text, e->marks[term->number]);
        write_exponent(e, at, 1);
        close_bracket(e, brackets);
        break;
    case CS_SHIFT:
        at.shift = e->marks[term->number];
        cs_write_term(e, term->operands[0].id, at, context);
        break;
    case CS_RULE:
        id = term->operands[0].id;
        if (e->called[id] || cs_formula_term(e->formula, id)->name)
            cs_write_term(e, id, at, context);
        else
            write_out(e, id, at, context);
        break;
    case CS_SUM:
        write_sum(e, term, at, context);
        break;
    case CS_PRODUCT:
        write_product(e, term, at, context);
        break;
    case CS_DILATE:
        at.factor = cs_size_mul(at.factor, term->number);
        cs_write_term(e, term->operands[0].id, at, context);
        break;
    case CS_THETA:
    case CS_BOX:
        write_calculus(e, term, at, context);
        break;
    case CS_COMPOSE:
        cs_text_format(e->text, "%s(", name_of(e, term->operands[1].id));
        cs_write_term(e, term->operands[0].id, at, CS_IN_SUM);
        end_call(e, at);
        break;
    default:
        cs_write_collection(e, term, at, context);
    }
}

void cs_write_term(cs_equations *e, cs_id id, cs_dilation at, cs_precedence context)
{
    const cs_term *term = cs_formula_term(e->formula, id);
    bool in_integral = e->variable == e->indices[CS_LENGTH(e->indices) - 1];
    bool named = term->op == CS_RULE || e->heights[id] > MAX_HEIGHT ||
                 (term->op == CS_THETA && !is_plain(at)) ||
                 (term->op == CS_BOX && (in_integral || at.shift));
    if (!named) {
        write_out(e, id, at, context);
        return;
    }
    cs_text_format(e->text, "%s(", name_of(e, id));
    write_power(e, at, 1);
    end_call(e, at);
}

static uint8_t *find_heights(const cs_formula *formula)
{
    uint8_t *heights = CS_NEW(uint8_t, formula->terms.count);
    for (size_t id = 0; id < formula->terms.count; id++) {
        const cs_term *term = &formula->terms.at[id];
        int height = 0;
        for (size_t i = 0; term->op != CS_RULE && i < term->count; i++) {
            int below =
                heights[term->operands[i].id] > MAX_HEIGHT ? 0 : heights[term->operands[i].id];
            height = CS_MAX(height, below + (term->op >= CS_SEQUENCES ? COLLECTION_HEIGHT : 1));
        }
        heights[id] = (uint8_t)height;
    }
    return heights;
}

static void write_all(cs_text *text, const cs_system *system, const cs_formula *formula, cs_id root,
                      const char *const *marks)
{
    static const char *const indices[] = {"k", "j", "i", "m", "l", "h", "u", "t"};
    cs_equations e = {.text = text,
                      .formula = formula,
                      .stem = "C",
                      .marks = marks,
                      .mark_count = system->mark_count,
                      .called = CS_NEW(const char *, formula->terms.count),
                      .heights = find_heights(formula)};
    cs_names_init(&e.names, system);
    for (size_t i = 0; i < e.mark_count; i++)
        cs_names_fresh(&e.names, marks[i]);
    e.variable = cs_names_fresh(&e.names, "z");
    for (size_t i = 0; i < CS_LENGTH(indices); i++)
        e.indices[i] = cs_names_fresh(&e.names, indices[i]);
    name_of(&e, root);
    for (size_t i = 0; i < e.pending.count && cs_poll(system->context); i++) {
        cs_id id = e.pending.at[i];
        e.stem = cs_formula_term(formula, id)->name ? e.called[id] : e.stem;
        cs_text_format(text, "%s(%s", e.called[id], e.variable);
        end_call(&e, (cs_dilation){.factor = 1});
        cs_text_add(text, " = ");
        write_out(&e, id, (cs_dilation){.factor = 1}, CS_IN_SUM);
        cs_text_add(text, "\n");
    }
    cs_free(e.called);
    cs_free(e.heights);
    cs_free(e.pending.at);
    cs_names_clear(&e.names);
}

void cs_render_equations(cs_text *text, const cs_class *cls)
{
    write_all(text, &cls->system, &cls->formula, cls->terms[cls->system.root], NULL);
}

cs_status cs_marked_equations(char **result, cs_class *cls, const cs_parameter *parameters,
                              const char *const *variables, size_t count)
{
    CS_MARKED(system);
    cs_text text = {0};
    CS_ENTER(cls->context);
    if (cs_class_mark(&system, cls, parameters, count)) {
        cs_formula formula;
        cs_id *terms = cs_system_formula(&formula, &system);
        write_all(&text, &system, &formula, terms[system.root], variables);
        cs_formula_clear(&formula);
        cs_free(terms);
    }
    return cs_hand_over(result, &text, cls->context);
}
