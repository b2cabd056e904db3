/* Laying out a chart. The same code serves a terminal's grid and pixels, and only the marks differ.
 * The origin of the scene is the corner of the axes. */
#include "present/picture/chart.h"

enum {
    WIDTH = 620,
    HEIGHT = 360,
    ROWS = 16,
    MAX_GRID_WIDTH = 110,
    Y_TICKS = 5,
    TICK = 5,
    MANY = 120
};

typedef struct {
    double low, high, step, length;
} axis;

typedef struct {
    cs_scene *scene;
    const cs_chart *chart;
    axis x, y;
    cs_text tick;
} plotter;

double cs_round_step(double least)
{
    double unit = pow(10, floor(log10(least))), times = least / unit * (1 - 1e-9);
    return unit * (times <= 1 ? 1 : times <= 2 ? 2 : times <= 5 ? 5 : 10);
}

static void include(axis *a, double value)
{
    a->low = fmin(a->low, value);
    a->high = fmax(a->high, value);
}

static void find_step(axis *a, double ticks, bool whole)
{
    double least = 1e-9 * fmax(fabs(a->low), fabs(a->high));
    if (a->high - a->low <= least) {
        double margin = a->low == 0 ? 1 : fmax(fabs(a->low) / 10, whole);
        *a = (axis){a->low - margin, a->high + margin, 0, 0};
    }
    a->step = fmax(cs_round_step((a->high - a->low) / ticks), whole);
}

static long first_tick(const axis *a)
{
    return lround(ceil(a->low / a->step - 1e-9));
}

static long last_tick(const axis *a)
{
    return lround(floor(a->high / a->step + 1e-9));
}

/* Only SVG gets raised digits, since TeX and some terminals lack them. */
static void write_power(plotter *p, long exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    bool raises = p->scene->page.medium == CS_MEDIUM_SVG;
    char digits[FLINT_BITS];
    snprintf(digits, sizeof digits, "%ld", exponent);
    cs_text_add(&p->tick, raises ? "10" : "10^");
    for (const char *c = digits; *c; c++)
        cs_text_add(&p->tick, !raises ? (char[]){*c, '\0'} : *c == '-' ? "⁻" : raised[*c - '0']);
}

/* This writes its own decimal point, since the locale may have another. */
static const char *tick_text(plotter *p, const axis *a, long tick)
{
    double value = (double)tick * a->step;
    bool power = a == &p->y && p->chart->logarithmic;
    p->tick.count = 0;
    if (power && (value < 0 || value > 3))
        write_power(p, lround(value));
    else
        cs_text_format(&p->tick, "%.10g", power ? pow(10, value) : value);
    for (char *c = p->tick.at; *c; c++)
        *c = (char)(*c == ',' ? '.' : *c);
    return p->tick.at;
}

static double widest_tick(plotter *p, const axis *a)
{
    double widest = 0;
    for (long t = first_tick(a); t <= last_tick(a); t++)
        widest = fmax(widest, cs_scene_text_width(p->scene, tick_text(p, a, t)));
    return widest;
}

/* The y axis ends at ticks, and on a grid each of them has a line of its own. */
static void find_axes(plotter *p)
{
    const cs_chart *chart = p->chart;
    bool grid = p->scene->grid;
    p->x = p->y = (axis){INFINITY, -INFINITY, 0, 0};
    for (const cs_curve *c = &chart->data; c; c = c == &chart->data ? &chart->model : NULL) {
        for (size_t i = 0; i < c->points.count; i++) {
            double half = c->style == CS_PLOT_BARS ? chart->bar_width / 2 : 0;
            include(&p->x, c->points.at[i].x - half);
            include(&p->x, c->points.at[i].x + half);
            include(&p->y, c->points.at[i].y);
        }
    }
    if (chart->limit)
        include(&p->x, chart->limit_x);
    if (chart->data.style == CS_PLOT_BARS || (p->y.low > 0 && p->y.low < p->y.high / 2))
        include(&p->y, 0);
    find_step(&p->y, grid ? Y_TICKS : 2 * Y_TICKS, chart->logarithmic);
    p->y.low = floor(p->y.low / p->y.step + 1e-9) * p->y.step;
    p->y.high = fmax(ceil(p->y.high / p->y.step - 1e-9) * p->y.step, p->y.low + p->y.step);
    double ticks = round((p->y.high - p->y.low) / p->y.step);
    p->y.length = grid ? ticks * floor(ROWS / ticks) : HEIGHT;
    double columns = fmin((double)p->scene->page.columns, MAX_GRID_WIDTH);
    double length = grid ? fmax(columns - widest_tick(p, &p->y) - 8, 10) : WIDTH;
    for (int count = 10; count >= 2; count--) {
        find_step(&p->x, count, chart->whole);
        if (length * p->x.step / (p->x.high - p->x.low) >
            1.3 * widest_tick(p, &p->x) + (grid ? 2 : 20))
            break;
    }
    double bars = grid && chart->data.style == CS_PLOT_BARS
                      ? round((p->x.high - p->x.low) / chart->bar_width)
                      : 0;
    p->x.length = bars > 0 && bars <= length ? bars * floor(length / bars) : length;
}

