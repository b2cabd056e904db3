/* Finds and proves a linear recurrence with polynomial coefficients for the counts of a class. It
 * is printed for the user, and it is often the fastest way to count. */
#ifndef CS_ALGEBRA_RECURRENCE_H
#define CS_ALGEBRA_RECURRENCE_H

#include "algebra/differential.h"
#include "count/evaluators/table.h"

/* The counts satisfy p_0(n) a(n) + ... + p_r(n) a(n + r) = 0 whenever n >= from. A struct of zeros
 * means that no recurrence is known. */
typedef struct {
    cs_polynomials p;
    cs_size from;
    cs_size start;    /* from here on, p_r(n) is not 0 either */
    cs_table initial; /* the counts below start + r, and perhaps more */
} cs_recurrence;

bool cs_recurrence_init(cs_recurrence *r, const cs_formula *formula, cs_id root, double budget);
void cs_recurrence_clear(cs_recurrence *r);

static inline size_t cs_recurrence_order(const cs_recurrence *r)
{
    return r->p.count - 1;
}

/* How many first coefficients tell one solution of a differential equation from the others. */
cs_size cs_initial_terms(const cs_polynomials *equation);

#endif
