/* The counts that a class keeps for one method and modulus. All zero is the empty store. */
#ifndef CS_COUNT_STORE_H
#define CS_COUNT_STORE_H

#include "algebra/recurrence.h"

typedef struct {
    CS_ARRAY(cs_table) tables; /* the oldest first */
    cs_recursive *recursive;
    fmpz modulus;      /* that of the tables; 0 if they hold the counts themselves */
    cs_size last_size; /* of the last request that had to be computed */
    size_t streak;     /* how many of those in a row were each near the one before */
} cs_store;

void cs_store_clear(cs_store *store);

/* The counts of these sizes, or NULL if they are not kept. Valid until the store changes. */
const fmpz *cs_store_find(const cs_store *store, cs_interval sizes);

/* The same, computing them if need be; NULL on failure. The request has one root. With a
 * recurrence, that is the method. */
const fmpz *cs_store_get(cs_store *store, cs_request request, const cs_recurrence *recurrence);

#endif
