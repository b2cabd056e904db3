/* Looking up and assigning names. A name is sought in the frame of the present call, then in the
 * frames around its function, and last among the globals. */
#include "language/eval.h"

void frame_push(frame *f, const value *name, const value *content)
{
    values_add(&f->names, retain(name));
    values_add(&f->contents, retain(content));
}

void frame_pop(frame *f)
{
    release(f->names.at[--f->names.count]);
    release(f->contents.at[--f->contents.count]);
}

void frame_clear(frame *f)
{
    values_clear(&f->names);
    values_clear(&f->contents);
}

static value **own_slot(const frame *f, const value *name)
{
    for (size_t i = f->names.count; i-- > 0;)
        if (value_equal(f->names.at[i], name))
            return &f->contents.at[i];
    return NULL;
}

/* The frame that has the name, or NULL. */
static const frame *owner_of(const frame *f, const value *name)
{
    while (f && !own_slot(f, name))
        f = f->outer;
    return f;
}

static value **slot_of(const frame *f, const value *name)
{
    value **slot = NULL;
    for (; f && !slot; f = f->outer)
        slot = own_slot(f, name);
    return slot;
}

bool frame_may_assign(const frame *f, const value *name, place at)
{
    const frame *owner = owner_of(f, name);
    return !owner || !owner->finished ||
           fail(f->session, at,
                "this name belongs to a procedure that has ended, and cannot change");
}

value *frame_local(const frame *f, const value *name)
{
    value **slot = slot_of(f, name);
    return slot ? *slot : NULL;
}

value *frame_lookup(const frame *f, const value *name)
{
    value *local = frame_local(f, name);
    return local ? local : table_get(&f->session->globals, name);
}

static bool is_global(const frame *f, const value *name)
{
    if (!f->function)
        return true;
    while (name->kind == VALUE_INDEXED)
        name = name->items[0];
    const node *declared = f->function->kind == NODE_PROC ? f->function->children[3] : NULL;
    for (size_t i = 0; declared && i < declared->count; i++)
        if (value_equal(declared->children[i]->literal, name))
            return true;
    return false;
}

/* A new entry of a table goes where the table's name is. */
static frame *home_of(frame *f, const value *name)
{
    while (name->kind == VALUE_INDEXED)
        name = name->items[0];
    frame *home = f;
    while (home && !own_slot(home, name))
        home = home->outer;
    return home && !home->finished ? home : f;
}

/* A new local goes to the front, since loops are still to pop theirs from the end. */
static void push_front(values *list, const value *v)
{
    values_add(list, NULL);
    memmove(list->at + 1, list->at, (list->count - 1) * sizeof(value *));
    list->at[0] = retain(v);
}

bool frame_assign(frame *f, const value *name, const value *content)
{
    value **slot = slot_of(f, name);
    if (slot) {
        value *old = *slot;
        *slot = retain(content);
        release(old);
    } else if (is_global(f, name)) {
        table_set(&f->session->globals, name, content);
        table_set(&f->session->mentions, name, NULL);
        return true;
    } else {
        f = home_of(f, name);
        f->own++;
        push_front(&f->names, name);
        push_front(&f->contents, content);
    }
    return false;
}
