/* Deciding whether an object belongs to a class, and by which branches of its unions. Ranks and
 * parameters need the node of each cell, and an object from outside does not carry those. */
#ifndef CS_OBJECT_RANK_MATCH_H
#define CS_OBJECT_RANK_MATCH_H

#include "object/builder.h"
#include "object/reading.h"

typedef enum {
    CS_FITS,
    CS_OTHER_HEAD,
    CS_OTHER_ARITY,
    CS_OTHER_CARDINALITY,
    CS_NO_SUCH_BRANCH,
    CS_REPEATED,
    CS_LEAST_ELSEWHERE,
    CS_NO_SUCH_ATOM,
    CS_OTHER_OUTER_SIZE
} cs_fit;

/* Whether a cell is an object of a node. If not, `cause` is the verdict that says why. */
typedef struct {
    cs_id cell, node;
    cs_fit fit;
    cs_id cause;
    uint32_t argument; /* of a union: the one that it belongs to */
} cs_verdict;

typedef struct {
    const cs_reading *reading; /* without origins, its object must be one of the class */
    cs_builder *builder;       /* only says which unions are marked */
    CS_ARRAY(cs_verdict) verdicts;
    cs_index index;
} cs_matching;

/* Fails at the place where the object leaves the class. Clear the matching even so. */
bool cs_match(cs_matching *m);
void cs_matching_clear(cs_matching *m);

/* The branch, from 1, and the argument of a union that a cell was found to belong to. */
cs_size cs_matched_branch(cs_id *argument, const cs_matching *m, cs_id cell, cs_id node);

/* The children of a cell, each with its node. */
typedef struct {
    cs_id cell, node;
    cs_id outer; /* of a substitution, whose outer object comes first: the list; else CS_NONE */
    uint32_t argument;
    cs_size copy;
} cs_children;

cs_children cs_children_first(const cs_object *object, const cs_node *node, cs_id cell);
void cs_children_next(cs_children *at, const cs_object *object, const cs_node *node);

#endif
