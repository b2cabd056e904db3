/* The public cursor, and copying what it stands on.
 *
 * A cursor shows the cells as the object prints. The one kind of cell that has no text of its own,
 * the wrapper around the outer object of a Subst, is stepped over. */
#include <string.h>

#include "object/reading.h"

static const cs_cell *cell_of(cs_cursor cursor)
{
    return &cursor.object->cells.at[cursor.cell];
}

static bool move_to(cs_cursor *cursor, cs_id cell)
{
    if (cell == CS_NONE)
        return false;
    bool hidden = cs_cell_symbol(cursor->object, cell)->kind == CS_CELL_REPLACED;
    cursor->cell = hidden ? cursor->object->cells.at[cell].child : cell;
    return true;
}

cs_cursor cs_object_cursor(const cs_object *object)
{
    return (cs_cursor){object, object->root};
}

bool cs_cursor_first(cs_cursor *cursor)
{
    return move_to(cursor, cell_of(*cursor)->child);
}

bool cs_cursor_next(cs_cursor *cursor)
{
    return move_to(cursor, cell_of(*cursor)->next);
}

cs_object_kind cs_cursor_kind(cs_cursor cursor)
{
    return (cs_object_kind)cs_cell_symbol(cursor.object, cursor.cell)->kind;
}

const char *cs_cursor_name(cs_cursor cursor)
{
    return cs_cell_symbol(cursor.object, cursor.cell)->name;
}

uint64_t cs_cursor_size(cs_cursor cursor)
{
    return cell_of(cursor)->size;
}

const uint32_t *cs_cursor_labels(cs_cursor cursor)
{
    bool has = cursor.object->labelled && cs_cursor_kind(cursor) == CS_IS_ATOM;
    return has ? cursor.object->labels.at + cell_of(cursor)->value : NULL;
}

uint64_t cs_cursor_number(cs_cursor cursor)
{
    return cs_cursor_kind(cursor) == CS_IS_ATOM ? 0 : cell_of(cursor)->value;
}

bool cs_object_is_labelled(const cs_object *object)
{
    return object->labelled;
}

uint64_t cs_object_atom_size(const cs_object *object, const char *name)
{
    for (const cs_symbol *s = object->symbols.at; s < object->symbols.at + object->symbols.count;
         s++)
        if (s->kind <= CS_CELL_ATOM && strcmp(s->name, name) == 0)
            return s->size;
    return CS_INFINITE;
}

const char *cs_construction_head(const char *construction)
{
    const cs_construction *c = cs_construction_find(construction);
    return c ? c->printed : NULL;
}

/* Pushes one cell, whose `count` parts are on the builder's stack. */
static bool copy_cell(cs_object_builder *b, cs_cursor at, size_t count, const void *place)
{
    const char *name = cs_cursor_name(at);
    const uint32_t *labels = cs_cursor_labels(at);
    uint64_t size = cs_cursor_size(at);
    switch (cs_cursor_kind(at)) {
    case CS_IS_EMPTY:
    case CS_IS_ATOM:
        return cs_build_atom(b, name,
                             b->cls && !cs_is_sized_name(name) ? cs_build_atom_size(b, name) : size,
                             labels, labels ? size : 0, place);
    case CS_IS_CONSTRUCTION:
        return cs_build_construction(b, name, count, place);
    case CS_IS_BRANCH:
        return cs_build_branch(b, cs_cursor_number(at), place);
    case CS_IS_POINTED:
        return cs_build_pointed(b, cs_cursor_number(at), place);
    case CS_IS_LIST:
        return cs_build_list(b, count, place);
    }
    return false;
}

/* A cell on the way down from the top, with the height of the builder's stack before its parts. */
typedef struct {
    cs_id cell, height;
} ancestor;

bool cs_build_copy(cs_object_builder *b, cs_cursor cursor, const void *place)
{
    CS_ARRAY(ancestor) path = {0};
    bool fine = true;
    do {
        for (cs_id cell = cursor.cell; fine && cs_cursor_first(&cursor); cell = cursor.cell) {
            CS_PUSH(path, (ancestor){cell, (cs_id)b->stack.count});
            fine = cs_build_step(b, path.count);
        }
        fine = fine && copy_cell(b, cursor, 0, place);
        while (fine && path.count > 0 && !cs_cursor_next(&cursor)) {
            ancestor parent = path.at[--path.count];
            cursor.cell = parent.cell;
            fine = copy_cell(b, cursor, b->stack.count - parent.height, place);
        }
    } while (fine && path.count > 0);
    cs_free(path.at);
    return fine;
}

cs_status cs_cursor_copy(cs_object **result, cs_context *context, cs_cursor cursor)
{
    cs_object_builder *b = cs_object_builder_new(context);
    cs_build_copy(b, cursor, NULL);
    return cs_build_finish(result, b);
}
