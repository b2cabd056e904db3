/* Choosing how to rebuild integers from residues. FLINT does it, unless there are enough integers
 * to pay for the tables of cofactors.c. */
#include "count/modular/remainder.h"

#include "count/modular/cofactors.h"

enum { MIN_INTEGERS_FOR_TABLES = 12, MIN_PRIMES_FOR_TABLES = 3 };

struct cs_remainders {
    cs_cofactors *cofactors;
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
};

cs_remainders *cs_remainders_new(cs_context *context, const cs_prime_list *list, size_t count,
                                 size_t integers)
{
    cs_remainders *r = CS_NEW(cs_remainders, 1);
    if (integers >= MIN_INTEGERS_FOR_TABLES && count >= MIN_PRIMES_FOR_TABLES &&
        count <= CS_MAX_COFACTOR_PRIMES) {
        r->cofactors = cs_cofactors_new(context, list, count);
    } else {
        fmpz_comb_init(r->comb, list->primes.at, (slong)count);
        fmpz_comb_temp_init(r->scratch, r->comb);
    }
    return r;
}

void cs_remainders_free(cs_remainders *r)
{
    if (r->cofactors) {
        cs_cofactors_free(r->cofactors);
    } else {
        fmpz_comb_temp_clear(r->scratch);
        fmpz_comb_clear(r->comb);
    }
    cs_free(r);
}

void cs_remainders_lift(fmpz_t result, cs_remainders *r, const ulong *residues)
{
    if (r->cofactors)
        cs_cofactors_lift(result, r->cofactors, residues);
    else
        fmpz_multi_CRT_ui(result, residues, r->comb, r->scratch, 0);
}
