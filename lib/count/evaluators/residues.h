/* Counts modulo a number that fits in a word. The whole counts are never formed, so this reaches
 * far larger sizes. */
#ifndef CS_COUNT_EVALUATORS_RESIDUES_H
#define CS_COUNT_EVALUATORS_RESIDUES_H

#include "standard/program.h"

/* Whether every division of the program, up to this size, is possible modulo `modulus`. */
bool cs_residues_possible(const cs_program *program, size_t size, ulong modulus);

/* Fills in the counts of the first output, for sizes from <= n < to. */
bool cs_residues_run(fmpz *counts, const cs_program *program, size_t from, size_t to,
                     ulong modulus);

#endif
