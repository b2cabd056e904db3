/* The functions that make sequences and take lists and terms apart: seq, add, op, map, subs and
 * their kin. They follow Maple, so that its programs run. */
#include "commands/commands.h"
#include "language/arithmetic.h"
#include "language/print.h"
#include "language/terms.h"

static value *gather(call *c, token_kind sign)
{
    node *const *arguments = c->node->children + 1;
    if (c->count == 1 || (sign == TOKEN_COMMA && c->count == 2 &&
                          arguments[0]->sign == TOKEN_DOTS && !is_binder(arguments[1])))
        return eval_gathered(c->frame, sign, NULL, arguments[0],
                             c->count == 2 ? arguments[1] : NULL);
    if (!is_binder(arguments[1])) {
        fail(c->session, arguments[1]->at, "expected a name and its values, such as i = 1..10");
        return call_note_usage(c);
    }
    return eval_gathered(c->frame, sign, arguments[0], arguments[1],
                         c->count == 3 ? arguments[2] : NULL);
}

value *command_seq(call *c)
{
    return gather(c, TOKEN_COMMA);
}

value *command_add(call *c)
{
    return gather(c, TOKEN_PLUS);
}

value *command_mul(call *c)
{
    return gather(c, TOKEN_TIMES);
}

/* Maple's sum and product are not empty on a range that runs backwards by two or more. */
value *command_sum(call *c)
{
    const node *binder = c->node->children[2];
    value *range = is_binder(binder) ? eval(c->frame, binder->children[1]) : value_nothing();
    bool backwards = range && range->kind == VALUE_RANGE &&
                     range->items[0]->kind == VALUE_INTEGER &&
                     range->items[1]->kind == VALUE_INTEGER;
    if (backwards) {
        mpz_t after;
        mpz_init(after);
        mpz_add_ui(after, range->items[1]->integer, 1);
        backwards = mpz_cmp(after, range->items[0]->integer) < 0;
        mpz_clear(after);
    }
    bool failed = !range;
    release(range);
    if (backwards)
        return fail(c->session, binder->at, "%s over a range that runs backwards is not supported",
                    c->command->name);
    return failed ? NULL : gather(c, c->command->name[0] == 's' ? TOKEN_PLUS : TOKEN_TIMES);
}

/* Where the operands of a value begin among its items. */
static size_t first_operand(const value *v)
{
    return v->kind == VALUE_CALL || v->kind == VALUE_INDEXED;
}

/* The value, as a term if it is an object. Sums and products are not simplified as Maple's are, so
 * their operands would differ. */
static value *compound(call *c, argument a)
{
    value_kind kind = a.value->kind;
    if (kind == VALUE_SUM || kind == VALUE_PRODUCT || (kind > VALUE_SET && kind != VALUE_OBJECT) ||
        kind == VALUE_RATIONAL || kind == VALUE_REAL) {
        char *wanted =
            format_text("%s takes a list, a set, a relation or an object", c->command->name);
        fail_wanting(c->session, a.at, a.value, wanted);
        discard(wanted);
        return NULL;
    }
    return term_of(c->session, a.value, a.at);
}

static value *operands_of(const value *v)
{
    values items = {0};
    if (v->kind <= VALUE_NAME)
        values_add(&items, retain(v));
    for (size_t i = first_operand(v); i < v->count; i++)
        values_add(&items, retain(v->items[i]));
    return value_compound(VALUE_SEQUENCE, &items);
}

value *command_nops(call *c)
{
    value *v = compound(c, c->arguments[0]);
    value *count =
        v ? value_unsigned(v->kind <= VALUE_NAME ? 1 : v->count - first_operand(v)) : NULL;
    release(v);
    return count;
}

