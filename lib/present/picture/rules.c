/* Drawing the graph of a class's rules, with an arrow for each use of a name. A box around each
 * strongly connected component shows which rules are recursive together. */
#include "count/class.h"
#include "present/picture/scene.h"
#include "present/text/graphviz.h"

enum { MAX_RULES = 500, HALF_HEIGHT = 13, PADDING = 14, LAYER_GAP = 46, LOOP_RADIUS = 11 };

/* If the class is not itself a rule, it becomes vertex 0, with its expression as a name. */
typedef struct {
    CS_ARRAY(const char *) names;
    cs_graph uses;
    cs_components components;
    cs_arena arena;
} rules;

static bool is_shown(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    return id == system->root || (node->construction == &cs_rule && !cs_node_is_z(system, node));
}

/* Vertices are numbered as they are met, from the root on. */
static void rules_init(rules *r, const cs_system *system)
{
    *r = (rules){0};
    cs_id *vertex = cs_allocate_ids(system->count), *seen = cs_allocate_ids(system->count);
    cs_ids nodes = {0}, stack = {0};
    CS_PUSH(nodes, system->root);
    vertex[system->root] = 0;
    for (cs_id v = 0; v < nodes.count; v++) {
        cs_text name = {0};
        cs_system_write(&name, system, nodes.at[v]);
        CS_PUSH(r->names, cs_arena_string(&r->arena, cs_text_string(&name)));
        cs_text_clear(&name);
        stack.count = 0;
        CS_PUSH(stack, nodes.at[v]);
        for (size_t next = 0; next < stack.count; next++) {
            const cs_node *node = &system->nodes[stack.at[next]];
            for (size_t i = 0; i < node->count; i++) {
                cs_id id = node->arguments[i].id;
                if (seen[id] != v && is_shown(system, id) && vertex[id] == CS_NONE) {
                    vertex[id] = (cs_id)nodes.count;
                    CS_PUSH(nodes, id);
                }
                if (seen[id] != v && is_shown(system, id))
                    cs_graph_add_edge(&r->uses, vertex[id]);
                else if (seen[id] != v)
                    CS_PUSH(stack, id);
                seen[id] = v;
            }
        }
        cs_graph_close_vertex(&r->uses);
    }
    cs_components_init(&r->components, &r->uses, &(cs_id){0}, 1);
    for (size_t c = 0; c < r->components.count; c++)
        cs_sort_ids(r->components.order + r->components.start[c],
                    r->components.start[c + 1] - r->components.start[c]);
    cs_free(vertex);
    cs_free(seen);
    cs_free(nodes.at);
    cs_free(stack.at);
}

static void rules_clear(rules *r)
{
    cs_free(r->names.at);
    cs_graph_clear(&r->uses);
    cs_components_clear(&r->components);
    cs_arena_clear(&r->arena);
}

static void write_dot(cs_text *text, const rules *r, const char *title)
{
    const cs_components *all = &r->components;
    cs_dot_begin(text, title);
    for (size_t c = all->count; c-- > 0;) {
        if (all->cyclic[c])
            cs_text_format(text, "subgraph cluster%zu {\n  style=rounded; label=\"\";\n", c);
        for (size_t i = all->start[c]; i < all->start[c + 1]; i++) {
            cs_text_format(text, "  n%" PRIu32 " [label=", all->order[i]);
            cs_dot_string(text, r->names.at[all->order[i]]);
            cs_text_add(text, "];\n");
        }
        cs_text_add(text, all->cyclic[c] ? "}\n" : "");
    }
    for (cs_id v = 0; v < r->names.count; v++)
        for (cs_id e = cs_graph_first(&r->uses, v); e < r->uses.ends.at[v]; e++)
            cs_text_format(text, "  n%" PRIu32 " -> n%" PRIu32 ";\n", v, r->uses.edges.at[e]);
    cs_text_add(text, "}\n");
}

