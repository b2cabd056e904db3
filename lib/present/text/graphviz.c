/* Objects as Graphviz graphs. An edge leads from a vertex to its child. In the trees around a
 * directed ring, the arrows are drawn towards the ring, as in the graph of a mapping. */
#include "present/text/graphviz.h"

#include "object/figure.h"

void cs_dot_string(cs_text *text, const char *words)
{
    cs_text_add(text, "\"");
    for (const char *c = words; *c; c++) {
        cs_text_add(text, *c == '"' || *c == '\\' ? "\\" : "");
        cs_text_append(text, (unsigned char)*c < ' ' ? " " : c, 1);
        cs_text_add(text, *c == '&' ? "amp;" : "");
    }
    cs_text_add(text, "\"");
}

void cs_dot_begin(cs_text *text, const char *title)
{
    cs_text_add(text, title ? "digraph {\n  labelloc=t; label=" : "digraph {");
    if (title)
        cs_dot_string(text, title);
    cs_text_add(text, title ? ";\n" : "\n");
}

static void write_root(cs_text *text, const cs_figure *figure, cs_id root, size_t offset)
{
    const cs_tree *tree = &figure->tree;
    bool ring = cs_is_ring(figure, root), directed = cs_is_directed(figure, root);
    cs_text name = {0};
    for (cs_id v = root + ring, end = cs_subtree_end(tree, root); v < end; v++) {
        const cs_vertex *own = &tree->vertices.at[v];
        cs_text_format(text, "  n%zu [label=", offset + v);
        cs_dot_string(text, cs_vertex_name(&name, tree, v));
        cs_text_format(text, "%s%s];\n", own->kind == CS_VERTEX_ATOM ? "" : ", shape=plaintext",
                       own->pointed ? ", peripheries=2" : "");
        if (ring && own->parent == root)
            cs_text_format(text, "  n%zu -> n%zu%s;\n", offset + v,
                           offset + (own->next == CS_NONE ? root + 1 : own->next),
                           directed ? "" : " [dir=none]");
        else if (v != root)
            cs_text_format(text, "  n%zu -> n%zu%s;\n", offset + own->parent, offset + v,
                           directed ? " [dir=back]"
                           : ring   ? " [dir=none]"
                                    : "");
    }
    cs_text_clear(&name);
}

void cs_dot_objects(cs_text *text, const cs_object *const *objects, size_t count, cs_view view,
                    const char *title)
{
    cs_dot_begin(text, title);
    cs_text_add(text, "  ordering=out;\n");
    for (size_t i = 0, offset = 0; i < count; i++) {
        cs_figure figure;
        cs_figure_init(&figure, objects[i], view);
        if (count > 1)
            cs_text_format(text, "subgraph cluster%zu {\n  label=\"%zu\";\n", i, i);
        for (size_t j = 0; j < figure.roots.count; j++)
            write_root(text, &figure, figure.roots.at[j], offset);
        cs_text_add(text, count > 1 ? "}\n" : "");
        offset += figure.tree.vertices.count;
        cs_figure_clear(&figure);
    }
    cs_text_add(text, "}");
}
