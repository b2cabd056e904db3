/* Drawing trees and rings on a terminal's grid of characters, where lines can only run along the
 * axes. One that is too wide for that is listed, a vertex on each line. */
#include "present/picture/tidy.h"
#include "present/picture/views.h"

enum { GAP = 1, ARROW_COLUMNS = 3, TWO_SIDED = 4 };

typedef struct {
    cs_scene *scene;
    const cs_figure *figure;
    const cs_vertex *vertices;
    cs_text caption;
    double *halves, *x; /* by vertex */
} speller;

/* A vertex that only holds others together has no caption, and is a joint of lines. */
static const char *caption_of(speller *s, cs_id v)
{
    const cs_vertex *own = &s->vertices[v];
    bool bare = !*cs_cell_caption(&s->caption, s->figure->tree.object, own->cell);
    if (bare && own->kind == CS_VERTEX_ATOM)
        cs_text_add(&s->caption, cs_glyph(s->scene, "●", "o"));
    else if (bare && own->kind == CS_VERTEX_EMPTY)
        cs_text_add(&s->caption, cs_glyph(s->scene, "·", "."));
    else if (bare)
        cs_text_add(&s->caption, cs_glyph(s->scene, "○", "+"));
    cs_text_add(&s->caption, own->pointed ? "*" : "");
    return cs_text_string(&s->caption);
}

static void put_vertex(speller *s, cs_id v, double x, double y)
{
    cs_scene_label(s->scene, (cs_xy){x, y}, CS_CENTRED, CS_BLACK, caption_of(s, v));
}

/* The vertices from `first` on, with the edges below them. Each level takes two lines. */
static void put_levels(speller *s, cs_id first, cs_id end)
{
    for (cs_id v = first; v < end; v++) {
        const cs_vertex *own = &s->vertices[v];
        double y = 2 * (double)(own->depth - s->vertices[first].depth);
        if (y > 0) {
            cs_grid_line(s->scene, s->x[own->parent], y - 2, s->x[own->parent], y - 1);
            cs_grid_line(s->scene, s->x[own->parent], y - 1, s->x[v], y - 1);
            cs_grid_line(s->scene, s->x[v], y - 1, s->x[v], y);
        }
        put_vertex(s, v, s->x[v], y);
    }
}

static void lay_out(speller *s, cs_id root, cs_id end, double gap)
{
    cs_tidy(s->x, &s->figure->tree, root, end, s->halves, gap);
    for (cs_id v = root; v < end; v++)
        s->x[v] = floor(s->x[v] + 1e-6);
}

static void put_tip(speller *s, cs_id ring, double x, double y, bool forwards)
{
    if (cs_is_directed(s->figure, ring))
        cs_grid_text(s->scene, x, y,
                     forwards ? cs_glyph(s->scene, "→", ">") : cs_glyph(s->scene, "←", "<"));
}

static void put_loop(speller *s, double left, double right, double top)
{
    cs_grid_line(s->scene, left, top, right, top);
    cs_grid_line(s->scene, left, 0, right, 0);
    cs_grid_line(s->scene, left, top, left, 0);
    cs_grid_line(s->scene, right, top, right, 0);
}

/* The ring runs along the top of its trees, and comes back above them. */
static void put_ring_of_trees(speller *s, cs_id ring, cs_id end)
{
    cs_id last = ring + 1;
    for (cs_id v = ring + 1; v != CS_NONE; v = s->vertices[v].next) {
        s->halves[v]++;
        last = v;
    }
    lay_out(s, ring, end, GAP);
    put_loop(s, s->x[ring + 1] - floor(s->halves[ring + 1]) - 1,
             s->x[last] + floor(s->halves[last]) + 1, -1);
    for (cs_id v = ring + 1; v != CS_NONE; v = s->vertices[v].next)
        put_tip(s, ring, s->x[v] - floor(s->halves[v]), 0, true);
    put_levels(s, ring + 1, end);
}

/* Half of the vertices go along the top, and the others come back below. */
static void put_bare_ring(speller *s, cs_id ring, cs_id end)
{
    size_t count = end - ring - 1, across = (count + 1) / 2;
    double half = 0;
    for (cs_id v = ring + 1; v < end; v++)
        half = fmax(half, floor(s->halves[v]));
    double step = 2 * half + 1 + ARROW_COLUMNS;
    put_loop(s, -half - 2, step * (double)(across - 1) + half + 2, -2);
    for (size_t i = 0; i < count; i++) {
        bool top = i < across;
        double x = step * (double)(top ? i : 2 * across - 1 - i), y = top ? -2 : 0;
        put_tip(s, ring, top ? x - half - 1 : x + half + 1, y, top);
        put_vertex(s, ring + 1 + (cs_id)i, x, y);
    }
}

/* One line for each vertex, as in a listing of folders. `x` keeps the line of the last child. */
static void put_listing(speller *s, cs_id root, cs_id end)
{
    for (cs_id v = root; v < end; v++) {
        const cs_vertex *own = &s->vertices[v];
        double x = 2 * (double)(own->depth - s->vertices[root].depth), y = s->x[v] = v - root;
        if (v > root) {
            cs_grid_line(s->scene, x - 2, s->x[own->parent], x - 2, y);
            cs_grid_line(s->scene, x - 2, y, x, y);
            s->x[own->parent] = y;
        }
        cs_grid_text(s->scene, x, y,
                     v == root && cs_is_ring(s->figure, v) ? "ring" : caption_of(s, v));
    }
}

void cs_spell_graph(cs_scene *scene, const cs_figure *figure, cs_detail detail)
{
    size_t count = figure->tree.vertices.count;
    speller s = {scene, figure, figure->tree.vertices.at, .halves = CS_NEW(double, 2 * count)};
    s.x = s.halves + count;
    for (cs_id v = 0; v < count; v++)
        s.halves[v] = floor(cs_scene_text_width(scene, caption_of(&s, v)) / 2) + 0.5;
    cs_ids starts = {0};
    for (size_t i = 0; i < figure->roots.count; i++) {
        cs_id root = figure->roots.at[i], end = cs_subtree_end(&figure->tree, root);
        bool bare = end - root > TWO_SIDED;
        for (cs_id v = root + 1; v < end; v++)
            bare = bare && s.vertices[v].parent == root;
        CS_PUSH(starts, (cs_id)scene->inks.count);
        if (detail == CS_IN_OUTLINE) {
            put_listing(&s, root, end);
        } else if (cs_is_ring(figure, root)) {
            (bare ? put_bare_ring : put_ring_of_trees)(&s, root, end);
        } else {
            lay_out(&s, root, end, GAP);
            put_levels(&s, root, end);
        }
    }
    cs_scene_flow(scene, &starts, (double)scene->page.columns, (cs_xy){2, 1});
    cs_free(starts.at);
    cs_free(s.halves);
    cs_text_clear(&s.caption);
}
