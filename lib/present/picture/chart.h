/* Charts of one or two curves over labelled axes. The caller supplies the points, and this chooses
 * the ticks and draws them. */
#ifndef CS_PRESENT_PICTURE_CHART_H
#define CS_PRESENT_PICTURE_CHART_H

#include "present/picture/scene.h"

typedef struct {
    const char *name; /* for the legend, or NULL */
    cs_plot_style style;
    CS_ARRAY(cs_xy) points; /* finite, and but for dots in the order of x */
} cs_curve;

typedef struct {
    const char *x_label, *y_label;
    bool logarithmic; /* each y is a decimal logarithm */
    bool whole;       /* ticks fall on whole values of x */
    double bar_width;
    const char *limit; /* if not NULL, it names an upright line at `limit_x` */
    double limit_x;
    cs_curve data, model;
} cs_chart;

/* Draws the chart unless the context has failed, frees its points, and finishes the scene. */
cs_status cs_chart_finish(char **result, cs_scene *scene, cs_chart *chart);

/* The least of 1, 2 and 5 times a power of 10 that is at least this. */
double cs_round_step(double least);

#endif
