/* Writing graphs for Graphviz to lay out. Both the format `dot` and pictures in a .dot file use
 * this. */
#ifndef CS_PRESENT_TEXT_GRAPHVIZ_H
#define CS_PRESENT_TEXT_GRAPHVIZ_H

#include "object/object.h"

/* In quotes, as text. */
void cs_dot_string(cs_text *text, const char *words);

/* One graph, with no newline after it. Several objects get a numbered cluster each. The view is a
 * tree, a forest or rings. */
void cs_dot_objects(cs_text *text, const cs_object *const *objects, size_t count, cs_view view,
                    const char *title);

/* The first lines of a graph. The title may be NULL. */
void cs_dot_begin(cs_text *text, const char *title);

#endif
