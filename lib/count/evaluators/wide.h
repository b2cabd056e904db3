/* Counts modulo an integer that does not fit in a word, without forming the counts themselves. */
#ifndef CS_COUNT_EVALUATORS_WIDE_H
#define CS_COUNT_EVALUATORS_WIDE_H

#include "count/evaluators/choose.h"

/* Whether every division of the program, up to this size, is possible modulo `modulus`. */
bool cs_wide_possible(const cs_program *program, size_t size, const fmpz_t modulus);

/* About the time and the memory that the sizes below `to` take. */
cs_cost cs_wide_cost(const cs_program *program, size_t to, const fmpz_t modulus);

/* Fills in the residues of the first output, for sizes from <= n < to. The program must be in the
 * online style. */
bool cs_wide_run(fmpz *counts, const cs_program *program, size_t from, size_t to,
                 const fmpz_t modulus);

#endif
