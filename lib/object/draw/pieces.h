/* The functions that add pieces to a recipe. Each works out the term that counts its piece, and
 * returns the piece's number. Equal pieces are shared, so that each is counted only once. */
#ifndef CS_OBJECT_DRAW_PIECES_H
#define CS_OBJECT_DRAW_PIECES_H

#include "object/draw/recipe.h"

typedef CS_ARRAY(cs_argument) cs_piece_operands;

/* Adds a piece whose term is already set, and copies its operands. */
cs_id cs_add_piece(cs_recipe *r, cs_piece piece, const cs_argument *operands, size_t count);

/* The same for a piece with one operand. */
cs_id cs_add_unary(cs_recipe *r, cs_piece piece, cs_id a);

cs_id cs_add_nothing(cs_recipe *r);
cs_id cs_add_pair(cs_recipe *r, cs_id a, cs_id b);
cs_id cs_add_power(cs_recipe *r, cs_id a, cs_size exponent);
cs_id cs_add_weighed(cs_recipe *r, cs_id a);

/* A choice among the operands, which it frees. */
cs_id cs_add_choice(cs_recipe *r, cs_piece_operands *operands, cs_size divisor);

/* A run of a that stands j times. If the step is 0, then j is `from`. Otherwise j is from,
 * from + step, ... without end and has the group's weight, and a must have no run of size 0. */
cs_id cs_add_repeat(cs_recipe *r, cs_id a, cs_size from, cs_size step, const cs_group *group);

/* So many runs of a, one after the other, as `card` allows. */
cs_id cs_add_sequence(cs_recipe *r, cs_id a, cs_card card);

/* Whether an element can stand twice in one object. With labels, only one of size 0 can. */
static inline bool cs_can_repeat(const cs_system *system, cs_id element)
{
    return !system->labelled || cs_is_nullable(&system->sizes[element]);
}

#endif
