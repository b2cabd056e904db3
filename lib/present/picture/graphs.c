/* Drawing trees and rings in pixels. A tree has the layout of tidy.h. Around a ring each tree gets
 * a sector, and within it a vertex's angle grows with the number of leaves before it. */
#include <string.h>

#include "present/picture/tidy.h"
#include "present/picture/views.h"

enum { RADIUS = 12, BARE_RADIUS = 8, DOT_RADIUS = 3, GAP = 10, LEVEL = 44, MAX_DOTS = 2500 };
enum { ROW_WIDTH = 1200, SHADES = 24 };

static const double MAX_SECTOR = 2.4, LEAF_ANGLE = 0.55, WINDING_STEP = 0.08;

typedef struct {
    cs_scene *scene;
    const cs_figure *figure;
    const cs_vertex *vertices;
    bool outline;
    cs_text caption;
    double *halves, *x, *leaves; /* by vertex */
    cs_xy *at;
} drawing;

/* An atom that is named after a colour is filled with it, and needs no caption. */
static const char *caption_of(drawing *d, cs_id v)
{
    const char *caption = cs_cell_caption(&d->caption, d->figure->tree.object, d->vertices[v].cell);
    return d->vertices[v].kind == CS_VERTEX_ATOM && cs_named_colour(caption) != CS_CLEAR ? ""
                                                                                         : caption;
}

static double half_width(drawing *d, cs_id v)
{
    if (d->outline)
        return RADIUS;
    double width = cs_scene_text_width(d->scene, caption_of(d, v));
    if (d->vertices[v].kind != CS_VERTEX_ATOM)
        return fmax(width / 2, DOT_RADIUS);
    return width > 0 ? fmax(width / 2 + 3, RADIUS) : BARE_RADIUS;
}

/* An outline's edges go from blue to orange with their depth. */
static cs_pen pen_of(const drawing *d, cs_id v)
{
    if (!d->outline)
        return (cs_pen){CS_BLACK, 1.3F};
    const cs_tree *tree = &d->figure->tree;
    int shade = (int)((uint64_t)SHADES * d->vertices[v].depth / (tree->height + 1));
    int colour = (20 + 8 * shade) << 16 | (70 + shade) << 8 | (160 - 6 * shade);
    return (cs_pen){colour, tree->vertices.count > MAX_DOTS ? 0.4F : 0.9F};
}

static void draw_vertex(drawing *d, cs_id v)
{
    const cs_vertex *own = &d->vertices[v];
    cs_xy at = d->at[v];
    int fill = cs_cell_fill(d->figure->tree.object, own->cell);
    cs_pen pen = own->pointed ? (cs_pen){CS_RED, 3} : (cs_pen){CS_BLACK, 1.3F};
    if (d->outline) {
        if (own->pointed ||
            (own->kind == CS_VERTEX_ATOM && d->figure->tree.vertices.count <= MAX_DOTS))
            cs_scene_disc(d->scene, at, own->pointed ? 5 : 2, (cs_pen){CS_CLEAR, 0},
                          own->pointed ? CS_RED : pen_of(d, v).colour);
        return;
    }
    const char *caption = caption_of(d, v);
    double half = d->halves[v], tall = fmin(half, RADIUS);
    cs_frame frame = {{at.x - half, at.y - tall}, {at.x + half, at.y + tall}};
    if (own->kind == CS_VERTEX_ATOM)
        cs_scene_box(d->scene, frame, tall, pen, fill);
    else if (*caption)
        cs_scene_box(d->scene, (cs_frame){{at.x - half, at.y - GAP}, {at.x + half, at.y + GAP}}, 0,
                     (cs_pen){CS_CLEAR, 0}, CS_WHITE);
    else if (own->kind == CS_VERTEX_INNER)
        cs_scene_disc(d->scene, at, DOT_RADIUS, pen, CS_BLACK);
    else
        cs_scene_box(d->scene, frame, 0, pen, CS_WHITE);
    cs_scene_label(d->scene, at, CS_CENTRED, cs_ink_on(fill), caption);
}

