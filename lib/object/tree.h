/* An object as the tree that it stands for, without the scaffolding of its rules. Heights, pictures
 * and Newick's format use this tree.
 *
 * If a product has just one atom among its factors, that atom is its vertex, and the other factors
 * are the children. Among those, a collection or a product that has no rule of its own gives way to
 * its parts, and so does a collection that is the only one. Unions and Point leave no vertex. In a
 * Subst, the inner objects stand where the atoms did. */
#ifndef CS_OBJECT_TREE_H
#define CS_OBJECT_TREE_H

#include "object/object.h"

typedef enum { CS_VERTEX_ATOM, CS_VERTEX_EMPTY, CS_VERTEX_INNER } cs_vertex_kind;

typedef struct {
    cs_id cell; /* that names it */
    cs_id parent, child, next;
    uint32_t depth;
    uint8_t kind;
    bool pointed;
} cs_vertex;

/* The vertices are in preorder. */
typedef struct {
    const cs_object *object;
    CS_ARRAY(cs_vertex) vertices;
    uint32_t height;
} cs_tree;

void cs_tree_init(cs_tree *tree, const cs_object *object);
void cs_tree_clear(cs_tree *tree);

static inline const cs_symbol *cs_vertex_symbol(const cs_tree *tree, cs_id vertex)
{
    return cs_cell_symbol(tree->object, tree->vertices.at[vertex].cell);
}

/* Replaces the text by the vertex's name, with its labels as in a term. */
const char *cs_vertex_name(cs_text *text, const cs_tree *tree, cs_id vertex);

#endif
