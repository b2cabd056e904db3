/* What a name or a term that is written stands for: lookup, joining, quoting and targets. */
#include "language/eval.h"
#include "language/print.h"
#include "language/terms.h"

/* Names that mean something unless they are given a value. */
static value *constant_of(const value *name)
{
    if (value_is_word(name, "true") || value_is_word(name, "false"))
        return value_boolean(value_is_word(name, "true"));
    if (value_is_word(name, "Order"))
        return value_unsigned(DEFAULT_ORDER);
    return value_is_word(name, "NULL") ? value_nothing() : retain(name);
}

value *eval_name(frame *f, const value *name, place at)
{
    const value *local = frame_local(f, name);
    const value *v = local || f->inert ? local : table_get(&f->session->globals, name);
    if (!v)
        return f->inert ? retain(name) : constant_of(name);
    if (value_is_name(v) && value_equal(v, name))
        return retain(name);
    return local ? retain(v) : term_recall(f, name, v, at);
}

value *join_names(session *s, const value *left, const value *right, place at)
{
    bool textual = right->kind == VALUE_NAME || right->kind == VALUE_STRING;
    if (left->kind != VALUE_NAME && left->kind != VALUE_STRING)
        return fail_wanting(s, at, left, "only a name or a string can be joined");
    if (!textual && right->kind != VALUE_INTEGER)
        return fail_wanting(s, at, right, "a name is joined to an integer, a name or a string");
    char *digits = textual ? NULL : value_to_text(right);
    const char *end = textual ? right->text : digits;
    value *v = NULL;
    if (affords(s, at, 4 * ((double)strlen(left->text) + (double)strlen(end)), "this text")) {
        v = value_placed(value_new(left->kind, 0), at);
        size_t first = strlen(left->text), second = strlen(end);
        v->text = memcpy(allocate(first + second + 1, 1), left->text, first);
        memcpy(v->text + first, end, second + 1);
    }
    discard(digits);
    return v;
}

typedef struct {
    const value *left, *index;
    place at;
    values names;
} joining;

static bool join_one(frame *f, void *data)
{
    joining *j = data;
    value *name = join_names(f->session, j->left, frame_local(f, j->index), j->at);
    if (name)
        values_add(&j->names, name);
    return name != NULL;
}

/* The left side is not evaluated. A range or a sequence on the right gives a sequence of names. */
static value *joined(frame *f, const node *n)
{
    const node *first = n->children[0];
    value *left = first->kind == NODE_JOIN ? joined(f, first)
                  : first->literal         ? retain(first->literal)
                                           : eval(f, first);
    value *right = left ? eval(f, n->children[1]) : NULL, *result = NULL;
    if (right && (right->kind == VALUE_RANGE || value_is_sequence(right))) {
        joining j = {left, right, n->at, {0}};
        loop l = {right, right, NULL, n->children[1]->at};
        if (affords(f->session, n->at, 2 * ITEM_BYTES * loop_length(&l), "this sequence") &&
            eval_loop(f, &l, join_one, &j))
            result = values_result(&j.names);
        values_clear(&j.names);
    } else if (right) {
        result = join_names(f->session, left, right, n->at);
    }
    release(left);
    release(right);
    return result;
}

value *eval_join(frame *f, const node *n)
{
    value *names = joined(f, n);
    bool several = names && value_is_sequence(names), fine = names != NULL;
    values results = {0};
    for (size_t i = 0; fine && i < (several ? names->count : 1); i++) {
        value *v = eval_name(f, several ? names->items[i] : names, n->at);
        if (v)
            values_splice(&results, v);
        fine = v != NULL;
    }
    release(names);
    if (!fine)
        values_clear(&results);
    return fine ? values_result(&results) : NULL;
}

/* As in Maple, a function's parameters have their values even here. */
value *eval_quoted(frame *f, const node *n)
{
    frame inert = {.session = f->session, .inert = true};
    const node *parameters = f->function ? f->function->children[0] : NULL;
    for (size_t i = 0; parameters && i < parameters->count; i++)
        frame_push(&inert, parameters->children[i]->literal,
                   frame_local(f, parameters->children[i]->literal));
    value *v = eval(&inert, n->children[0]);
    frame_clear(&inert);
    return v;
}

value *indexed_name(frame *f, value *base, const node *n)
{
    values items = {0};
    values_add(&items, base);
    if (!eval_items(f, &items, n, 1))
        return NULL;
    return value_placed(value_compound(VALUE_INDEXED, &items), n->at);
}

value *eval_target(frame *f, const node *n)
{
    if (n->kind == NODE_NAME)
        return retain(n->literal);
    value *base = n->kind == NODE_JOIN    ? joined(f, n)
                  : n->kind == NODE_INDEX ? eval_target(f, n->children[0])
                                          : fail(f->session, n->at, "expected a name");
    if (!base || (n->kind == NODE_JOIN && base->kind == VALUE_NAME))
        return base;
    const value *held = n->kind == NODE_JOIN ? base : frame_lookup(f, base);
    if (held && !(value_is_name(held) && value_equal(held, base))) {
        fail(f->session, n->at,
             n->kind == NODE_JOIN ? "this is %s, not a name"
                                  : "this name holds %s, whose parts cannot be changed",
             value_kind_name(held));
        release(base);
        return NULL;
    }
    return indexed_name(f, base, n);
}
