/* Small specifications as the tests see them: plain trees, which owe nothing to the library. */
#ifndef MODEL_H
#define MODEL_H

#include <combspec.h>

#include "check.h"

enum { MAX_PARTS = 96, MAX_RULES = 3, CARD_BITS = 8, MODEL_TEXT = 4096 };

typedef enum {
    ATOM, /* `number` is 0 for Epsilon, 1 for Z, 2 for Atom(2) and 3 for the named atom a */
    RULE,
    UNION,
    PROD,
    POINT,
    BOX,
    SUBST,
    SEQ,
    SET,
    POWERSET,
    CYC,
    USEQ,
    UCYC,
    KINDS
} part_kind;

extern const char *const kind_names[KINDS], *const rule_names[MAX_RULES];

typedef struct {
    part_kind kind;
    int number;
    int count, arguments[3];
    int copies; /* of the first argument of a union or a product */

    /* The cardinality k is allowed if it has the parity, and bit k is set or k is beyond the bits
     * and the top bit is set. */
    unsigned card;
    cs_parity parity;
} part;

/* The class is rule 0. */
typedef struct {
    bool labelled;
    int count, bodies[MAX_RULES], rules;
    part parts[MAX_PARTS];
    char text[MODEL_TEXT]; /* in the language, once model_class has run */
} model;

enum { ANY_CARD = (1 << CARD_BITS) - 1 };

bool part_allows(const part *p, int k);
bool part_is_unbounded(const part *p);

int model_add(model *m, part p);

/* The same model for the same seed. */
void model_random(model *m, uint64_t seed);

/* NULL if the library refuses it. */
cs_class *model_class(model *m, cs_context *context, cs_status *status);

#endif
