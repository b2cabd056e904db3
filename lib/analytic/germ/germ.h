/* Germs: how a function behaves near one point, as a variable s tends to 0 from above.
 *
 * A germ is a short sum of monomials c s^a log(1/s)^k, with an error term. One type thus holds a
 * value (one monomial), a Taylor expansion (whole powers) and the expansion at a singularity, and
 * the same code computes all three.
 *
 * Near a point x the variable is given by z = x exp(-s), and near infinity by z = 1/s. See "Germs"
 * in the manual. */
#ifndef CS_ANALYTIC_GERM_GERM_H
#define CS_ANALYTIC_GERM_GERM_H

#include <math.h>

#include "support/balls.h"
#include "support/context.h"

/* One monomial: c s^power log(1/s)^logs. */
typedef struct {
    acb_struct c;
    arb_struct power;
    double rank; /* the power as a double, for quick comparisons */
    int logs;
} cs_scale;

/* How much is known of a germ, from the most to the least. Only a known germ has monomials. The
 * result of an operation has the worst kind among its operands. */
typedef enum {
    CS_GERM_KNOWN,
    CS_GERM_HUGE,     /* admissible in Hayman's sense, but too large to be written here */
    CS_GERM_INFINITE, /* unbounded, in some other way */
    CS_GERM_UNKNOWN,
    CS_GERM_SHORT /* an operand was not expanded far enough */
} cs_germ_kind;

/* The function is exp(exponent) times (the sum of the monomials + an error). The monomials come
 * largest first, and the error is O(s^order) times some power of log(1/s). */
typedef struct cs_germ {
    CS_ARRAY(cs_scale) terms;
    double order;
    cs_germ_kind kind;
    struct cs_germ *exponent; /* NULL for none; otherwise it has only negative powers */
} cs_germ;

/* How accurate the result of an operation should be. */
typedef struct {
    cs_context *context;
    slong bits;
    double limit; /* powers from here up are dropped */
} cs_accuracy;

/* Two powers count as equal if they are this close. */
#define CS_SAME_RANK 1e-9

/* An order or a limit this low keeps the value of a germ, and nothing smaller. */
#define CS_VALUE_ONLY 1e-6

#define CS_GERM_ZERO ((cs_germ){.order = INFINITY})

/* Leaves the germ an exact zero, which owns nothing. */
void cs_germ_clear(cs_germ *g);

static inline void cs_drop_germ(cs_germ (*g)[1])
{
    cs_germ_clear(*g);
}

#define CS_GERM(name) cs_germ name[1] CS_SCOPED(cs_drop_germ) = {{.order = INFINITY}}

void cs_germ_swap(cs_germ *a, cs_germ *b);
void cs_germ_set(cs_germ *result, const cs_germ *g);
void cs_germ_set_value(cs_germ *result, const acb_t value);
void cs_germ_set_integer(cs_germ *result, const fmpz_t value);
void cs_germ_set_power(cs_germ *result, slong power);
void cs_germ_set_kind(cs_germ *result, cs_germ_kind kind);

/* These add one monomial, unless the error term already covers it. */
void cs_germ_put(cs_germ *g, acb_srcptr c, arb_srcptr power, int logs, slong bits);
void cs_germ_put_si(cs_germ *g, const acb_t c, slong power, slong bits);

/* Lowers the order, and drops the monomials that the error term then covers. */
void cs_germ_truncate(cs_germ *g, double order);

/* These drop the largest monomials, or those whose coefficient is noise (see cs_is_noise). */
void cs_germ_drop_first(cs_germ *g, size_t count);
void cs_germ_prune(cs_germ *g, slong bits);

/* The power of the largest monomial, or the order if there is none. */
double cs_germ_valuation(const cs_germ *g);

void cs_germ_coefficient(acb_t result, const cs_germ *g, double rank, int logs);
void cs_germ_norm(mag_t result, const cs_germ *g);
bool cs_germ_is_zero(const cs_germ *g);
bool cs_germ_is_infinite(const cs_germ *g);
bool cs_germ_has_value(const cs_germ *g);

/* Compares the real parts of two exponents as s tends to 0. Either may be NULL, for zero. It
 * returns 0 only if they are equal, and 1 if they differ in their imaginary parts alone. */
int cs_germ_compare(const cs_germ *a, const cs_germ *b, const cs_accuracy *accuracy);

/* Results may be operands too. cs_germ_add adds top / bottom times g to the result. */
void cs_germ_add(cs_germ *result, const cs_germ *g, slong top, ulong bottom,
                 const cs_accuracy *accuracy);
void cs_germ_add_integer(cs_germ *g, const fmpz_t value, slong sign, const cs_accuracy *accuracy);
void cs_germ_scale(cs_germ *g, const acb_t factor, slong bits);
void cs_germ_mul(cs_germ *result, const cs_germ *a, const cs_germ *b, const cs_accuracy *accuracy);
void cs_germ_pow(cs_germ *result, const cs_germ *g, ulong power, const cs_accuracy *accuracy);

#endif
