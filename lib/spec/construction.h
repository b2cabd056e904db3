/* The constructions. Each is described once, by a cs_construction: its names, its generating
 * function, and the sizes that its objects can have. */
#ifndef CS_SPEC_CONSTRUCTION_H
#define CS_SPEC_CONSTRUCTION_H

#include "spec/formula.h"

typedef struct cs_construction cs_construction;
typedef struct cs_system cs_system;

/* A node of a specification. Its arguments come before it, except the body of a rule. */
typedef struct {
    const cs_construction *construction;
    cs_argument *arguments;
    uint32_t count;
    cs_id owner;      /* the rule in which it was first written, or CS_NONE */
    cs_card card;     /* of a collection */
    cs_size size;     /* of an atom */
    const char *name; /* of a rule or of a named atom */
    const void *place;
} cs_node;

enum { CS_ANY_ARITY = -1, CS_MAX_NAMES = 5 };

/* The functions about sizes see only objects of positive size; those of size 0 are counted
 * apart, by `series` at a constant. */
struct cs_construction {
    const char *names[CS_MAX_NAMES]; /* the usual one first */
    const char *printed;             /* its name in an object */
    int arity;
    const char *labelled; /* if it has a meaning only with labels, the reason */

    const cs_group *symmetry; /* of a collection, which takes a cardinality; otherwise NULL */

    /* The generating function, given those of the arguments. */
    cs_id (*series)(cs_formula *formula, const cs_node *node, const cs_argument *arguments);

    /* How many parts of positive size every object takes from an argument. CS_INFINITE means that
     * there is no object. If it is 0 for every argument, as in a union, then a part of positive
     * size from any one of them makes an object. */
    cs_size (*needs)(const cs_system *system, const cs_node *node, size_t argument);

    /* The largest size, or a bound on it for a collection of distinct elements. */
    cs_size (*degree)(const cs_system *system, const cs_node *node);

    /* The gcd of the differences between sizes, or a divisor of it likewise. */
    cs_size (*period)(const cs_system *system, const cs_node *node);

    /* Optional, where sizes do not add up as `needs` says: the smallest size, and whether an
     * object can be as small as its part from an argument. */
    cs_size (*least)(const cs_system *system, const cs_node *node);
    bool (*keeps_size)(const cs_system *system, const cs_node *node, size_t argument);

    /* Optional: fails if the arguments' objects of size 0 do not suit it. */
    bool (*accepts)(const cs_system *system, const cs_node *node);
};

extern const cs_construction cs_atom, cs_rule, cs_union, cs_product;
extern const cs_construction cs_sequence, cs_set, cs_powerset, cs_cycle;
extern const cs_construction cs_undirected_sequence, cs_undirected_cycle;
extern const cs_construction cs_point, cs_box, cs_subst;

/* Whether it is a collection that repeats no element. */
static inline bool cs_is_distinct(const cs_construction *construction)
{
    return construction->symmetry && construction->symmetry->sign < 0;
}

const cs_construction *cs_construction_find(const char *name);

#endif
