/* Distributions and moments against brute force; and at a larger size, against each other. */
#include <stdlib.h>

#include "brute.h"
#include "trials.h"

enum { RANDOM_MODELS = 300, LARGE = 15, VALUES = 1 << 9, ORDERS = 3 };

/* The counts by size and by the first value, and the sums of the products of two values. */
typedef struct {
    size_t marks;
    mpz_t *counts;
    mpz_t mixed[LARGE + 1];
    bool overflows;
} table;

static mpz_ptr entry(const table *t, uint64_t size, uint64_t value)
{
    return t->counts[size * VALUES + value];
}

static void add(void *data, uint64_t size, const uint64_t *values, mpz_srcptr count)
{
    table *t = data;
    t->overflows = t->overflows || values[0] >= VALUES;
    if (t->overflows)
        return;
    mpz_add(entry(t, size, values[0]), entry(t, size, values[0]), count);
    mpz_addmul_ui(t->mixed[size], count, values[0] * values[t->marks - 1]);
}

static void table_each(table *t, void (*f)(mpz_ptr))
{
    for (size_t i = 0; i < (size_t)(LARGE + 1) * VALUES; i++)
        f(t->counts[i]);
    for (size_t n = 0; n <= LARGE; n++)
        f(t->mixed[n]);
}

static void table_init(table *t, size_t marks)
{
    *t = (table){.marks = marks, .counts = zeroed((size_t)(LARGE + 1) * VALUES, sizeof(mpz_t))};
    table_each(t, mpz_init);
}

static void table_clear(table *t)
{
    table_each(t, mpz_clear);
    free(t->counts);
}

static bool same_row(const table *a, const table *b, uint64_t size)
{
    bool same = true;
    for (uint64_t k = 0; k < VALUES; k++)
        same = same && mpz_cmp(entry(a, size, k), entry(b, size, k)) == 0;
    return same;
}

static void keep(void *result, uint64_t size, mpq_srcptr moment)
{
    (void)size;
    mpq_set(result, moment);
}

static void check_moments(const model *m, cs_class *cls, cs_parameter p, const table *t, uint64_t n)
{
    mpq_t sums[ORDERS], mean, variance;
    mpq_inits(sums[0], sums[1], sums[2], mean, variance, NULL);
    for (uint64_t k = 0; k < VALUES; k++)
        for (uint64_t r = 0, power = 1; r < ORDERS; r++, power *= k)
            mpz_addmul_ui(mpq_numref(sums[r]), entry(t, n, k), power);
    cs_status status = cs_mean(keep, mean, cls, (cs_interval){n, n}, p);
    if (mpq_sgn(sums[0]) == 0) {
        expect(status == CS_NO_OBJECT, "%s has a mean at size %d", m->text, (int)n);
    } else {
        cs_variance(keep, variance, cls, (cs_interval){n, n}, p);
        mpq_div(sums[1], sums[1], sums[0]);
        mpq_div(sums[2], sums[2], sums[0]);
        mpq_mul(sums[0], sums[1], sums[1]);
        mpq_sub(sums[2], sums[2], sums[0]);
        expect(status == CS_OK && mpq_equal(mean, sums[1]) && mpq_equal(variance, sums[2]),
               "%s: the moments of %s%s at size %d", m->text, p.total ? "total " : "", p.rule,
               (int)n);
    }
    mpq_clears(sums[0], sums[1], sums[2], mean, variance, NULL);
}

static void tally(table *t, const brute *b, const cs_parameter pair[2])
{
    mpz_t one;
    mpz_init_set_ui(one, 1);
    for (int size = 0; size < b->sizes; size++) {
        const words *objects = brute_objects(b, size);
        for (size_t i = 0; i < objects->count; i++)
            add(t, (uint64_t)size,
                (uint64_t[]){brute_value(objects->at[i], size, pair[0]),
                             brute_value(objects->at[i], size, pair[1])},
                one);
    }
    mpz_clear(one);
}

/* One parameter goes by interpolation, and two by polynomials. */
static void check_pair(const model *m, cs_class *cls, const brute *b, const cs_parameter pair[2])
{
    table tables[3], *alone = tables, *joint = tables + 1, *listed = tables + 2;
    for (size_t i = 0; i < LENGTH(tables); i++)
        table_init(tables + i, i == 0 ? 1 : 2);
    tally(listed, b, pair);
    expect(cs_distribution(add, alone, cls, (cs_interval){0, LARGE}, pair, 1) == CS_OK &&
               cs_distribution(add, joint, cls, (cs_interval){0, LARGE}, pair, 2) == CS_OK,
           "%s has no distribution", m->text);
    for (uint64_t n = 0; n <= LARGE && !alone->overflows; n++) {
        expect(same_row(alone, joint, n) &&
                   (n >= (uint64_t)b->sizes || (same_row(joint, listed, n) &&
                                                mpz_cmp(joint->mixed[n], listed->mixed[n]) == 0)),
               "%s: the distribution of %s%s at size %d", m->text, pair->total ? "total " : "",
               pair->rule, (int)n);
        if (n <= 2 || n + 1 >= LARGE)
            check_moments(m, cls, *pair, alone, n);
    }
    for (size_t i = 0; i < LENGTH(tables); i++)
        table_clear(tables + i);
}

static void check(model *m, cs_context *context, cs_class *cls)
{
    (void)context;
    cs_parameter all[MAX_PARAMETERS];
    size_t count = parameters_of(all, cls);
    brute *b = brute_new_tagged(m);
    for (size_t i = 0; i < count; i++)
        check_pair(m, cls, b, (cs_parameter[]){all[i], all[(i + count - 1) % count]});
    brute_free(b);
}

int main(void)
{
    check_models("distributions and moments are right", check, RANDOM_MODELS);
    return 0;
}
