/* Giving a name a value, by let or by :=. Maple's := also shows the value, and notes the names
 * in it, so that they can be looked up again each time it is used. */
#include "language/eval.h"
#include "language/print.h"
#include "language/terms.h"

static void warn_of_hidden_rule(session *s, const value *name, place at)
{
    char *text = value_brief(name);
    warn(s, at, "this gives %s a value, and its rule stays as it was", text);
    note(s, "within classes, %s still means that rule; to replace it, write %s = ...", text, text);
    discard(text);
}

static bool assign(frame *f, const node *let, const value *name, const value *v)
{
    session *s = f->session;
    if (!frame_may_assign(f, name, let->at))
        return false;
    bool global = frame_assign(f, name, v);
    if (global && value_is_term(v) && !value_equal(name, v) && !value_is_bracket_class(v) &&
        table_get(&s->rules, name))
        warn_of_hidden_rule(s, name, let->at);
    if (global && let->sign == TOKEN_ASSIGN) {
        value *names = term_names(v);
        table_set(&s->mentions, name, names->count > 0 ? names : NULL);
        release(names);
    }
    return spends(s, let->at, ITEM_BYTES + value_bytes(v));
}

/* The function and its arguments, as a term. */
static value *remembered_call(frame *f, const node *target)
{
    values items = {0};
    const value *name = target->children[0]->literal, *function = frame_lookup(f, name);
    if (!function || function->kind != VALUE_FUNCTION)
        return fail(f->session, target->at, "only a function can be given a value to remember");
    values_add(&items, retain(name));
    return eval_items(f, &items, target, 1) ? value_compound(VALUE_CALL, &items) : NULL;
}

static value *targets_of(frame *f, const node *target)
{
    if (target->kind != NODE_SEQUENCE)
        return (target->kind == NODE_CALL ? remembered_call : eval_target)(f, target);
    values names = {0};
    for (size_t i = 0; i < target->count; i++) {
        value *name = eval_target(f, target->children[i]);
        if (!name) {
            values_clear(&names);
            return NULL;
        }
        values_add(&names, name);
    }
    return value_compound(VALUE_SEQUENCE, &names);
}

static bool assign_all(frame *f, const node *let, const value *target, const value *v)
{
    if (target->kind == VALUE_CALL) {
        const value *function = frame_lookup(f, target->items[0]);
        if (!function || function->kind != VALUE_FUNCTION)
            return fail(f->session, let->at, "this is no longer a function");
        function_remember(function, &(values){(value **)target->items + 1, target->count - 1}, v);
        return true;
    }
    if (target->kind != VALUE_SEQUENCE)
        return assign(f, let, target, v);
    if (!value_is_sequence(v) || v->count != target->count)
        return fail(f->session, let->at, "%zu names need as many values", target->count);
    bool fine = true;
    for (size_t i = 0; fine && i < v->count; i++)
        fine = assign(f, let, target->items[i], v->items[i]);
    return fine;
}

value *execute_let(frame *f, const node *n)
{
    value *target = targets_of(f, n->children[0]), *v = target ? eval(f, n->children[1]) : NULL;
    if (v && (!assign_all(f, n, target, v) || (n->sign == TOKEN_ASSIGN && !f->silent &&
                                               !show_result(f->session, target, v, n->at)))) {
        release(v);
        v = NULL;
    }
    release(target);
    return v;
}
