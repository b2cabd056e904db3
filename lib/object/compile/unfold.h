/* The contents of a generated program's table: the pieces of the class's recipe, in the few kinds
 * that the runtime knows, and in the order in which it counts them. */
#ifndef CS_OBJECT_COMPILE_UNFOLD_H
#define CS_OBJECT_COMPILE_UNFOLD_H

#include "object/draw/recipe.h"

/* The recipe has no horizon, and differs from the sampler's in three ways:
 *
 * - A cycle and a rest have two operands: the element, and the same collection with a marked atom.
 *   A set is replaced by its first rest.
 * - Each branch of a marked union is a wrap. Its `number` is that of the branch, and the `copies`
 * of its operand say how many such branches follow one another.
 * - No operand is empty, and none is a choice with only one way to go. */
typedef struct {
    cs_recipe recipe;
    cs_id root;

    /* The pieces that the root reaches, one component at a time. Each comes after those whose runs
     * can be as large as its own. */
    cs_ids order;
} cs_unfolded;

/* Fails for a construction or a cardinality that generated programs do not cover. Clear the result
 * even then. */
bool cs_unfolded_init(cs_unfolded *table, const cs_system *system);
void cs_unfolded_clear(cs_unfolded *table);

#endif
