/* The fixed structure of a class's formula: all that holds at every point and every precision.
 *
 * An operand is direct if it is evaluated at the same point as its term. All are, except the A of
 * A(z^k) and the outer series of a composition. A component is a strongly connected set of terms,
 * by direct operands alone. So at one point, the components can be solved one after another, each
 * as a system of equations between numbers. See "Components" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_STRUCTURE_H
#define CS_ANALYTIC_SOLVE_STRUCTURE_H

#include "analytic/solve/linear.h"
#include "count/evaluators/table.h"
#include "spec/system.h"

/* The equations Y = H(z, Y) of some terms. J is the Jacobian matrix of H with respect to Y. */
typedef struct {
    cs_id index;      /* its place among the components */
    const cs_id *ids; /* its terms; each comes after its operands, except the feedback terms */
    size_t count;
    bool cyclic;          /* it is a recursion; otherwise it is a single term */
    bool linear;          /* H is linear in Y */
    bool integral;        /* it has a Box */
    bool stepwise;        /* the values of its Boxes give all else, with no equation to solve */
    bool has_given_poles; /* J has a cycle that does not depend on Y, and so may have poles */
    bool turns_singular; /* it has a singularity of its own, unless an operand has an earlier one */
    bool divergent;      /* its radius is 0 */
    bool intractable;    /* combspec has no method for it */
    cs_pattern pattern;  /* read it with cs_jacobian_pattern */
} cs_component;

/* Sizes that are all residue modulo period. A period of 0 stands for the one size `residue`, and a
 * residue of CS_INFINITE for no size at all. */
typedef struct {
    cs_size residue, period;
} cs_coset;

/* What is known of one term. */
typedef struct {
    cs_id component, position; /* its component, and its place in that one's `ids` */
    bool feedback;   /* it is an unknown: the rest of its component follows from such terms */
    bool bounded;    /* its radius is finite */
    bool recursive;  /* it is a composition whose outer series depends on the composition itself */
    bool tangled;    /* its recursion has such compositions with different inner series */
    cs_coset coset;  /* read it with cs_coset_of */
    cs_table counts; /* read it with cs_finite_counts */
} cs_facts;

/* Patterns, cosets and finite counts are computed on first use. Nothing else ever changes. */
typedef struct {
    cs_formula formula;
    cs_id root;
    cs_id *terms;                      /* by node */
    cs_facts *facts;                   /* by term */
    CS_ARRAY(cs_component) components; /* each comes after those that it needs */
    cs_id *order;                      /* the storage of their `ids` */
    cs_components whole; /* the strongly connected sets by all operands, direct or not */
    bool diverges;       /* some component in use has the radius 0 */
    bool has_cosets;
    bool exact_cosets; /* no size was too large for the cosets to be the tightest ones */
} cs_structure;

/* The structure serves for the system's root, and for these other nodes unless that is NULL. If it
 * returns true, clear the structure, even where the context has failed. */
bool cs_structure_init(cs_structure *structure, cs_system *system, const cs_ids *nodes);
void cs_structure_clear(cs_structure *structure);

static inline const cs_term *cs_term_at(const cs_structure *structure, cs_id id)
{
    return cs_formula_term(&structure->formula, id);
}

static inline cs_component *cs_component_of(const cs_structure *structure, cs_id id)
{
    return &structure->components.at[structure->facts[id].component];
}

bool cs_is_direct(const cs_term *term, size_t operand);

/* Whether an operand of the term is direct, and lies in the term's own component. */
bool cs_is_inside(const cs_structure *structure, cs_id id, size_t operand);

/* Whether the term is a collection that is singular where its element has the value 1. */
bool cs_diverges_at_one(const cs_term *term);

/* Appends the components that a term needs at its own point, in an order that can solve them. */
void cs_needed_components(cs_ids *components, const cs_structure *structure, cs_id id);

/* Where J has entries. Its rows and columns are the positions in the component. */
const cs_pattern *cs_jacobian_pattern(const cs_structure *structure, cs_component *component);

/* The counts of a finite term, from size 0 to its degree; NULL if the degree is too large. */
enum { CS_MAX_POLYNOMIAL = 1 << 17 };
const fmpz *cs_finite_counts(cs_structure *structure, cs_id id);

#endif
