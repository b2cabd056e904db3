/* Evaluating an expression, by a recursive walk over its syntax tree. The walk checks the stack and
 * the depth of each value, so that a runaway recursion is an error and not a crash. */
#include "language/eval.h"

#include "language/arithmetic.h"
#include "language/objects.h"

bool eval_items(frame *f, values *items, const node *n, size_t first)
{
    for (size_t i = first; i < n->count; i++) {
        value *v = eval(f, n->children[i]);
        if (v)
            values_splice(items, v);
        if (!v || !affords(f->session, n->at, ITEM_BYTES * (double)items->count, "this list")) {
            values_clear(items);
            return false;
        }
    }
    return true;
}

/* Within [T, {T = ...}], T is the rule even if it has a global value. A value that is itself a name
 * is meant to be used. Returns how many names were hidden. */
static size_t hide_rule_names(frame *f, const node *n)
{
    const node *rules = n->kind == NODE_LIST && n->count >= 2 ? n->children[1] : NULL;
    size_t hidden = 0;
    for (size_t i = 0; rules && rules->kind == NODE_SET && i < rules->count; i++) {
        const node *rule = rules->children[i];
        if (rule->kind != NODE_BINARY || rule->sign != TOKEN_EQUAL ||
            rule->children[0]->kind != NODE_NAME)
            continue;
        const value *name = rule->children[0]->literal;
        const value *held = table_get(&f->session->globals, name);
        if (held && !f->inert && !value_is_name(held) && !frame_local(f, name)) {
            frame_push(f, name, name);
            hidden++;
        }
    }
    return hidden;
}

static value *eval_container(frame *f, const node *n)
{
    values items = {0};
    size_t hidden = hide_rule_names(f, n);
    bool fine = eval_items(f, &items, n, 0);
    while (hidden-- > 0)
        frame_pop(f);
    if (!fine)
        return NULL;
    if (n->kind == NODE_SEQUENCE)
        return values_result(&items);
    return value_placed(value_compound(n->kind == NODE_LIST ? VALUE_LIST : VALUE_SET, &items),
                        n->at);
}

static value *eval_chain(frame *f, const node *n)
{
    chain c = {.sign = n->sign};
    for (size_t i = 0; i < n->count; i++) {
        const node *child = n->children[i];
        value *operand = eval(f, child);
        bool added =
            operand && chain_add(f->session, &c, i ? child->joined : n->sign, operand, child->at);
        release(operand);
        if (!added) {
            values_clear(&c.operands);
            return NULL;
        }
    }
    bool made = c.operands.count > 1;
    value *v = chain_end(&c, n->at);
    if (made && v->kind == VALUE_PRODUCT)
        v->starred = n->starred;
    return v;
}

bool eval_condition(frame *f, bool *truth, const node *n)
{
    value *v = eval(f, n);
    bool decided = v && decide(f->session, truth, v, n->at);
    release(v);
    return decided;
}

static bool is_about_card(const value *v)
{
    return v->kind == VALUE_AND ||
           (v->kind == VALUE_RELATION &&
            (value_is_word(v->items[0], "card") || value_is_word(v->items[1], "card")));
}

/* `and` also joins conditions on a cardinality, which stay undecided. */
static value *eval_logic(frame *f, const node *n)
{
    value *left = eval(f, n->children[0]), *result = NULL;
    bool truth = false;
    if (left && is_about_card(left)) {
        value *right = n->sign == TOKEN_AND
                           ? eval(f, n->children[1])
                           : fail(f->session, n->at,
                                  "cardinalities are joined by a set, not by 'or': "
                                  "card in {1, 3..5}");
        result = right ? value_placed(value_pair(VALUE_AND, left, right), n->at) : NULL;
        release(right);
    } else if (left && decide(f->session, &truth, left, n->children[0]->at) &&
               (truth == (n->sign == TOKEN_OR) || eval_condition(f, &truth, n->children[1]))) {
        result = value_boolean(truth);
    }
    release(left);
    return result;
}

