/* Running a statement. An expression that is an equation about a name defines a rule, and any
 * other one is shown as a result. */
#include "language/classes.h"
#include "language/eval.h"

static bool is_rule_syntax(const frame *f, const node *n)
{
    if (n->kind != NODE_BINARY || n->sign != TOKEN_EQUAL || n->bracketed)
        return false;
    const node *name = n->children[0];
    while (name->kind == NODE_INDEX)
        name = name->children[0];
    if (name->kind == NODE_JOIN)
        return true;
    if (name->kind != NODE_NAME || frame_local(f, name->literal))
        return false;
    return name == n->children[0] || !frame_lookup(f, name->literal);
}

/* A rule's name loses its value, so that the rule can refer to itself. Returns what was hidden. */
static table hide_values(frame *f, const node *const *items, size_t count)
{
    table hidden = {0};
    for (size_t i = 0; i < count; i++) {
        const value *name = is_rule_syntax(f, items[i]) ? items[i]->children[0]->literal : NULL;
        const value *held = name ? table_get(&f->session->globals, name) : NULL;
        if (held) {
            table_set(&hidden, name, held);
            table_set(&f->session->globals, name, NULL);
        }
    }
    return hidden;
}

/* Whether the statement is `a = b`, or rules between commas or in braces. Within braces they may
 * also be computed, as in {seq(A[i] = ..., i = 1..5)}. */
static bool defines_rules(const node *n, bool starts_with_rule, const value *v)
{
    bool all = starts_with_rule || (n->kind == NODE_SET && v->count > 0);
    for (size_t i = 0; all && !starts_with_rule && i < v->count; i++)
        all = value_is_rule(v->items[i]);
    return all;
}

static bool is_about_a_call(const value *v)
{
    return v->kind == VALUE_RELATION && v->relation == TOKEN_EQUAL &&
           v->items[0]->kind == VALUE_CALL;
}

static value *execute_expression(frame *f, const node *n)
{
    bool several = (n->kind == NODE_SEQUENCE && !n->bracketed) || n->kind == NODE_SET;
    const node *const *items = several ? (const node *const *)n->children : &n;
    size_t count = several ? n->count : 1;
    bool rules = count > 0 && is_rule_syntax(f, items[0]) && !(f->function && n->kind == NODE_SET);
    table hidden = hide_values(f, items, rules ? count : 0);
    f->shown = f->silent ? NULL : n;
    value *v = eval(f, n);
    f->shown = NULL;
    if (v && (rules || !f->function) && defines_rules(n, rules, v)) {
        bool listed = value_is_container(v);
        bool defined =
            rules_define(f->session, listed ? v->items : &v, listed ? v->count : 1, n->at);
        if (defined && hidden.count > 0 && !listed && v->items[1]->kind == VALUE_INTEGER &&
            mpz_cmp_ui(v->items[1]->integer, 1) != 0) {
            warn(f->session, n->at, "this is a rule, and its name no longer has a value");
            note(f->session, "let gives a value, and print shows one");
        }
        release(v);
        v = defined ? value_nothing() : NULL;
    }
    if (v && !f->silent && n->kind == NODE_BINARY && !n->bracketed && is_about_a_call(v) &&
        n->children[0]->kind == NODE_CALL) {
        warn(f->session, n->at, "this is an equation, and defines nothing");
        note(f->session, "a rule has no (z), as in B = 1 + Z * B^2; a function starts with let");
    }
    for (size_t i = 0; !v && i < hidden.count; i++)
        table_set(&f->session->globals, hidden.entries[i].key, hidden.entries[i].value);
    table_clear(&hidden);
    if (v && !f->silent && !show_result(f->session, NULL, v, n->at)) {
        release(v);
        return NULL;
    }
    return v;
}

value *execute_if(frame *f, const node *n)
{
    size_t i = 0;
    for (bool truth = false; i + 1 < n->count; i += 2) {
        if (!eval_condition(f, &truth, n->children[i]))
            return NULL;
        if (truth)
            return execute(f, n->children[i + 1]);
    }
    return i < n->count ? execute(f, n->children[i]) : value_nothing();
}

value *execute_return(frame *f, value *result, place at)
{
    if (!f->function) {
        release(result);
        return result ? fail(f->session, at, "return is outside any function") : NULL;
    }
    if (result) {
        f->session->returned = result;
        f->session->unwinding = UNWIND_RETURN;
    }
    return NULL;
}

static value *execute_jump(frame *f, const node *n)
{
    if (n->kind == NODE_RETURN)
        return execute_return(f, n->count ? eval(f, n->children[0]) : value_nothing(), n->at);
    if (f->loops == 0)
        return fail(f->session, n->at, "this is outside any loop");
    f->session->unwinding = n->kind == NODE_BREAK ? UNWIND_BREAK : UNWIND_NEXT;
    return NULL;
}

static void keep_for_ditto(session *s, const value *v)
{
    release(s->dittos[DITTOS - 1]);
    memmove(s->dittos + 1, s->dittos, (DITTOS - 1) * sizeof(value *));
    s->dittos[0] = retain(v);
}

static value *execute_block(frame *f, const node *n)
{
    value *last = n->count == 0 ? value_nothing() : NULL;
    for (size_t i = 0; i < n->count && (i == 0 || last); i++) {
        release(last);
        last = execute(f, n->children[i]);
    }
    return last;
}

value *execute(frame *f, const node *n)
{
    static value *(*const statements[NODE_BLOCK + 1])(frame *, const node *) = {
        [NODE_LET] = execute_let,    [NODE_LOOP] = execute_loop, [NODE_BREAK] = execute_jump,
        [NODE_NEXT] = execute_jump,  [NODE_IF] = execute_if,     [NODE_RETURN] = execute_jump,
        [NODE_BLOCK] = execute_block};
    bool silent = f->silent;
    budget_begin(f->session);
    f->silent = silent || n->silent;
    value *v = (statements[n->kind] ? statements[n->kind] : execute_expression)(f, n);
    f->silent = silent;
    bool own = n->kind != NODE_IF && n->kind != NODE_BLOCK;
    if (v && own && (!value_is_sequence(v) || v->count > 0))
        keep_for_ditto(f->session, v);
    return v;
}
