/* Finding the weights that give some rules their wanted frequencies, as the minimum of a function.
 *
 * Let w be the logarithms of the weights, f the frequencies, and n the mean size. The function is
 *
 *     F(w) = (the minimum over x of log C(x, exp w) - n log x) / n - f . w.
 *
 * It is convex, and its gradient is the frequencies at w less f. So it has a minimum exactly if
 * some weights give f. See "Tuning" in the manual. */
#ifndef CS_ANALYTIC_TUNING_DESCENT_H
#define CS_ANALYTIC_TUNING_DESCENT_H

#include "analytic/solve/model.h"

/* One w, with the gradient, the best x and the value of F there. */
typedef struct {
    arb_ptr logs, gradient; /* by free mark */
    arb_struct x, value;
} cs_position;

typedef struct {
    cs_model *model;
    const fmpq *mean, *frequencies; /* by mark */
    const cs_ids *free;             /* the marks whose weights move */
    cs_position here, trial;
    CS_ARRAY(arb_ptr) history; /* each holds a change in w, and then the change in the gradient */
    slong bits;
    int blocked;    /* how many steps were cut short by the heavy elements of a PowerSet */
    bool unbounded; /* F seems to have no minimum */
} cs_descent;

/* It starts with each weight 1. The x should be about right for those weights. */
void cs_descent_init(cs_descent *d, cs_model *model, const fmpq_t mean, const fmpq *frequencies,
                     const cs_ids *free, const arb_t x);
void cs_descent_clear(cs_descent *d);

/* Goes on from `here`, until the changes in w are below 2^-accuracy. */
bool cs_descend(cs_descent *d, slong accuracy);

#endif
