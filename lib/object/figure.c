/* Splitting an object's tree into the trees or rings of a figure. A forest or a set of cycles is
 * split below its root, and anything else stays whole. */
#include "object/figure.h"

#include <string.h>

static bool is_cycle(const cs_tree *tree, cs_id v)
{
    return cs_vertex_symbol(tree, v)->symmetry->rearrangements & CS_BY_ROTATION;
}

void cs_figure_init(cs_figure *figure, const cs_object *object, cs_view view)
{
    *figure = (cs_figure){.rings = view == CS_AS_RING};
    cs_tree_init(&figure->tree, object);
    const cs_tree *tree = &figure->tree;
    const cs_vertex *vertices = tree->vertices.at;
    bool splits =
        view != CS_AS_TREE && vertices[0].child != CS_NONE &&
        (view == CS_AS_FOREST || (vertices[0].kind == CS_VERTEX_INNER && !is_cycle(tree, 0)));
    for (cs_id v = vertices[0].child; figure->rings && v != CS_NONE; v = vertices[v].next)
        splits = splits && vertices[v].kind == CS_VERTEX_INNER;
    for (cs_id v = splits ? vertices[0].child : 0; v != CS_NONE; v = vertices[v].next)
        CS_PUSH(figure->roots, v);
}

void cs_figure_clear(cs_figure *figure)
{
    cs_tree_clear(&figure->tree);
    cs_free(figure->roots.at);
}

cs_id cs_subtree_end(const cs_tree *tree, cs_id vertex)
{
    while (vertex != CS_NONE && tree->vertices.at[vertex].next == CS_NONE)
        vertex = tree->vertices.at[vertex].parent;
    return vertex == CS_NONE ? (cs_id)tree->vertices.count : tree->vertices.at[vertex].next;
}

const char *cs_cell_caption(cs_text *text, const cs_object *object, cs_id cell)
{
    const cs_symbol *symbol = cs_cell_symbol(object, cell);
    const cs_cell *own = &object->cells.at[cell];
    bool labels = symbol->kind == CS_CELL_ATOM && object->labelled;
    bool named = symbol->kind <= CS_CELL_ATOM && strcmp(symbol->name, "Z") != 0 &&
                 strcmp(symbol->name, "Epsilon") != 0 &&
                 !(labels && cs_is_sized_name(symbol->name));
    text->count = 0;
    cs_text_add(text, named ? symbol->text : symbol->role ? symbol->role : "");
    for (size_t i = 0; labels && i < own->size; i++)
        cs_text_format(text, "%s%" PRIu32,
                       i       ? ","
                       : named ? ":"
                               : "",
                       object->labels.at[own->value + i]);
    return cs_text_string(text);
}
