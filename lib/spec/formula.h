/* Formulas: the generating functions of a system, in terms of a few primitive operators.
 *
 * This is all that the evaluators, the bounds and the equations know of the constructions. Equal
 * terms are shared. A term's operands come before it, except the body of a rule. */
#ifndef CS_SPEC_FORMULA_H
#define CS_SPEC_FORMULA_H

#include "spec/symmetry.h"
#include "support/graph.h"
#include "support/index.h"

/* Below, A and B are the operands, and k runs over `card`. The last three collections are cycle
 * indices in A(z), A(z^2), ...; in a labelled formula, A(z^j) stands for A(0) when j > 1. */
typedef enum {
    CS_CONSTANT,  /* `constant` */
    CS_MONOMIAL,  /* z^number */
    CS_RULE,      /* A, under a name */
    CS_SUM,       /* the sum of copies * operand, divided by `number` */
    CS_PRODUCT,   /* the product of operand^copies */
    CS_DILATE,    /* A(z^number), where number > 1 */
    CS_THETA,     /* z A'(z) */
    CS_BOX,       /* the integral of A' B from 0 */
    CS_COMPOSE,   /* B(A(z)), where A(0) = 0 */
    CS_MARK,      /* u_number: see marks.h */
    CS_SHIFT,     /* A(z u_number) */
    CS_DIAGONAL,  /* the sum of weight(k) A(z^k), where A(0) = 0; `number` is the cs_weight */
    CS_CHAIN,     /* B's derivative of order `number` at A, times a third operand */
    CS_SEQUENCES, /* the sum of A^k */
    CS_CYCLES,    /* ... of the cyclic groups, where k > 0 */
    CS_MULTISETS, /* ... of the symmetric groups */
    CS_SUBSETS    /* ... of the same, with each permutation's sign */
} cs_operator;

typedef struct {
    cs_id id;
    cs_size copies;
} cs_argument;

typedef struct {
    cs_operator op;
    uint32_t count;
    cs_argument *operands;
    cs_size number;
    cs_card card;
    const char *name;
    fmpz constant;  /* the constant term */
    cs_size least;  /* the coefficients of smaller positive degrees are 0 */
    cs_size degree; /* the coefficients of larger degrees are 0 */
    bool varies; /* the constant term depends on marks; `constant` is its value with each mark 1 */
    cs_id at_zero; /* of a rule that varies: its constant term, as a term in the marks */
} cs_term;

typedef struct {
    cs_context *context;
    bool labelled;
    CS_ARRAY(cs_term) terms;
    cs_index index;
    cs_arena arena;
} cs_formula;

void cs_formula_init(cs_formula *formula, cs_context *context, bool labelled);
void cs_formula_clear(cs_formula *formula);

/* The builders fold constants. After a failure they return terms of no meaning. */
cs_id cs_formula_constant(cs_formula *formula, const fmpz_t value);
cs_id cs_formula_monomial(cs_formula *formula, cs_size degree);
cs_id cs_formula_sum(cs_formula *formula, const cs_argument *operands, size_t count,
                     cs_size divisor);
cs_id cs_formula_product(cs_formula *formula, const cs_argument *operands, size_t count);
cs_id cs_formula_times(cs_formula *formula, cs_id a, cs_id b);
cs_id cs_formula_dilate(cs_formula *formula, cs_id a, cs_size factor);
cs_id cs_formula_theta(cs_formula *formula, cs_id a);
cs_id cs_formula_box(cs_formula *formula, cs_id a, cs_id b);
cs_id cs_formula_compose(cs_formula *formula, cs_id inner, cs_id outer);
cs_id cs_formula_collection(cs_formula *formula, cs_operator op, cs_id a, cs_card card);
cs_id cs_formula_mark(cs_formula *formula, size_t index);
cs_id cs_formula_shift(cs_formula *formula, cs_id a, size_t index);
cs_id cs_formula_diagonal(cs_formula *formula, cs_id a, cs_weight weight, cs_card indices);

/* The factor must vanish at 0 at least as fast as inner^order. */
cs_id cs_formula_chain(cs_formula *formula, cs_id inner, cs_id outer, cs_size order, cs_id factor);

/* The group of a collection operator, which has no reflections. Other operators give NULL. */
const cs_group *cs_operator_group(cs_operator op);

/* The operator for the permutations of a group other than its reflections. */
cs_operator cs_group_operator(const cs_group *group);

/* Whether the operator commutes with replacing z by a series. */
bool cs_operator_commutes(const cs_formula *formula, cs_operator op);

/* A rule is made before its body, so that the body can refer to it. Unless it varies,
 * `at_zero` is CS_NONE. */
cs_id cs_formula_rule(cs_formula *formula, const char *name, const fmpz_t constant, cs_id at_zero);
void cs_formula_bind(cs_formula *formula, cs_id rule, cs_id body);

static inline const cs_term *cs_formula_term(const cs_formula *formula, cs_id id)
{
    return &formula->terms.at[id];
}

/* The value of a collection's cycle index at a constant. */
bool cs_operator_constant(fmpz_t result, cs_context *context, cs_operator op, const fmpz_t b,
                          cs_card card);

/* The components of the terms that the roots reach. */
void cs_formula_components(cs_components *result, const cs_formula *formula, const cs_id *roots,
                           size_t count);

/* The terms that the roots reach, in increasing order. Those whose entry of `stamps` is `stamp`
 * count as found already; the others get that entry. */
cs_ids cs_formula_reach(const cs_formula *formula, const cs_id *roots, size_t count,
                        uint32_t *stamps, uint32_t stamp);

#endif
