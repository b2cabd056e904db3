/* The terms of a formula as expressions. equations.c and cycle-index.c share this. */
#ifndef CS_PRESENT_FORMULA_EQUATIONS_H
#define CS_PRESENT_FORMULA_EQUATIONS_H

#include "expression/build.h"
#include "present/formula/names.h"

/* What an expression is about to become a part of. That decides where it keeps its brackets. */
typedef enum { CS_IN_SUM, CS_IN_PRODUCT, CS_IN_POWER } cs_surroundings;

/* The sums take their indices from the first six. */
enum { CS_COEFFICIENT_INDEX = 6, CS_INTEGRAL_INDEX, CS_INDICES };

/* A series is taken at z^power, where the power is a number times some indices of sums. */
typedef struct {
    cs_size factor;
    expression indices; /* their product, or NULL */
    expression shift;   /* if not NULL, z is multiplied by this mark first */
    size_t depth;       /* how many indices are in use */
} cs_dilation;

typedef struct {
    cs_formulas *f;
    const cs_formula *formula;
    cs_names names;
    const char *stem; /* of the next auxiliary name */
    expression variable, indices[CS_INDICES];
    expression *marks; /* their variables; a repeated one is the same expression */
    size_t mark_count;
    expression *called; /* by term: its name, once it has an equation */
    uint8_t *heights;   /* by term: how deeply it would nest if it were written out */
    cs_ids pending;     /* the terms that have an equation, in order */
} cs_equations;

expression cs_term_expression(cs_equations *e, cs_id id, cs_dilation at, cs_surroundings within);
expression cs_collection_expression(cs_equations *e, const cs_term *term, cs_dilation at,
                                    cs_surroundings within);

#endif
