/* Finding weights. With their logarithms w, frequencies f and mean size n, let
 *
 *     G(w) = (the least log C(x, exp w) - n log x over x) / n - f . w.
 *
 * G is convex, and its gradient is the frequencies at w less f. It has a minimum just if f lies
 * inside what is possible. */
#ifndef CS_ANALYTIC_TUNING_DESCENT_H
#define CS_ANALYTIC_TUNING_DESCENT_H

#include "analytic/solve/model.h"

typedef struct {
    arb_ptr logs, gradient; /* by free mark */
    arb_struct x, value;
} cs_position;

typedef struct {
    cs_model *model;
    const fmpq *mean, *frequencies; /* by mark */
    const cs_ids *free;             /* the marks whose weights move */
    cs_position here, trial;
    CS_ARRAY(arb_ptr) history; /* each a step, and then the change in the gradient */
    slong bits;
    int blocked;    /* how many steps were cut short by the heavy elements of a PowerSet */
    bool unbounded; /* G seems to have no minimum */
} cs_descent;

/* It starts with each weight 1, and about the right x for those. */
void cs_descent_init(cs_descent *d, cs_model *model, const fmpq_t mean, const fmpq *frequencies,
                     const cs_ids *free, const arb_t x);
void cs_descent_clear(cs_descent *d);

/* Goes on from `here`, until the steps are below 2^-accuracy. */
bool cs_descend(cs_descent *d, slong accuracy);

#endif
