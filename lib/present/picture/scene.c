/* Making a scene: adding inks to it, measuring and moving runs of them, and handing it to the
 * writer of its medium. */
#include "present/picture/scene.h"

#include "present/text/columns.h"

enum { INK_BYTES = 300, POLL_INKS = 1 << 14 };

static const double ARC_STEP = 0.1;

void cs_scene_init(cs_scene *scene, cs_context *context, cs_page page)
{
    page.columns = cs_page_columns(page);
    *scene = (cs_scene){.context = context, .page = page, .grid = page.medium <= CS_MEDIUM_ASCII};
    cs_begin(context);
    if (page.medium > CS_MEDIUM_DOT)
        cs_fail(context, CS_INVALID, "there is no such medium");
}

cs_status cs_scene_finish(char **result, cs_scene *scene)
{
    static void (*const writers[])(cs_text *,
                                   const cs_scene *) = {[CS_MEDIUM_TEXT] = cs_write_sketch,
                                                        [CS_MEDIUM_ASCII] = cs_write_sketch,
                                                        [CS_MEDIUM_SVG] = cs_write_svg,
                                                        [CS_MEDIUM_TIKZ] = cs_write_tikz,
                                                        [CS_MEDIUM_DOT] = cs_write_pinned_dot};
    cs_text text = {0};
    cs_frame f = cs_scene_frame(scene, 0, scene->inks.count);
    if (scene->page.title && scene->page.medium <= CS_MEDIUM_ASCII)
        cs_text_format(&text, "%s\n\n", cs_printable(&scene->arena, scene->page.title));
    else if (scene->page.title)
        cs_scene_label(scene, (cs_xy){(f.low.x + f.high.x) / 2, f.low.y - 2 * CS_FONT_SIZE},
                       CS_CENTRED, CS_BLACK, scene->page.title);
    if (cs_ok(scene->context))
        (scene->grid ? cs_write_grid : writers[scene->page.medium])(&text, scene);
    cs_free(scene->inks.at);
    cs_arena_clear(&scene->arena);
    return cs_hand_over(result, &text, scene->context);
}

static void add(cs_scene *scene, cs_ink ink)
{
    if (scene->inks.count % POLL_INKS == 0 && cs_poll(scene->context))
        cs_afford(scene->context, INK_BYTES * (double)scene->inks.count, "this picture");
    if (cs_ok(scene->context))
        CS_PUSH(scene->inks, ink);
}

void cs_scene_line(cs_scene *scene, cs_xy a, cs_xy b, cs_pen pen)
{
    add(scene, (cs_ink){.kind = CS_INK_LINE, .a = a, .b = b, .pen = pen});
}

void cs_scene_arrow(cs_scene *scene, cs_xy a, cs_xy b, cs_pen pen)
{
    add(scene, (cs_ink){.kind = CS_INK_ARROW, .a = a, .b = b, .pen = pen});
}

void cs_scene_box(cs_scene *scene, cs_frame frame, double rounding, cs_pen pen, int fill)
{
    add(scene,
        (cs_ink){CS_INK_BOX, CS_CENTRED, frame.low, frame.high, pen, fill, (float)rounding, NULL});
}

void cs_scene_disc(cs_scene *scene, cs_xy centre, double radius, cs_pen pen, int fill)
{
    cs_frame frame = {{centre.x - radius, centre.y - radius},
                      {centre.x + radius, centre.y + radius}};
    cs_scene_box(scene, frame, radius, pen, fill);
}

void cs_scene_label(cs_scene *scene, cs_xy at, cs_anchor anchor, int colour, const char *text)
{
    if (*text && cs_ok(scene->context))
        add(scene, (cs_ink){CS_INK_LABEL, anchor, at, at, .pen = {colour, 0},
                            .text = cs_printable(&scene->arena, text)});
}

void cs_scene_arc(cs_scene *scene, cs_xy centre, double radius, const double angles[2], cs_pen pen,
                  bool arrow)
{
    size_t steps = (size_t)fmax(ceil((angles[1] - angles[0]) / ARC_STEP), 1);
    double step = (angles[1] - angles[0]) / (double)steps;
    for (size_t i = 0; i < steps; i++)
        (arrow && i + 1 == steps ? cs_scene_arrow : cs_scene_line)(
            scene, cs_polar(centre, radius, angles[0] + step * (double)i),
            cs_polar(centre, radius, angles[0] + step * (double)(i + 1)), pen);
}

