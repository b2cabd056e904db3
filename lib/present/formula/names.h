/* Fresh names for the auxiliary series of a printed system. */
#ifndef CS_PRESENT_FORMULA_NAMES_H
#define CS_PRESENT_FORMULA_NAMES_H

#include "spec/system.h"

typedef struct {
    CS_ARRAY(const char *) taken;
    cs_index index;
    cs_arena arena;
    const char *stem; /* of the last fresh name, which had this number */
    size_t number;
} cs_names;

/* The system's rules are taken. */
void cs_names_init(cs_names *names, const cs_system *system);
void cs_names_clear(cs_names *names);

/* `wanted` if it is free, else it with a number. The name is then taken. */
const char *cs_names_fresh(cs_names *names, const char *wanted);

#endif
