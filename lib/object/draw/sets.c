/* Drawing the elements of a set.
 *
 * Each round marks a random atom, chooses the size of the element that holds it and how many copies
 * of that element there are, and goes on with the rest. When no size is left, the set is filled up
 * with elements of size 0. See "The recursive method" in the manual. */
#include "object/draw/drawing.h"

enum { POLL_SIZE = 256, LAG = 16 };

static bool hits(cs_drawing *d, const cs_filling *f, cs_item item)
{
    cs_id rest = cs_piece_operand(f->piece, 1 + f->taken + item.copies);
    cs_id element = cs_weights_repeated(d->chooser.weights, f->element, item.copies);
    return cs_chooser_hits(&d->chooser, (cs_option){item.size, element, rest, item.size,
                                                    f->size - item.size * item.copies});
}

/* Offers the items of two copies or more whose total size is at least `low` and below twice that.
 */
static cs_item scan_repeated(cs_drawing *d, const cs_filling *f, cs_size low)
{
    const cs_row *row = &d->chooser.weights->rows[f->element];
    cs_size high = CS_MIN(2 * low - 1, f->size), least = CS_MAX(row->first, 1);
    for (cs_size k = least; k <= high / 2 && k <= row->last; k++)
        for (cs_size j = CS_MAX((low + k - 1) / k, 2); row->at[k].m != 0 && j * k <= high; j++)
            if (hits(d, f, (cs_item){k, j}))
                return (cs_item){k, j};
    return (cs_item){0, 0};
}

/* Offers all the items. As Nijenhuis and Wilf observed, n S_n is the sum of k b_k S_(n - jk), where
 * a summand stands for j copies of an element of size k. With labels, j is 1.
 *
 * The search works inwards from both ends, in windows that double in length. A window holds more
 * repeated items than single ones, by a logarithmic factor, so the repeated ones lag behind. */
static cs_item scan(cs_drawing *d, const cs_filling *f)
{
    cs_size n = f->size, most = CS_MIN(n, d->chooser.weights->rows[f->element].last);
    cs_size repeated = d->recipe->system->labelled ? CS_INFINITE : 2;
    for (cs_size low = 1; low <= most || repeated <= n; low *= 2) {
        for (cs_size k = low; k < 2 * low && 2 * k <= most + 1; k++) {
            if (hits(d, f, (cs_item){most + 1 - k, 1}))
                return (cs_item){most + 1 - k, 1};
            if (2 * k <= most && hits(d, f, (cs_item){k, 1}))
                return (cs_item){k, 1};
        }
        if (repeated > n || repeated * (repeated > LAG ? LAG : 1) > low)
            continue;
        cs_item item = scan_repeated(d, f, repeated);
        if (item.copies > 0)
            return item;
        repeated *= 2;
    }
    return (cs_item){0, 0};
}

cs_item cs_choose_item(cs_drawing *d, cs_filling *f)
{
    cs_item item;
    do {
        cs_chooser_aim(&d->chooser, f->size, cs_piece_operand(f->piece, 1 + f->taken), f->size);
        item = scan(d, f);
    } while (item.copies == 0 && cs_chooser_miss(&d->chooser));
    f->size -= item.size * item.copies;
    f->taken += item.copies;
    return item;
}

/* Polya's urn makes all multisets equally likely: each ball is new, or a copy of an earlier one. */
static void add_multiset_of_size_zero(cs_drawing *d, cs_id element, cs_size count)
{
    cs_size *first = CS_NEW(cs_size, 2 * count), *copies = first + count;
    for (cs_size i = 0; i < count; i++) {
        fmpz_add_ui(d->weight, cs_drawing_constant(d, element), i);
        cs_drawing_aim(d, d->weight);
        first[i] = fmpz_cmp_ui(d->target, i) < 0 ? first[fmpz_get_ui(d->target)] : i;
        if (first[i] == i)
            cs_drawing_tell(d, cs_drawing_constant(d, element),
                            "draw a new element of size 0, number", i + 1);
        else
            cs_drawing_tell(d, &(fmpz){(slong)copies[first[i]]},
                            "repeat the element of size 0 with number", first[i] + 1);
        copies[first[i]]++;
    }
    for (cs_size i = 0; i < count; i++)
        if (copies[i] > 0)
            cs_drawing_add_repeated(d, element, 0, copies[i]);
    cs_free(first);
}

/* Adds the elements of size 0. */
static void fill_up(cs_drawing *d, const cs_filling *f)
{
    const fmpz *fillers = cs_drawing_constant(d, f->element);
    if (fmpz_is_zero(fillers))
        return;
    cs_arena arena = {0};
    const cs_group *group = f->piece->group;
    cs_size count = cs_choose_cardinality(d, group, fillers,
                                          cs_group_rest(&arena, group, f->piece->card, f->taken));
    if (group->sign < 0)
        cs_drawing_add_distinct(d, f->element, 0, count);
    else
        add_multiset_of_size_zero(d, f->element, count);
    cs_arena_clear(&arena);
}

bool cs_choose_set(cs_drawing *d, cs_id id, cs_size size)
{
    const cs_piece *piece = &d->recipe->pieces.at[id];
    cs_filling f = {piece, piece->operands[0].id, size, 0};
    bool distinct = size > 0 && piece->group->sign < 0 && !d->recipe->system->labelled;
    if (distinct && d->chooser.weights->weighted)
        cs_choose_weighted_distinct(d, id, &f);
    else if (distinct)
        cs_choose_distinct(d, &f);
    while (f.size > 0 && (f.size < POLL_SIZE ? cs_ok(d->context) : cs_poll(d->context))) {
        cs_item item = cs_choose_item(d, &f);
        if (item.copies > 1)
            cs_drawing_add_repeated(d, f.element, item.size, item.copies);
        else
            cs_drawing_add(d, CS_TASK_DRAW, f.element, item.size);
    }
    if (cs_ok(d->context))
        fill_up(d, &f);
    return true;
}
