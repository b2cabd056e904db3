/* A scene is a list of lines, boxes and labels, which are called its inks. Every picture is made as
 * one, so that each layout works in every medium.
 *
 * On a grid, coordinates count the characters of a terminal and lines run along the axes. Otherwise
 * they count pixels. In both, y grows downwards. */
#ifndef CS_PRESENT_PICTURE_SCENE_H
#define CS_PRESENT_PICTURE_SCENE_H

#include <math.h>

#include "support/context.h"

typedef struct {
    double x, y;
} cs_xy;

typedef struct {
    cs_xy low, high;
} cs_frame;

/* Colours are red, green and blue, a byte each. */
enum {
    CS_CLEAR = -1,
    CS_BLACK = 0x222222,
    CS_GREY = 0x999999,
    CS_FAINT = 0xe4e4e4,
    CS_WHITE = 0xffffff,
    CS_BLUE = 0x2b6cb0,
    CS_PALE_BLUE = 0xa9cbee,
    CS_RED = 0xd1402e
};

enum { CS_FONT_SIZE = 14, CS_LETTER_WIDTH = 9 };

typedef enum { CS_INK_LINE, CS_INK_ARROW, CS_INK_BOX, CS_INK_LABEL } cs_ink_kind;
typedef enum { CS_FROM_LEFT, CS_CENTRED, CS_FROM_RIGHT, CS_UPRIGHT } cs_anchor;

typedef struct {
    int colour;
    float width;
} cs_pen;

typedef struct {
    cs_ink_kind kind;
    cs_anchor anchor;
    cs_xy a, b; /* the ends, or two corners; a label is at `a` */
    cs_pen pen;
    int fill;
    float rounding;
    const char *text;
} cs_ink;

typedef struct {
    cs_context *context;
    cs_page page;
    bool grid;
    CS_ARRAY(cs_ink) inks;
    cs_arena arena;
} cs_scene;

/* Begins a public call. */
void cs_scene_init(cs_scene *scene, cs_context *context, cs_page page);

/* Ends that call: writes the scene in its medium, and clears it. */
cs_status cs_scene_finish(char **result, cs_scene *scene);

void cs_scene_line(cs_scene *scene, cs_xy a, cs_xy b, cs_pen pen);
void cs_scene_arrow(cs_scene *scene, cs_xy a, cs_xy b, cs_pen pen);
void cs_scene_box(cs_scene *scene, cs_frame frame, double rounding, cs_pen pen, int fill);
void cs_scene_disc(cs_scene *scene, cs_xy centre, double radius, cs_pen pen, int fill);
void cs_scene_label(cs_scene *scene, cs_xy at, cs_anchor anchor, int colour, const char *text);

/* An arc, clockwise from one angle to a larger one, perhaps with an arrow at its end. */
void cs_scene_arc(cs_scene *scene, cs_xy centre, double radius, const double angles[2], cs_pen pen,
                  bool arrow);

/* These draw on a grid of characters. */
void cs_grid_line(cs_scene *scene, double x0, double y0, double x1, double y1);
void cs_grid_text(cs_scene *scene, double x, double y, const char *text);

static inline const char *cs_glyph(const cs_scene *scene, const char *unicode, const char *ascii)
{
    return scene->page.medium == CS_MEDIUM_ASCII ? ascii : unicode;
}

double cs_scene_text_width(const cs_scene *scene, const char *text);

/* These concern the inks from `first` to below `end`. On a grid a frame ends after its last cell.
 */
cs_frame cs_scene_frame(const cs_scene *scene, size_t first, size_t end);
void cs_scene_move(cs_scene *scene, size_t first, size_t end, cs_xy by);
void cs_scene_stretch(cs_scene *scene, size_t first, size_t end, cs_xy factors);

/* Sets tiles in rows of at most this width. Tile i is the inks from starts[i] to the next start, or
 * to the last ink. */
void cs_scene_flow(cs_scene *scene, const cs_ids *starts, double width, cs_xy gap);

static inline cs_xy cs_polar(cs_xy centre, double radius, double angle)
{
    return (cs_xy){centre.x + radius * sin(angle), centre.y - radius * cos(angle)};
}

/* The writers. A sketch draws a scene of pixels with the dots of characters. */
void cs_write_grid(cs_text *text, const cs_scene *scene);
void cs_write_sketch(cs_text *text, const cs_scene *scene);
void cs_write_svg(cs_text *text, const cs_scene *scene);
void cs_write_tikz(cs_text *text, const cs_scene *scene);
void cs_write_pinned_dot(cs_text *text, const cs_scene *scene);

#endif
