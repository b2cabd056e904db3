/* A proved bound on the number of bits in a count, from a_n <= A(x) / x^n. It says how many primes
 * the modular evaluators need, and whether a request fits in memory. */
#ifndef CS_COUNT_BOUNDS_BOUND_H
#define CS_COUNT_BOUNDS_BOUND_H

#include "spec/formula.h"

enum { CS_MAX_BOUND_LINES = 64 };

/* Each point x that was tried gives a line, and the lowest line wins. */
typedef struct {
    bool labelled;
    size_t count;
    struct {
        double intercept, slope;
    } lines[CS_MAX_BOUND_LINES];
} cs_bound;

/* Bounds all the roots at once, and is tightest at the horizon. */
bool cs_bound_init(cs_bound *bound, const cs_formula *formula, const cs_id *roots, size_t count,
                   cs_size horizon);

/* The count is below 2^bits, for 0 < size <= horizon. Infinite if no bound was found. */
double cs_bound_bits(const cs_bound *bound, cs_size size);

#endif
