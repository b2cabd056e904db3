/* Writing the terms of a formula in Maple's syntax. */
#ifndef CS_PRESENT_FORMULA_EQUATIONS_H
#define CS_PRESENT_FORMULA_EQUATIONS_H

#include "present/formula/names.h"

typedef enum { CS_IN_SUM, CS_IN_PRODUCT, CS_IN_POWER } cs_precedence;

/* A series is written at z^power, where the power is a number times some indices of sums. */
typedef struct {
    cs_size factor;
    char indices[64];  /* as "k*j", or empty */
    const char *shift; /* if not NULL, z is multiplied by this mark first */
    size_t depth;      /* how many indices are in use */
} cs_dilation;

typedef struct {
    cs_text *text;
    const cs_formula *formula;
    cs_names names;
    const char *variable, *stem;
    const char *indices[8];
    const char *const *marks; /* their variables, which may repeat */
    size_t mark_count;
    const char **called; /* by term */
    uint8_t *heights;    /* by term: how deeply it would nest if it were written out */
    cs_ids pending;      /* the terms that have an equation, in order */
} cs_equations;

void cs_write_term(cs_equations *e, cs_id id, cs_dilation at, cs_precedence context);
void cs_write_collection(cs_equations *e, const cs_term *term, cs_dilation at,
                         cs_precedence context);

#endif
