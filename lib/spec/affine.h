/* Affine relations that the size and the parameters obey in every object, such as "the leaves of a
 * binary tree are one more than its inner nodes". Each relation found holds. Some may be missed. */
#ifndef CS_SPEC_AFFINE_H
#define CS_SPEC_AFFINE_H

#include "spec/marks.h"

#include <flint/fmpz_mat.h>

/* Coordinate 0 is the size, and coordinate i + 1 is mark i. */
typedef struct {
    slong dimension;
    fmpz *point;           /* in the affine space of the objects */
    fmpz_mat_t directions; /* of that space, in reduced echelon form over the denominator */
    fmpz_t denominator;
    slong *rows; /* by coordinate: the row whose pivot it is, or -1 if earlier ones determine it */
} cs_affine;

/* The marked system must have objects. */
void cs_affine_init(cs_affine *affine, const cs_system *system);
void cs_affine_clear(cs_affine *affine);

static inline bool cs_affine_is_free(const cs_affine *affine, size_t coordinate)
{
    return affine->rows[coordinate] >= 0;
}

/* What the earlier free coordinates make of one that is not free; if `homogeneous`, without the
 * constant term. */
void cs_affine_solve(fmpq_t result, const cs_affine *affine, const fmpq *coordinates,
                     size_t coordinate, bool homogeneous);

#endif
