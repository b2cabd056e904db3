/* A recipe says how to draw the objects of a system, as a grammar of simple pieces.
 *
 * Drawing a piece at a size leaves a run of objects on a stack. Each piece has a term of a formula
 * that counts its runs, and every choice is made in proportion to such counts. Where a symmetry
 * makes objects equal, the recipe follows Burnside's lemma: it draws a permutation together with an
 * arrangement that the permutation fixes, so that every object comes up equally often.
 *
 * The library's sampler follows a recipe that is made for a largest size, its horizon. The table of
 * a generated program is a recipe with no horizon. See "The recursive method" in the manual. */
#ifndef CS_OBJECT_DRAW_RECIPE_H
#define CS_OBJECT_DRAW_RECIPE_H

#include "spec/system.h"

/* Below, A and B are the first two operands. */
typedef enum {
    CS_PIECE_NOTHING, /* the empty run */
    CS_PIECE_ATOM,
    CS_PIECE_CHOICE,  /* one operand, which counts `copies` times; the total is divided by `number`
                       */
    CS_PIECE_PAIR,    /* A's run, then B's */
    CS_PIECE_BOX,     /* the same, with the least label in A, which is weighted by its size */
    CS_PIECE_WEIGHED, /* A, counted once for each atom */
    CS_PIECE_WRAP,    /* one object, whose children are A's run */
    CS_PIECE_POINT,   /* one object: A's, with a random atom singled out */
    CS_PIECE_SUBST,   /* a list of k objects from operand k + 1, then an object of A of size k */
    CS_PIECE_HALF,    /* A at half the size; with labels, at size 0 */
    CS_PIECE_MIRROR,  /* A's run and its reflection, less the `number` elements on the axis */
    CS_PIECE_CYCLE,   /* operand d repeated d times, for a random d; A is the element */
    CS_PIECE_SET,     /* elements from A; operand s + 1 is what remains once s have been taken */
    CS_PIECE_REST,    /* what remains of a set of elements from A; the sampler only counts it */
    CS_PIECE_REPEAT   /* A's run j times over, for j in `card`; only where there is no horizon */
} cs_piece_kind;

typedef struct {
    cs_piece_kind kind;
    cs_id term;
    cs_id node; /* the node that the piece was first made for */
    uint32_t count;
    cs_argument *operands;
    cs_size number;
    cs_card card;          /* of a cycle, a set, a rest or a repeat */
    const cs_group *group; /* of the same; in a repeat without end, j counts w(j) times */
    bool marked;           /* of a union's choice: the object says which branch was taken */
    cs_id multisets;       /* of a power set: the same set with repeats allowed, or CS_NONE */
    cs_id endless;         /* the piece for any number of this piece's runs; 0 until it is made */
} cs_piece;

typedef struct {
    const cs_system *system;
    cs_size horizon;
    cs_formula formula;
    cs_id *terms;              /* by node */
    CS_ARRAY(cs_piece) pieces; /* piece i < system->count draws one object of node i */
    cs_index shared;
    cs_id node; /* the node for which pieces are being made */
} cs_recipe;

/* Makes the recipe for objects up to the size `horizon`, which may be CS_INFINITE. It covers the
 * nodes that the roots reach, or those that the system's root reaches if `roots` is NULL. Clear the
 * recipe even if this fails. */
bool cs_recipe_init(cs_recipe *recipe, const cs_system *system, const cs_ids *roots,
                    cs_size horizon);
void cs_recipe_clear(cs_recipe *recipe);

/* Whether more pieces may be added. It polls, and checks the memory if there is no horizon. */
bool cs_recipe_goes_on(const cs_recipe *r);

/* Whether a node is a collection in which some rearrangement leaves an object the same. */
static inline bool cs_has_symmetries(const cs_node *node)
{
    return node->construction->symmetry && node->construction->symmetry->rearrangements != 0;
}

/* Operand `index` of a cycle or a set. Beyond the last two, only the parity of the index matters.
 */
static inline cs_id cs_piece_operand(const cs_piece *piece, cs_size index)
{
    return piece->operands[cs_fold(index, piece->count)].id;
}

static inline const cs_term *cs_piece_term(const cs_recipe *r, cs_id piece)
{
    return cs_formula_term(&r->formula, r->pieces.at[piece].term);
}

/* The size of the smallest run, or CS_INFINITE if there is none. */
static inline cs_size cs_piece_least(const cs_recipe *r, cs_id piece)
{
    return fmpz_is_zero(&cs_piece_term(r, piece)->constant) ? cs_piece_term(r, piece)->least : 0;
}

#endif
