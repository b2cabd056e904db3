/* The asymptotics of a class's counts. Germs here are in the variable 1/n. */
#ifndef CS_ANALYTIC_ASYMPTOTICS_EXPANSION_H
#define CS_ANALYTIC_ASYMPTOTICS_EXPANSION_H

#include "analytic/solve/site.h"

typedef enum {
    CS_BY_SINGULARITY,
    CS_BY_SADDLE,         /* with a formula */
    CS_BY_IMPLICIT_SADDLE /* with none: there is one case, and its series is empty */
} cs_approach;

/* A series with no term stands for counts of a smaller order than in the other cases. */
typedef struct {
    CS_ARRAY(uint64_t) residues;
    cs_germ series;
} cs_case;

/* count ~ series growth^n n^(tower n) exp(stretch), times n! if `factorial`. Sizes that are in no
 * case have no objects, but for size 0. */
struct cs_asymptotics {
    cs_approach approach;
    bool factorial;
    arb_struct radius, growth, tower;
    cs_germ stretch;
    uint64_t modulus;
    CS_ARRAY(cs_case) cases;

    cs_germ singular; /* in s: the first term at the radius that is not regular */
    bool branches;    /* some term there is not a whole power */
    uint64_t points;  /* how many singularities have a part in the series */
};

void cs_asymptotics_clear(cs_asymptotics *a);

/* Roughly, the formula's value at a size. It fails where that has none. */
bool cs_asymptotics_estimate(arb_t result, const cs_asymptotics *a, cs_class *cls, cs_size size);

/* The class must be infinite. */
bool cs_expand(cs_asymptotics *result, cs_model *model, size_t terms, slong bits);

#endif
