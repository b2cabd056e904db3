/* The asymptotic formula for a class's counts, as data.
 *
 * The formula may depend on the size's residue, so it has cases. Its germs are in the variable 1/n,
 * unless a comment says otherwise. See "Transfer and saddle points" in the manual. */
#ifndef CS_ANALYTIC_ASYMPTOTICS_EXPANSION_H
#define CS_ANALYTIC_ASYMPTOTICS_EXPANSION_H

#include "analytic/solve/site.h"

typedef enum {
    CS_BY_SINGULARITY,
    CS_BY_SADDLE,         /* a saddle point that has an expansion in n */
    CS_BY_IMPLICIT_SADDLE /* one that has none; there is one case, and its series is empty */
} cs_approach;

/* The sizes with these residues, and their series. An empty series stands for counts of a smaller
 * order than in the other cases. */
typedef struct {
    CS_ARRAY(uint64_t) residues;
    cs_germ series;
} cs_case;

/* The count at size n is about series growth^n n^(tower n) exp(stretch), times n! if `factorial`. A
 * positive size that is in no case has no objects. */
struct cs_asymptotics {
    cs_approach approach;
    bool factorial;
    arb_struct radius, growth, tower;
    cs_germ stretch;
    uint64_t modulus;
    CS_ARRAY(cs_case) cases;

    cs_germ singular; /* in s: the largest monomial at the radius that is not regular */
    bool branches;    /* some monomial there has a logarithm or a power that is not whole */
    uint64_t points;  /* how many singularities contribute to the series */
};

void cs_asymptotics_clear(cs_asymptotics *a);

/* The formula's value at a size, to the accuracy of a picture. It returns false where there is
 * none. */
bool cs_asymptotics_estimate(arb_t result, const cs_asymptotics *a, cs_class *cls, cs_size size);

/* One attempt to find the formula, with up to this many monomials in each case. The class must be
 * infinite. */
bool cs_expand(cs_asymptotics *result, cs_model *model, size_t terms, slong bits);

#endif
