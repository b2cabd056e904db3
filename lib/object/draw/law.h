/* The probability laws from which a Boltzmann sampler draws a cardinality or a size.
 *
 * A law may have infinitely many values, so its table of cumulative probabilities grows only as far
 * as the draws reach. Weights are natural logarithms, so that none overflows. */
#ifndef CS_OBJECT_DRAW_LAW_H
#define CS_OBJECT_DRAW_LAW_H

#include "object/draw/weights.h"

/* The weight of the value k is exp(k v) times one of these: */
typedef enum {
    CS_LAW_GEOMETRIC,   /* 1 */
    CS_LAW_LOGARITHMIC, /* 1 / k */
    CS_LAW_POISSON,     /* 1 / k! */
    CS_LAW_SIZES        /* coefficient k of a node */
} cs_law_kind;

typedef struct {
    double below; /* the probability of this value or a smaller one */
    cs_size value;
} cs_law_entry;

typedef struct {
    cs_law_kind kind;
    cs_card card; /* the values of k */
    cs_id node;
    double v, total; /* `total` is the logarithm of the sum of all the weights */

    CS_ARRAY(cs_law_entry) entries;
    cs_size next; /* the values below it have been looked at */
    double lost;  /* what rounding dropped from the last entry */
} cs_law;

double cs_law_weight(const cs_law *law, cs_shelf *shelf, cs_size k);

/* The sum of the weights of a law of cardinalities. It is summed value by value, so unless the
 * law is Poisson's, exp(v) must be at most about 0.95 or the values must be few. */
double cs_law_sum(const cs_law *law);

/* The value for a random word, or CS_INFINITE if that is above `most` or the context fails. */
cs_size cs_law_pick(cs_law *law, cs_shelf *shelf, uint64_t word, cs_size most);

/* A weight whose logarithm is this much below that of another changes no digit of their sum. */
#define CS_NEGLIGIBLE_LOG (-48.0)

static inline double cs_log_add(double a, double b)
{
    return a == -INFINITY ? b : fmax(a, b) + log1p(exp(-fabs(a - b)));
}

static inline double cs_unit_interval(uint64_t word)
{
    return (double)(int64_t)(word >> 11) * 0x1p-53;
}

#endif