value *command_op(call *c)
{
    argument index = c->arguments[0];
    value *v = compound(c, c->arguments[c->count - 1]), *result = NULL;
    if (!v)
        return NULL;
    if (c->count == 2 && index.value->kind == VALUE_INTEGER && value_sign(index.value) == 0 &&
        first_operand(v)) {
        result = retain(v->items[0]);
    } else if (c->count == 2 && value_is_container(v) && index.value->kind == VALUE_INTEGER) {
        result = select_item(c->session, v, index.value, index.at);
    } else {
        value *all = operands_of(v);
        value *chosen =
            c->count == 2 ? select_item(c->session, all, index.value, index.at) : retain(all);
        values items = {0};
        if (chosen)
            values_splice(&items, chosen);
        result = chosen ? values_result(&items) : NULL;
        release(all);
    }
    release(v);
    return result;
}

value *command_side(call *c)
{
    argument a = c->arguments[0];
    if (a.value->kind != VALUE_RELATION && a.value->kind != VALUE_RANGE)
        return fail_wanting(c->session, a.at, a.value, "only a relation or a range has sides");
    return retain(a.value->items[c->command->name[0] == 'r']);
}

value *command_map(call *c)
{
    const value *over = c->arguments[1].value;
    if (over->kind != VALUE_LIST && over->kind != VALUE_SET)
        return fail_wanting(c->session, c->arguments[1].at, over, "map takes a list or a set");
    values results = {0}, arguments = {allocate(c->count, sizeof(value *)), c->count - 1};
    for (size_t i = 2; i < c->count; i++)
        arguments.at[i - 1] = c->arguments[i].value;
    bool fine = true;
    for (size_t i = 0; fine && i < over->count; i++) {
        arguments.at[0] = over->items[i];
        value *v = call_value(c->frame, c->arguments[0].value, &arguments, c->node->at);
        fine = v && spends(c->session, c->node->at, value_bytes(v));
        if (v)
            values_splice(&results, v);
    }
    discard(arguments.at);
    if (!fine)
        values_clear(&results);
    return fine ? value_compound(over->kind, &results) : NULL;
}

/* Takes over the value. The equations of a list or a set apply at once. */
static value *substitute(call *c, value *v, argument equations)
{
    bool several = value_is_container(equations.value), fine = true;
    table map = {0};
    for (size_t i = 0; fine && i < (several ? equations.value->count : 1); i++) {
        const value *e = several ? equations.value->items[i] : equations.value;
        fine = e->kind == VALUE_RELATION && e->relation == TOKEN_EQUAL;
        if (!fine)
            fail_wanting(c->session, equations.at, e, "expected an equation such as x = 2");
        else if (!table_get(&map, e->items[0]))
            table_set(&map, e->items[0], e->items[1]);
    }
    value *result = fine ? term_substitute(c->frame, v, &map, c->node->at) : NULL;
    table_clear(&map);
    release(v);
    return result;
}

value *command_subs(call *c)
{
    value *v = retain(c->arguments[c->count - 1].value);
    for (size_t i = 0; v && i + 1 < c->count; i++)
        v = substitute(c, v, c->arguments[i]);
    return v;
}

value *command_eval(call *c)
{
    value *v = eval(c->frame, c->node->children[1]);
    value *equations = v && c->count == 2 ? eval(c->frame, c->node->children[2]) : NULL;
    if (!v || c->count == 1)
        return v;
    value *result =
        equations ? substitute(c, retain(v), (argument){equations, c->arguments[1].at}) : NULL;
    release(v);
    release(equations);
    return result;
}

value *command_cat(call *c)
{
    const value *first = c->arguments[0].value;
    value *v = first->kind == VALUE_INTEGER ? value_name("") : retain(first);
    for (size_t i = first->kind != VALUE_INTEGER; v && i < c->count; i++) {
        value *longer = join_names(c->session, v, c->arguments[i].value, c->arguments[i].at);
        release(v);
        v = longer;
    }
    return v;
}

value *command_if(call *c)
{
    bool truth = false;
    if (!eval_condition(c->frame, &truth, c->node->children[1]))
        return NULL;
    return eval(c->frame, c->node->children[truth ? 2 : 3]);
}