static value *eval_binary(frame *f, const node *n)
{
    if (n->sign == TOKEN_AND || n->sign == TOKEN_OR)
        return eval_logic(f, n);
    if (n->sign == TOKEN_REPEAT)
        return eval_gathered(f, TOKEN_COMMA, n->children[0], n->children[1], NULL);
    value *a = eval(f, n->children[0]), *b = a ? eval(f, n->children[1]) : NULL;
    value *result = b ? apply_binary(f->session, n->sign, a, b, n->at) : NULL;
    release(a);
    release(b);
    return result;
}

static value *eval_unary(frame *f, const node *n)
{
    bool truth = false;
    if (n->sign == TOKEN_NOT)
        return eval_condition(f, &truth, n->children[0]) ? value_boolean(!truth) : NULL;
    if (n->sign == TOKEN_REPEAT)
        return eval_gathered(f, TOKEN_COMMA, NULL, n->children[0], NULL);
    value *a = eval(f, n->children[0]), *result = NULL;
    if (a && f->inert && n->sign == TOKEN_FACTORIAL) {
        value *name = value_name("factorial");
        result = value_pair(VALUE_CALL, name, a);
        release(name);
    } else if (a) {
        result = (n->sign == TOKEN_MINUS ? apply_negation : apply_factorial)(f->session, a, n->at);
    }
    release(a);
    return result;
}

static value *eval_silently(frame *f, const node *n)
{
    bool silent = f->silent;
    f->silent = true;
    value *v = execute_if(f, n);
    f->silent = silent;
    return v;
}

static value *eval_ditto(session *s, const node *n)
{
    const value *v = s->dittos[n->at.end - n->at.begin - 1];
    return v ? retain(v)
             : fail(s, n->at, "there is no such earlier result, or it was dropped to free memory");
}

static value *dispatch(frame *f, const node *n)
{
    switch (n->kind) {
    case NODE_NAME:
        return eval_name(f, n->literal, n->at);
    case NODE_DITTO:
        return eval_ditto(f->session, n);
    case NODE_QUOTE:
        return eval_quoted(f, n);
    case NODE_JOIN:
        return eval_join(f, n);
    case NODE_OBJECT:
        return object_from_source(f->session, n->at);
    case NODE_SEQUENCE:
    case NODE_LIST:
    case NODE_SET:
        return eval_container(f, n);
    case NODE_CALL:
    case NODE_COMMAND:
        return eval_call(f, n);
    case NODE_INDEX:
        return eval_index(f, n);
    case NODE_CHAIN:
        return eval_chain(f, n);
    case NODE_BINARY:
        return eval_binary(f, n);
    case NODE_UNARY:
        return eval_unary(f, n);
    case NODE_ARROW:
    case NODE_PROC:
        return eval_function(f, n);
    case NODE_IF:
        return eval_silently(f, n);
    case NODE_LITERAL:
        return retain(n->literal);
    case NODE_ABSENT:
    case NODE_LET:
    case NODE_LOOP:
    case NODE_BREAK:
    case NODE_NEXT:
    case NODE_RETURN:
    case NODE_BLOCK:
        break;
    }
    return fail(f->session, n->at, "this is a statement, and has no value here");
}

bool has_stack(session *s, place at)
{
    uintptr_t here = (uintptr_t)__builtin_frame_address(0), base = (uintptr_t)s->stack_base;
    return (here < base ? base - here : here - base) <= s->stack_bytes / 4 * 3 ||
           fail(s, at, "this recursion goes too deep");
}

value *eval(frame *f, const node *n)
{
    session *s = f->session;
    value *v = !has_stack(s, n->at) || is_interrupted(s) ? NULL : dispatch(f, n);
    if (v && v->depth > MAX_DEPTH) {
        release(v);
        return fail(s, n->at, "this value is nested more than %d deep", MAX_DEPTH);
    }
    return v;
}