/* Each rule has a line, with arrows to the names that it uses. */
static void spell_rule(cs_scene *scene, const rules *r, cs_id v, double indent, double *y)
{
    cs_grid_text(scene, 2, *y, r->names.at[v]);
    cs_id first = cs_graph_first(&r->uses, v), end = r->uses.ends.at[v];
    if (first < end)
        cs_grid_text(scene, indent, *y, cs_glyph(scene, "──→", "-->"));
    double x = indent + 4;
    for (cs_id e = first; e < end; e++) {
        const char *name = r->names.at[r->uses.edges.at[e]];
        double width = cs_scene_text_width(scene, name);
        if (e > first && x + width + 3 > (double)scene->page.columns) {
            x = indent + 4;
            ++*y;
        }
        cs_grid_text(scene, x, *y, name);
        cs_grid_text(scene, x + width, *y, e + 1 < end ? "," : "");
        x += width + 2;
    }
    ++*y;
}

static void spell_rules(cs_scene *scene, const rules *r)
{
    const cs_components *all = &r->components;
    double y = 0, indent = 0, *tops = CS_NEW(double, 2 * all->count);
    for (size_t v = 0; v < r->names.count; v++)
        indent = fmax(indent, 3 + cs_scene_text_width(scene, r->names.at[v]));
    for (size_t c = all->count; c-- > 0;) {
        tops[2 * c] = all->cyclic[c] ? y++ : y;
        for (size_t i = all->start[c]; i < all->start[c + 1]; i++)
            spell_rule(scene, r, all->order[i], indent, &y);
        tops[2 * c + 1] = all->cyclic[c] ? y++ : y;
    }
    double right = fmax(cs_scene_frame(scene, 0, scene->inks.count).high.x + 1, 14);
    for (size_t c = 0; c < all->count; c++) {
        for (size_t side = 0; all->cyclic[c] && side <= 1; side++) {
            cs_grid_line(scene, 0, tops[2 * c + side], right, tops[2 * c + side]);
            cs_grid_line(scene, side ? right : 0, tops[2 * c], side ? right : 0, tops[2 * c + 1]);
        }
        cs_grid_text(scene, 2, tops[2 * c], all->cyclic[c] ? " recursive " : "");
    }
    cs_free(tops);
}

static double half_width(const cs_scene *scene, const rules *r, cs_id v)
{
    return fmax(cs_scene_text_width(scene, r->names.at[v]) / 2 + 7, HALF_HEIGHT);
}

/* The rules of a component stand on a circle about 0. Returns its frame's half size. */
static cs_xy place_component(cs_xy *at, const cs_scene *scene, const rules *r, size_t c)
{
    const cs_components *all = &r->components;
    size_t count = all->start[c + 1] - all->start[c];
    double widest = 0;
    for (size_t i = 0; i < count; i++)
        widest = fmax(widest, half_width(scene, r, all->order[all->start[c] + i]));
    double radius = count > 1 ? (widest + 20) / sin(M_PI / (double)count) : 0;
    double margin = all->cyclic[c] ? PADDING + 2 * LOOP_RADIUS : 0;
    cs_xy half = {0, 0};
    for (size_t i = 0; i < count; i++) {
        cs_xy p = cs_polar((cs_xy){0, 0}, radius,
                           2 * M_PI * ((double)i - (count == 2) / 2.0) / (double)count);
        at[all->order[all->start[c] + i]] = p;
        half = (cs_xy){fmax(half.x, fabs(p.x) + widest + margin / 2),
                       fmax(half.y, fabs(p.y) + HALF_HEIGHT + margin)};
    }
    return half;
}

/* A component lies one layer below the lowest that uses it. Each layer is centred. */
static void place_rules(cs_xy *at, cs_scene *scene, const rules *r)
{
    const cs_components *all = &r->components;
    size_t *layers = CS_NEW(size_t, all->count);
    cs_xy *halves = CS_NEW(cs_xy, 2 * all->count), *extents = halves + all->count;
    for (size_t c = all->count; c-- > 0;) {
        halves[c] = place_component(at, scene, r, c);
        extents[layers[c]].x += 2 * halves[c].x + 2 * PADDING;
        extents[layers[c]].y = fmax(extents[layers[c]].y, 2 * halves[c].y + LAYER_GAP);
        for (size_t i = all->start[c]; i < all->start[c + 1]; i++)
            for (cs_id e = cs_graph_first(&r->uses, all->order[i]);
                 e < r->uses.ends.at[all->order[i]]; e++)
                if (all->of[r->uses.edges.at[e]] != c)
                    layers[all->of[r->uses.edges.at[e]]] =
                        CS_MAX(layers[all->of[r->uses.edges.at[e]]], layers[c] + 1);
    }
    double y = 0;
    for (size_t layer = 0; layer < all->count; y += extents[layer++].y) {
        double x = -extents[layer].x / 2;
        for (size_t c = 0; c < all->count; c++) {
            if (layers[c] != layer)
                continue;
            cs_xy half = halves[c], centre = {x + PADDING + half.x, y + extents[layer].y / 2};
            for (size_t i = all->start[c]; i < all->start[c + 1]; i++)
                at[all->order[i]] =
                    (cs_xy){at[all->order[i]].x + centre.x, at[all->order[i]].y + centre.y};
            if (all->cyclic[c])
                cs_scene_box(scene,
                             (cs_frame){{centre.x - half.x, centre.y - half.y},
                                        {centre.x + half.x, centre.y + half.y}},
                             PADDING, (cs_pen){CS_GREY, 1}, 0xfdf3e3);
            x += 2 * half.x + 2 * PADDING;
        }
    }
    cs_free(layers);
    cs_free(halves);
}

