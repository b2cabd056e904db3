/* Making and freeing the nodes of the syntax tree. They are counted by reference, since a
 * function value shares its code with the statement that made it. */
#include "language/syntax.h"

node *node_new(node_kind kind, place at)
{
    node *n = allocate(1, sizeof *n);
    n->references = 1;
    n->kind = kind;
    n->at = at;
    return n;
}

node *node_retain(const node *n)
{
    node *owned = (node *)n;
    owned->references++;
    return owned;
}

void node_release(node *n)
{
    if (!n || --n->references > 0)
        return;
    for (size_t i = 0; i < n->count; i++)
        node_release(n->children[i]);
    release(n->literal);
    discard(n->children);
    discard(n);
}

node *node_add(node *parent, node *child)
{
    if (!parent || !child) {
        node_release(parent);
        node_release(child);
        return NULL;
    }
    parent->children = make_room(parent->children, parent->count, sizeof(node *));
    parent->children[parent->count++] = child;
    if (child->at.end > parent->at.end)
        parent->at.end = child->at.end;
    return parent;
}
