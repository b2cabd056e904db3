/* The real numbers of the language. Each holds one of the library's intervals, so arithmetic keeps
 * track of which digits are still right. This file converts values, and reports errors. */
#ifndef REAL_H
#define REAL_H

#include <combspec/reals.h>

#include "language/session.h"

enum { DEFAULT_DIGITS = 15, MAX_DIGITS = 1000000 };

typedef cs_real real;

/* An array of numbers of that precision, for the library to fill in. */
mpfr_t *reals_new(size_t count, size_t digits);
void reals_free(mpfr_t *numbers, size_t count);

/* The value between two results of the library. It may also be the integer 0, or infinity. */
value *value_real(mpfr_srcptr low, mpfr_srcptr high, size_t digits);

/* An exact number or a real, as a new real with at most so many digits. */
value *real_of(const value *v, size_t digits);

/* The result of an operation, with the fewest digits among the operands. At least one of them is a
 * real, and the other may be exact. For an operation on one number, b is NULL. */
value *real_compute(session *s, cs_real_operation operation, const value *a, const value *b,
                    place at);

/* The exponential of a real, or else its logarithm. */
value *real_exp_or_log(session *s, bool exponential, const value *v, place at);

/* As cs_real_compare, for operands as above. */
bool real_compare(session *s, int *order, const value *a, const value *b, place at);

/* The digits that are right. The caller frees the text. */
char *real_text(const real *r);

#endif
