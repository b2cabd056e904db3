/* Germs: how a function behaves near one point, as a variable s tends to 0 from above.
 *
 * Near x the variable is z = x exp(-s). Then z d/dz is -d/ds, A(z^k) only scales s, and s^-a has
 * the coefficients x^-n n^(a-1) / Gamma(a) with no further terms. Near infinity z = 1/s.
 * A value is a germ with one term, and a Taylor expansion is one with whole powers. */
#ifndef CS_ANALYTIC_GERM_GERM_H
#define CS_ANALYTIC_GERM_GERM_H

#include <math.h>

#include "support/balls.h"
#include "support/context.h"

/* c s^power log(1/s)^logs */
typedef struct {
    acb_struct c;
    arb_struct power;
    double rank; /* the power, roughly */
    int logs;
} cs_scale;

/* From the most that is known to the least. A result is as bad as its worst operand. */
typedef enum {
    CS_GERM_KNOWN,
    CS_GERM_HUGE,     /* admissible in Hayman's sense, but too large to be written here */
    CS_GERM_INFINITE, /* unbounded, in some other way */
    CS_GERM_UNKNOWN,
    CS_GERM_SHORT /* an operand had too few terms */
} cs_germ_kind;

/* exp(exponent) (the sum of the terms, largest first, + O(s^order) times some power of log) */
typedef struct cs_germ {
    CS_ARRAY(cs_scale) terms;
    double order;
    cs_germ_kind kind;
    struct cs_germ *exponent; /* NULL, or negative powers alone */
} cs_germ;

typedef struct {
    cs_context *context;
    slong bits;
    double limit; /* powers from here up are dropped */
} cs_accuracy;

/* Ranks this close count as equal, and a limit this low keeps the value alone. */
#define CS_SAME_RANK 1e-9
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

/* These add one term. */
void cs_germ_put(cs_germ *g, acb_srcptr c, arb_srcptr power, int logs, slong bits);
void cs_germ_put_si(cs_germ *g, const acb_t c, slong power, slong bits);

void cs_germ_truncate(cs_germ *g, double order);
void cs_germ_drop_first(cs_germ *g, size_t count);
void cs_germ_prune(cs_germ *g, slong bits); /* drops the terms that are noise */

/* The least power that may be there. */
double cs_germ_valuation(const cs_germ *g);
void cs_germ_coefficient(acb_t result, const cs_germ *g, double rank, int logs);
void cs_germ_norm(mag_t result, const cs_germ *g);
bool cs_germ_is_zero(const cs_germ *g);
bool cs_germ_is_infinite(const cs_germ *g);
bool cs_germ_has_value(const cs_germ *g);

/* Orders two exponents, either of which may be NULL, by real part. 0 means that they are equal. */
int cs_germ_compare(const cs_germ *a, const cs_germ *b, const cs_accuracy *accuracy);

/* Results may be operands too. cs_germ_add adds top / bottom times g to the result. */
void cs_germ_add(cs_germ *result, const cs_germ *g, slong top, ulong bottom,
                 const cs_accuracy *accuracy);
void cs_germ_add_integer(cs_germ *g, const fmpz_t value, slong sign, const cs_accuracy *accuracy);
void cs_germ_scale(cs_germ *g, const acb_t factor, slong bits);
void cs_germ_mul(cs_germ *result, const cs_germ *a, const cs_germ *b, const cs_accuracy *accuracy);
void cs_germ_pow(cs_germ *result, const cs_germ *g, ulong power, const cs_accuracy *accuracy);

#endif
