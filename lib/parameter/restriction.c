/* Counting the objects whose parameters have given values. The conditions are sorted, so that equal
 * restrictions compare equal, and only those that no affine relation determines get a mark. */
#include "parameter/restriction.h"

#include <stdlib.h>
#include <string.h>

#include "parameter/joint.h"
#include "support/balls.h"

static int by_name(const void *x, const void *y)
{
    const cs_condition *a = x, *b = y;
    int order = strcmp(a->parameter.rule, b->parameter.rule);
    return order ? order : a->parameter.total - b->parameter.total;
}

static void find_free(cs_restriction *r)
{
    size_t count = r->all.mark_count;
    bool empty = cs_is_empty(&r->all, r->all.root);
    if (!empty)
        cs_affine_init(&r->affine, &r->all);
    r->free = r->all;
    r->free.marks = CS_NEW(cs_mark, count);
    r->free.mark_count = 0;
    r->free_values = CS_NEW(ulong, count);
    for (size_t i = 0; !empty && i < count; i++) {
        if (cs_affine_is_free(&r->affine, i + 1)) {
            r->free_values[r->free.mark_count] = r->values[i];
            r->free.marks[r->free.mark_count++] = r->all.marks[i];
        }
    }
}

bool cs_restriction_init(cs_restriction *r, cs_class *cls, const cs_condition *conditions,
                         size_t count)
{
    *r = (cs_restriction){0};
    if (count == 0)
        return true;
    cs_condition *sorted = memcpy(CS_NEW(cs_condition, count), conditions, count * sizeof *sorted);
    cs_parameter *parameters = CS_NEW(cs_parameter, count);
    qsort(sorted, count, sizeof *sorted, by_name);
    r->values = CS_NEW(ulong, count);
    for (size_t i = 0; i < count; i++) {
        parameters[i] = sorted[i].parameter;
        r->values[i] = sorted[i].value;
        if (sorted[i].value >= CS_HUGE)
            cs_fail(cls->context, CS_INVALID, "the value of a parameter must be below 2^62");
    }
    if (cs_ok(cls->context) && cs_class_mark(&r->all, cls, parameters, count))
        find_free(r);
    else
        cs_restriction_clear(r);
    cs_free(sorted);
    cs_free(parameters);
    return cs_ok(cls->context);
}

void cs_restriction_clear(cs_restriction *r)
{
    cs_system_unmark(&r->all);
    cs_system_unmark(&r->free);
    cs_free(r->values);
    cs_free(r->free_values);
    cs_affine_clear(&r->affine);
    *r = (cs_restriction){0};
}

bool cs_restriction_equal(const cs_restriction *a, const cs_restriction *b)
{
    bool same = a->all.mark_count == b->all.mark_count;
    for (size_t i = 0; same && i < a->all.mark_count; i++)
        same = a->values[i] == b->values[i] && a->all.marks[i].node == b->all.marks[i].node &&
               a->all.marks[i].total == b->all.marks[i].total;
    return same;
}

bool cs_restriction_admits(const cs_restriction *r, cs_size size)
{
    slong count = r->affine.dimension;
    if (count == 0)
        return true;
    fmpq *point = _fmpq_vec_init(count + 1), *due = point + count;
    bool admits = true;
    for (size_t k = 0; admits && k < (size_t)count; k++) {
        fmpq_set_ui(point + k, k > 0 ? r->values[k - 1] : size, 1);
        if (cs_affine_is_free(&r->affine, k))
            continue;
        cs_affine_solve(due, &r->affine, point, k, false);
        admits = fmpq_equal(due, point + k);
    }
    _fmpq_vec_clear(point, count + 1);
    return admits;
}

typedef struct {
    const cs_restriction *r;
    cs_size first;
    fmpz *counts;
} collector;

static void keep_wanted(void *data, size_t root, cs_size size, const ulong *values,
                        const fmpz_t count)
{
    (void)root;
    const collector *c = data;
    if (memcmp(values, c->r->free_values, c->r->free.mark_count * sizeof *values) == 0)
        fmpz_set(c->counts + size - c->first, count);
}

static void keep_count(void *data, uint64_t size, mpz_srcptr count)
{
    const collector *c = data;
    fmpz_set_mpz(c->counts + size - c->first, count);
}

/* The counts of these sizes, for _fmpz_vec_clear; NULL on failure. */
static fmpz *restriction_count(const cs_restriction *r, cs_class *cls, cs_interval sizes)
{
    if (!cs_afford(cls->context, 200 * (double)sizes.high, "counting to that size"))
        return NULL;
    slong length = (slong)(sizes.high + 1 - sizes.low);
    collector c = {r, sizes.low, _fmpz_vec_init(length)};
    while (sizes.high > sizes.low && !cs_restriction_admits(r, sizes.high))
        sizes.high--;
    cs_joint joint = {.sizes = sizes, .caps = r->free_values, .sink = keep_wanted, .data = &c};
    if (cs_restriction_admits(r, sizes.high) && r->free.mark_count > 0)
        cs_joint_of_root(joint, &r->free);
    else if (cs_restriction_admits(r, sizes.high))
        cs_count_range(keep_count, &c, cls, sizes, CS_METHOD_AUTO, NULL);
    for (cs_size n = sizes.low; n < sizes.high; n++)
        if (!cs_restriction_admits(r, n))
            fmpz_zero(c.counts + (n - sizes.low));
    if (cs_ok(cls->context))
        return c.counts;
    _fmpz_vec_clear(c.counts, length);
    return NULL;
}

void cs_restriction_write(cs_text *text, const cs_restriction *r)
{
    for (size_t i = 0; i < r->all.mark_count; i++) {
        cs_text_add(text, i > 0 ? ", " : " with ");
        cs_mark_write(text, &r->all, i);
        cs_text_format(text, " = %" PRIu64, (uint64_t)r->values[i]);
    }
}

cs_status cs_count_restricted(cs_count_sink sink, void *data, cs_class *cls, cs_interval sizes,
                              const cs_condition *conditions, size_t count)
{
    cs_restriction r;
    CS_ENTER(cls->context);
    fmpz *counts = cs_restriction_init(&r, cls, conditions, count) && sizes.low <= sizes.high
                       ? restriction_count(&r, cls, sizes)
                       : NULL;
    mpz_t number;
    mpz_init(number);
    for (cs_size n = sizes.low; counts && n <= sizes.high; n++) {
        fmpz_get_mpz(number, counts + (n - sizes.low));
        sink(data, n, number);
    }
    if (counts)
        _fmpz_vec_clear(counts, (slong)(sizes.high + 1 - sizes.low));
    mpz_clear(number);
    cs_restriction_clear(&r);
    return cls->context->status;
}
