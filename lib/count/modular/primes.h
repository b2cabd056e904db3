/* The primes of the transforms: just below 2^49, and 1 modulo a power of 2. */
#ifndef CS_COUNT_MODULAR_PRIMES_H
#define CS_COUNT_MODULAR_PRIMES_H

#include "support/context.h"

typedef struct {
    unsigned order_log; /* each has a root of unity of order 2^order_log */
    CS_ARRAY(ulong) primes;
    CS_ARRAY(double) bits; /* bits.at[i] is at most the logarithm of the product up to prime i */
} cs_prime_list;

/* For transforms that multiply series of this length. */
void cs_prime_list_init(cs_prime_list *list, size_t length);
void cs_prime_list_clear(cs_prime_list *list);

/* Each fails if the primes run out. */
bool cs_prime_list_extend(cs_prime_list *list, cs_context *context, size_t count);
bool cs_prime_list_cover(cs_prime_list *list, cs_context *context, double bits);

/* The fewest primes, of those found, whose product exceeds 2^bits. */
size_t cs_prime_list_needed(const cs_prime_list *list, double bits);

#endif
