/* Making the tree of an object. The cells are visited in preorder from a stack, and each either
 * becomes a vertex or gives way to its parts, by the rules in tree.h. */
#include "object/tree.h"

#include <string.h>

/* A cell, with the number of atoms that come before it in its scope. The scope is the whole object,
 * or else the outer object of a Subst. */
typedef struct {
    cs_id cell, scope;
    uint32_t offset;
} part;

typedef enum { ELEMENT, FACTOR, ONLY_FACTOR } role;

typedef struct {
    part part;
    cs_id parent;
    role role;
} visit;

typedef struct {
    cs_tree *tree;
    const cs_object *object;
    const cs_cell *cells;
    CS_ARRAY(visit) stack;
    CS_ARRAY(part) inner; /* a scope is the position of its first inner object */
    cs_ids last_children; /* by vertex */
    bool *pointed;        /* by the number of an atom of the whole, from 0 */
    bool guesses;         /* the object has no class, and its products seem to have vertices */
} walker;

static cs_cell_kind kind_of(const walker *w, cs_id cell)
{
    return cs_cell_symbol(w->object, cell)->kind;
}

static bool is_product(const walker *w, cs_id cell)
{
    const cs_symbol *symbol = cs_cell_symbol(w->object, cell);
    return symbol->kind == CS_CELL_CONSTRUCTION && !symbol->collection;
}

static bool is_subst(const walker *w, cs_id cell)
{
    return is_product(w, cell) && kind_of(w, w->cells[cell].child) == CS_CELL_LIST;
}

static size_t atom_number(const walker *w, part p, size_t i)
{
    return w->object->labelled ? w->object->labels.at[w->cells[p.cell].value + i] - 1
                               : p.offset + i;
}

/* Finds the inner object that replaces atom i of a cell. An object of no class may have labels that
 * no inner object answers to. */
static bool find_inner(part *result, const walker *w, part p, size_t i)
{
    size_t number = p.scope == CS_NONE ? 0 : atom_number(w, p, i);
    if (p.scope == CS_NONE || number >= w->inner.at[p.scope].offset)
        return false;
    *result = w->inner.at[p.scope + 1 + number];
    return true;
}

/* A scope starts with an entry whose offset is the number of its inner objects. */
static part enter_subst(walker *w, part p)
{
    cs_id list = w->cells[p.cell].child, scope = (cs_id)w->inner.count;
    CS_PUSH(w->inner, (part){0});
    for (p.cell = w->cells[list].child; p.cell != CS_NONE; p.cell = w->cells[p.cell].next) {
        CS_PUSH(w->inner, p);
        w->inner.at[scope].offset++;
        p.offset += w->cells[p.cell].size;
    }
    return (part){w->cells[list].next, scope, 0};
}

static part resolve(walker *w, part p)
{
    for (;;) {
        const cs_cell *cell = &w->cells[p.cell];
        cs_cell_kind kind = kind_of(w, p.cell);
        uint64_t number = cell->value - 1 + (w->object->labelled ? 0 : p.offset);
        if (kind == CS_CELL_POINTED && p.scope == CS_NONE && number < cs_object_size(w->object))
            w->pointed[number] = true;
        if (kind == CS_CELL_BRANCH || kind == CS_CELL_POINTED || kind == CS_CELL_REPLACED)
            p.cell = cell->child;
        else if (is_subst(w, p.cell))
            p = enter_subst(w, p);
        else if (kind != CS_CELL_ATOM || cell->size != 1 || !find_inner(&p, w, p, 0))
            return p;
    }
}

static uint64_t count_atoms(uint64_t *position, const walker *w, cs_id product)
{
    uint64_t atoms = 0, factors = 0;
    for (cs_id c = w->cells[product].child; c != CS_NONE; c = w->cells[c].next) {
        factors++;
        atoms += kind_of(w, c) == CS_CELL_ATOM;
        *position = kind_of(w, c) == CS_CELL_ATOM ? factors : *position;
    }
    return atoms;
}

/* Returns the position, from 1, of the factor that is a product's vertex, and gives that factor.
 * Returns 0 if there is none. */
static uint64_t find_vertex(part *vertex, walker *w, part p)
{
    uint64_t position = cs_cell_symbol(w->object, p.cell)->vertex;
    if (w->guesses && is_product(w, p.cell))
        count_atoms(&position, w, p.cell);
    if (position == 0)
        return 0;
    p.cell = w->cells[p.cell].child;
    for (uint64_t i = 1; i < position; i++, p.cell = w->cells[p.cell].next)
        p.offset += w->cells[p.cell].size;
    *vertex = resolve(w, p);
    return w->cells[vertex->cell].child == CS_NONE ? position : 0;
}

