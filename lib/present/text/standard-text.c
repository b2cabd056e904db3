/* The standard form as it would stand on a blackboard.
 *
 * Sums and products get a line each; Theta and Delta stay inside the line that uses them. A series
 * that is known by its Theta is written so, with what it stands for in a comment. */
#include "present/text/standard-text.h"

#include <string.h>

#include "present/formula/names.h"
#include "present/text/columns.h"
#include "present/text/render.h"
#include "standard/lower.h"
#include "standard/program.h"

enum { COMMENT_COLUMN = 36, MEANING_PARTS = 12 };

typedef struct {
    cs_id step;
    const char *stem; /* the user's rule from which it comes */
} line;

typedef struct {
    cs_text *text;
    const cs_form *form;
    bool unicode;
    cs_names names;
    const char **called; /* by step */
    const char *stem;
    CS_ARRAY(line) rules, auxiliaries;
    bool expands; /* an auxiliary stands as what it means, and not by its name */
    size_t visits;
    cs_line_sink *sink;
    void *data;
} board;

static const cs_step *step_of(const board *b, cs_id id)
{
    return cs_form_step(b->form, id);
}

static bool is_collection(const cs_step *step)
{
    return step->kind == CS_STEP_ALIAS && !step->name;
}

/* The step's name; if it is new, its line will follow. */
static const char *name_of(board *b, cs_id id)
{
    const cs_step *step = step_of(b, id);
    if (b->called[id])
        return b->called[id];
    if (step->name)
        CS_PUSH(b->rules, (line){id, step->name});
    else
        CS_PUSH(b->auxiliaries, (line){id, b->stem});
    return b->called[id] = step->name ? step->name : cs_names_fresh(&b->names, b->stem);
}

static void write_operand(board *b, cs_id id);
static void write_expanded(board *b, cs_id id, bool brackets);

static void write_theta(board *b, cs_id id)
{
    cs_text_add(b->text, b->unicode ? "Θ" : "Theta(");
    write_operand(b, id);
    cs_text_add(b->text, b->unicode ? "" : ")");
}

/* Plain Delta sums over all k. Brackets give one k, or a weight and the k that are summed. */
static void write_diagonal(board *b, const cs_step *step)
{
    const char *weights[] = {"", "(-1)^(k-1)", b->unicode ? "φ(k)" : "phi(k)"};
    cs_card card = step->card;
    bool all =
        card.count == 1 && card.step == 1 && card.at[0].low == 1 && card.at[0].high == CS_INFINITE;
    cs_text_add(b->text, b->unicode ? "Δ" : "Delta");
    if (cs_card_members(card) == 1 && cs_diagonal_weight(step->weight, card.at[0].low) == 1) {
        cs_text_format(b->text, "[%" PRIu64 "]", card.at[0].low);
    } else if (!all || step->weight != CS_WEIGHT_ONE) {
        cs_text_format(b->text, "[%s%s", weights[step->weight],
                       !all && step->weight != CS_WEIGHT_ONE ? ", " : "");
        if (!all)
            cs_card_write(b->text, card, "k");
        cs_text_add(b->text, "]");
    }
    cs_text_add(b->text, b->unicode ? "" : "(");
    write_operand(b, step->operands[0]);
    cs_text_add(b->text, b->unicode ? "" : ")");
}

static void write_operand(board *b, cs_id id)
{
    const cs_step *step = step_of(b, id);
    if (id == CS_ZERO || id == CS_ONE)
        cs_text_add(b->text, id == CS_ONE ? "1" : "0");
    else if (step->kind == CS_STEP_POWER)
        cs_text_format(b->text, step->number == 1 ? "Z" : "Z^%" PRIu64, step->number);
    else if (step->kind == CS_STEP_THETA)
        write_theta(b, step->operands[0]);
    else if (step->kind == CS_STEP_DIAGONAL)
        write_diagonal(b, step);
    else if (b->expands && !step->name)
        write_expanded(b, id, step->kind == CS_STEP_SUM);
    else
        cs_text_add(b->text, name_of(b, id));
}

static void write_body(board *b, cs_id id, bool spread);