static cs_xy place(const plotter *p, cs_xy point)
{
    cs_xy at = {(point.x - p->x.low) / (p->x.high - p->x.low) * p->x.length,
                (p->y.low - point.y) / (p->y.high - p->y.low) * p->y.length};
    return p->scene->grid ? (cs_xy){1 + floor(at.x + 1e-6), at.y} : at;
}

static void draw_axes(plotter *p)
{
    cs_scene *scene = p->scene;
    bool grid = scene->grid;
    cs_pen pen = {CS_BLACK, 1};
    double base = grid && p->chart->data.style != CS_PLOT_BARS ? 1 : 0, tick = grid ? 1 : TICK;
    for (long t = first_tick(&p->y); t <= last_tick(&p->y); t++) {
        double y = round(place(p, (cs_xy){p->x.low, (double)t * p->y.step}).y);
        if (!grid)
            cs_scene_line(scene, (cs_xy){0, y}, (cs_xy){p->x.length, y}, (cs_pen){CS_FAINT, 1});
        cs_scene_line(scene, (cs_xy){-tick, y}, (cs_xy){0, y}, pen);
        cs_grid_text(scene, -1, y, grid ? " " : "");
        cs_scene_label(scene, (cs_xy){grid ? -1 : -2 * TICK, y}, CS_FROM_RIGHT, CS_BLACK,
                       tick_text(p, &p->y, t));
    }
    for (long t = first_tick(&p->x); t <= last_tick(&p->x); t++) {
        double x = place(p, (cs_xy){(double)t * p->x.step, p->y.low}).x;
        cs_scene_line(scene, (cs_xy){x, base}, (cs_xy){x, base + tick}, pen);
        cs_scene_label(scene, (cs_xy){x, grid ? base + 1 : TICK + CS_FONT_SIZE}, CS_CENTRED,
                       CS_BLACK, tick_text(p, &p->x, t));
    }
    cs_scene_line(scene, (cs_xy){0, -p->y.length}, (cs_xy){0, base}, pen);
    cs_grid_text(scene, 0, -p->y.length, grid ? cs_glyph(scene, "┤", "+") : "");
    cs_scene_line(scene, (cs_xy){0, base}, (cs_xy){p->x.length + 2 * grid, base}, pen);
    double left = -widest_tick(p, &p->y) - (grid ? 1 : 2 * CS_FONT_SIZE);
    p->tick.count = 0;
    cs_text_format(&p->tick, "%s%s", p->chart->y_label,
                   p->chart->logarithmic ? " (log scale)" : "");
    cs_scene_label(scene, (cs_xy){floor(p->x.length / 2), grid ? base + 2 : 3 * CS_FONT_SIZE},
                   CS_CENTRED, CS_BLACK, p->chart->x_label);
    cs_scene_label(scene, (cs_xy){left, grid ? -p->y.length - 1 : -p->y.length / 2},
                   grid ? CS_FROM_LEFT : CS_UPRIGHT, CS_BLACK, p->tick.at);
}

static const char *glyph_of(const plotter *p, const cs_curve *c)
{
    if (c == &p->chart->model)
        return c->style == CS_PLOT_LINE ? cs_glyph(p->scene, "·", ".")
                                        : cs_glyph(p->scene, "×", "x");
    return c->style == CS_PLOT_BARS ? cs_glyph(p->scene, "█", "#") : cs_glyph(p->scene, "●", "o");
}

