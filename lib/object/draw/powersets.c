/* Drawing the elements of an unlabelled power set, which must all differ.
 *
 * Only the sizes of the elements are chosen here. Given those, any distinct elements will do. If
 * most multisets have no repeats, the sizes come from a multiset, by rejection. Otherwise they are
 * chosen one at a time from exact counts. See "The recursive method" in the manual. */
#include <stdlib.h>

#include "object/draw/drawing.h"

/* Rejection is used above the size MAX_COUNTED, if one multiset in MAX_ODDS has no repeats. */
enum { MAX_COUNTED = 64, MAX_ODDS = 32, MAX_WEIGHTED_ODDS = 1 << 20 };

typedef CS_ARRAY(cs_size) profile;

static int by_size(const void *x, const void *y)
{
    const cs_size *a = x, *b = y;
    return (*a > *b) - (*a < *b);
}

void cs_drawing_add_distinct(cs_drawing *d, cs_id element, cs_size size, cs_size count)
{
    if (count == 0)
        return;
    cs_drawing_add(d, CS_TASK_CLOSE, CS_NONE, 0);
    for (cs_size i = 0; i < count; i++) {
        cs_drawing_add(d, CS_TASK_DISTINCT, element, size);
        cs_drawing_add(d, CS_TASK_DRAW, element, size);
    }
    cs_drawing_add(d, CS_TASK_OPEN, CS_NONE, 0);
}

/* Draws the sizes of the elements of a multiset, and sorts them. Returns false as soon as an item
 * has several copies. */
static bool choose_singles(profile *sizes, cs_drawing *d, cs_filling f)
{
    sizes->count = 0;
    f.piece = &d->recipe->pieces.at[f.piece->multisets];
    while (f.size > 0) {
        cs_item item = cs_choose_item(d, &f);
        if (item.copies != 1)
            return false;
        CS_PUSH(*sizes, item.size);
    }
    qsort(sizes->at, sizes->count, sizeof *sizes->at, by_size);
    return true;
}

/* The same, but it also rejects elements that are equal by chance. After i different elements of
 * its size, an element is a repeat with the probability i / (the count at that size). */
static bool try_multiset(profile *sizes, cs_drawing *d, cs_filling f)
{
    if (!choose_singles(sizes, d, f))
        return false;
    for (size_t i = 1, earlier = 0; i < sizes->count; i++) {
        earlier = sizes->at[i] == sizes->at[i - 1] ? earlier + 1 : 0;
        if (earlier == 0)
            continue;
        cs_chooser_aim(&d->chooser, 1, f.element, sizes->at[i]);
        if (cs_chooser_hits(&d->chooser, (cs_option){earlier, CS_NONE, CS_NONE, 0, 0}))
            return false;
    }
    return true;
}

/* How many multisets there are for each power set. */
static double odds_of(const cs_drawing *d, const cs_filling *f)
{
    const cs_row *rows = d->chooser.weights->rows;
    cs_float all = rows[f->piece->multisets].at[f->size];
    cs_float distinct = rows[cs_piece_operand(f->piece, 1)].at[f->size];
    return all.m * cs_two_to(all.e - distinct.e) / distinct.m;
}

static bool repeats_are_rare(const cs_drawing *d, const cs_filling *f)
{
    return f->size > MAX_COUNTED && f->piece->multisets != CS_NONE && odds_of(d, f) <= MAX_ODDS;
}

/* With marks, the chance of a repeat is not known, so the elements are drawn and compared. Those
 * that share a size are drawn first, so that little is wasted if two are equal. */
void cs_choose_weighted_distinct(cs_drawing *d, cs_id id, cs_filling *f)
{
    profile sizes = {0};
    CS_RESERVE(sizes, 1);
    if (odds_of(d, f) > MAX_WEIGHTED_ODDS)
        cs_fail(
            d->context, CS_TOO_LARGE,
            "cannot draw so large a PowerSet with weights: nearly all its multisets have repeats");
    while (cs_poll(d->context) && !choose_singles(&sizes, d, *f))
        continue;
    for (int tied = 0; tied <= 1; tied++) {
        cs_drawing_add(d, tied ? CS_TASK_APART : CS_TASK_BARRIER, id, f->size);
        for (size_t i = 0; i < sizes.count; i++)
            if (tied == ((i > 0 && sizes.at[i - 1] == sizes.at[i]) ||
                         (i + 1 < sizes.count && sizes.at[i + 1] == sizes.at[i])))
                cs_drawing_add(d, CS_TASK_DRAW, f->element, sizes.at[i]);
    }
    f->size = 0;
    cs_free(sizes.at);
}

