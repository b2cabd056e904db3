/* Evaluating x[i]. On a list, a set, a sequence, a table or a report it selects an item. On a name
 * it makes an indexed name, such as T[1]. */
#include "language/eval.h"
#include "language/print.h"

/* Positions count from 1, or from -1 at the end. An end of a range may lie one beyond. */
static bool position_of(session *s, size_t *position, const value *list, const value *index,
                        long slack, place at)
{
    if (index->kind != VALUE_INTEGER)
        return fail_wanting(s, at, index, "an index must be an integer");
    long count = (long)list->count;
    long i = mpz_fits_sint_p(index->integer) ? mpz_get_si(index->integer) : count + 2;
    i += i < 0 ? count + 1 : 0;
    if (i < 1 - (slack < 0) || i > count + (slack > 0))
        return fail(s, at, "this index is outside 1..%zu", list->count);
    *position = (size_t)i;
    return true;
}

value *select_item(session *s, const value *base, const value *index, place at)
{
    size_t first = 0, last = 0;
    if (base->kind == VALUE_RECORD) {
        bool is_key = index->kind == VALUE_NAME || index->kind == VALUE_STRING;
        for (size_t i = 0; is_key && i < base->count; i += 2)
            if (same_text(base->items[i]->text, index->text))
                return retain(base->items[i + 1]);
        return fail(s, at, "the report has no such entry");
    }
    if (base->kind == VALUE_TABLE) {
        for (size_t i = 0; i < base->count; i += 2)
            if (value_equal(base->items[i], index))
                return retain(base->items[i + 1]);
        char *key = base->count ? value_brief(base->items[0]) : NULL;
        fail(s, at, "the table has no such entry");
        note(s, "its keys are like %s", key ? key : "T(z)");
        discard(key);
        return NULL;
    }
    if (base->kind == VALUE_ITERATOR)
        return fail(s, at,
                    "an iterator is for finished(...) and nextstruct(...), and has no items");
    if (!value_is_container(base))
        return fail_wanting(s, at, base, "only a list, a set or a sequence has items");
    if (index->kind != VALUE_RANGE)
        return position_of(s, &first, base, index, 0, at) ? retain(base->items[first - 1]) : NULL;
    if (!position_of(s, &first, base, index->items[0], 1, at) ||
        !position_of(s, &last, base, index->items[1], -1, at))
        return NULL;
    values items = {0};
    for (size_t i = first; i <= last; i++)
        values_add(&items, retain(base->items[i - 1]));
    return value_compound(base->kind, &items);
}

value *eval_index(frame *f, const node *n)
{
    value *v = eval(f, n->children[0]);
    if (v && v->kind == VALUE_CALL && value_is_word(v->items[0], "Atom"))
        return indexed_name(f, v, n);
    if (v && value_is_name(v)) {
        v = indexed_name(f, v, n);
        value *held = v ? eval_name(f, v, n->at) : NULL;
        release(v);
        return held;
    }
    for (size_t i = 1; v && i < n->count; i++) {
        value *index = eval(f, n->children[i]), *base = v;
        v = index ? select_item(f->session, base, index, n->children[i]->at) : NULL;
        release(index);
        release(base);
    }
    return v;
}
