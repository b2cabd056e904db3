/* Pictures of objects. This chooses the view, falls back to an outline when an object is too large
 * to show in full, and sets several objects side by side in a gallery. */
#include <string.h>

#include "present/picture/views.h"
#include "present/text/graphviz.h"

/* Beyond so many cells, no grid is tried; and beyond so many atoms, pixels give an outline. */
enum { MAX_GRID_CELLS = 20000, MAX_FULL_SIZE = 300, MAX_GRID_LINES = 60 };
enum { CELL_BYTES = 400, GALLERY_WIDTH = 1000, GALLERY_GAP = 10 };

/* Named atoms get these colours in turn. White and black go only to atoms of those names. */
static const struct {
    const char *name;
    int colour;
} colours[] = {{"blue", CS_PALE_BLUE}, {"orange", 0xf8c58b}, {"green", 0xb1dda8},
               {"purple", 0xd3bfe8},   {"yellow", 0xf6eb9a}, {"red", 0xf3a79e},
               {"white", CS_WHITE},    {"black", CS_BLACK}};

int cs_named_colour(const char *name)
{
    for (size_t i = 0; i < CS_LENGTH(colours); i++)
        if (strcmp(name, colours[i].name) == 0)
            return colours[i].colour;
    return CS_CLEAR;
}

int cs_cell_fill(const cs_object *object, cs_id cell)
{
    const cs_symbol *symbol = cs_cell_symbol(object, cell);
    int named = symbol->kind == CS_CELL_ATOM ? cs_named_colour(symbol->text) : CS_WHITE;
    return named != CS_CLEAR
               ? named
               : colours[symbol->tint ? (symbol->tint - 1) % (CS_LENGTH(colours) - 2) : 0].colour;
}

void cs_fit_outline(cs_scene *scene, size_t first, bool keeps_shape)
{
    cs_frame f = cs_scene_frame(scene, first, scene->inks.count);
    cs_xy by = {CS_OUTLINE_WIDTH / fmax(f.high.x - f.low.x, 1),
                CS_OUTLINE_HEIGHT / fmax(f.high.y - f.low.y, 1)};
    if (keeps_shape)
        by.x = by.y = fmin(by.x, by.y);
    cs_scene_stretch(scene, first, scene->inks.count, by);
}

static bool is_graph(cs_view view)
{
    return view == CS_AS_TREE || view == CS_AS_FOREST || view == CS_AS_RING;
}

static void draw(cs_scene *scene, const cs_object *object, cs_view view, cs_detail detail)
{
    size_t first = scene->inks.count;
    cs_figure figure;
    switch (view) {
    case CS_AS_AUTO: /* The caller has chosen another. */
    case CS_AS_TREE:
    case CS_AS_FOREST:
    case CS_AS_RING:
        cs_figure_init(&figure, object, view);
        (scene->grid ? cs_spell_graph : cs_draw_graph)(scene, &figure, detail);
        cs_figure_clear(&figure);
        break;
    case CS_AS_FERRERS:
        cs_draw_ferrers(scene, object, detail);
        break;
    case CS_AS_WORD:
        cs_draw_word(scene, object, detail);
        break;
    case CS_AS_PATH:
        cs_draw_path(scene, object, detail);
        break;
    }
    if (scene->inks.count == first)
        cs_scene_label(scene, (cs_xy){0, 0}, CS_FROM_LEFT, CS_GREY, "(empty)");
}

/* The cells of repeated elements are shared, so the size may be far more than their number. */
static double weight_of(const cs_object *object)
{
    return fmax((double)object->cells.count, (double)cs_object_size(object));
}

static bool fits_grid(cs_scene *scene, const cs_object *object, cs_view view, cs_detail detail)
{
    if (weight_of(object) > MAX_GRID_CELLS && view != CS_AS_WORD)
        return false;
    draw(scene, object, view, detail);
    cs_frame f = cs_scene_frame(scene, 0, scene->inks.count);
    bool fits = view == CS_AS_WORD || (f.high.x - f.low.x <= (double)scene->page.columns &&
                                       f.high.y - f.low.y <= MAX_GRID_LINES);
    scene->inks.count = fits ? scene->inks.count : 0;
    return fits;
}

