/* The public functions that count. They check the request, choose between a recurrence and the
 * evaluators, and answer from the counts that the class has kept where they can. */
#include "count/class.h"

/* A class keeps residues only for the last method and modulus. */
static cs_store *residue_store(cs_class *cls, cs_method method, mpz_srcptr modulus)
{
    cs_store *store = &cls->residues;
    fmpz wanted = 0;
    fmpz_set_mpz(&wanted, modulus);
    if (!fmpz_equal(&store->modulus, &wanted) || cls->residue_method != method)
        cs_store_clear(store);
    fmpz_swap(&store->modulus, &wanted);
    fmpz_clear(&wanted);
    cls->residue_method = method;
    return store;
}

/* The counts, reduced or not. */
static const fmpz *find_counts(cs_class *cls, cs_interval sizes, cs_method method,
                               mpz_srcptr modulus)
{
    cs_request request = cs_class_request(cls, sizes);
    request.method = method;
    cs_store *store = &cls->counts[method];
    if (modulus && !cs_store_find(store, sizes)) {
        store = residue_store(cls, method, modulus);
        request.modulus = &store->modulus;
    }
    const cs_recurrence *recurrence = NULL;
    if (method == CS_METHOD_RECURRENCE)
        recurrence = cs_class_find_recurrence(cls);
    else if (method == CS_METHOD_AUTO && !cs_store_find(store, sizes))
        recurrence = cs_class_faster_recurrence(cls, &request);
    return cs_ok(cls->context) ? cs_store_get(store, request, recurrence) : NULL;
}

static bool is_valid(cs_context *context, cs_interval sizes, cs_method method, mpz_srcptr modulus)
{
    if ((unsigned)method >= CS_METHODS)
        return cs_fail(context, CS_INVALID, "no such method");
    if (modulus && mpz_cmp_ui(modulus, 2) < 0)
        return cs_fail(context, CS_INVALID, "a modulus must be at least 2");
    return sizes.low <= sizes.high;
}

cs_status cs_count_range(cs_count_sink sink, void *data, cs_class *cls, cs_interval sizes,
                         cs_method method, mpz_srcptr modulus)
{
    CS_ENTER(cls->context);
    if (!is_valid(cls->context, sizes, method, modulus))
        return cls->context->status;
    const cs_sizes *known = &cls->system.sizes[cls->system.root];
    bool none = sizes.low == sizes.high && sizes.low < CS_HUGE &&
                (sizes.low < cs_valuation(known) || sizes.low > known->degree);
    const fmpz *counts = none ? &(const fmpz){0} : find_counts(cls, sizes, method, modulus);
    mpz_t count;
    mpz_init(count);
    for (cs_size i = 0; counts && i <= sizes.high - sizes.low; i++) {
        fmpz_get_mpz(count, counts + i);
        if (modulus)
            mpz_mod(count, count, modulus);
        sink(data, sizes.low + i, count);
    }
    mpz_clear(count);
    return cls->context->status;
}

static void keep(void *result, uint64_t size, mpz_srcptr count)
{
    (void)size;
    mpz_set(result, count);
}

cs_status cs_count(mpz_ptr result, cs_class *cls, uint64_t size, cs_method method)
{
    return cs_count_range(keep, result, cls, (cs_interval){size, size}, method, NULL);
}

void cs_coefficient(mpq_ptr result, const cs_class *cls, uint64_t size, mpz_srcptr count)
{
    CS_ROUND_TO_NEAREST;
    mpq_set_z(result, count);
    if (cls->system.labelled && mpz_sgn(count) != 0) {
        mpz_fac_ui(mpq_denref(result), size);
        mpq_canonicalize(result);
    }
}
