/* libcombspec: series and polynomials with rational coefficients, for working on the generating
 * functions that the library gives.
 *
 * Long operations poll the context's monitor and respect its memory limit. The functions that take
 * no context cannot fail, and may be called from a callback.
 *
 * This is free software under the GNU General Public License, version 3 or later. */
#ifndef COMBSPEC_SERIES_H
#define COMBSPEC_SERIES_H

#include <combspec.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* ---- One variable ---- */

/* A series in x, which may start with negative powers. It is known up to O(x^order), and every
 * operation works out the order of its result. A polynomial has the order CS_EXACT_ORDER. Degrees
 * and other orders lie between -2^50 and 2^50. */
typedef struct cs_laurent cs_laurent;

#define CS_EXACT_ORDER ((int64_t)1 << 60)

/* The terms of a series have degrees from `start` to `end` - 1, and then comes O(x^order). */
typedef struct {
    int64_t start, end, order;
} cs_laurent_extent;

/* A source sets the result to the coefficient of a degree, in lowest terms. A sink is given one. */
typedef void (*cs_laurent_source)(mpq_ptr result, const void *data, int64_t degree);
typedef void (*cs_laurent_sink)(void *data, int64_t degree, mpq_srcptr coefficient);

/* A new series is the polynomial 0. So is one that a failed call was to change. */
cs_laurent *cs_laurent_new(void);
void cs_laurent_free(cs_laurent *a);

/* The source may be asked more than once for each degree of the extent. */
cs_status cs_laurent_set(cs_laurent *a, cs_context *context, cs_laurent_extent extent,
                         cs_laurent_source source, const void *data);

/* The narrowest extent. With no term, start and end are both the order, or 0 for the polynomial. */
cs_laurent_extent cs_laurent_get_extent(const cs_laurent *a);

/* Gives the sink the coefficients of the degrees from `start` to `end` - 1 in turn, zeros included.
 * The end must not be beyond the order. */
cs_status cs_laurent_coefficients(cs_laurent_sink sink, void *data, cs_context *context,
                                  const cs_laurent *a, int64_t start, int64_t end);

typedef enum {
    CS_LAURENT_ADD,         /* a + b */
    CS_LAURENT_MULTIPLY,    /* a b */
    CS_LAURENT_DIVIDE,      /* a / b */
    CS_LAURENT_POWER,       /* a^b, where b is a number */
    CS_LAURENT_EXPONENTIAL, /* a^b, as exp(b log a) */
    CS_LAURENT_COMPOSE,     /* a(b), where b(0) = 0 unless a is a polynomial */
    CS_LAURENT_DERIVE,      /* the derivative of a */
    CS_LAURENT_TRUNCATE,    /* a + O(x^order) */
    CS_LAURENT_POLYNOMIAL   /* the terms of a, without its O */
} cs_laurent_operation;

/* Replaces a by the result. The operand b is another series than a, or NULL for the operations that
 * do not mention it.
 *
 * A result that does not end, such as 1 / (1 - x), is expanded as far as `order` if its operands
 * allow, and so is a long power of a polynomial. The status is CS_UNKNOWN if the order is
 * CS_EXACT_ORDER and so gives it no end, if it is no series with rational coefficients, or if too
 * few terms of the operands are known to tell. */
cs_status cs_laurent_compute(cs_laurent *a, cs_context *context, cs_laurent_operation operation,
                             const cs_laurent *b, int64_t order);

/* Likewise replaces a by a function of it. The functions are sqrt, exp, log or ln, LambertW, sin,
 * cos, tan, sinh, cosh, tanh, arcsin, arctan, arcsinh and arctanh. */
cs_status cs_laurent_apply(cs_laurent *a, cs_context *context, const char *function, int64_t order);
bool cs_laurent_is_function(const char *name);

/* ---- Several variables ---- */

/* A polynomial in variables that are numbered from 0. An array of exponents has one for each. */
typedef struct cs_multivariate cs_multivariate;

typedef void (*cs_multivariate_sink)(void *data, const uint64_t *exponents, mpq_srcptr coefficient);

/* The polynomial 0, in at least one variable. */
cs_multivariate *cs_multivariate_new(size_t variables);
void cs_multivariate_free(cs_multivariate *p);

/* Terms may be added in any order, and several may have the same exponents. */
void cs_multivariate_add_term(cs_multivariate *p, const uint64_t *exponents,
                              mpq_srcptr coefficient);

/* Gives the sink each term other than 0, in decreasing lexicographic order of the exponents. */
cs_status cs_multivariate_terms(cs_multivariate_sink sink, void *data, cs_context *context,
                                cs_multivariate *p);

/* These replace p by its value where one variable is x, and by its derivative in one variable. The
 * variables keep their numbers. After a failure, p is as it was. */
cs_status cs_multivariate_evaluate(cs_multivariate *p, cs_context *context, size_t variable,
                                   mpq_srcptr x);
cs_status cs_multivariate_derive(cs_multivariate *p, cs_context *context, size_t variable);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