void cs_grid_line(cs_scene *scene, double x0, double y0, double x1, double y1)
{
    cs_scene_line(scene, (cs_xy){x0, y0}, (cs_xy){x1, y1}, (cs_pen){CS_BLACK, 1});
}

void cs_grid_text(cs_scene *scene, double x, double y, const char *text)
{
    cs_scene_label(scene, (cs_xy){x, y}, CS_FROM_LEFT, CS_BLACK, text);
}

double cs_scene_text_width(const cs_scene *scene, const char *text)
{
    return (double)cs_text_columns(text) * (scene->grid ? 1 : CS_LETTER_WIDTH);
}

static cs_frame frame_of(const cs_scene *scene, const cs_ink *ink)
{
    cs_frame f = {{fmin(ink->a.x, ink->b.x), fmin(ink->a.y, ink->b.y)},
                  {fmax(ink->a.x, ink->b.x) + scene->grid, fmax(ink->a.y, ink->b.y) + scene->grid}};
    if (ink->kind != CS_INK_LABEL)
        return f;
    double width = cs_scene_text_width(scene, ink->text),
           half = scene->grid ? 0 : 0.6 * CS_FONT_SIZE;
    if (ink->anchor == CS_UPRIGHT)
        return (cs_frame){{f.low.x - half, f.low.y - width / 2},
                          {f.low.x + half, f.low.y + width / 2}};
    f.low.x -= ink->anchor == CS_FROM_RIGHT ? width
               : ink->anchor == CS_CENTRED  ? floor(width / 2)
                                            : 0;
    return (cs_frame){{f.low.x, f.low.y - half}, {f.low.x + width, f.high.y + half}};
}

cs_frame cs_scene_frame(const cs_scene *scene, size_t first, size_t end)
{
    cs_frame all = {{0, 0}, {0, 0}};
    for (size_t i = first; i < end; i++) {
        cs_frame f = frame_of(scene, &scene->inks.at[i]);
        all = i == first ? f
                         : (cs_frame){{fmin(all.low.x, f.low.x), fmin(all.low.y, f.low.y)},
                                      {fmax(all.high.x, f.high.x), fmax(all.high.y, f.high.y)}};
    }
    return all;
}

void cs_scene_move(cs_scene *scene, size_t first, size_t end, cs_xy by)
{
    for (size_t i = first; i < end; i++) {
        cs_ink *ink = &scene->inks.at[i];
        ink->a = (cs_xy){ink->a.x + by.x, ink->a.y + by.y};
        ink->b = (cs_xy){ink->b.x + by.x, ink->b.y + by.y};
    }
}

/* A disc keeps its radius, and only its centre moves. */
void cs_scene_stretch(cs_scene *scene, size_t first, size_t end, cs_xy factors)
{
    for (size_t i = first; i < end; i++) {
        cs_ink *ink = &scene->inks.at[i];
        double r = ink->rounding;
        ink->a = (cs_xy){(ink->a.x + r) * factors.x - r, (ink->a.y + r) * factors.y - r};
        ink->b = (cs_xy){(ink->b.x - r) * factors.x + r, (ink->b.y - r) * factors.y + r};
    }
}

void cs_scene_flow(cs_scene *scene, const cs_ids *starts, double width, cs_xy gap)
{
    cs_xy at = {0, 0};
    double height = 0;
    for (size_t i = 0; i < starts->count; i++) {
        size_t end = i + 1 < starts->count ? starts->at[i + 1] : scene->inks.count;
        cs_frame f = cs_scene_frame(scene, starts->at[i], end);
        if (at.x > 0 && at.x + f.high.x - f.low.x > width) {
            at = (cs_xy){0, at.y + height + gap.y};
            height = 0;
        }
        cs_scene_move(scene, starts->at[i], end, (cs_xy){at.x - f.low.x, at.y - f.low.y});
        at.x += f.high.x - f.low.x + gap.x;
        height = fmax(height, f.high.y - f.low.y);
    }
}