/* How far a vertex's rim is from its centre in a direction. */
static double reach(const drawing *d, cs_id v, double angle)
{
    double tall = fmin(d->halves[v], RADIUS);
    return 1 + fmin(tall + (d->halves[v] - tall) * fabs(sin(angle)), tall / fabs(cos(angle)));
}

static void draw_edge(drawing *d, cs_id v, bool directed)
{
    cs_id parent = d->vertices[v].parent;
    cs_xy from = d->at[parent], to = d->at[v];
    double angle = atan2(to.x - from.x, from.y - to.y);
    if (directed && !d->outline)
        cs_scene_arrow(d->scene, to, cs_polar(from, reach(d, parent, angle), angle), pen_of(d, v));
    else
        cs_scene_line(d->scene, from, to, pen_of(d, v));
}

/* Where a straight edge would cut into the levels within, it winds around them. */
static void draw_spoke(drawing *d, cs_id v, bool directed)
{
    cs_id parent = d->vertices[v].parent;
    double inner = hypot(d->at[parent].x, d->at[parent].y), outer = hypot(d->at[v].x, d->at[v].y);
    double turn = d->x[v] - d->x[parent];
    int pieces =
        d->outline && fabs(turn) > acos(inner / outer) ? 1 + (int)(fabs(turn) / WINDING_STEP) : 1;
    if (pieces == 1)
        draw_edge(d, v, directed);
    for (int i = 0; pieces > 1 && i < pieces; i++)
        cs_scene_line(d->scene,
                      cs_polar((cs_xy){0, 0}, inner + (outer - inner) * i / pieces,
                               d->x[parent] + turn * i / pieces),
                      cs_polar((cs_xy){0, 0}, inner + (outer - inner) * (i + 1) / pieces,
                               d->x[parent] + turn * (i + 1) / pieces),
                      pen_of(d, v));
}

static void draw_tree(drawing *d, cs_id root, cs_id end)
{
    cs_tidy(d->x, &d->figure->tree, root, end, d->halves, 2 * GAP);
    for (cs_id v = root; v < end; v++) {
        d->at[v] = (cs_xy){d->x[v], LEVEL * (double)d->vertices[v].depth};
        if (v > root)
            draw_edge(d, v, false);
    }
}

/* Leaves each vertex's angle in x. Half of the turn is shared out evenly, and half by leaves. */
static void find_angles(drawing *d, cs_id ring, cs_id end, double count)
{
    for (cs_id v = end; v-- > ring + 1;) {
        d->leaves[v] = fmax(d->leaves[v], 1);
        d->leaves[d->vertices[v].parent] += d->leaves[v];
    }
    double turned = 0, even = d->outline ? 0.1 : 0.5;
    for (cs_id root = ring + 1; root != CS_NONE; root = d->vertices[root].next) {
        double leaves = d->leaves[root];
        double share = 2 * M_PI * (even / count + (1 - even) * leaves / d->leaves[ring]);
        double unit = fmin(LEAF_ANGLE, (d->outline ? share : fmin(share, MAX_SECTOR)) / leaves);
        turned += root == ring + 1 ? 0 : share / 2;
        d->x[root] = turned;
        turned += share / 2;
        for (cs_id v = root, last = cs_subtree_end(&d->figure->tree, root); v < last; v++) {
            double angle = d->x[v] - unit * d->leaves[v] / 2;
            for (cs_id c = d->vertices[v].child; c != CS_NONE; c = d->vertices[c].next) {
                d->x[c] = angle + unit * d->leaves[c] / 2;
                angle += unit * d->leaves[c];
            }
        }
    }
}

