/* Brute force: every object of a model, as text, from the definitions of the constructions alone.
 * It knows no generating function, and uses nothing of the library. */
#ifndef BRUTE_H
#define BRUTE_H

#include "words.h"

enum { BRUTE_SIZE = 7, BRUTE_LABELLED_SIZE = 5, CONTENTS = 1 << BRUTE_LABELLED_SIZE };

typedef enum {
    BRUTE_DONE,
    BRUTE_TOO_MANY, /* it gave up: there may be infinitely many, or just many */
    BRUTE_INFINITE
} brute_outcome;

/* An object's content is its size, or with labels the set of them as bits. */
typedef struct {
    const model *model;
    bool
        tags; /* an occurrence of rule B with size 3 is written #B:3(...), unless it is the whole */
    bool reached[MAX_PARTS];
    words objects[MAX_PARTS][CONTENTS];
    int sizes; /* those below this are complete */
    long work;
    brute_outcome outcome; /* at the size after them */
} brute;

brute *brute_new(const model *m);
brute *brute_new_tagged(const model *m);
void brute_free(brute *b);
const words *brute_objects(const brute *b, int size);

/* For a tagged object, and a rule of the model or the atom a. */
uint64_t brute_value(const char *object, int size, cs_parameter parameter);

#endif
