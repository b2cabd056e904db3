/* Substituting in terms, finding their names, and unfolding an object into a term. A substitution
 * rebuilds only what it changes, and does that arithmetic again, so that x + 1 at x = 2 is 3. */
#include "language/terms.h"

#include "language/arithmetic.h"
#include "language/command.h"
#include "language/nested.h"
#include "language/parser.h"
#include "language/print.h"
#include "language/series.h"

static value *fold_again(frame *f, const value *v, const values *items, place at)
{
    chain c = {.sign = v->kind == VALUE_SUM ? TOKEN_PLUS : TOKEN_TIMES};
    for (size_t i = 0; i < items->count; i++) {
        if (!chain_add(f->session, &c, c.sign, items->at[i], at)) {
            values_clear(&c.operands);
            return NULL;
        }
    }
    return chain_end(&c, at);
}

/* A command is left as a term while it has a name among its arguments. */
static value *call_again(frame *f, values *items, place at)
{
    const value *head = items->at[0];
    bool numbers = head->kind == VALUE_NAME && command_find(head->text, strlen(head->text));
    for (size_t i = 1; i < items->count; i++)
        numbers = numbers && value_is_numeric(items->at[i]);
    if (numbers || !value_is_name(head))
        return call_value(f, head, &(values){items->at + 1, items->count - 1}, at);
    return value_placed(value_compound(VALUE_CALL, items), at);
}

/* A value of the same kind, with these items. */
static value *rebuild(frame *f, const value *v, values *items, place at)
{
    if (v->kind == VALUE_SUM || v->kind == VALUE_PRODUCT)
        return fold_again(f, v, items, at);
    if (v->kind == VALUE_CALL && items->count > 0)
        return call_again(f, items, at);
    bool pair = v->kind == VALUE_POWER || v->kind == VALUE_RELATION || v->kind == VALUE_AND ||
                v->kind == VALUE_RANGE;
    if (pair ? items->count != 2
             : !value_is_container(v) &&
                   (items->count == 0 || (v->kind != VALUE_TABLE && !value_is_name(items->at[0]))))
        return fail(f->session, at, "this substitution leaves no term");
    if (v->kind == VALUE_POWER || v->kind == VALUE_RELATION)
        return apply_binary(f->session, v->kind == VALUE_POWER ? TOKEN_POWER : v->relation,
                            items->at[0], items->at[1], at);
    return value_placed(value_compound(v->kind, items), at);
}

/* Checks the keys against a series. O = 0 drops its order. */
static value *with_order_as_asked(session *s, const value *v, const table *map, place at)
{
    bool drops = false;
    for (size_t i = 0; i < map->count; i++) {
        const table_entry *e = &map->entries[i];
        const value *variable =
            value_is_name(e->key) || e->key->kind == VALUE_CALL ? NULL : series_variable(e->key);
        bool is_order = value_is_word(e->key, "O");
        drops = drops || is_order;
        if ((variable && nested_has(v, variable)) || value_is_number(e->key) ||
            (is_order && (!value_is_number(e->value) || value_sign(e->value) != 0)))
            return fail(s, at, "in a series, only the variable can be replaced, or O by 0");
    }
    return drops ? series_without_order(s, v, at) : retain(v);
}

static value *substitute_in_series(session *s, const value *v, const table *map, place at)
{
    const value *x = table_get(map, v->layout->variable);
    value *plain = with_order_as_asked(s, v, map, at);
    value *result = !plain                             ? NULL
                    : x && plain->kind == VALUE_SERIES ? series_at(s, plain, x, at)
                                                       : retain(plain);
    release(plain);
    return result;
}

/* The marks go first, so that what is left may be a plain series. */
static value *substitute_in_nested(session *s, const value *v, const table *map, place at)
{
    value *result = with_order_as_asked(s, v, map, at);
    for (const value *level = v->items[0]; result && level->kind == VALUE_SERIES;
         level = level->items[0]) {
        const value *x = table_get(map, level->layout->variable);
        value *next = x ? nested_at(s, result, level->layout->variable, x, at) : retain(result);
        release(result);
        result = next;
    }
    const value *x = table_get(map, v->layout->variable);
    if (!result || result->kind != VALUE_SERIES || (is_nested(result) && !x))
        return result;
    value *last = is_nested(result) ? nested_at(s, result, v->layout->variable, x, at)
                                    : substitute_in_series(s, result, map, at);
    release(result);
    return last;
}

value *term_substitute(frame *f, const value *v, const table *map, place at)
{
    const value *new = table_get(map, v);
    if (new || is_interrupted(f->session))
        return new ? retain(new) : NULL;
    if (is_nested(v))
        return substitute_in_nested(f->session, v, map, at);
    if (v->kind == VALUE_SERIES)
        return substitute_in_series(f->session, v, map, at);
    if (v->kind == VALUE_OBJECT) {
        value *term = term_of(f->session, v, at);
        value *result = term ? term_substitute(f, term, map, at) : NULL;
        release(term);
        return result;
    }
    if (v->kind < VALUE_INDEXED || v->kind > VALUE_TABLE)
        return retain(v);
    values items = {0};
    bool same = true, fine = true;
    for (size_t i = 0; fine && i < v->count; i++) {
        bool is_key = v->kind == VALUE_TABLE && i % 2 == 0;
        value *item = is_key ? retain(v->items[i]) : term_substitute(f, v->items[i], map, at);
        same = same && item == v->items[i];
        fine = item != NULL;
        if (item)
            (v->kind == VALUE_TABLE ? values_add : values_splice)(&items, item);
    }
    value *result = !fine  ? NULL
                    : same ? retain(v)
                           : rebuild(f, v, &items, v->at.source ? v->at : at);
    values_clear(&items);
    return result;
}

