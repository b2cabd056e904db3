/* Writing a scene as SVG, TikZ or Graphviz. Numbers are written by hand, because printf would use
 * the locale's decimal point. */
#include <string.h>

#include "present/picture/scene.h"
#include "present/text/graphviz.h"

enum { MARGIN = 12, MAX_PATH_LINES = 1000, TIP = 8, POINTS_IN_INCH = 72 };

static void add_number(cs_text *text, const char *before, double x, const char *after)
{
    long hundredths = lround(fabs(x) * 100), fraction = hundredths % 100;
    cs_text_format(text, "%s%s%ld", before, x < 0 && hundredths ? "-" : "", hundredths / 100);
    if (fraction != 0)
        cs_text_format(text, fraction % 10 ? ".%02ld" : ".%ld",
                       fraction % 10 ? fraction : fraction / 10);
    cs_text_add(text, after);
}

static void add_xy(cs_text *text, const char *before, cs_xy p, const char *after)
{
    add_number(text, before, p.x, ",");
    add_number(text, "", p.y, after);
}

/* Characters of `special` become the text in the same place of `stand_ins`. */
static void add_escaped(cs_text *text, const char *words, const char *special,
                        const char *const *stand_ins)
{
    for (const char *c = words; *c; c++) {
        if (strchr(special, *c))
            cs_text_add(text, stand_ins[strchr(special, *c) - special]);
        else
            cs_text_append(text, c, 1);
    }
}

/* How many lines from this one on have one pen, and can make one path. */
static size_t run_of_lines(const cs_scene *scene, size_t first)
{
    const cs_ink *inks = scene->inks.at + first;
    size_t count = 1;
    while (first + count < scene->inks.count && count < MAX_PATH_LINES &&
           inks[count].kind <= CS_INK_ARROW && inks[count - 1].kind == CS_INK_LINE &&
           inks[count].pen.colour == inks->pen.colour && inks[count].pen.width == inks->pen.width)
        count++;
    return count;
}

static bool continues(const cs_ink *inks, size_t i)
{
    return i > 0 && inks[i].a.x == inks[i - 1].b.x && inks[i].a.y == inks[i - 1].b.y;
}

static cs_xy tip_corner(const cs_ink *arrow, int side)
{
    double back = atan2(arrow->a.x - arrow->b.x, arrow->b.y - arrow->a.y);
    return cs_polar(arrow->b, TIP, back + 0.4 * side);
}

static void svg_paint(cs_text *text, cs_pen pen, int fill)
{
    cs_text_format(text, fill == CS_CLEAR ? " fill=\"none\"" : " fill=\"#%06x\"", (unsigned)fill);
    if (pen.colour != CS_CLEAR) {
        cs_text_format(text, " stroke=\"#%06x\"", (unsigned)pen.colour);
        add_number(text, " stroke-width=\"", pen.width, "\"");
    }
    cs_text_add(text, "/>\n");
}

static void svg_lines(cs_text *text, const cs_ink *inks, size_t count)
{
    cs_text_add(text, "<path d=\"");
    for (size_t i = 0; i < count; i++) {
        if (!continues(inks, i))
            add_xy(text, "M", inks[i].a, "");
        add_xy(text, "L", inks[i].b, i + 1 == count ? "\"" : "");
    }
    svg_paint(text, inks->pen, CS_CLEAR);
    if (inks[count - 1].kind != CS_INK_ARROW)
        return;
    add_xy(text, "<path d=\"M", inks[count - 1].b, "");
    add_xy(text, "L", tip_corner(inks + count - 1, 1), "");
    add_xy(text, "L", tip_corner(inks + count - 1, -1), "z\"");
    svg_paint(text, (cs_pen){CS_CLEAR, 0}, inks->pen.colour);
}

static void svg_box(cs_text *text, const cs_ink *ink)
{
    add_number(text, "<rect x=\"", ink->a.x, "\"");
    add_number(text, " y=\"", ink->a.y, "\"");
    add_number(text, " width=\"", ink->b.x - ink->a.x, "\"");
    add_number(text, " height=\"", ink->b.y - ink->a.y, "\"");
    if (ink->rounding > 0)
        add_number(text, " rx=\"", ink->rounding, "\"");
    svg_paint(text, ink->pen, ink->fill);
}

static void svg_label(cs_text *text, const cs_ink *ink)
{
    static const char *const anchors[] = {"start", "middle", "end", "middle"};
    add_number(text, "<text x=\"", ink->a.x, "\"");
    add_number(text, " y=\"", ink->a.y + 0.35 * CS_FONT_SIZE, "\"");
    if (ink->anchor == CS_UPRIGHT)
        add_xy(text, " transform=\"rotate(-90,", ink->a, ")\"");
    cs_text_format(text, " text-anchor=\"%s\" fill=\"#%06x\">", anchors[ink->anchor],
                   (unsigned)ink->pen.colour);
    add_escaped(text, ink->text, "<>&\"", (const char *[]){"&lt;", "&gt;", "&amp;", "&quot;"});
    cs_text_add(text, "</text>\n");
}