/* A character holds eighths of a bar. Where bars share a column, the tallest shows. */
static void spell_bars(const plotter *p, const cs_curve *c)
{
    static const char *const eighths[] = {"", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    double *heights = CS_NEW(double, (size_t)p->x.length + 2), half = p->chart->bar_width / 2;
    for (size_t i = 0; i < c->points.count; i++) {
        cs_xy point = c->points.at[i];
        size_t first = (size_t)place(p, (cs_xy){point.x - half, 0}).x;
        size_t end = (size_t)place(p, (cs_xy){point.x + half, 0}).x;
        for (size_t x = first; x == first || x + (end > first + 2) < end; x++)
            heights[x] = fmax(heights[x], -place(p, point).y);
    }
    for (size_t x = 1; x < (size_t)p->x.length + 2; x++) {
        long left = lround(8 * heights[x]);
        for (long y = -1; left > 0; y--, left -= 8)
            cs_grid_text(p->scene, (double)x, (double)y,
                         cs_glyph(p->scene, eighths[CS_MIN(left, 8)], left < 4 ? "_" : "#"));
    }
    cs_free(heights);
}

static void spell_curve(const plotter *p, const cs_curve *c)
{
    bool over_bars = p->chart->data.style == CS_PLOT_BARS;
    for (size_t i = 0; i < c->points.count; i++) {
        cs_xy to = place(p, c->points.at[i]);
        cs_xy from = c->style == CS_PLOT_LINE && i > 0 ? place(p, c->points.at[i - 1]) : to;
        long steps =
            lround(fmax(fabs(to.x - from.x), c == &p->chart->data ? fabs(to.y - from.y) : 0));
        bool again = c->style == CS_PLOT_LINE && i > 0 && steps == 0;
        for (long j = steps > 0; j <= steps && !again; j++) {
            double fraction = steps ? (double)j / (double)steps : 1,
                   y = from.y + fraction * (to.y - from.y);
            cs_grid_text(p->scene, round(from.x + fraction * (to.x - from.x)),
                         over_bars ? fmin(floor(y), -1) : round(y), glyph_of(p, c));
        }
    }
}

static void draw_sample(const plotter *p, const cs_curve *c, cs_xy from, cs_xy to)
{
    int colour = c == &p->chart->data ? CS_BLUE : CS_RED;
    bool many = c->points.count > MANY;
    if (c->style == CS_PLOT_BARS)
        cs_scene_box(p->scene, (cs_frame){from, to}, 0,
                     (cs_pen){many ? CS_PALE_BLUE : CS_BLUE, 0.7F}, CS_PALE_BLUE);
    else if (c->style == CS_PLOT_LINE)
        cs_scene_line(p->scene, from, to, (cs_pen){colour, 2});
    else
        cs_scene_disc(p->scene, to, many ? 1.6 : 3.2, (cs_pen){CS_CLEAR, 0}, colour);
}

static void draw_curve(const plotter *p, const cs_curve *c)
{
    if (p->scene->grid) {
        (c->style == CS_PLOT_BARS ? spell_bars : spell_curve)(p, c);
        return;
    }
    for (size_t i = 0; i < c->points.count; i++) {
        cs_xy point = c->points.at[i];
        double half = p->chart->bar_width / 2;
        if (c->style == CS_PLOT_BARS)
            draw_sample(p, c, place(p, (cs_xy){point.x - half, fmax(point.y, 0)}),
                        place(p, (cs_xy){point.x + half, fmin(point.y, 0)}));
        else
            draw_sample(p, c, place(p, c->points.at[i - (i > 0)]), place(p, point));
    }
}

static void draw_legend(const plotter *p, const cs_curve *c, double line)
{
    cs_scene *scene = p->scene;
    double y = scene->grid ? 3 + (p->chart->data.style != CS_PLOT_BARS) + line
                           : (5 + 1.5 * line) * CS_FONT_SIZE;
    if (!c->name)
        return;
    if (scene->grid && c->points.count > 0)
        cs_grid_text(scene, 0, y, glyph_of(p, c));
    else if (c->points.count > 0)
        draw_sample(
            p, c, (cs_xy){0, y - (c->style == CS_PLOT_BARS ? TICK : 0)},
            (cs_xy){c->style == CS_PLOT_DOTS ? 10 : 20, y + (c->style == CS_PLOT_BARS ? TICK : 0)});
    cs_scene_label(scene, (cs_xy){scene->grid ? 2 : 28, y}, CS_FROM_LEFT, CS_BLACK, c->name);
}

static void draw_chart(cs_scene *scene, const cs_chart *chart)
{
    plotter p = {.scene = scene, .chart = chart};
    find_axes(&p);
    draw_axes(&p);
    if (chart->limit) {
        double x = place(&p, (cs_xy){chart->limit_x, 0}).x, above = scene->grid ? 1 : CS_FONT_SIZE;
        cs_scene_line(scene, (cs_xy){x, scene->grid}, (cs_xy){x, -p.y.length}, (cs_pen){CS_RED, 1});
        cs_scene_label(scene, (cs_xy){x + scene->grid, -p.y.length - above}, CS_FROM_RIGHT, CS_RED,
                       chart->limit);
    }
    bool bars = chart->data.style == CS_PLOT_BARS;
    draw_curve(&p, bars ? &chart->data : &chart->model);
    draw_curve(&p, bars ? &chart->model : &chart->data);
    draw_legend(&p, &chart->data, 0);
    draw_legend(&p, &chart->model, 1);
    cs_text_clear(&p.tick);
}

cs_status cs_chart_finish(char **result, cs_scene *scene, cs_chart *chart)
{
    if (chart->data.points.count == 0)
        cs_fail(scene->context, CS_NO_OBJECT, "there is nothing to plot");
    if (cs_ok(scene->context))
        draw_chart(scene, chart);
    cs_free(chart->data.points.at);
    cs_free(chart->model.points.at);
    return cs_scene_finish(result, scene);
}
