/* Following the values of the Boxes along a ray from 0, as the solution of differential equations.
 *
 * No step is proved. On the real axis the path also estimates where the next singularity is. */
#ifndef CS_ANALYTIC_SOLVE_PATH_H
#define CS_ANALYTIC_SOLVE_PATH_H

#include "analytic/solve/site.h"

typedef struct {
    cs_model *model;
    const cs_component *component;
    cs_ids boxes;      /* all that the part needs */
    acb_ptr state;     /* their values, in that order */
    acb_ptr integrals; /* room for the same, by term */
    acb_struct direction;
    arb_struct position;
    slong bits, work; /* the accuracy of a step; the precision of its arithmetic */
    double stride, order;
    size_t steps;

    cs_family here;      /* on the real axis: germs at the position, to the third derivative */
    arb_struct estimate; /* of the radius; the change in the last step is its error */
    double distance;     /* log2 of its distance, relative to the position */
    double trust;        /* log2 of that distance over that change; it rises only by degrees */
} cs_path;

void cs_path_init(cs_path *path, cs_model *model, const cs_component *component, const acb_t goal,
                  slong bits);
void cs_path_clear(cs_path *path);

#define CS_PATH(name) cs_path name CS_SCOPED(cs_path_clear) = {0}

/* One step, which ends at `stop` if it gets that far, and never reaches `wall`. Either may be NULL.
 */
bool cs_path_step(cs_path *path, const arb_t stop, const arb_t wall);

/* The values by term, as a family takes them. */
acb_srcptr cs_path_integrals(cs_path *path);

/* If a germ's derivative is like a power (distance + s)^(power - 1), what they are. */
bool cs_fit_power(arb_t distance, arb_t power, const cs_germ *g, slong bits);

#endif