/* The counts of the power sets of the elements that have not been taken yet. A state is the number
 * of elements taken, as far as the cardinality depends on it. */
typedef struct {
    size_t states, length;
    fmpz *counts;  /* by state, then size */
    cs_size *used; /* by size: the elements taken */
    const fmpz *elements;
    fmpz_t unused;
} remaining;

static fmpz *remaining_after(const remaining *r, cs_size taken)
{
    return r->counts + cs_fold(taken, r->states) * r->length;
}

/* Counts the sets of size m that lack one given element of size k. If u marks the elements, this
 * divides the series of the sets by 1 + u z^k. */
static void count_without(fmpz_t result, const remaining *r, cs_size taken, cs_size m, cs_size k)
{
    fmpz_zero(result);
    for (cs_size j = 0; j * k <= m; j++)
        (j % 2 ? fmpz_sub : fmpz_add)(result, result, remaining_after(r, taken + j) + m - j * k);
}

static void take_out(remaining *r, cs_filling *f, cs_size k)
{
    f->size -= k;
    f->taken++;
    r->used[k]++;
    for (cs_size m = k; m <= f->size; m++)
        for (cs_size s = CS_MIN(f->taken, r->states - 2); s < r->states; s++)
            fmpz_sub(remaining_after(r, s) + m, remaining_after(r, s) + m,
                     remaining_after(r, s + 1) + m - k);
}

/* Marks a random atom, and takes the element that holds it. */
static bool take_one(cs_drawing *d, cs_filling *f, remaining *r)
{
    cs_size n = d->chooser.size = f->size;
    fmpz_mul_ui(d->weight, remaining_after(r, f->taken) + n, n);
    cs_drawing_aim(d, d->weight);
    for (cs_size i = 0; i < n; i++) {
        cs_size k = i % 2 ? i / 2 + 1 : n - i / 2;
        fmpz_sub_ui(r->unused, r->elements + k, r->used[k]);
        if (fmpz_is_zero(r->unused))
            continue;
        count_without(d->weight, r, f->taken + 1, n - k, k);
        fmpz_mul(d->weight, d->weight, r->unused);
        fmpz_mul_ui(d->weight, d->weight, k);
        if (cs_drawing_hits(d, d->weight, "one element of size", k)) {
            take_out(r, f, k);
            return true;
        }
    }
    return cs_fail(d->context, CS_INTERNAL, "internal error: the counts of a draw do not add up");
}

/* Chooses the sizes one by one, from exact counts. */
static void count_out(profile *sizes, cs_drawing *d, cs_filling f)
{
    cs_weights *w = d->chooser.weights;
    if (!cs_weights_count(w, f.size))
        return;
    size_t length = f.size + 1, states = CS_MIN(f.piece->count - 1, length + 2);
    remaining r = {.states = states,
                   .length = length,
                   .counts = _fmpz_vec_init((slong)(states * length)),
                   .used = CS_NEW(cs_size, length),
                   .elements = cs_weights_counts(w, f.element)};
    for (size_t s = 0; s < states; s++)
        _fmpz_vec_set(remaining_after(&r, s),
                      cs_weights_counts(w, cs_piece_operand(f.piece, 1 + s)), (slong)length);
    while (f.size > 0 && cs_poll(d->context) && take_one(d, &f, &r))
        continue;
    for (size_t k = 1; k < length; k++)
        for (size_t i = 0; i < r.used[k]; i++)
            CS_PUSH(*sizes, k);
    _fmpz_vec_clear(r.counts, (slong)(states * length));
    fmpz_clear(r.unused);
    cs_free(r.used);
}

bool cs_choose_distinct(cs_drawing *d, cs_filling *f)
{
    profile sizes = {0};
    CS_RESERVE(sizes, 1);
    if (!repeats_are_rare(d, f))
        count_out(&sizes, d, *f);
    else
        while (!try_multiset(&sizes, d, *f) && cs_poll(d->context))
            continue;
    for (size_t i = 0, end = 0; i < sizes.count; i = end) {
        while (end < sizes.count && sizes.at[end] == sizes.at[i])
            end++;
        cs_drawing_add_distinct(d, f->element, sizes.at[i], end - i);
    }
    f->size = 0;
    f->taken = sizes.count;
    cs_free(sizes.at);
    return cs_ok(d->context);
}
