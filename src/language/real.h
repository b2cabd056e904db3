/* Real values. Each is an interval, so arithmetic keeps track of which digits are still right. */
#ifndef REAL_H
#define REAL_H

#include "language/session.h"

enum { DEFAULT_DIGITS = 15, MAX_DIGITS = 1000000 };

typedef struct real {
    mpfr_t low, high;
    size_t digits; /* the most that it prints */
} real;

/* Enough for so many digits, with some to spare. */
mpfr_prec_t real_precision(size_t digits);

/* So many numbers for the library to fill in. */
mpfr_t *reals_new(size_t count, size_t digits);
void reals_free(mpfr_t *numbers, size_t count);

/* From results of the library, which may be one unit off in the last place. */
value *value_real(mpfr_srcptr low, mpfr_srcptr high, size_t digits);

/* An exact number or a real, with at most so many digits. */
value *real_of(const value *v, size_t digits);

/* For + - * and /. One operand is real, and the other may be exact. */
value *real_fold(session *s, token_kind sign, const value *a, const value *b, place at);
value *real_power(session *s, const value *a, const value *b, place at);
value *real_abs(const value *v);
value *real_pi(size_t digits);

/* exp, or else log. */
value *real_exp_or_log(session *s, bool exponential, const value *v, place at);

/* Fails if the intervals meet. */
bool real_compare(session *s, int *order, const value *a, const value *b, place at);

/* To be freed. */
char *real_text(const real *r);

#endif
