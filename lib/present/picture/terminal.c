/* Writing a scene as lines of characters. A scene on a grid uses box-drawing characters, and one in
 * pixels is sketched in dots. */
#include "present/picture/scene.h"
#include "present/text/columns.h"

enum { NORTH = 1, EAST = 2, SOUTH = 4, WEST = 8, SKETCH_ROWS = 24, BRAILLE = 0x2800 };

/* Each position of the grid records the directions of the lines that meet there, unless a character
 * covers it. */
typedef struct {
    const char *text;
    uint8_t bytes, arms;
} cell;

typedef struct {
    cell *cells;
    long width, height;
} canvas;

static cell *cell_at(const canvas *c, long x, long y)
{
    return &c->cells[CS_MIN(CS_MAX(y, 0), c->height - 1) * c->width +
                     CS_MIN(CS_MAX(x, 0), c->width - 1)];
}

static void put_line(const canvas *c, cs_frame f)
{
    long x = lround(f.low.x), y = lround(f.low.y);
    for (; x + 1 < lround(f.high.x); x++) {
        cell_at(c, x, y)->arms |= EAST;
        cell_at(c, x + 1, y)->arms |= WEST;
    }
    for (; y + 1 < lround(f.high.y); y++) {
        cell_at(c, x, y)->arms |= SOUTH;
        cell_at(c, x, y + 1)->arms |= NORTH;
    }
}

static void put_label(const canvas *c, cs_xy at, const char *text)
{
    for (long x = lround(at.x), y = lround(at.y); *text;) {
        size_t columns, bytes = cs_character(&columns, text), more = 1;
        for (size_t next; text[bytes] && bytes < UINT8_MAX / 2 &&
                          (next = cs_character(&more, text + bytes), more == 0);)
            bytes += next;
        for (size_t i = 0; i < columns; i++)
            *cell_at(c, x++, y) = (cell){text, i == 0 ? (uint8_t)bytes : 0, 0};
        text += bytes;
    }
}

static void end_line(cs_text *text)
{
    while (text->count > 0 && text->at[text->count - 1] == ' ')
        text->count--;
    cs_text_add(text, "\n");
}

void cs_write_grid(cs_text *text, const cs_scene *scene)
{
    static const char *const joints[] = {" ", "│", "─", "╰", "│", "│", "╭", "├",
                                         "─", "╯", "─", "┴", "╮", "┤", "┬", "┼"};
    static const char plain[] = " |-+||++-+-+++++";
    cs_frame all = cs_scene_frame(scene, 0, scene->inks.count);
    canvas c = {NULL, CS_MAX(lround(all.high.x - all.low.x), 1),
                CS_MAX(lround(all.high.y - all.low.y), 1)};
    if (!cs_afford(scene->context, 2 * sizeof(cell) * (double)c.width * (double)c.height,
                   "this picture"))
        return;
    c.cells = CS_NEW(cell, (size_t)(c.width * c.height));
    for (size_t i = 0; i < scene->inks.count; i++) {
        cs_frame f = cs_scene_frame(scene, i, i + 1);
        f = (cs_frame){{f.low.x - all.low.x, f.low.y - all.low.y},
                       {f.high.x - all.low.x, f.high.y - all.low.y}};
        if (scene->inks.at[i].kind == CS_INK_LABEL)
            put_label(&c, f.low, scene->inks.at[i].text);
        else
            put_line(&c, f);
    }
    for (long i = 0; i < c.width * c.height; i++) {
        const cell *own = c.cells + i;
        if (own->text)
            cs_text_append(text, own->text, own->bytes);
        else
            cs_text_add(text, cs_glyph(scene, joints[own->arms], (char[]){plain[own->arms], '\0'}));
        if (i % c.width == c.width - 1)
            end_line(text);
    }
    cs_free(c.cells);
}

/* A character has two by four dots, as in Braille. */
static void put_dots(const canvas *c, cs_xy a, cs_xy b)
{
    static const uint8_t bits[4][2] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    long steps = 1 + lround(fmax(fabs(b.x - a.x), fabs(b.y - a.y)));
    for (long i = 0; i <= steps; i++) {
        double fraction = (double)i / (double)steps;
        long x = labs(lround(a.x + fraction * (b.x - a.x))),
             y = labs(lround(a.y + fraction * (b.y - a.y)));
        cell_at(c, x / 2, y / 4)->arms |= bits[y % 4][x % 2];
    }
}

static void add_dots(cs_text *text, const cs_scene *scene, unsigned dots)
{
    unsigned point = BRAILLE + dots;
    char bytes[] = {(char)(0xe0 | point >> 12), (char)(0x80 | (point >> 6 & 0x3f)),
                    (char)(0x80 | (point & 0x3f)), '\0'};
    cs_text_add(text,
                dots ? cs_glyph(scene, bytes, (char[]){" ...::*##"[__builtin_popcount(dots)], '\0'})
                     : " ");
}

void cs_write_sketch(cs_text *text, const cs_scene *scene)
{
    cs_frame all = cs_scene_frame(scene, 0, scene->inks.count);
    cs_xy size = {fmax(all.high.x - all.low.x, 1), fmax(all.high.y - all.low.y, 1)};
    double scale =
        fmin((2 * (double)scene->page.columns - 3) / size.x, (4 * SKETCH_ROWS - 5) / size.y);
    canvas c = {NULL, lround(size.x * scale) / 2 + 1, lround(size.y * scale) / 4 + 1};
    c.cells = CS_NEW(cell, (size_t)(c.width * c.height));
    for (const cs_ink *ink = scene->inks.at; ink && ink < scene->inks.at + scene->inks.count;
         ink++) {
        cs_xy a = {(ink->a.x - all.low.x) * scale, (ink->a.y - all.low.y) * scale};
        cs_xy b = {(ink->b.x - all.low.x) * scale, (ink->b.y - all.low.y) * scale};
        if (ink->kind < CS_INK_BOX)
            put_dots(&c, a, b);
        for (long y = lround(a.y); ink->kind == CS_INK_BOX && y <= lround(b.y); y++)
            put_dots(&c, (cs_xy){a.x, (double)y}, (cs_xy){b.x, (double)y});
    }
    for (long i = 0; i < c.width * c.height; i++) {
        add_dots(text, scene, c.cells[i].arms);
        if (i % c.width == c.width - 1)
            end_line(text);
    }
    cs_free(c.cells);
}
