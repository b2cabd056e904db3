/* How an object is stored: as a tree of cells in one array.
 *
 * A cell's parts are a linked list of cells. A collection often repeats an element, and the copies
 * then share that list, so an object may be far larger than its array. Whatever many cells have in
 * common, such as a name, is in a symbol. Objects can be millions of levels deep, so nothing that
 * walks one recurses. */
#ifndef CS_OBJECT_OBJECT_H
#define CS_OBJECT_OBJECT_H

#include <string.h>

#include "spec/construction.h"
#include "support/context.h"

/* The public kinds, and one more. Objects of one size are ordered by kind and then by name, so this
 * order must not change. */
typedef enum {
    CS_CELL_EMPTY = CS_IS_EMPTY,
    CS_CELL_ATOM = CS_IS_ATOM, /* With labels, `value` is where its own start among them all. */
    CS_CELL_CONSTRUCTION = CS_IS_CONSTRUCTION,
    CS_CELL_BRANCH = CS_IS_BRANCH,   /* `value` is the branch. */
    CS_CELL_POINTED = CS_IS_POINTED, /* `value` is the number or the label of the atom. */
    CS_CELL_LIST = CS_IS_LIST,
    CS_CELL_REPLACED /* It wraps the outer object of a Subst, whose atoms add nothing to the size.
                      */
} cs_cell_kind;

typedef struct {
    cs_cell_kind kind;
    const cs_group *symmetry; /* of its parts; the trivial group unless they can be rearranged */
    const char *name, *text;  /* as it prints, and without its backquotes */
    size_t length;
    uint64_t size; /* of an atom */

    /* This is NULL for a list and for a replaced object. An empty collection has its own in an
     * object of a class, and otherwise it has that of an atom. */
    const cs_construction *construction;
    bool collection;

    /* Only an object of a class knows the next two, which tree.h needs. The vertex of a product is
     * the position, from 1, of its only factor that is always an atom, or else of its only named
     * Epsilon. It is 0 if there is neither. A scaffold is a node that no rule stands for. */
    uint64_t vertex;
    bool scaffold;

    const char *role; /* the caption that tells it from other inner vertices, or NULL */
    int slope;        /* of an atom in a path: 1 goes up, and -1 down */
    uint32_t tint;    /* its number among the named atoms, from 1, which picks its colour; or 0 */
} cs_symbol;

/* An object has at most CS_MAX_CELLS cells, and no larger a size. Below CS_FEW_CELLS, its memory is
 * not worth a check. */
enum { CS_MAX_CELLS = INT32_MAX, CS_FEW_CELLS = 64 };

typedef struct {
    cs_id symbol, child, next;
    uint32_t size, least_label; /* the label is 0 if there is none */
    uint64_t value;
} cs_cell;

struct cs_object {
    bool labelled, has_class;
    bool has_letters, short_letters; /* its class has named atoms; of one character each */
    cs_view view;
    cs_id root;
    CS_ARRAY(cs_cell) cells;
    CS_ARRAY(cs_symbol) symbols;
    cs_ids labels;
    cs_arena arena;
};

/* A total order on the objects at two cells, whose own children are in their canonical order: by
 * size and then structure, or with labels by the least label. `stack` is scratch. */
int cs_object_compare(const cs_object *object, cs_id a, cs_id b, cs_ids *stack);

/* Puts cells in the least order that the symmetry allows. */
void cs_object_arrange(const cs_object *object, cs_id *elements, size_t count,
                       const cs_group *symmetry, cs_ids *stack);

static inline const cs_symbol *cs_cell_symbol(const cs_object *object, cs_id cell)
{
    return &object->symbols.at[object->cells.at[cell].symbol];
}

/* With labels, the inner objects of a Subst are a set. Otherwise they are a sequence. */
static inline const cs_group *cs_list_symmetry(bool labelled)
{
    return labelled ? &cs_symmetric_group : &cs_trivial_group;
}

/* A name in backquotes stands for the text between them. */
const char *cs_unquoted(cs_arena *arena, const char *name);

/* Whether a name is Atom(k), which states its own size. */
static inline bool cs_is_sized_name(const char *name)
{
    return strncmp(name, "Atom(", strlen("Atom(")) == 0;
}

cs_id cs_object_add_symbol(cs_object *object, cs_cell_kind kind, const char *name,
                           const cs_construction *construction, uint64_t size);

/* With labels, the leaf has those from position `first_label` on. */
static inline cs_id cs_object_add_leaf(cs_object *object, cs_id symbol, uint64_t size,
                                       size_t first_label)
{
    cs_cell cell = {.symbol = symbol, .child = CS_NONE, .next = CS_NONE, .size = (uint32_t)size};
    if (object->labelled && size > 0) {
        cell.value = first_label;
        cell.least_label = UINT32_MAX;
        for (size_t i = 0; i < size; i++)
            cell.least_label = CS_MIN(cell.least_label, object->labels.at[first_label + i]);
    }
    CS_PUSH(object->cells, cell);
    return (cs_id)object->cells.count - 1;
}

/* Puts the children in their least arrangement, and gives them a parent. */
static inline cs_id cs_object_add_parent(cs_object *object, cs_id symbol, uint64_t value,
                                         cs_id *children, size_t count, cs_ids *stack)
{
    const cs_symbol *own = &object->symbols.at[symbol];
    if (own->symmetry->rearrangements)
        cs_object_arrange(object, children, count, own->symmetry, stack);
    cs_cell cell = {.symbol = symbol, .child = CS_NONE, .next = CS_NONE, .value = value};
    while (count > 0) {
        cs_cell *child = &object->cells.at[children[--count]];
        child->next = cell.child;
        cell.child = children[count];
        cell.size += child->size;
        cell.least_label = CS_MIN(cell.least_label - 1, child->least_label - 1) + 1;
    }
    if (own->kind == CS_CELL_REPLACED)
        cell.size = cell.least_label = 0;
    CS_PUSH(object->cells, cell);
    return (cs_id)object->cells.count - 1;
}

#endif
