/* Finding the least arrangement: by sorting, by the least rotation, or by trying both directions.
 * Each takes O(n log n) comparisons at most. */
#include "object/arrangement.h"

#include <string.h>

#include "support/rotation.h"

static void merge_sort(cs_id *x, size_t count, cs_id *spare, cs_element_order order)
{
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t start = 0; start < count; start += 2 * run) {
            size_t i = start, middle = CS_MIN(start + run, count), j = middle;
            size_t end = CS_MIN(start + 2 * run, count);
            for (size_t k = start; k < end; k++) {
                bool left = j == end || (i < middle && order.compare(order.data, x[i], x[j]) <= 0);
                spare[k] = x[left ? i++ : j++];
            }
        }
        memcpy(x, spare, count * sizeof *x);
    }
}

typedef struct {
    const cs_id *elements;
    size_t count;
    cs_element_order order;
} circle;

static int compare_around(const void *data, size_t i, size_t j)
{
    const circle *c = data;
    return c->order.compare(c->order.data, c->elements[i % c->count], c->elements[j % c->count]);
}

static void rotate(cs_id *x, size_t count, cs_id *spare, cs_element_order order)
{
    size_t start = cs_least_rotation(&(circle){x, count, order}, count, compare_around);
    for (size_t k = 0; k < count; k++)
        spare[k] = x[(start + k) % count];
    memcpy(x, spare, count * sizeof *x);
}

bool cs_arrange(cs_id *elements, size_t count, const cs_group *group, cs_element_order order)
{
    if (count < 2)
        return false;
    cs_id *spare = CS_NEW(cs_id, 2 * count), *reversed = spare + count;
    int sign = 0;
    if (group->rearrangements & CS_BY_PERMUTATION)
        merge_sort(elements, count, spare, order);
    if (group->rearrangements & CS_BY_ROTATION)
        rotate(elements, count, spare, order);
    if (group->rearrangements & CS_BY_REVERSAL) {
        for (size_t i = 0; i < count; i++)
            reversed[i] = elements[count - 1 - i];
        if (group->rearrangements & CS_BY_ROTATION)
            rotate(reversed, count, spare, order);
        for (size_t i = 0; i < count && sign == 0; i++)
            sign = order.compare(order.data, reversed[i], elements[i]);
        if (sign < 0)
            memcpy(elements, reversed, count * sizeof *reversed);
    }
    cs_free(spare);
    return sign < 0;
}