void cs_write_svg(cs_text *text, const cs_scene *scene)
{
    cs_frame f = cs_scene_frame(scene, 0, scene->inks.count);
    f = (cs_frame){{floor(f.low.x) - MARGIN, floor(f.low.y) - MARGIN},
                   {ceil(f.high.x) + MARGIN, ceil(f.high.y) + MARGIN}};
    long width = lround(f.high.x - f.low.x), height = lround(f.high.y - f.low.y);
    cs_text_format(text,
                   "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%ld\" height=\"%ld\" "
                   "viewBox=\"%ld %ld %ld %ld\" font-family=\"sans-serif\" font-size=\"%d\" "
                   "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
                   width, height, lround(f.low.x), lround(f.low.y), width, height, CS_FONT_SIZE);
    svg_box(text, &(cs_ink){.a = f.low, .b = f.high, .pen = {CS_CLEAR, 0}, .fill = CS_WHITE});
    for (size_t i = 0, count; i < scene->inks.count && cs_poll(scene->context); i += count) {
        const cs_ink *ink = scene->inks.at + i;
        count = ink->kind <= CS_INK_ARROW ? run_of_lines(scene, i) : 1;
        switch (ink->kind) {
        case CS_INK_LINE:
        case CS_INK_ARROW:
            svg_lines(text, ink, count);
            break;
        case CS_INK_BOX:
            svg_box(text, ink);
            break;
        case CS_INK_LABEL:
            svg_label(text, ink);
            break;
        }
    }
    cs_text_add(text, "</svg>\n");
}

static void tikz_colour(cs_text *text, const char *key, int colour)
{
    if (colour != CS_CLEAR)
        cs_text_format(text, "%s={rgb,255:red,%d;green,%d;blue,%d},", key, colour >> 16,
                       colour >> 8 & 0xff, colour & 0xff);
}

static void tikz_label(cs_text *text, const cs_ink *ink)
{
    static const char *const anchors[] = {"anchor=west", "", "anchor=east", "rotate=90"};
    static const char *const stand_ins[] = {"\\textbackslash{}",
                                            "\\{",
                                            "\\}",
                                            "\\$",
                                            "\\&",
                                            "\\#",
                                            "\\%",
                                            "\\_",
                                            "\\textasciicircum{}",
                                            "\\textasciitilde{}",
                                            "\\textless{}",
                                            "\\textgreater{}",
                                            "\\textbar{}"};
    cs_text_add(text, "\\node[");
    tikz_colour(text, "text", ink->pen.colour);
    cs_text_add(text, anchors[ink->anchor]);
    add_xy(text, "] at (", ink->a, ") {");
    add_escaped(text, ink->text, "\\{}$&#%_^~<>|", stand_ins);
    cs_text_add(text, "};\n");
}

/* One pixel of the scene becomes 0.6 points on the page. */
void cs_write_tikz(cs_text *text, const cs_scene *scene)
{
    cs_text_add(
        text, "\\begin{tikzpicture}[x=0.6pt,y=-0.6pt,inner sep=0,font=\\sffamily\\footnotesize]\n");
    for (size_t i = 0, count; i < scene->inks.count && cs_poll(scene->context); i += count) {
        const cs_ink *ink = scene->inks.at + i;
        count = ink->kind <= CS_INK_ARROW ? run_of_lines(scene, i) : 1;
        if (ink->kind == CS_INK_LABEL) {
            tikz_label(text, ink);
            continue;
        }
        cs_text_add(text, ink[count - 1].kind == CS_INK_ARROW ? "\\path[-stealth," : "\\path[");
        tikz_colour(text, "draw", ink->pen.colour);
        tikz_colour(text, "fill", ink->kind == CS_INK_BOX ? ink->fill : CS_CLEAR);
        if (ink->rounding > 0)
            add_number(text, "rounded corners=", 0.6 * ink->rounding, "pt,");
        add_number(text, "line width=", 0.6 * ink->pen.width, "pt]");
        for (size_t j = 0; j < count; j++) {
            if (!continues(ink, j))
                add_xy(text, "\n  (", ink[j].a, ")");
            add_xy(text, ink->kind == CS_INK_BOX ? " rectangle (" : " -- (", ink[j].b, ")");
        }
        cs_text_add(text, ";\n");
    }
    cs_text_add(text, "\\end{tikzpicture}\n");
}

static void dot_node(cs_text *text, char prefix, size_t number, cs_xy at)
{
    cs_text_format(text, "  %c%zu [", prefix, number);
    add_xy(text, "pos=\"", (cs_xy){at.x, -at.y}, "!\"");
}

/* A picture that is no graph, such as a chart, is written as a graph whose nodes are pinned in
 * place. */
void cs_write_pinned_dot(cs_text *text, const cs_scene *scene)
{
    cs_text_add(text, "graph {\n  layout=neato; inputscale=72;\n"
                      "  node [shape=none, label=\"\", width=0, height=0, fixedsize=true];\n");
    for (size_t i = 0; i < scene->inks.count && cs_poll(scene->context); i++) {
        const cs_ink *ink = scene->inks.at + i;
        cs_frame f = cs_scene_frame(scene, i, i + 1);
        if (ink->kind <= CS_INK_ARROW) {
            dot_node(text, 'a', i, ink->a);
            cs_text_add(text, "];\n");
            dot_node(text, 'b', i, ink->b);
            cs_text_format(text, "];\n  a%zu -- b%zu [color=\"#%06x\"];\n", i, i,
                           (unsigned)ink->pen.colour);
            continue;
        }
        dot_node(text, 'a', i, (cs_xy){(f.low.x + f.high.x) / 2, (f.low.y + f.high.y) / 2});
        if (ink->kind == CS_INK_LABEL) {
            cs_text_add(text, ", fixedsize=false, label=");
            cs_dot_string(text, ink->text);
        } else {
            add_number(text, ", width=", (f.high.x - f.low.x) / POINTS_IN_INCH, "");
            add_number(text, ", height=", (f.high.y - f.low.y) / POINTS_IN_INCH, "");
            cs_text_format(text, ", shape=%s, style=filled, fillcolor=\"#%06x\"",
                           ink->rounding > 0 ? "ellipse" : "box", (unsigned)ink->fill & CS_WHITE);
        }
        cs_text_add(text, "];\n");
    }
    cs_text_add(text, "}\n");
}
