/* A system holds the nodes of a specification that one class reaches, with what is known of their
 * sizes. All later work on the class starts from it. */
#ifndef CS_SPEC_SYSTEM_H
#define CS_SPEC_SYSTEM_H

#include "spec/construction.h"

typedef struct {
    fmpz constant;  /* the number of objects of size 0 */
    cs_size least;  /* the smallest positive size, or CS_INFINITE */
    cs_size degree; /* at least the largest size; CS_INFINITE just if there is none */
    cs_size period; /* of the positive sizes, once cs_system_find_periods has run */
    cs_size needed; /* the sum of the construction's `needs` */

    /* How counting corrects the sizes of an unlabelled power set: k distinct elements can be larger
     * than k times the smallest, or not exist. `least` is at least `floor`, and `degree` at most
     * `ceiling` if that is not 0. */
    cs_size floor, ceiling;
} cs_sizes;

/* A parameter: the occurrences of a rule, or the sum of their sizes. */
typedef struct {
    cs_id node;
    bool total;
} cs_mark;

struct cs_system {
    cs_context *context;
    bool labelled;
    size_t count;
    cs_id root;
    cs_node *nodes;
    cs_sizes *sizes;
    cs_graph parents; /* a node stands once for each time that it has this argument */
    cs_ids awoken;    /* the nodes with objects of size 0, in the order in which those were found */
    cs_arena arena;

    cs_mark *marks; /* only in a marked copy: see marks.h */
    size_t mark_count;
};

/* Copies what the root reaches. Clear the system even if this fails. */
bool cs_system_init(cs_system *system, const cs_spec *spec, cs_expr root, bool labelled);
void cs_system_clear(cs_system *system);

/* Finds the constants, least sizes and degrees, or fails if the system is not well founded. */
bool cs_system_analyse(cs_system *system);
void cs_system_find_periods(cs_system *system);

/* Builds the generating functions of an analysed system. Returns each node's term, for cs_free. */
cs_id *cs_system_formula(cs_formula *formula, const cs_system *system);

/* The generating function of a node, given those of the others. */
cs_id cs_node_series(cs_formula *formula, const cs_node *node, const cs_id *terms);

/* The graph of the arguments that `keep` accepts; of all of them if it is NULL. */
typedef bool cs_edge_test(const cs_system *system, cs_id id, size_t argument);
void cs_system_graph(cs_graph *result, const cs_system *system, cs_edge_test *keep);

/* A node as the language writes it, shortened if it is long. */
void cs_system_write(cs_text *text, const cs_system *system, cs_id id);

static inline const cs_sizes *cs_argument_sizes(const cs_system *system, const cs_node *node,
                                                size_t argument)
{
    return &system->sizes[node->arguments[argument].id];
}

static inline bool cs_is_nullable(const cs_sizes *sizes)
{
    return !fmpz_is_zero(&sizes->constant);
}

/* Whether there is an object of positive size. */
static inline bool cs_is_growing(const cs_sizes *sizes)
{
    return sizes->least != CS_INFINITE;
}

static inline cs_size cs_valuation(const cs_sizes *sizes)
{
    return cs_is_nullable(sizes) ? 0 : sizes->least;
}

static inline bool cs_is_empty(const cs_system *system, cs_id id)
{
    return cs_valuation(&system->sizes[id]) == CS_INFINITE;
}

/* The node that a name stands for. An empty one stays, since its names might go round. */
static inline cs_id cs_system_body(const cs_system *system, cs_id id)
{
    if (cs_is_empty(system, id))
        return id;
    while (system->nodes[id].construction == &cs_rule)
        id = system->nodes[id].arguments[0].id;
    return id;
}

/* The period of all the sizes, 0 included. */
static inline cs_size cs_whole_period(const cs_sizes *sizes)
{
    bool both = cs_is_nullable(sizes) && cs_is_growing(sizes);
    return cs_size_gcd(sizes->period, both ? sizes->least : 0);
}

/* Whether this is the rule Z = Atom. */
bool cs_node_is_z(const cs_system *system, const cs_node *node);

#endif
