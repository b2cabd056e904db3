/* Building an object of a class from the leaves up, for the samplers and for unranking.
 *
 * Those callers are trusted, so this checks nothing; reading.h is for objects from outside.
 * Finished objects wait on a stack. A run is the objects finished since the matching
 * cs_builder_open. With labels, the caller fills the object's `labels`, and the atoms take them in
 * turn from `next_label` on. */
#ifndef CS_OBJECT_BUILDER_H
#define CS_OBJECT_BUILDER_H

#include "object/view.h"

typedef struct {
    const cs_system *system;
    cs_object *object;
    cs_ids results, runs, scratch;
    size_t next_label;
    cs_id *symbols; /* by slot: two for each node, and two more; CS_NONE until used */
    cs_ids slots;   /* those in use */
    bool has_letters, short_letters;
    cs_looks looks;
    uint32_t *tints;     /* by node */
    const char **roles;  /* by node */
    bool *ruled;         /* by node: a rule stands for it, perhaps among other branches */
    signed char *marked; /* by node: 0 until cs_builder_marks is asked */
} cs_builder;

/* A builder makes any number of objects, each from a start to a finish. */
void cs_builder_init(cs_builder *b, const cs_system *system);
void cs_builder_clear(cs_builder *b);
void cs_builder_start(cs_builder *b);

/* The one object on the stack; NULL if the context has failed. */
cs_object *cs_builder_finish(cs_builder *b);

/* Makes an object that was read the builder's, in place of a start. Then each of its cells is given
 * its node. */
void cs_builder_adopt(cs_builder *b, cs_object *object);
void cs_builder_assign(cs_builder *b, cs_id cell, cs_id node);

/* Whether to go on: it polls, and checks that the object fits in memory. */
bool cs_builder_poll(cs_builder *b);

/* Whether the objects of a union say which branch was taken. */
bool cs_builder_marks(cs_builder *b, cs_id node);

/* Appends 1 .. count to the labels in a random order, and makes the first of them the next. */
void cs_builder_deal(cs_builder *b, cs_size count);

void cs_builder_atom(cs_builder *b, cs_id node);

static inline void cs_builder_open(cs_builder *b)
{
    CS_PUSH(b->runs, (cs_id)b->results.count);
}

/* Each of these ends a run. */

/* Makes one object of the node, with the run as its children, in their canonical order. The value
 * is the branch of a union or the atom of a Point, from 1; otherwise it is 0. */
void cs_builder_wrap(cs_builder *b, cs_id node, uint64_t value);

/* The two children of a Subst: the list of the inner objects, and the outer object. With labels,
 * the inner object with the i-th least label replaces the atom labelled i. */
void cs_builder_list(cs_builder *b);
void cs_builder_replaced(cs_builder *b);

/* Repeats the run until it stands so many times in all. */
void cs_builder_repeat(cs_builder *b, cs_size times);

/* Appends the reflection of the run. The axis has 0 elements on it, or 1 (the last), or 2 (the
 * first too), and those are not repeated. */
void cs_builder_mirror(cs_builder *b, cs_size fixed);

static inline void cs_builder_close(cs_builder *b)
{
    b->runs.count--;
}

#endif
