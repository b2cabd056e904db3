/* A tower: a field of fractions whose variables stand for power series. It lets a generating
 * function be one fraction, even where that takes square roots, exponentials or integrals.
 *
 * The first variables are unknowns, for the equations that are being solved. The others are
 * symbols. Each symbol is defined from z and from older symbols, which have higher numbers. It also
 * has a prefix, the first coefficients of its series, which serves only to prove that something is
 * not 0. See "The tower" in the manual. */
#ifndef CS_ALGEBRA_TOWER_H
#define CS_ALGEBRA_TOWER_H

#include "algebra/fraction.h"
#include "spec/formula.h"

typedef enum {
    CS_SYMBOL_UNKNOWN,
    CS_SYMBOL_ROOT,     /* `first` is a monic polynomial in it that vanishes */
    CS_SYMBOL_SQRT,     /* the same, and it is the root of `second` that is positive for small z */
    CS_SYMBOL_EXP,      /* of `first` */
    CS_SYMBOL_LOG,      /* of `first` */
    CS_SYMBOL_INTEGRAL, /* of `first`, from 0 */
    CS_SYMBOL_LAMBERT,  /* W(first exp(second)), on the principal branch */
    CS_SYMBOL_POLYA     /* the sum of sign^k times the collections of k of `first`, at `second` */
} cs_symbol_kind;

/* The prefix of a power series. */
typedef struct {
    fmpq_poly_struct terms;
    slong known; /* how many coefficients are right; 0 if the prefix has not been found */
} cs_series;

/* The definition of a symbol. */
typedef struct {
    cs_symbol_kind kind;
    cs_fraction first, second;
    cs_operator op; /* the collection of a Polya sum */
    int sign;
    bool algebraic; /* whether its definition shows that it is algebraic over Q(z) */
    bool holonomic; /* likewise, that it satisfies a linear differential equation over Q(z) */
    cs_fraction derivative; /* NULL until it is needed; an unknown may be given one */
    cs_series series; /* an exponential, a logarithm or an integral finds it when it is needed */
} cs_generator;

typedef struct {
    cs_field field;
    cs_generator *symbols; /* by variable */
    slong unknowns;        /* the variables below this are unknowns, and 0 is for any one root */
    slong newest;          /* the symbols are the variables from this one to z - 1 */
    slong length;          /* how many coefficients a prefix has at most */
    bool short_series;     /* whether longer prefixes might avoid the failure */
} cs_tower;

void cs_tower_init(cs_tower *t, cs_context *context, slong unknowns, slong symbols, slong length,
                   double budget);
void cs_tower_clear(cs_tower *t);

/* The reason to refuse a recursion through Point, or through the first class of a Box. */
#define CS_NONLINEAR_DERIVATIVE                                                                    \
    "combspec solves a recursion through a derivative only if it is linear"

/* These fail with CS_UNKNOWN, and return a fraction of no meaning or false. The second is for a
 * prefix that is too short to decide something, and asks for another try with longer ones. */
cs_fraction cs_tower_refuse(cs_tower *t, const char *why);
bool cs_tower_lacks_terms(cs_tower *t);

/* Adds a symbol, or finds one that has the same definition. It takes over the prefix. The equation
 * of a root is given in variable 0. */
cs_fraction cs_tower_add(cs_tower *t, cs_generator symbol);

/* Forgets the symbols that came after this was the newest. */
void cs_tower_restore(cs_tower *t, slong newest);

bool cs_is_algebraic(const cs_tower *t, cs_fraction a);
bool cs_is_holonomic(cs_tower *t, cs_fraction a);

/* The derivative in z, by the chain rule through every symbol. */
cs_fraction cs_derive(cs_tower *t, cs_fraction a);

/* a(inner(z)), where inner(0) = 0. */
cs_fraction cs_compose(cs_tower *t, cs_fraction a, cs_fraction inner);

/* Both return the same series as a. The first lowers the power of each root below the degree of its
 * equation. The second also clears the roots from the bottom, where it can. */
cs_fraction cs_reduce(cs_tower *t, cs_fraction a);
cs_fraction cs_rationalise(cs_tower *t, cs_fraction a);

#endif