/* With `spread`, the products in the sum stay in the line. */
static void write_sum(board *b, const cs_step *step, bool spread)
{
    for (size_t i = 0; i < step->count; i++) {
        const fmpq *weight = &b->form->numbers.at[step->weights[i]];
        cs_id id = step->operands[i];
        char *number = fmpq_get_str(NULL, 10, weight);
        bool negative = number[0] == '-', unit = strcmp(number + negative, "1") == 0;
        cs_text_add(b->text, cs_summand_sign(negative, i == 0));
        if (!unit || id == CS_ONE)
            cs_text_format(b->text, "%s%s", number + negative, id == CS_ONE ? "" : " * ");
        cs_free(number);
        if (spread && step->weights[i] == CS_PLUS && step_of(b, id)->kind == CS_STEP_DOT)
            write_body(b, id, false);
        else if (id != CS_ONE)
            write_operand(b, id);
    }
}

static void write_body(board *b, cs_id id, bool spread)
{
    const cs_step *step = step_of(b, id);
    switch (step->kind) {
    case CS_STEP_SUM:
        cs_text_add(b->text, id == CS_ZERO ? "0" : "");
        write_sum(b, step, spread);
        break;
    case CS_STEP_DOT:
        for (size_t i = 0; i < step->count; i++) {
            cs_text_add(b->text, i == 0 ? "" : i % 2 ? " * " : " + ");
            write_operand(b, step->operands[i]);
        }
        break;
    case CS_STEP_COMPOSE:
        cs_text_add(b->text, "Subst(");
        write_operand(b, step->operands[1]);
        cs_text_add(b->text, ", ");
        write_operand(b, step->operands[0]);
        cs_text_add(b->text, ")");
        break;
    case CS_STEP_POWER:
    case CS_STEP_THETA:
    case CS_STEP_INTEGRAL:
    case CS_STEP_DIAGONAL:
    case CS_STEP_ALIAS:
        write_operand(b, id);
        break;
    case CS_STEP_MARK:
    case CS_STEP_SHIFT:
    case CS_STEP_INVERSE:
    case CS_STEP_EXP:
    case CS_STEP_CHAIN:
    case CS_STEP_INPUT:
        cs_fail(b->form->context, CS_INTERNAL, "internal error: this step is not for display");
        break;
    }
}

static void write_meaning(board *b, const cs_step *collection)
{
    static const char *const names[] = {[CS_SEQUENCES] = "Seq",
                                        [CS_CYCLES] = "Cyc",
                                        [CS_MULTISETS] = "Set",
                                        [CS_SUBSETS] = "PowerSet"};
    cs_card card = collection->card;
    cs_text_format(b->text, "%s(", names[collection->collection]);
    if (b->expands && !step_of(b, collection->element)->name)
        write_expanded(b, collection->element, false);
    else
        write_operand(b, collection->element);
    if (card.count != 1 || card.step != 1 || card.at[0].high != CS_INFINITE ||
        card.at[0].low > (collection->collection == CS_CYCLES)) {
        cs_text_add(b->text, ", ");
        cs_card_write(b->text, card, "card");
    }
    cs_text_add(b->text, ")");
}

static void write_expanded(board *b, cs_id id, bool brackets)
{
    const cs_step *step = step_of(b, id);
    bool integral = step->kind == CS_STEP_INTEGRAL;
    cs_text_add(b->text, integral ? "Integral(" : brackets ? "(" : "");
    if (++b->visits > MEANING_PARTS)
        cs_text_add(b->text, "...");
    else if (is_collection(step))
        write_meaning(b, step);
    else
        write_body(b, integral ? step->operands[0] : id, false);
    cs_text_add(b->text, integral || brackets ? ")" : "");
}

/* A collection with a large bound: a sum over its cardinalities, and one rule for them all. */
static void write_scheme(board *b, const char *name, const cs_step *collection)
{
    cs_text *text = b->text;
    bool unicode = b->unicode, cycles = collection->collection == CS_CYCLES;
    const char *sum = unicode ? "Σ" : "Sum";
    cs_text_format(text, "%s = %s[", name, sum);
    cs_card_write(text, collection->card, "k");
    cs_text_format(text, "] %s[k]", name);
    cs_text_format(text, unicode ? "\nΘ%s[k] = " : "\nTheta(%s[k]) = ", name);
    if (cycles)
        cs_text_format(text, "%s[j | k] %s(j) * ", sum, unicode ? "φ" : "phi");
    else if (b->form->labelled)
        cs_text_format(text, "%s[k-1] * ", name);
    else
        cs_text_format(text, "%s[j = 1..k] %s%s[k-j] * ", sum,
                       collection->collection == CS_SUBSETS ? "(-1)^(j-1) * " : "", name);
    if (!b->form->labelled)
        cs_text_add(text, unicode ? "Δ[j](" : "Delta[j](");
    write_theta(b, collection->element);
    if (cycles) {
        cs_text_add(text, " * ");
        write_operand(b, collection->element);
        cs_text_add(text, "^(k/j-1)");
    }
    cs_text_add(text, b->form->labelled ? "\n" : ")\n");
}

