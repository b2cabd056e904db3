/* The linear recurrence of a class's counts. A search for one can be slow, so the class keeps the
 * result. It is used when the caller asks for it, or when it is the fastest way to count. */
#include "algebra/lower.h"
#include "algebra/unroll.h"
#include "count/class.h"

/* Below this size, any search would cost more than the counts. */
enum { MIN_SIZE = 500, MAX_TERMS = 2000, RETRY_FACTOR = 4 };

/* The other evaluators take about 2 n^2 nanoseconds for a small class that grows exponentially, and
 * for any class 100 n for each term. The search gets a fraction of that. */
static double search_budget(const cs_class *cls, cs_size size, bool reduced)
{
    double n = (double)size;
    return CS_MIN(CS_FULL_BUDGET / 8,
                  1e6 + (reduced ? 0 : n * n / 4) + 20 * n * (double)cls->formula.terms.count);
}

const cs_recurrence *cs_class_find_recurrence(cs_class *cls)
{
    if (cls->recurrence.p.count == 0 &&
        !cs_recurrence_init(&cls->recurrence, &cls->formula, cls->terms[cls->system.root],
                            CS_FULL_BUDGET)) {
        cs_blame(cls->context, "no recurrence was found");
        return NULL;
    }
    return &cls->recurrence;
}

const cs_recurrence *cs_class_faster_recurrence(cs_class *cls, const cs_request *request)
{
    cs_context *context = cls->context;
    if (request->sizes.high < MIN_SIZE || cls->formula.terms.count > MAX_TERMS)
        return NULL;
    double budget = search_budget(cls, request->sizes.high, request->modulus != NULL);
    if (cls->recurrence.p.count == 0 && budget > RETRY_FACTOR * cls->searched &&
        !cs_recurrence_init(&cls->recurrence, &cls->formula, *request->roots, budget) &&
        context->status != CS_INTERRUPTED) {
        cls->searched = context->status == CS_UNKNOWN ? CS_FULL_BUDGET : budget;
        cs_forgive(context);
    }
    if (cls->recurrence.p.count == 0)
        return NULL;
    bool faster = cs_unroll_cost(&cls->recurrence, request) < cs_table_cost(request);
    return faster ? &cls->recurrence : NULL;
}

cs_status cs_class_recurrence(cs_polynomial_sink sink, void *data, uint64_t *from,
                              uint64_t *initial, cs_class *cls)
{
    CS_ENTER(cls->context);
    const cs_recurrence *r = cs_class_find_recurrence(cls);
    if (!r)
        return cls->context->status;
    mpz_t coefficient;
    mpz_init(coefficient);
    for (size_t k = 0; k < r->p.count; k++) {
        for (slong degree = 0; degree < CS_MAX(r->p.at[k].length, 1); degree++) {
            fmpz_get_mpz(coefficient, r->p.at[k].length ? r->p.at[k].coeffs + degree : &(fmpz){0});
            sink(data, k, coefficient);
        }
    }
    mpz_clear(coefficient);
    *from = r->from;
    *initial = r->start + cs_recurrence_order(r);
    return CS_OK;
}
