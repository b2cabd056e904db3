/* The order in which an approximate evaluator fills in the coefficients of an online program.
 *
 * A product's pairs (i, j) with an index below the strip's width are added when their sum is due.
 * The others are covered by square blocks, whose sides are the width times a power of 2. A block
 * is multiplied as soon as both its sides are known, and added to coefficients that are not due
 * yet. Diagonals are spread forwards too, a segment at a time. */
#ifndef CS_COUNT_FLOATING_SWEEP_H
#define CS_COUNT_FLOATING_SWEEP_H

#include "count/floating/float.h"
#include "standard/program.h"

/* The positive degrees so far whose coefficients may not be 0: first, first + period, ..., last.
 * There are none while `last` is 0. */
typedef struct {
    size_t first, last, period;
} cs_support;

/* Coefficients i.. of step a times j.. of step b, added `copies` times to i + j.. of `target`. */
typedef struct {
    cs_id target, a, b;
    size_t i, j, side;
    size_t length; /* of the product, as far as it is wanted */
    unsigned copies;

    /* The bits that the target has lately gained at each degree. A fast product is accurate only
     * beside its largest terms, so z should first be scaled to undo that. */
    double growth;
} cs_block;

typedef struct cs_sweep cs_sweep;

struct cs_sweep {
    const cs_program *program;
    size_t length, strip;
    void *data;

    /* Completes a coefficient, and returns whether it may be other than 0. */
    bool (*settle)(cs_sweep *sweep, cs_id id, size_t n);

    /* Adds weight times coefficient n of a diagonal's operand to its own coefficient `to`. */
    void (*spread)(cs_sweep *sweep, cs_id id, size_t n, size_t to, slong weight);
    void (*multiply)(cs_sweep *sweep, const cs_block *block);

    /* A settled coefficient, roughly. */
    cs_float (*estimate)(const cs_sweep *sweep, cs_id id, size_t n);

    bool abandoned;       /* the evaluator sets this to stop */
    cs_support *supports; /* by step */
    uint32_t *totients;
};

/* Whether it came to the end. */
bool cs_sweep_run(cs_sweep *sweep);

/* Where i may lie in a_i b_(n - i), if neither degree is 0. It may be empty, with low > high. */
cs_interval cs_sweep_pairs(const cs_sweep *sweep, cs_id a, cs_id b, size_t n);

/* Those of them that lie in the strip, which are one range at each end. */
void cs_sweep_strip(cs_interval ranges[2], const cs_sweep *sweep, cs_id a, cs_id b, size_t n);

#endif
