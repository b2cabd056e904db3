/* Rebuilding integers from their residues, by the Chinese remainder theorem. This is the last stage
 * of counting modulo many primes. */
#ifndef CS_COUNT_MODULAR_REMAINDER_H
#define CS_COUNT_MODULAR_REMAINDER_H

#include "count/modular/primes.h"

typedef struct cs_remainders cs_remainders;

/* For one thread, the first `count` primes of the list, and about so many integers. */
cs_remainders *cs_remainders_new(cs_context *context, const cs_prime_list *list, size_t count,
                                 size_t integers);
void cs_remainders_free(cs_remainders *remainders);

/* The integer with these residues, if it lies between 0 and a quarter of the primes' product.
 * Otherwise the result is at least that large. */
void cs_remainders_lift(fmpz_t result, cs_remainders *remainders, const ulong *residues);

#endif