/* Returns, for cs_free, a radius for each level at which its neighbours do not touch. */
static double *find_radii(const drawing *d, cs_id ring, cs_id end)
{
    uint32_t top = d->vertices[ring].depth + 1, levels = 1;
    for (cs_id v = ring + 1; v < end; v++)
        levels = CS_MAX(levels, d->vertices[v].depth - top + 1);
    double *radii = CS_NEW(double, levels), widest = 0;
    cs_id *previous = cs_allocate_ids(levels);
    for (int turn = 0; turn <= 1 && !d->outline; turn++) {
        for (cs_id v = ring + 1; v < end; v++) {
            uint32_t level = d->vertices[v].depth - top;
            cs_id other = previous[level];
            double room = other == CS_NONE || other == v
                              ? 0
                              : d->halves[other] + d->halves[v] + (level == 0 ? 2 * GAP : GAP / 2);
            if (room > 0)
                radii[level] =
                    fmax(radii[level], room / fabs(2 * sin((d->x[v] - d->x[other]) / 2)));
            previous[level] = v;
            widest = fmax(widest, d->halves[v]);
        }
    }
    double round = d->outline ? LEVEL * fmax(0.15 * levels, sqrt(d->leaves[ring]) / 8) : 0;
    radii[0] = fmax(fmax(radii[0], round), RADIUS + GAP / 2.0);
    for (uint32_t level = 1; level < levels; level++)
        radii[level] = fmax(radii[level], radii[level - 1] + fmax(LEVEL, 2 * widest + 2 * GAP));
    cs_free(previous);
    return radii;
}

static void draw_ring(drawing *d, cs_id ring, cs_id end)
{
    double count = 0;
    for (cs_id v = ring + 1; v != CS_NONE; v = d->vertices[v].next)
        count++;
    find_angles(d, ring, end, count);
    double *radii = find_radii(d, ring, end);
    bool directed = cs_is_directed(d->figure, ring);
    cs_xy centre = {0, 0};
    for (cs_id v = ring + 1; v < end; v++) {
        const cs_vertex *own = &d->vertices[v];
        d->at[v] = cs_polar(centre, radii[own->depth - d->vertices[ring].depth - 1], d->x[v]);
        if (own->parent != ring) {
            draw_spoke(d, v, directed);
            continue;
        }
        cs_id next = own->next == CS_NONE ? ring + 1 : own->next;
        double angles[] = {d->x[v], d->x[next] + (next <= v ? 2 * M_PI : 0)};
        bool arrow = directed && !d->outline;
        angles[1] -=
            arrow ? 2 * asin(fmin(reach(d, next, angles[1] + M_PI_2) / radii[0] / 2, 1)) : 0;
        cs_scene_arc(d->scene, centre, radii[0], angles,
                     (cs_pen){d->outline ? CS_RED : CS_BLACK, 1.6F}, arrow);
    }
    cs_free(radii);
}

void cs_draw_graph(cs_scene *scene, const cs_figure *figure, cs_detail detail)
{
    size_t count = figure->tree.vertices.count, first = scene->inks.count;
    drawing d = {scene,
                 figure,
                 figure->tree.vertices.at,
                 detail == CS_IN_OUTLINE,
                 .halves = CS_NEW(double, 3 * count),
                 .at = CS_NEW(cs_xy, count)};
    d.x = d.halves + count;
    d.leaves = d.x + count;
    for (cs_id v = 0; v < count; v++)
        d.halves[v] = half_width(&d, v);
    cs_ids starts = {0};
    double area = 0;
    for (size_t i = 0; i < figure->roots.count && cs_poll(scene->context); i++) {
        cs_id root = figure->roots.at[i], end = cs_subtree_end(&figure->tree, root);
        CS_PUSH(starts, (cs_id)scene->inks.count);
        (cs_is_ring(figure, root) ? draw_ring : draw_tree)(&d, root, end);
        for (cs_id v = root + cs_is_ring(figure, root); v < end; v++)
            draw_vertex(&d, v);
        if (d.outline && end == root + 1)
            cs_scene_disc(scene, d.at[root], 1, (cs_pen){CS_CLEAR, 0}, CS_BLUE);
        cs_frame f = cs_scene_frame(scene, starts.at[i], scene->inks.count);
        area += (f.high.x - f.low.x + LEVEL) * (f.high.y - f.low.y + LEVEL);
    }
    double width = !d.outline ? ROW_WIDTH : figure->rings ? 1.5 * sqrt(area) : INFINITY;
    cs_scene_flow(scene, &starts, width, (cs_xy){2 * GAP, 2 * GAP});
    if (d.outline)
        cs_fit_outline(scene, first, figure->rings);
    cs_free(starts.at);
    cs_free(d.halves);
    cs_free(d.at);
    cs_text_clear(&d.caption);
}