/* Whether a name can pass from an alias to its body, so that the two share a line. */
static bool can_absorb(const board *b, cs_id body)
{
    const cs_step *step = step_of(b, body);
    return !b->called[body] && !step->name && body != CS_ZERO && step->kind != CS_STEP_POWER &&
           step->kind != CS_STEP_THETA && step->kind != CS_STEP_DIAGONAL;
}

/* Writes the line's text, and finds its collection and its body. */
static void write_equation(board *b, cs_standard_line *l, cs_id id)
{
    const cs_step *step = step_of(b, id);
    bool own = true;
    while (own && step->kind == CS_STEP_ALIAS) {
        l->collection = is_collection(step) ? step : l->collection;
        if (step->count == 0) {
            write_scheme(b, l->name, l->body = step);
            return;
        }
        id = step->operands[0];
        step = step_of(b, id);
        own = can_absorb(b, id);
        b->called[id] = own ? l->name : b->called[id];
    }
    bool pointed = own && step->kind == CS_STEP_INTEGRAL;
    cs_text_format(b->text, !pointed ? "%s = " : b->unicode ? "Θ%s = " : "Theta(%s) = ", l->name);
    if (own)
        write_body(b, pointed ? step->operands[0] : id, pointed);
    else
        write_operand(b, id);
    cs_text_add(b->text, "\n");
    l->body = step;
}

static void write_line(board *b, cs_id id, bool first)
{
    cs_text texts[3] = {0};
    cs_standard_line l = {.name = b->called[id], .first = first};
    b->text = texts;
    write_equation(b, &l, id);
    b->text++;
    if (l.collection)
        write_meaning(b, l.collection);
    b->text++;
    b->expands = true;
    b->visits = 0;
    if (!step_of(b, id)->name)
        write_expanded(b, id, false);
    b->expands = false;
    b->text = NULL;
    l.text = texts[0].at;
    l.comment = texts[1].at;
    l.meaning = cs_text_string(texts + 2);
    b->sink(b->data, &l);
    for (size_t i = 0; i < CS_LENGTH(texts); i++)
        cs_text_clear(texts + i);
}

/* A rule's auxiliaries follow it, and the next rule comes after them. */
static void write_lines(board *b)
{
    for (size_t rule = 0, auxiliary = 0; cs_poll(b->form->context);) {
        bool more = auxiliary < b->auxiliaries.count;
        if (!more && rule == b->rules.count)
            break;
        line next = more ? b->auxiliaries.at[auxiliary++] : b->rules.at[rule++];
        b->stem = next.stem;
        write_line(b, next.step, rule + auxiliary == 1);
    }
}

void cs_standard_lines(const cs_class *cls, bool unicode, cs_line_sink *sink, void *data)
{
    cs_form form;
    cs_id root;
    if (cs_lower(&form, &root, &cls->formula, &cls->terms[cls->system.root], 1, CS_STYLE_DISPLAY,
                 CS_INFINITE)) {
        board b = {.form = &form, .unicode = unicode, .stem = "C", .sink = sink, .data = data};
        cs_names_init(&b.names, &cls->system);
        if (!cs_form_step(&form, root)->name) {
            const char *name = cs_names_fresh(&b.names, b.stem);
            cs_id alias = cs_form_fresh(&form, CS_STEP_ALIAS, name, &(fmpz){0}, 1);
            root = cs_form_bind(&form, alias, root);
        }
        b.called = CS_NEW(const char *, form.steps.count);
        name_of(&b, root);
        write_lines(&b);
        cs_free(b.called);
        cs_free(b.rules.at);
        cs_free(b.auxiliaries.at);
        cs_names_clear(&b.names);
    }
    cs_form_clear(&form);
}

static void add_line(void *text, const cs_standard_line *l)
{
    size_t length = strcspn(l->text, "\n"),
           columns = cs_text_columns(l->text) - cs_text_columns(l->text + length);
    cs_text_append(text, l->text, length);
    if (l->comment)
        cs_text_format(text, "%*s# %s = %s",
                       columns + 2 < COMMENT_COLUMN ? COMMENT_COLUMN - (int)columns : 2, "",
                       l->name, l->comment);
    cs_text_add(text, l->text + length);
}

void cs_render_standard(cs_text *text, const cs_class *cls, bool unicode)
{
    cs_standard_lines(cls, unicode, add_line, text);
}
