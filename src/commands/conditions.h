/* Parameters as the user writes them, and conditions such as leaf = 12 or unary = 0.8. */
#ifndef CONDITIONS_H
#define CONDITIONS_H

#include "commands/commands.h"

/* R, occurrences(R) or total(R), for a rule of the class. Returns the rule's name, to be freed,
 * which the parameter borrows; NULL after an error. */
char *call_parameter(cs_parameter *result, call *c, const known_class *known, argument a);

typedef enum { AS_VALUES, AS_FREQUENCIES, AS_EITHER } condition_kind;

typedef struct {
    condition_kind kind; /* not AS_EITHER */
    size_t count;
    char **names;
    cs_condition *values;
    cs_target *targets;
    mpq_t *frequencies;
} conditions;

void conditions_clear(conditions *list);

#define CONDITIONS(name) conditions name __attribute__((cleanup(conditions_clear))) = {0}

/* Where either will do, a fraction is a frequency. */
bool conditions_read(conditions *list, call *c, const known_class *known, condition_kind kind);

/* Fails if the call has any. */
bool conditions_absent(call *c);

/* These hand the call's conditions to the class's ranker, and to its sampler. */
known_class *call_ranked_class(call *c);
bool call_aim_sampler(call *c, const known_class *known);

#endif
