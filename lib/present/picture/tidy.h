/* The tidy layout of a tree. Parents stand above the middle of their children, subtrees are as
 * close as their outlines allow, and small ones are spread evenly between large ones. */
#ifndef CS_PRESENT_PICTURE_TIDY_H
#define CS_PRESENT_PICTURE_TIDY_H

#include "object/tree.h"

/* Fills in x for the vertices from `root` to below `end`, its subtree. Both arrays are by vertex.
 * Neighbours stand apart by their half widths and the gap. */
void cs_tidy(double *x, const cs_tree *tree, cs_id root, cs_id end, const double *halves,
             double gap);

#endif
