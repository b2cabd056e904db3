/* The weights of a draw: a recipe, and the coefficients of its pieces up to its horizon.
 *
 * The coefficients are floats. Certified ones have a proved error, and can be refined for the rare
 * choice that needs it. Plain ones are faster to compute. See "Certified draws" and "Draws in
 * doubles" in the manual. */
#ifndef CS_OBJECT_DRAW_WEIGHTS_H
#define CS_OBJECT_DRAW_WEIGHTS_H

#include "count/evaluators/table.h"
#include "count/floating/enclosures.h"
#include "count/floating/floats.h"
#include "object/draw/recipe.h"

typedef struct {
    const cs_float *at;
    cs_size first, last; /* the coefficients outside this range are 0; it may be empty */
} cs_row;

typedef struct {
    cs_recipe recipe;
    bool certified;
    cs_row *rows; /* by piece */

    /* With marks, an object that will stand j times has each weight raised to the power j, and so
     * needs rows of its own: those of site j. The sites follow one another from `first_rows` on,
     * and `rows` points at the present one. See count/floating/weighting.h. */
    cs_row *first_rows;
    size_t site, sites;
    cs_floats *weighted; /* by site; NULL if there are no marks */

    cs_program program; /* with an output for each piece */
    cs_floats floats;
    cs_enclosures balls; /* made when the floats leave a choice undecided */
    cs_table counts;     /* exact counts of the operands of power sets, made when needed */
    cs_id *count_rows;   /* by piece */
} cs_weights;

static inline void cs_weights_move(cs_weights *w, size_t site)
{
    w->site = site;
    w->rows = w->first_rows + (site - 1) * w->recipe.pieces.count;
}

/* The index in `rows` for a piece whose objects will stand so many times. */
static inline cs_id cs_weights_repeated(const cs_weights *w, cs_id piece, cs_size times)
{
    return w->weighted ? piece + (cs_id)(w->site * (times - 1) * w->recipe.pieces.count) : piece;
}

/* Makes cs_weights_ball valid up to this size, with so many right bits. */
bool cs_weights_refine(cs_weights *w, cs_size size, slong accuracy);

static inline arb_srcptr cs_weights_ball(const cs_weights *w, cs_id piece, cs_size size)
{
    return cs_enclosure(&w->balls, w->program.outputs.at[piece], size);
}

/* Makes cs_weights_counts valid up to this size, for the operands of unlabelled power sets. */
bool cs_weights_count(cs_weights *w, cs_size size);

static inline const fmpz *cs_weights_counts(const cs_weights *w, cs_id piece)
{
    return w->counts.rows[w->count_rows[piece]];
}

/* A shelf keeps the weights that a sampler has made. What a seed draws must not depend on earlier
 * draws, so the horizon is a function of the size alone. An empty shelf has its system set, and the
 * rest zero. */
typedef struct {
    const cs_system *system;
    const cs_ids *roots; /* as for cs_recipe_init */
    arb_srcptr logs;     /* of the weight of each mark of the system */
    cs_weights *last;
    cs_size size;                   /* the size for which `last` was last asked */
    cs_weights *levels[FLINT_BITS]; /* by the logarithm of the horizon */
} cs_shelf;

/* Returns weights whose horizon is a little above the size, or NULL on failure. They are valid
 * until the next such call. */
cs_weights *cs_shelf_fit(cs_shelf *shelf, cs_size size, bool certified);

/* Returns plain weights whose horizon is a power of 2, or NULL on failure. They are valid until the
 * shelf is cleared. */
cs_weights *cs_shelf_level(cs_shelf *shelf, cs_size size);
void cs_shelf_clear(cs_shelf *shelf);

#endif
