/* Drawing the views that are laid out in rows: Ferrers diagrams, words and lattice paths. */
#include <stdlib.h>

#include "object/view.h"
#include "present/picture/views.h"

enum { CELL = 24, SMALL_CELL = 18, WORD_WIDTH = 1000, STEP = 22 };

static const cs_pen THIN = {CS_BLACK, 1}, NO_PEN = {CS_CLEAR, 0};

/* The atoms among the vertices from `first` to below `end`. */
typedef struct {
    cs_id first, end;
    uint64_t length;
} row;

static int longest_first(const void *x, const void *y)
{
    const row *a = x, *b = y;
    return a->length != b->length ? (a->length < b->length) - (a->length > b->length)
                                  : (a->first > b->first) - (a->first < b->first);
}

static uint32_t atoms_of(const cs_tree *tree, cs_id v)
{
    const cs_vertex *own = &tree->vertices.at[v];
    return own->kind == CS_VERTEX_ATOM ? tree->object->cells.at[own->cell].size : 0;
}

/* Returns the next x. Without labels, the cells of a grid are dots. */
static double put_cell(cs_scene *scene, cs_xy at, double width, int fill, const char *caption)
{
    if (scene->grid) {
        cs_scene_label(scene, (cs_xy){at.x + width - 1, at.y}, CS_FROM_RIGHT, CS_BLACK,
                       *caption ? caption : cs_glyph(scene, "●", "o"));
        return at.x + width;
    }
    double height = fmin(width, CELL);
    cs_scene_box(scene, (cs_frame){{at.x, at.y * height}, {at.x + width, (at.y + 1) * height}}, 0,
                 THIN, fill);
    cs_scene_label(scene, (cs_xy){at.x + width / 2, (at.y + 0.5) * height}, CS_CENTRED,
                   cs_ink_on(fill), caption);
    return at.x + width;
}

static double cell_width(const cs_scene *scene, const char *caption)
{
    double width = cs_scene_text_width(scene, caption);
    return scene->grid ? fmax(width, 1) + 1 : width > 0 ? fmax(width + 6, CELL) : SMALL_CELL;
}

static void put_row(cs_scene *scene, const cs_tree *tree, row r, double y, double width)
{
    const cs_object *object = tree->object;
    cs_text caption = {0};
    cs_xy at = {0, y};
    for (cs_id v = r.first; v < r.end; v++) {
        cs_id cell = tree->vertices.at[v].cell;
        for (size_t i = 0; i < atoms_of(tree, v) && cs_ok(scene->context); i++) {
            caption.count = 0;
            cs_text_add(&caption, "");
            if (object->labelled)
                cs_text_format(&caption, "%" PRIu32,
                               object->labels.at[object->cells.at[cell].value + i]);
            at.x = put_cell(scene, at, width, cs_cell_fill(object, cell), cs_text_string(&caption));
        }
    }
    cs_text_clear(&caption);
}

void cs_draw_ferrers(cs_scene *scene, const cs_object *object, cs_detail detail)
{
    cs_figure figure;
    cs_figure_init(&figure, object, CS_AS_FOREST);
    const cs_tree *tree = &figure.tree;
    size_t count = figure.roots.count, first = scene->inks.count;
    row *rows = CS_NEW(row, count);
    for (size_t i = 0; i < count; i++) {
        rows[i] = (row){figure.roots.at[i], cs_subtree_end(tree, figure.roots.at[i]), 0};
        for (cs_id v = rows[i].first; v < rows[i].end; v++)
            rows[i].length += atoms_of(tree, v);
    }
    if (cs_vertex_symbol(tree, 0)->symmetry->rearrangements & CS_BY_PERMUTATION)
        qsort(rows, count, sizeof *rows, longest_first);
    cs_text widest = {0};
    if (object->labelled)
        cs_text_format(&widest, "%" PRIu64, cs_object_size(object));
    for (size_t i = 0; i < count; i++) {
        double y = (double)i;
        if (detail == CS_IN_OUTLINE)
            cs_scene_box(scene, (cs_frame){{0, y}, {(double)rows[i].length, y + 1}}, 0,
                         (cs_pen){CS_BLUE, 0.5F}, CS_BLUE);
        else
            put_row(scene, tree, rows[i], y, cell_width(scene, cs_text_string(&widest)));
    }
    if (detail == CS_IN_OUTLINE)
        cs_fit_outline(scene, first, count < 4 * rows[0].length && rows[0].length < 4 * count);
    cs_text_clear(&widest);
    cs_free(rows);
    cs_figure_clear(&figure);
}