/* A name maps to itself if it is used, and to its rule if it has one. Parts that are shared are
 * visited once. */
static void find_names(table *found, table *seen, const value *v)
{
    if (v->kind == VALUE_SERIES)
        v = v->layout->variable;
    if (v->kind < VALUE_NAME || v->kind > VALUE_SET || table_get(seen, v))
        return;
    if (v->references > 1)
        table_set(seen, v, v);
    if (value_is_rule(v) && !value_is_word(v->items[0], "card"))
        table_set(found, v->items[0], v);
    else if (value_is_name(v) && !table_get(found, v))
        table_set(found, v, v);
    for (size_t i = v->kind == VALUE_CALL || v->kind == VALUE_INDEXED; i < v->count; i++)
        find_names(found, seen, v->items[i]);
}

value *term_names(const value *v)
{
    table found = {0}, seen = {0};
    values names = {0};
    find_names(&found, &seen, v);
    for (size_t i = 0; i < found.count; i++)
        if (value_is_name(found.entries[i].value))
            values_add(&names, retain(found.entries[i].key));
    table_clear(&found);
    table_clear(&seen);
    return value_compound(VALUE_LIST, &names);
}

/* A name's mentions are set aside while they are followed, so a circle of them ends. */
value *term_recall(frame *f, const value *name, const value *held, place at)
{
    session *s = f->session;
    value *names = table_get(&s->mentions, name);
    if (!names)
        return retain(held);
    names = retain(names);
    table_set(&s->mentions, name, NULL);
    table map = {0};
    bool fine = has_stack(s, at);
    for (size_t i = 0; fine && i < names->count; i++) {
        const value *other = names->items[i], *local = f->function ? NULL : frame_local(f, other);
        const value *global =
            local || value_equal(other, name) ? NULL : table_get(&s->globals, other);
        value *now = local ? retain(local) : global ? term_recall(f, other, global, at) : NULL;
        fine = now || !global;
        if (now)
            table_set(&map, other, now);
        release(now);
    }
    value *result = !fine ? NULL : map.count ? term_substitute(f, held, &map, at) : retain(held);
    table_set(&s->mentions, name, names);
    release(names);
    table_clear(&map);
    return result;
}

value *name_of_atom(session *s, const char *spelling)
{
    if (is_plain_name(spelling))
        return value_name(spelling);
    source *own = source_new("<name>", spelling, strlen(spelling), 1);
    parser p;
    parser_init(&p, own, 0, cs_context_memory_limit(s->context));
    frame f = {.session = s, .inert = true};
    node *n = parse_expression(&p);
    const node *stem = n;
    while (stem && (stem->kind == NODE_INDEX || stem->kind == NODE_CALL))
        stem = stem->children[0];
    bool named = stem && stem->kind == NODE_NAME;
    value *v = named && p.next.kind == TOKEN_END_OF_INPUT ? eval(&f, n) : value_name(spelling);
    node_release(n);
    frame_clear(&f);
    parser_clear(&p);
    source_release(own);
    return v;
}

/* An object on its way to a term. Its cells may be shared, so the term can be far larger. */
typedef struct {
    session *session;
    place at;
    bool labelled;
    size_t cells;
} unfolding;

/* The name, with its labels or its branch as indices. */
static value *name_at(session *s, cs_cursor at)
{
    value *name = name_of_atom(s, cs_cursor_name(at));
    const uint32_t *labels = cs_cursor_labels(at);
    if (!name || (!labels && cs_cursor_kind(at) != CS_IS_BRANCH))
        return name;
    values items = {0};
    values_add(&items, name);
    for (size_t i = 0; i < (labels ? cs_cursor_size(at) : 1); i++)
        values_add(&items, value_unsigned(labels ? labels[i] : cs_cursor_number(at)));
    return value_compound(VALUE_INDEXED, &items);
}

static value *pointed_atom(const unfolding *u, cs_cursor at)
{
    value *word = value_name(u->labelled ? "label" : "atom");
    value *number = value_unsigned(cs_cursor_number(at));
    value *relation = value_pair(VALUE_RELATION, word, number);
    relation->relation = TOKEN_EQUAL;
    release(word);
    release(number);
    return relation;
}

static value *term_at(unfolding *u, cs_cursor at, size_t depth)
{
    if (depth >= MAX_DEPTH)
        return fail(u->session, u->at, "this is too deep or too large to be taken apart");
    if (is_interrupted(u->session) ||
        !affords(u->session, u->at, 2 * ITEM_BYTES * (double)++u->cells, "this object as a term"))
        return NULL;
    cs_object_kind kind = cs_cursor_kind(at);
    if (kind == CS_IS_EMPTY || kind == CS_IS_ATOM)
        return name_at(u->session, at);
    values items = {0};
    if (kind != CS_IS_LIST)
        values_add(&items, name_at(u->session, at));
    cs_cursor part = at;
    for (bool more = cs_cursor_first(&part); more; more = cs_cursor_next(&part)) {
        value *item = term_at(u, part, depth + 1);
        if (!item) {
            values_clear(&items);
            return NULL;
        }
        values_add(&items, item);
    }
    if (kind == CS_IS_POINTED)
        values_add(&items, pointed_atom(u, at));
    return value_compound(kind == CS_IS_LIST ? VALUE_LIST : VALUE_CALL, &items);
}

value *term_of(session *s, const value *v, place at)
{
    if (v->kind != VALUE_OBJECT)
        return retain(v);
    return term_at(&(unfolding){s, at, cs_object_is_labelled(v->object), 0},
                   cs_object_cursor(v->object), 0);
}
