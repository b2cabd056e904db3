/* The series of a program with one mark, at each root of unity of the order 2^log as that mark,
 * and modulo one batch of primes. */
#ifndef CS_PARAMETER_POINTS_H
#define CS_PARAMETER_POINTS_H

#include "count/evaluators/machine.h"
#include "parameter/degrees.h"

typedef struct {
    const cs_plan *plan;
    const cs_stepwise *degrees;
    cs_ring *ring;
    unsigned log;
    size_t count;   /* of the points */
    double *roots;  /* w^j, for point j */
    double *values; /* by point, then step, then size */
    double *numbers;
} cs_points;

/* Clear them even if the context fails. */
void cs_points_init(cs_points *p, const cs_plan *plan, const cs_stepwise *degrees, cs_ring *ring,
                    unsigned log);
void cs_points_clear(cs_points *p);

/* One coefficient of a step, as a polynomial in the mark modulo u^count - 1, times `scale`. */
void cs_points_interpolate(double *out, const cs_points *p, cs_id id, size_t n,
                           const double *scale);

#endif