/* An outline has a square of colour for each letter. */
void cs_draw_word(cs_scene *scene, const cs_object *object, cs_detail detail)
{
    cs_ids letters = cs_object_letters(object);
    cs_text caption = {0};
    cs_xy at = {0, 0};
    size_t first = scene->inks.count, across = (size_t)sqrt(1.5 * (double)letters.count) + 1;
    bool tight = scene->grid && object->short_letters && object->has_letters && !object->labelled;
    for (size_t i = 0; i < letters.count; i++) {
        int fill = cs_cell_fill(object, letters.at[i]);
        double width = cell_width(scene, cs_cell_caption(&caption, object, letters.at[i]));
        if (detail == CS_IN_OUTLINE && !scene->grid) {
            size_t line = i / across;
            at = (cs_xy){(double)(i % across), (double)line};
            cs_scene_box(scene, (cs_frame){at, {at.x + 1, at.y + 1}}, 0, NO_PEN, fill);
            continue;
        }
        if (at.x > 0 && at.x + width > (scene->grid ? (double)scene->page.columns : WORD_WIDTH))
            at = (cs_xy){0, at.y + 1};
        at.x = put_cell(scene, at, width, fill, cs_text_string(&caption)) - tight;
    }
    if (detail == CS_IN_OUTLINE && !scene->grid)
        cs_fit_outline(scene, first, true);
    cs_text_clear(&caption);
    cs_free(letters.at);
}

typedef struct {
    int rise;
    uint32_t run;
} step;

typedef CS_ARRAY(step) steps;

/* An object without letters gives the walk around its tree. */
static steps steps_of(const cs_object *object)
{
    steps path = {0};
    cs_ids letters = cs_object_letters(object);
    for (size_t i = 0; i < letters.count; i++) {
        const cs_symbol *symbol = cs_cell_symbol(object, letters.at[i]);
        if (symbol->kind == CS_CELL_ATOM && symbol->tint > 0)
            CS_PUSH(path, (step){symbol->slope, object->cells.at[letters.at[i]].size});
    }
    cs_free(letters.at);
    if (path.count > 0)
        return path;
    cs_tree tree;
    cs_tree_init(&tree, object);
    for (size_t v = 1; v <= tree.vertices.count; v++) {
        uint32_t depth = v < tree.vertices.count ? tree.vertices.at[v].depth : 1;
        for (uint32_t level = tree.vertices.at[v - 1].depth; level >= depth; level--)
            CS_PUSH(path, (step){-1, 1});
        if (v < tree.vertices.count)
            CS_PUSH(path, (step){1, 1});
    }
    cs_tree_clear(&tree);
    return path;
}

static void spell_step(cs_scene *scene, cs_xy at, step s)
{
    const char *glyph = s.rise > 0   ? cs_glyph(scene, "╱", "/")
                        : s.rise < 0 ? cs_glyph(scene, "╲", "\\")
                                     : "_";
    for (uint32_t i = 0; i < s.run && cs_ok(scene->context); i++)
        cs_grid_text(scene, at.x + i, at.y + (s.rise < 0), i == 0 || s.rise == 0 ? glyph : " ");
}

static void draw_lattice(cs_scene *scene, const steps *path, bool whole)
{
    long length = 0, level = 0, lowest = 0, highest = 0;
    for (size_t i = 0; i < path->count; i++) {
        length += path->at[i].run;
        level -= path->at[i].rise;
        lowest = CS_MIN(lowest, level);
        highest = CS_MAX(highest, level);
    }
    cs_pen faint = {CS_FAINT, 1};
    for (long x = 0; whole && x <= length && cs_ok(scene->context); x++)
        cs_scene_line(scene, (cs_xy){(double)x, (double)lowest},
                      (cs_xy){(double)x, (double)highest}, faint);
    for (long y = lowest; y <= highest; y++)
        if (whole || y == 0)
            cs_scene_line(scene, (cs_xy){0, (double)y}, (cs_xy){(double)length, (double)y},
                          y == 0 ? (cs_pen){CS_GREY, 1} : faint);
}

void cs_draw_path(cs_scene *scene, const cs_object *object, cs_detail detail)
{
    steps path = steps_of(object);
    size_t first = scene->inks.count;
    bool full = detail == CS_IN_FULL;
    if (!scene->grid)
        draw_lattice(scene, &path, full);
    cs_xy at = {0, 0};
    for (size_t i = 0; i < path.count; i++) {
        cs_xy to = {at.x + path.at[i].run, at.y - path.at[i].rise};
        if (scene->grid)
            spell_step(scene, at, path.at[i]);
        else
            cs_scene_line(scene, at, to, (cs_pen){CS_BLUE, full ? 2.5F : 0.8F});
        for (int end = i > 0; !scene->grid && full && end <= 1; end++)
            cs_scene_disc(scene, end ? to : at, 3, NO_PEN, CS_BLUE);
        at = to;
    }
    if (!scene->grid && full)
        cs_scene_stretch(scene, first, scene->inks.count, (cs_xy){STEP, STEP});
    else if (!scene->grid)
        cs_fit_outline(scene, first, false);
    cs_free(path.at);
}