static void draw_alone(cs_scene *scene, const cs_object *object, cs_view view)
{
    if (scene->grid && (fits_grid(scene, object, view, CS_IN_FULL) ||
                        (is_graph(view) && fits_grid(scene, object, view, CS_IN_OUTLINE))))
        return;
    bool outline = scene->grid || cs_object_size(object) > MAX_FULL_SIZE;
    scene->grid = false;
    draw(scene, object, view, outline ? CS_IN_OUTLINE : CS_IN_FULL);
}

/* Each object has its number above it. In pixels, all get cards of one size. Paths stand on one
 * floor. */
static void draw_gallery(cs_scene *scene, const cs_object *const *objects, size_t count,
                         cs_view view)
{
    cs_ids starts = {0};
    cs_xy card = {0, 0};
    cs_text number = {0};
    for (size_t i = 0; i < count && cs_ok(scene->context); i++) {
        CS_PUSH(starts, (cs_id)scene->inks.count);
        if (!scene->grid)
            cs_scene_box(scene, (cs_frame){0}, 6, (cs_pen){CS_FAINT, 1.5F}, CS_WHITE);
        size_t first = scene->inks.count;
        draw(scene, objects[i], view, CS_IN_FULL);
        cs_frame f = cs_scene_frame(scene, first, scene->inks.count);
        cs_xy corner = {scene->grid ? -f.low.x : -(f.low.x + f.high.x) / 2,
                        (scene->grid ? 1 : 2 * CS_FONT_SIZE) - f.low.y};
        cs_scene_move(scene, first, scene->inks.count, corner);
        card = (cs_xy){fmax(card.x, f.high.x - f.low.x), fmax(card.y, f.high.y + corner.y)};
        number.count = 0;
        cs_text_format(&number, scene->grid ? "#%zu" : "%zu", i);
        cs_scene_label(scene, (cs_xy){0, scene->grid ? 0 : CS_FONT_SIZE},
                       scene->grid ? CS_FROM_LEFT : CS_CENTRED, CS_GREY, number.at);
    }
    for (size_t i = 0; view == CS_AS_PATH && i < starts.count && cs_ok(scene->context); i++) {
        size_t first = starts.at[i] + !scene->grid;
        size_t end = (i + 1 < starts.count ? starts.at[i + 1] : scene->inks.count) - 1;
        cs_scene_move(scene, first, end,
                      (cs_xy){0, card.y - cs_scene_frame(scene, first, end).high.y});
    }
    for (size_t i = 0; !scene->grid && i < starts.count && cs_ok(scene->context); i++) {
        scene->inks.at[starts.at[i]].a = (cs_xy){-card.x / 2 - GALLERY_GAP, 0};
        scene->inks.at[starts.at[i]].b = (cs_xy){card.x / 2 + GALLERY_GAP, card.y + GALLERY_GAP};
    }
    cs_scene_flow(scene, &starts, scene->grid ? (double)scene->page.columns : GALLERY_WIDTH,
                  scene->grid ? (cs_xy){5, 1} : (cs_xy){GALLERY_GAP, GALLERY_GAP});
    cs_text_clear(&number);
    cs_free(starts.at);
}

cs_status cs_show_objects(char **result, cs_context *context, const cs_object *const *objects,
                          size_t count, cs_view view, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_scene scene;
    cs_scene_init(&scene, context, page);
    double weight = 0;
    for (size_t i = 0; i < count; i++) {
        weight += weight_of(objects[i]);
        if (count > 1 && cs_object_size(objects[i]) > MAX_FULL_SIZE)
            cs_fail(context, CS_TOO_LARGE, "a gallery takes objects up to size %d", MAX_FULL_SIZE);
    }
    if (count == 0 || view > CS_AS_PATH)
        cs_fail(context, CS_INVALID, count ? "there is no such view" : "there is nothing to show");
    if (!cs_afford(context, CELL_BYTES * weight, "this picture"))
        return cs_scene_finish(result, &scene);
    view = view == CS_AS_AUTO ? objects[0]->view : view;
    if (page.medium == CS_MEDIUM_DOT && is_graph(view)) {
        cs_text text = {0};
        cs_dot_objects(&text, objects, count, view, page.title);
        cs_text_add(&text, "\n");
        return cs_hand_over(result, &text, context);
    }
    if (count == 1)
        draw_alone(&scene, objects[0], view);
    else
        draw_gallery(&scene, objects, count, view);
    return cs_scene_finish(result, &scene);
}
