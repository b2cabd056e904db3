/* An object as the graph that a picture shows: some trees, or some rings with a tree on each of
 * their vertices. The terminal, the pixel formats and Graphviz all start from this. */
#ifndef CS_OBJECT_FIGURE_H
#define CS_OBJECT_FIGURE_H

#include "object/tree.h"

typedef struct {
    cs_tree tree;
    bool rings;
    cs_ids roots; /* the root of each tree, or the vertex whose children make each ring */
} cs_figure;

/* The view is a tree, a forest or rings. */
void cs_figure_init(cs_figure *figure, const cs_object *object, cs_view view);
void cs_figure_clear(cs_figure *figure);

/* An empty cycle is no ring, and neither is an atom. */
static inline bool cs_is_ring(const cs_figure *figure, cs_id root)
{
    return figure->rings && figure->tree.vertices.at[root].kind == CS_VERTEX_INNER;
}

static inline bool cs_is_directed(const cs_figure *figure, cs_id root)
{
    return cs_is_ring(figure, root) &&
           !(cs_vertex_symbol(&figure->tree, root)->symmetry->rearrangements & CS_BY_REVERSAL);
}

/* The vertex that follows all those below this one. */
cs_id cs_subtree_end(const cs_tree *tree, cs_id vertex);

/* Replaces the text by what a picture writes on a cell: its name unless that is Z or Epsilon, and
 * its labels; or its role. */
const char *cs_cell_caption(cs_text *text, const cs_object *object, cs_id cell);

#endif