static cs_id add_vertex(walker *w, part p, cs_id parent)
{
    cs_tree *tree = w->tree;
    cs_id id = (cs_id)tree->vertices.count;
    cs_cell_kind kind = kind_of(w, p.cell);
    cs_vertex v = {p.cell, parent, CS_NONE, CS_NONE, 0, CS_VERTEX_INNER, false};
    v.kind = kind == CS_CELL_ATOM    ? CS_VERTEX_ATOM
             : kind == CS_CELL_EMPTY ? CS_VERTEX_EMPTY
                                     : v.kind;
    for (size_t i = 0; kind == CS_CELL_ATOM && p.scope == CS_NONE && i < w->cells[p.cell].size; i++)
        v.pointed = v.pointed || (atom_number(w, p, i) < cs_object_size(w->object) &&
                                  w->pointed[atom_number(w, p, i)]);
    if (parent != CS_NONE) {
        cs_id *last = &w->last_children.at[parent];
        *(*last == CS_NONE ? &tree->vertices.at[parent].child : &tree->vertices.at[*last].next) =
            id;
        *last = id;
        v.depth = tree->vertices.at[parent].depth + 1;
    }
    tree->height = CS_MAX(tree->height, v.depth);
    CS_PUSH(tree->vertices, v);
    CS_PUSH(w->last_children, CS_NONE);
    return id;
}

static void push_parts(walker *w, part p, cs_id parent, role as, uint64_t vertex)
{
    size_t start = w->stack.count;
    part inner;
    for (size_t i = 0; kind_of(w, p.cell) == CS_CELL_ATOM && i < w->cells[p.cell].size &&
                       find_inner(&inner, w, p, i);
         i++)
        CS_PUSH(w->stack, (visit){inner, parent, ELEMENT});
    p.cell = w->cells[p.cell].child;
    for (uint64_t i = 1; p.cell != CS_NONE; i++, p.cell = w->cells[p.cell].next) {
        if (i != vertex)
            CS_PUSH(w->stack, (visit){p, parent, as});
        p.offset += w->cells[p.cell].size;
    }
    if (vertex > 0 && w->stack.count == start + 1)
        w->stack.at[start].role = ONLY_FACTOR;
    for (size_t i = start, j = w->stack.count; i + 1 < j; i++, j--) {
        visit v = w->stack.at[i];
        w->stack.at[i] = w->stack.at[j - 1];
        w->stack.at[j - 1] = v;
    }
}

static bool gives_way(const walker *w, cs_id cell, role as)
{
    const cs_symbol *symbol = cs_cell_symbol(w->object, cell);
    if (as == ELEMENT || symbol->kind == CS_CELL_ATOM)
        return false;
    if (as == ONLY_FACTOR && (symbol->collection || (w->guesses && symbol->kind == CS_CELL_EMPTY)))
        return true;
    return symbol->scaffold;
}

static void take(walker *w, visit v)
{
    part p = resolve(w, v.part), vertex = p;
    uint64_t position = find_vertex(&vertex, w, p);
    if (position > 0)
        push_parts(w, p, add_vertex(w, vertex, v.parent), FACTOR, position);
    else if (gives_way(w, p.cell, v.role))
        push_parts(w, p, v.parent, is_product(w, p.cell) ? FACTOR : ELEMENT, 0);
    else
        push_parts(w, p, add_vertex(w, p, v.parent), ELEMENT, 0);
}

void cs_tree_init(cs_tree *tree, const cs_object *object)
{
    *tree = (cs_tree){.object = object};
    walker w = {.tree = tree,
                .object = object,
                .cells = object->cells.at,
                .pointed = CS_NEW(bool, cs_object_size(object)),
                .guesses = !object->has_class};
    uint64_t position = 0;
    for (cs_id cell = 0; w.guesses && cell < object->cells.count; cell++)
        w.guesses = !is_product(&w, cell) || count_atoms(&position, &w, cell) <= 1;
    CS_PUSH(w.stack, (visit){{object->root, CS_NONE, 0}, CS_NONE, ELEMENT});
    while (w.stack.count > 0)
        take(&w, w.stack.at[--w.stack.count]);
    cs_free(w.stack.at);
    cs_free(w.inner.at);
    cs_free(w.last_children.at);
    cs_free(w.pointed);
}

void cs_tree_clear(cs_tree *tree)
{
    cs_free(tree->vertices.at);
    *tree = (cs_tree){0};
}

const char *cs_vertex_name(cs_text *text, const cs_tree *tree, cs_id vertex)
{
    const cs_object *object = tree->object;
    const cs_cell *cell = &object->cells.at[tree->vertices.at[vertex].cell];
    const cs_symbol *symbol = cs_vertex_symbol(tree, vertex);
    text->count = 0;
    cs_text_add(text, symbol->text);
    for (size_t i = 0; symbol->kind == CS_CELL_ATOM && object->labelled && i < cell->size; i++)
        cs_text_format(text, "%s%" PRIu32 "%s", i ? ", " : "[", object->labels.at[cell->value + i],
                       i + 1 == cell->size ? "]" : "");
    return text->at;
}

uint64_t cs_object_height(const cs_object *object)
{
    cs_tree tree;
    cs_tree_init(&tree, object);
    uint64_t height = tree.height;
    cs_tree_clear(&tree);
    return height;
}
