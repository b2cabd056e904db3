/* The coefficients of a program's outputs, as floats. With labels they are counts over n!. */
#ifndef CS_COUNT_FLOATING_FLOATS_H
#define CS_COUNT_FLOATING_FLOATS_H

#include "count/floating/float.h"
#include "count/floating/weighting.h"
#include "standard/program.h"

/* All zero is the empty table. */
typedef struct cs_floats {
    cs_float **rows; /* by step; NULL unless it is an output */
    size_t steps;
} cs_floats;

/* Three ways to fill an empty table, which stays empty if they return false. A coefficient is 0
 * just if its count is. */

/* Each is within about 2^-40 of what its step makes of its operands. Where that cannot be had, it
 * returns false although the context has not failed. Unless the weighting is NULL, it is one site,
 * and also has the operands of the diagonals. */
bool cs_floats_estimate(cs_floats *table, const cs_program *program, size_t length,
                        const cs_weighting *weighting);

/* With a relative error below 2^-52: from enclosures, or from the counts of each step that is an
 * output. */
bool cs_floats_enclose(cs_floats *table, const cs_program *program, size_t length);
bool cs_floats_round(cs_floats *table, const cs_program *program, const fmpz *const *counts,
                     size_t length);

void cs_floats_clear(cs_floats *table);

#endif
