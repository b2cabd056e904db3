/* An object as a graph: some trees, or some rings with a tree on each of their vertices. */
#ifndef CS_OBJECT_FIGURE_H
#define CS_OBJECT_FIGURE_H

#include "object/tree.h"

typedef struct {
    cs_tree tree;
    bool rings;
    cs_ids parts; /* the root of each tree, or the vertex whose children make each ring */
} cs_figure;

/* The view is a tree, a forest or rings. */
void cs_figure_init(cs_figure *figure, const cs_object *object, cs_view view);
void cs_figure_clear(cs_figure *figure);

/* An empty cycle is no ring, and neither is an atom. */
static inline bool cs_is_ring(const cs_figure *figure, cs_id part)
{
    return figure->rings && figure->tree.vertices.at[part].kind == CS_VERTEX_INNER;
}

static inline bool cs_is_directed(const cs_figure *figure, cs_id part)
{
    return cs_is_ring(figure, part) &&
           !(cs_vertex_symbol(&figure->tree, part)->symmetry->rearrangements & CS_BY_REVERSAL);
}

/* The vertex that follows all those below this one. */
cs_id cs_subtree_end(const cs_tree *tree, cs_id vertex);

/* Replaces the text by what a picture writes on a cell: its name unless that is Z or Epsilon, and
 * its labels; or its role. */
const char *cs_cell_caption(cs_text *text, const cs_object *object, cs_id cell);

#endif
