/* Zimmermann's evaluator: the recurrences of the standard form, over the integers. It takes
 * quadratic time, starts at once, and goes on from where it stopped. */
#ifndef CS_COUNT_EVALUATORS_RECURSIVE_H
#define CS_COUNT_EVALUATORS_RECURSIVE_H

#include "standard/program.h"

typedef struct cs_recursive cs_recursive;

/* Takes over a program in the online style. */
cs_recursive *cs_recursive_new(cs_program *program);
void cs_recursive_free(cs_recursive *recursive);

const cs_program *cs_recursive_program(const cs_recursive *recursive);

/* An interrupted extension keeps the sizes that it finished. */
bool cs_recursive_extend(cs_recursive *recursive, size_t length);

/* The counts of one of the program's outputs, or of any step, until the next extension. */
const fmpz *cs_recursive_counts(const cs_recursive *recursive, size_t output);
const fmpz *cs_recursive_step(const cs_recursive *recursive, cs_id step);

/* Two operations of a cs_arithmetic on integers, which also serve for residues. */
void cs_multiply_integer(void *self, void *out, const void *a, ulong factor);
void cs_dilate_integer(void *self, void *out, const void *a, ulong k, slong weight);

#endif
