/* Combinations and permutations of elements that may repeat, in the order of the dictionary. */
#ifndef CS_OBJECT_SELECTIONS_H
#define CS_OBJECT_SELECTIONS_H

#include "support/context.h"

typedef struct {
    cs_context *context;
    bool ordered;
    uint64_t total, kinds;
    const uint64_t *copies; /* by kind; it may be NULL if there are as many kinds as elements */
} cs_selections;

/* Each is a public call. The second gives the kinds that are chosen, for cs_free, and spends the
 * rank. */
cs_status cs_selections_count(mpz_ptr result, const cs_selections *s, uint64_t size);
cs_status cs_selections_unrank(cs_ids *chosen, const cs_selections *s, uint64_t size, mpz_ptr rank);

/* Of every size together. */
void cs_count_all_combinations(mpz_ptr result, const cs_selections *s);

#endif
