/* Following the values of the Boxes along a ray from 0.
 *
 * A Box is an integral from 0, so the germs at one site do not give its value. The Boxes of a
 * component satisfy a system of differential equations, which a path solves numerically. Nothing
 * here is proved. On the positive axis, the path also estimates where the next singularity is. See
 * "Integrals" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_PATH_H
#define CS_ANALYTIC_SOLVE_PATH_H

#include "analytic/solve/site.h"

typedef struct {
    cs_model *model;
    const cs_component *component;
    cs_ids boxes;      /* all the Boxes that the component needs */
    acb_ptr state;     /* their values, in that order */
    acb_ptr integrals; /* room for the same, by term */
    acb_struct direction;
    arb_struct position;
    slong bits, work; /* the accuracy of a step; the precision of its arithmetic */
    double stride, order;
    size_t steps;

    cs_family here; /* on the positive axis: the germs at the position, to the third derivative */
    arb_struct estimate; /* of the singularity; its error is its last change */
    double distance;     /* log2 of the distance to it, relative to the position */
    double trust;        /* log2 of that distance over that error; it may rise only gradually */
} cs_path;

/* Starts a path near 0, in the direction of `goal`. */
void cs_path_init(cs_path *path, cs_model *model, const cs_component *component, const acb_t goal,
                  slong bits);
void cs_path_clear(cs_path *path);

#define CS_PATH(name) cs_path name CS_SCOPED(cs_path_clear) = {0}

/* Advances once. The path ends at `stop` if it gets that far, and never reaches `wall`, which is a
 * known singularity. Both are moduli, and either may be NULL. */
bool cs_path_step(cs_path *path, const arb_t stop, const arb_t wall);

/* The values of the Boxes by term, with estimated errors, for the `integrals` of a family. */
acb_srcptr cs_path_integrals(cs_path *path);

/* Fits K (distance + s)^(power - 1) to the derivative of a Taylor expansion. It returns false
 * unless that puts a singularity ahead, at a positive distance. */
bool cs_fit_power(arb_t distance, arb_t power, const cs_germ *g, slong bits);

#endif
