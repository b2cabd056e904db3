/* A Boltzmann sampler at one point x, under which an object of size n has a weight of x^n.
 *
 * Most nodes are drawn freely: each choice is made from the values of the generating functions at
 * x, with no size in mind. A node that cannot be drawn so is sized: its size is drawn first, and
 * then an object of that size from tables. The elements that a permutation repeats are sized too,
 * since they are few and small.
 *
 * Each node has its own stream of random words, with one word for each of its objects. The size of
 * the whole then does not depend on the order in which its parts are visited. So an attempt first
 * measures its object, in batches and without storing it, and builds it only if the size is wanted.
 * See "Boltzmann sampling" in the manual. */
#ifndef CS_OBJECT_DRAW_BOLTZMANN_H
#define CS_OBJECT_DRAW_BOLTZMANN_H

#include "count/class.h"
#include "object/draw/drawing.h"
#include "object/draw/law.h"

/* Above this point, sums over A(x^j) converge too slowly, so symmetric collections are sized. */
#define CS_MAX_POLYA_POINT 0.95

typedef enum {
    CS_FREE_UNUSED,
    CS_FREE_ATOM,
    CS_FREE_UNION,
    CS_FREE_PRODUCT,
    CS_FREE_COLLECTION,
    CS_FREE_SUBST,
    CS_FREE_SIZED
} cs_free_kind;

/* The kinds of permutation that a collection can have. Each has a law for some count. */
typedef enum {
    CS_IDENTITY,    /* the law counts the elements */
    CS_LONG_CYCLES, /* `number` elements are moved; the law counts the others */
    CS_ROTATIONS,   /* a pattern stands `number` times; the law counts its elements */
    CS_REFLECTIONS, /* `number` elements lie on the axis; the law counts the pairs */
} cs_permutation_kind;

typedef struct {
    cs_permutation_kind kind;
    cs_size number;
    cs_id law;
    double weight; /* a logarithm during setup; then the probability of this or an earlier kind */
} cs_permutations;

typedef struct {
    cs_id node;   /* never a rule */
    cs_id valued; /* the node that has its value; with marks, this may be a rule that weighs it */
    cs_size copies;
    cs_size branch; /* of a union: the number of its first copy */
    uint64_t end;   /* of a union: the words below it choose this branch or an earlier one */
} cs_free_argument;

typedef struct {
    cs_free_kind kind;
    uint32_t count;
    cs_free_argument *arguments;
    cs_size least;
    bool marked; /* of a union: its objects say which branch was taken */

    CS_ARRAY(cs_law) laws; /* a sized node and a substitution have one */
    CS_ARRAY(cs_permutations) permutations;
    CS_ARRAY(cs_law) sites;    /* the laws of an element's size at x^2, x^3, ... */
    CS_ARRAY(cs_float) values; /* of a multiset's element: 0, 0, A(x^2), A(x^3), ... */
    CS_ARRAY(cs_float) rests;  /* of a multiset: the weight of k moved elements, by k */

    bool started;    /* the present attempt has met this node */
    uint64_t stream; /* the state of its random words */
    cs_size pending; /* how many of its objects are still to be measured */
} cs_free_node;

typedef struct {
    const cs_system *system;
    cs_context *context;
    cs_id root;
    cs_free_node *nodes;
    double *logs, log_x;  /* the logarithms of each node's value, and of x */
    bool leans_on_tables; /* some sized node has no largest size */
    cs_ids sized;         /* the nodes that the tables must cover */
    cs_shelf shelf;
    cs_arena arena;

    uint64_t seed;
    cs_ids used, queue;
    CS_ARRAY(cs_item) items;
    CS_ARRAY(cs_task) tasks;
    uint64_t work, polled; /* the work of measuring so far, and at the last poll */
} cs_boltzmann;

/* The weights and the point are as for cs_node_values. With weights, no node may be sized or a
 * substitution. NULL on failure. */
cs_boltzmann *cs_boltzmann_new(cs_system *system, arb_srcptr weights, const fmpq *point);
void cs_boltzmann_free(cs_boltzmann *b);

/* Whether a node is an unlabelled collection that has symmetries. */
bool cs_is_symmetric(const cs_system *system, cs_id id);

/* Whether a node has no free sampler at any point. */
bool cs_is_sized(const cs_system *system, cs_id id);

/* Gives a collection its kinds of permutation. Returns false if it must be sized instead. */
bool cs_weigh_permutations(cs_boltzmann *b, cs_id id);

/* The size of the object of a seed, or CS_INFINITE if it is above `most` or the context fails. */
cs_size cs_boltzmann_measure(cs_boltzmann *b, uint64_t seed, cs_size most);

/* The object of a seed, which has this size; NULL on failure. */
cs_object *cs_boltzmann_build(cs_boltzmann *b, cs_drawing *d, uint64_t seed, cs_size size);

#endif
