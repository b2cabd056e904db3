/* libcombspec: real numbers that know how many of their digits are right.
 *
 * A real is an interval that contains the true number. Every operation rounds the ends outwards, so
 * cancellation shows as a wider interval, and never as a wrong digit. The range of exponents is the
 * one that the client has set in MPFR.
 *
 * The functions that take no context cannot fail, and may be called from a callback.
 *
 * This is free software under the GNU General Public License, version 3 or later. */
#ifndef COMBSPEC_REALS_H
#define COMBSPEC_REALS_H

#include <combspec.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* A client may read and write the ends. They must be finite, with low <= high. */
typedef struct cs_real {
    mpfr_t low, high;
    size_t digits; /* the most that cs_real_decimal writes */
} cs_real;

/* The bits to ask of cs_radius, cs_oracle and the like, for a result that shows so many digits. */
mpfr_prec_t cs_real_precision(size_t digits);

/* Makes the real 0, with a precision that suffices for so many digits. */
void cs_real_init(cs_real *x, size_t digits);
void cs_real_clear(cs_real *x);

/* These give x a value that contains the argument, and keep its digits. For the last, low and high
 * are finite results of the library, each of which may be one unit off in its last place. */
void cs_real_set(cs_real *x, const cs_real *other);
void cs_real_set_rational(cs_real *x, mpq_srcptr number);
void cs_real_set_results(cs_real *x, mpfr_srcptr low, mpfr_srcptr high);

typedef enum {
    CS_REAL_ADD,      /* a + b */
    CS_REAL_SUBTRACT, /* a - b */
    CS_REAL_MULTIPLY, /* a b */
    CS_REAL_DIVIDE,   /* a / b, where b does not contain 0 */
    CS_REAL_POWER,    /* a^b, where a is positive or b is exactly an integer; 0^0 is 1 */
    CS_REAL_EXP,      /* exp(a) */
    CS_REAL_LOG,      /* the natural logarithm of a positive a */
    CS_REAL_ABS,      /* |a| */
    CS_REAL_PI        /* pi, whatever a is */
} cs_real_operation;

/* Replaces a by an interval that contains the result for all the numbers in a and in b. The
 * operations that do not mention b take NULL. After a failure, a is as it was.
 *
 * An argument outside the domain is CS_INVALID, and a result beyond the range of exponents is
 * CS_TOO_LARGE. An exponential that is too near 0 is no failure: its interval starts at 0. */
cs_status cs_real_compute(cs_real *a, cs_context *context, cs_real_operation operation,
                          const cs_real *b);

/* Sets the order to -1, 0 or 1 for a < b, a = b or a > b. It is CS_UNKNOWN if the intervals meet,
 * unless both are the same single number. */
cs_status cs_real_compare(int *order, cs_context *context, const cs_real *a, const cs_real *b);

/* The ceiling of x if `up`, and otherwise its floor. It is CS_UNKNOWN if the two ends give
 * different integers, or if the integer has more bits than the precision of x. */
cs_status cs_real_round(mpz_ptr result, cs_context *context, const cs_real *x, bool up);

/* The digits of x that are right, as cs_decimal writes them, for cs_text_free. If none is, the text
 * is a bound on the absolute value, such as "O(1e-30)". */
char *cs_real_decimal(const cs_real *x);

/* Whether x is the power of this degree of a rational that is not negative. If so, that root
 * replaces x, and otherwise x is as it was. */
bool cs_rational_root(mpq_ptr x, unsigned long degree);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
