/* Walker's layout, in the linear time of Buchheim, Juenger and Leipert. Vertices are taken in the
 * reverse of preorder, so nothing recurses. */
#include "present/picture/tidy.h"

typedef struct {
    double x;             /* among its siblings; at first, the middle of its children */
    double offset;        /* of all below it */
    double shift, change; /* still to be spread over its left siblings */
    cs_id last, thread, ancestor;
    uint32_t number; /* among its siblings */
} place;

typedef struct {
    const cs_vertex *vertices;
    const double *halves;
    place *places;
    cs_id root;
    double gap;
} layout;

static place *at(const layout *l, cs_id v)
{
    return &l->places[v - l->root];
}

/* A walk down one outline, with the sum of the offsets above. */
typedef struct {
    cs_id v;
    double offset;
    bool right;
} outline;

static cs_id below(const layout *l, outline o)
{
    cs_id child = o.right ? at(l, o.v)->last : l->vertices[o.v].child;
    return child != CS_NONE ? child : at(l, o.v)->thread;
}

static void descend(const layout *l, outline *o)
{
    o->offset += at(l, o->v)->offset;
    o->v = below(l, *o);
}

static void push_apart(const layout *l, cs_id left, cs_id right, double shift)
{
    place *a = at(l, left), *b = at(l, right);
    double share = shift / (b->number - a->number);
    a->change += share;
    b->change -= share;
    b->shift += shift;
    b->x += shift;
    b->offset += shift;
}

/* Lets an outline that has ended go on along a longer one. */
static bool join(const layout *l, outline shorter, outline longer)
{
    if (below(l, longer) == CS_NONE || below(l, shorter) != CS_NONE)
        return false;
    descend(l, &longer);
    at(l, shorter.v)->thread = longer.v;
    at(l, shorter.v)->offset = longer.offset - shorter.offset;
    return true;
}

/* Moves v clear of its left siblings. `deepest` is the one that their outline ends in. */
static void clear_of_siblings(const layout *l, cs_id previous, cs_id v, cs_id *deepest)
{
    cs_id parent = l->vertices[v].parent;
    outline far_left = {parent + 1, 0, false}, left = {previous, 0, true};
    outline right = {v, 0, false}, far_right = {v, 0, true};
    while (below(l, left) != CS_NONE && below(l, right) != CS_NONE) {
        descend(l, &far_left);
        descend(l, &left);
        descend(l, &right);
        descend(l, &far_right);
        at(l, far_right.v)->ancestor = v;
        double shift = at(l, left.v)->x + left.offset + l->halves[left.v] + l->gap +
                       l->halves[right.v] - at(l, right.v)->x - right.offset;
        if (shift > 0) {
            cs_id culprit = at(l, left.v)->ancestor;
            push_apart(l, l->vertices[culprit].parent == parent ? culprit : *deepest, v, shift);
            right.offset += shift;
            far_right.offset += shift;
        }
    }
    if (!join(l, far_right, left) && join(l, far_left, right))
        *deepest = v;
}

static void place_children(const layout *l, cs_id parent, cs_ids *children)
{
    children->count = 0;
    cs_id deepest = parent + 1;
    for (cs_id v = parent + 1; v != CS_NONE; v = l->vertices[v].next) {
        place *own = at(l, v);
        own->number = (uint32_t)children->count;
        if (children->count > 0) {
            cs_id previous = children->at[children->count - 1];
            double x = at(l, previous)->x + l->halves[previous] + l->gap + l->halves[v];
            own->offset = x - own->x;
            own->x = x;
            clear_of_siblings(l, previous, v, &deepest);
        }
        CS_PUSH(*children, v);
        at(l, parent)->last = v;
    }
    double shift = 0, change = 0;
    for (size_t i = children->count; i-- > 0;) {
        place *own = at(l, children->at[i]);
        own->x += shift;
        own->offset += shift;
        change += own->change;
        shift += own->shift + change;
    }

    at(l, parent)->x = (at(l, parent + 1)->x + at(l, at(l, parent)->last)->x) / 2;
}

void cs_tidy(double *x, const cs_tree *tree, cs_id root, cs_id end, const double *halves,
             double gap)
{
    layout l = {tree->vertices.at, halves, CS_NEW(place, end - root), root, gap};
    cs_ids children = {0};
    for (cs_id v = end; v-- > root;) {
        *at(&l, v) = (place){.last = CS_NONE, .thread = CS_NONE, .ancestor = v};
        if (l.vertices[v].child != CS_NONE)
            place_children(&l, v, &children);
    }
    for (cs_id v = root; v < end; v++) {
        double above = v == root ? 0 : at(&l, l.vertices[v].parent)->offset;
        x[v] = at(&l, v)->x + above;
        at(&l, v)->offset += above;
    }
    cs_free(children.at);
    cs_free(l.places);
}
