/* A field of fractions whose variables, after some unknowns, are symbols for known power series.
 *
 * Each symbol is defined from z and the symbols before it, which have higher numbers. The first
 * terms of the series serve only to prove that something is not zero. */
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

typedef struct {
    fmpq_poly_struct terms;
    slong known; /* how many are right */
} cs_series;

typedef struct {
    cs_symbol_kind kind;
    cs_fraction first, second;
    cs_operator op;
    int sign;
    bool algebraic, holonomic;
    cs_fraction derivative; /* NULL until it is needed; an unknown may be given one */
    cs_series series;       /* for an exponential, a logarithm or an integral, likewise */
} cs_generator;

typedef struct {
    cs_field field;
    cs_generator *symbols; /* by variable */
    slong unknowns;        /* variable 0 is for temporary use, and so are the others below this */
    slong newest;
    slong length;      /* of the series */
    bool short_series; /* the failure might go away with more terms */
} cs_tower;

void cs_tower_init(cs_tower *t, cs_context *context, slong unknowns, slong symbols, slong length,
                   double budget);
void cs_tower_clear(cs_tower *t);

/* The reason to refuse a recursion through Point, or through the first class of a Box. */
#define CS_NONLINEAR_DERIVATIVE                                                                    \
    "combspec solves a recursion through a derivative only if it is linear"

/* These return false, or a fraction of no meaning. */
cs_fraction cs_tower_refuse(cs_tower *t, const char *why);
bool cs_tower_lacks_terms(cs_tower *t);

/* Adds a symbol, or finds one that has the same definition. A series moves to it. */
cs_fraction cs_tower_add(cs_tower *t, cs_generator symbol);

/* Forgets the symbols that came after this was the newest. */
void cs_tower_restore(cs_tower *t, slong newest);

bool cs_is_algebraic(const cs_tower *t, cs_fraction a);
bool cs_is_holonomic(cs_tower *t, cs_fraction a);

/* With respect to z, through the symbols. */
cs_fraction cs_derive(cs_tower *t, cs_fraction a);

/* a(inner(z)), where inner(0) = 0. */
cs_fraction cs_compose(cs_tower *t, cs_fraction a, cs_fraction inner);

/* Lowers the powers of the roots by their equations; and also clears them from the bottom. */
cs_fraction cs_reduce(cs_tower *t, cs_fraction a);
cs_fraction cs_rationalise(cs_tower *t, cs_fraction a);

#endif
