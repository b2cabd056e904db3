/* A Boltzmann sampler at one point x. An object of size n comes up in proportion to x^n.
 *
 * Most nodes are drawn freely, from the values of the generating functions. Where that is not
 * possible, a part is sized: its size is drawn first, and then an object of that size from tables.
 * So are the elements that a symmetry repeats, which are few and small.
 *
 * Each node has its own stream of random words, one for each of its objects. The size then does not
 * depend on the order in which the parts are visited. So it is measured first, a whole generation
 * of a node at a time and with no memory, and only a size that is wanted is built. */
#ifndef CS_OBJECT_DRAW_BOLTZMANN_H
#define CS_OBJECT_DRAW_BOLTZMANN_H

#include "count/class.h"
#include "object/draw/drawing.h"
#include "object/draw/law.h"

/* Above this point, the sums over A(x^j) are too slow, and their collections are sized. */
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

/* A kind of symmetry of a collection, with what its law of cardinalities counts. */
typedef enum {
    CS_SHAPE_PLAIN,     /* free elements */
    CS_SHAPE_PERMUTED,  /* the same; `number` others lie in cycles of length 2 or more */
    CS_SHAPE_ROTATED,   /* the elements of a pattern that stands `number` times */
    CS_SHAPE_REFLECTED, /* the pairs; `number` free elements lie on the axis */
} cs_shape_kind;

typedef struct {
    cs_shape_kind kind;
    cs_size number;
    cs_id law;
    double weight; /* its logarithm at first; then the probability of it or an earlier shape */
} cs_free_shape;

typedef struct {
    cs_id node;   /* never a rule */
    cs_id valued; /* the same; or with weights, as its parent has it */
    cs_size copies;
    cs_size branch; /* of a union: the number of its first copy */
    uint64_t end;   /* of a union: the words below it choose this part or an earlier one */
} cs_free_part;

typedef struct {
    cs_free_kind kind;
    uint32_t count;
    cs_free_part *parts;
    cs_size least;
    bool marked;

    CS_ARRAY(cs_law) laws; /* a sized node and a substitution have one */
    CS_ARRAY(cs_free_shape) shapes;
    CS_ARRAY(cs_law) sites;    /* the sizes of an element at x^2, x^3, ... */
    CS_ARRAY(cs_float) values; /* of a multiset's element: 0, 0, A(x^2), A(x^3), ... */
    CS_ARRAY(cs_float) rests;  /* the weight of so many elements in longer cycles */

    bool started; /* in the present attempt */
    uint64_t stream;
    cs_size pending;
} cs_free_node;

typedef struct {
    const cs_system *system;
    cs_context *context;
    cs_id root;
    cs_free_node *nodes;
    double *logs, log_x;
    bool leans_on_tables; /* some sized node has no largest size */
    cs_ids sized;
    cs_shelf shelf;
    cs_arena arena;

    uint64_t seed;
    cs_ids used, queue;
    CS_ARRAY(cs_item) items;
    CS_ARRAY(cs_task) tasks;
    uint64_t work, polled; /* the parts measured so far; and at the last poll */
} cs_boltzmann;

/* The weights and the point are as for cs_node_values. With weights, no node may be sized or a
 * substitution. NULL on failure. */
cs_boltzmann *cs_boltzmann_new(cs_system *system, arb_srcptr weights, const fmpq *point);
void cs_boltzmann_free(cs_boltzmann *b);

/* Whether the objects of an unlabelled node can have symmetries; whether it can only be sized. */
bool cs_is_symmetric(const cs_system *system, cs_id id);
bool cs_is_sized(const cs_system *system, cs_id id);

/* Gives a collection its shapes and their laws. Returns false if it must be sized instead. */
bool cs_find_shapes(cs_boltzmann *b, cs_id id);

/* The size of the object of a seed, or CS_INFINITE if it is above `most` or the context fails. */
cs_size cs_boltzmann_measure(cs_boltzmann *b, uint64_t seed, cs_size most);

/* The object of a seed, which has this size; NULL on failure. */
cs_object *cs_boltzmann_build(cs_boltzmann *b, cs_drawing *d, uint64_t seed, cs_size size);

#endif
