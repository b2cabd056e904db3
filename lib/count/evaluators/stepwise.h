/* Running an online program one size at a time, on any kind of coefficient.
 *
 * Integers, residues, polynomials in the marks and ranges of their degrees all obey the same
 * recurrences. The loop here knows the steps, the order of the work and where each series is not
 * 0. A table of operations gives it the arithmetic. The vector and floating evaluators have loops
 * of their own, since their speed comes from handling many coefficients at once. */
#ifndef CS_COUNT_EVALUATORS_STEPWISE_H
#define CS_COUNT_EVALUATORS_STEPWISE_H

#include "standard/program.h"

/* The loop reports its progress, and so notices an interruption, after this much work. */
enum { CS_STEPWISE_POLL = 1 << 13 };

typedef struct cs_stepwise cs_stepwise;

/* In each operation, `out` is the coefficient of z^n in the present step, and it starts as 0. An
 * evaluator has a cs_stepwise as its first member, which is what `self` points to. */
typedef struct {
    size_t bytes; /* of one coefficient */

    /* Sets out to an integer, to a times a number, or to a over a number. */
    void (*set)(void *self, void *out, const fmpz_t value, size_t n);
    void (*multiply)(void *self, void *out, const void *a, ulong factor);
    void (*divide)(void *self, void *out, const void *a, ulong divisor);

    /* Sets out to a, which may be out itself, times a power of a mark. If this is NULL, each mark
     * counts as 1. */
    void (*shift)(void *self, void *out, const void *a, size_t mark, ulong exponent);

    /* Sets out to a step that is a sum. With marks, this is also called for n = 0. */
    void (*sum)(void *self, void *out, const cs_step *step, size_t n);

    /* Adds a_i b_(n - i) for each i in an interval, which is not empty. */
    void (*convolve)(void *self, void *out, const void *a, const void *b, size_t n, cs_interval i);

    /* Adds weight times a, with each mark raised to the k-th power. */
    void (*dilate)(void *self, void *out, const void *a, ulong k, slong weight);

    /* Adds coefficient k of an outer series times a coefficient of the k-th power of the inner one.
     * For one `out`, k goes through 1, 2, 3, ... */
    void (*compose)(void *self, void *out, const void *outer, const void *power, ulong k);

    /* Finishes a coefficient, and returns whether it may be other than 0. */
    bool (*settle)(void *self, void *out, const cs_step *step, size_t n);
} cs_arithmetic;

struct cs_stepwise {
    const cs_arithmetic *arithmetic;
    const cs_program *program;
    char *coefficients;    /* by step, then size */
    cs_interval *supports; /* by step: the sizes so far whose coefficients may not be 0 */
    size_t length;         /* the sizes below this are complete */
    size_t capacity;
    size_t work; /* since the last report; an operation that is slow adds to it */
};

/* Makes room for the sizes below `capacity`. New coefficients are zero bytes, and old ones move.
 * Before the first call, all but the first two fields are 0. */
void cs_stepwise_reserve(cs_stepwise *s, size_t capacity);

/* Frees the room. The caller clears the coefficients first. */
void cs_stepwise_clear(cs_stepwise *s);

/* Computes the next size of every step, and may report that the share `done` of the work is done.
 * If the context fails, it returns false and leaves that size unfinished. */
bool cs_stepwise_advance(cs_stepwise *s, double done);

static inline void *cs_stepwise_at(const cs_stepwise *s, cs_id id, size_t n)
{
    return s->coefficients + (id * s->capacity + n) * s->arithmetic->bytes;
}

/* Where i may lie in a_i b_(n - i), for a pair of steps. It is empty if low > high. */
static inline cs_interval cs_stepwise_pairs(const cs_stepwise *s, const cs_id pair[2], size_t n)
{
    cs_interval a = s->supports[pair[0]], b = s->supports[pair[1]];
    if (b.low > n)
        return (cs_interval){1, 0};
    return (cs_interval){CS_MAX(a.low, n - CS_MIN(b.high, n)), CS_MIN(a.high, n - b.low)};
}

#endif