static bool is_within(cs_xy p, cs_xy centre, double half)
{
    return hypot(fmax(fabs(p.x - centre.x) - half + HALF_HEIGHT, 0), p.y - centre.y) <
           HALF_HEIGHT + 1;
}

/* A parabola, bent to its left, which ends at the rim of its target. Long ones bend more, to pass
 * what lies between. */
static void draw_use(cs_scene *scene, cs_xy from, cs_xy to, double half)
{
    enum { PIECES = 16, FINE = 400 };
    cs_pen pen = {CS_BLACK, 1.3F};
    double bend = fabs(to.y - from.y) > 3 * LAYER_GAP ? 0.8 : 0.35;
    cs_xy last = from, p = from;
    for (int i = 1; i <= FINE && !is_within(p, to, half); i++) {
        double t = (double)i / FINE, aside = bend * t * (1 - t);
        if (i % (FINE / PIECES) == 0) {
            cs_scene_line(scene, last, p, pen);
            last = p;
        }
        p = (cs_xy){from.x + t * (to.x - from.x) + aside * (to.y - from.y),
                    from.y + t * (to.y - from.y) - aside * (to.x - from.x)};
    }
    cs_scene_arrow(scene, last, p, pen);
}

static void draw_rules(cs_scene *scene, const rules *r)
{
    cs_xy *at = CS_NEW(cs_xy, r->names.count);
    cs_pen pen = {CS_BLACK, 1.3F};
    place_rules(at, scene, r);
    for (cs_id v = 0; v < r->names.count; v++) {
        for (cs_id e = cs_graph_first(&r->uses, v); e < r->uses.ends.at[v]; e++) {
            cs_id w = r->uses.edges.at[e];
            if (w == v)
                cs_scene_arc(scene, (cs_xy){at[v].x, at[v].y - HALF_HEIGHT - 7}, LOOP_RADIUS,
                             (double[]){-2.6, 2.35}, pen, true);
            else
                draw_use(scene, at[v], at[w], half_width(scene, r, w));
        }
    }
    for (cs_id v = 0; v < r->names.count; v++) {
        double half = half_width(scene, r, v);
        cs_scene_box(scene,
                     (cs_frame){{at[v].x - half, at[v].y - HALF_HEIGHT},
                                {at[v].x + half, at[v].y + HALF_HEIGHT}},
                     HALF_HEIGHT, pen, v == 0 ? CS_PALE_BLUE : CS_WHITE);
        cs_scene_label(scene, at[v], CS_CENTRED, CS_BLACK, r->names.at[v]);
    }
    cs_free(at);
}

cs_status cs_show_rules(char **result, cs_class *cls, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_scene scene;
    cs_scene_init(&scene, cls->context, page);
    rules r;
    rules_init(&r, &cls->system);
    cs_text text = {0};
    if (page.medium == CS_MEDIUM_DOT)
        write_dot(&text, &r, page.title);
    else if (r.names.count > MAX_RULES)
        cs_fail(cls->context, CS_TOO_LARGE,
                "a graph of more than %d rules needs a file for Graphviz", MAX_RULES);
    else
        (scene.grid ? spell_rules : draw_rules)(&scene, &r);
    rules_clear(&r);
    return page.medium == CS_MEDIUM_DOT ? cs_hand_over(result, &text, cls->context)
                                        : cs_scene_finish(result, &scene);
}
