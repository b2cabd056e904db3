/* Writing the tree of an object (see object/tree.h), in Newick's notation for phylogenetics
 * programs and in that of Graphviz. */
#include "object/tree.h"
#include "present/text/graphviz.h"
#include "present/text/output.h"

static bool is_plain(char c)
{
    return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

static void write_newick_name(cs_output *out, const char *name)
{
    const char *c = name;
    while (is_plain(*c))
        c++;
    const char *quote = *c ? "'" : "";
    cs_output_text(out, quote);
    for (c = name; *c; c++) {
        cs_output_text(out, *c == '\'' ? "'" : "");
        cs_output_bytes(out, (unsigned char)*c < ' ' ? " " : c, 1);
    }
    cs_output_text(out, quote);
}

/* An inner vertex that only holds its children together has no name. */
void cs_output_newick(cs_output *out, const cs_object *object)
{
    cs_tree tree;
    cs_text name = {0};
    cs_tree_init(&tree, object);
    const cs_vertex *vertices = tree.vertices.at;
    for (cs_id v = 0; v < tree.vertices.count && !out->stopped; v++) {
        if (v > 0)
            cs_output_text(out, vertices[v].parent + 1 == v ? "(" : ",");
        for (cs_id done = v; vertices[v].child == CS_NONE; done = vertices[done].parent) {
            cs_output_text(out, done == v ? "" : ")");
            if (vertices[done].kind != CS_VERTEX_INNER)
                write_newick_name(out, cs_vertex_name(&name, &tree, done));
            if (done == 0 || vertices[done].next != CS_NONE)
                break;
        }
    }
    cs_output_text(out, ";");
    cs_text_clear(&name);
    cs_tree_clear(&tree);
}

void cs_output_dot(cs_output *out, const cs_object *object)
{
    cs_text text = {0};
    cs_dot_objects(&text, &object, 1, CS_AS_TREE, NULL);
    cs_output_bytes(out, text.at, text.count);
    cs_text_clear(&text);
}
