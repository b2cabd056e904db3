/* Remaindering for many integers with the same primes, by tables of cofactors. */
#ifndef CS_COUNT_MODULAR_COFACTORS_H
#define CS_COUNT_MODULAR_COFACTORS_H

#include "count/modular/primes.h"

/* The tables grow with the square of the number of primes, and stay within 100 MB for so many. */
enum { CS_MAX_COFACTOR_PRIMES = 12000 };

typedef struct cs_cofactors cs_cofactors;

/* For the first `count` primes of the list, which has at least a batch of them. */
cs_cofactors *cs_cofactors_new(cs_context *context, const cs_prime_list *list, size_t count);
void cs_cofactors_free(cs_cofactors *cofactors);

/* The integer with these residues, if it lies between 0 and a quarter of the primes'
 * product. Otherwise the result is at least that large too. */
void cs_cofactors_lift(fmpz_t result, cs_cofactors *cofactors, const ulong *residues);

#endif
