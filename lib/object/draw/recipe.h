/* A recipe: how to draw the objects of a system, as a grammar of pieces.
 *
 * Drawing a piece at a size leaves a run of objects on a stack. Each piece has a term of a formula
 * that counts its runs, and every choice is made in proportion to such counts. Where a symmetry
 * makes objects equal, the recipe follows Burnside's lemma: it draws a symmetry together with an
 * arrangement that the symmetry fixes, and every orbit comes up equally often. */
#ifndef CS_OBJECT_DRAW_RECIPE_H
#define CS_OBJECT_DRAW_RECIPE_H

#include "spec/system.h"

/* Below, A and B are the first parts. */
typedef enum {
    CS_PIECE_NOTHING, /* the empty run */
    CS_PIECE_ATOM,
    CS_PIECE_CHOICE,  /* one of the parts, each weighing `copies`; marked if `number` is 1 */
    CS_PIECE_PAIR,    /* A's run, then B's */
    CS_PIECE_BOX,     /* the same, with the least label in A, which is weighted by its size */
    CS_PIECE_WEIGHED, /* A, counted once for each atom */
    CS_PIECE_WRAP,    /* one object, whose children are A's run */
    CS_PIECE_POINT,   /* one object: A's, with a random atom singled out */
    CS_PIECE_SUBST,   /* a list of k objects from part k + 1, then an object of A of size k */
    CS_PIECE_HALF,    /* A at half the size; with labels, at size 0 */
    CS_PIECE_MIRROR,  /* A's run and its reflection, less the `number` elements on the axis */
    CS_PIECE_CYCLE,   /* part d repeated d times, for a random period; A is the element */
    CS_PIECE_SET      /* elements from A; part s + 1 counts the sets that s more would complete */
} cs_piece_kind;

typedef struct {
    cs_piece_kind kind;
    cs_id term;
    cs_id node;      /* of a piece that makes an object */
    cs_id multisets; /* of a power set: the same with repeats, or CS_NONE */
    uint32_t count;
    cs_argument *parts;
    cs_size number; /* of a set: its cs_operator */
    cs_card card;   /* of a cycle or a set */
} cs_piece;

typedef struct {
    const cs_system *system;
    cs_size horizon;
    cs_formula formula;
    cs_id *terms;              /* by node */
    CS_ARRAY(cs_piece) pieces; /* piece i < system->count draws one object of node i */
} cs_recipe;

/* For objects up to the size `horizon`, of the nodes that the roots reach; of all of them if that
 * is NULL. Clear the recipe even if this fails. */
bool cs_recipe_init(cs_recipe *recipe, const cs_system *system, const cs_ids *roots,
                    cs_size horizon);
void cs_recipe_clear(cs_recipe *recipe);

/* Part `index` of a cycle or a set. Those beyond the last two differ from them in nothing. */
static inline cs_id cs_piece_part(const cs_piece *piece, cs_size index)
{
    return piece->parts[cs_fold(index, piece->count)].id;
}

#endif
