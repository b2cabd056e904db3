/* The choices of unions, products, substitutions and cycles. */
#include "object/draw/drawing.h"

static cs_option single(uint64_t factor, cs_id piece, cs_size size)
{
    return (cs_option){factor, piece, CS_NONE, size, 0};
}

static void take_branch(cs_drawing *d, const cs_piece *piece, cs_argument part, cs_size branch,
                        cs_size size)
{
    if (piece->number == 0) {
        cs_drawing_add(d, CS_TASK_DRAW, part.id, size);
    } else {
        branch += cs_drawing_pick(d, part.copies, "take copy");
        cs_drawing_add_run(d, part.id, size, (cs_task){CS_TASK_WRAP, piece->node, branch});
    }
}

bool cs_choose_branch(cs_drawing *d, cs_id id, cs_size size)
{
    const cs_piece *piece = &d->recipe->pieces.at[id];
    if (piece->count > 1)
        cs_chooser_aim(&d->chooser, 1, id, size);
    cs_size branch = 1;
    for (size_t i = 0; i < piece->count; branch += piece->parts[i++].copies) {
        cs_argument part = piece->parts[i];
        if (piece->count == 1 || cs_chooser_hits(&d->chooser, single(part.copies, part.id, size))) {
            take_branch(d, piece, part, branch, size);
            return true;
        }
    }
    return false;
}

/* The labels are in random order already: only the least must move, to any of the first k. */
static void box_labels(cs_drawing *d, cs_size k, cs_size size)
{
    cs_id *labels = d->builder.object->labels.at + d->builder.next_label, *least = labels;
    for (size_t i = 1; i < size; i++)
        least = labels[i] < *least ? labels + i : least;
    cs_id *place = labels + cs_drawing_pick(d, k, "the least label goes to atom"), label = *place;
    *place = *least;
    *least = label;
}

/* Most of the weight lies near the ends, so the search goes 0, n, 1, n - 1, ... */
bool cs_choose_split(cs_drawing *d, cs_id id, cs_size size)
{
    const cs_piece *piece = &d->recipe->pieces.at[id];
    cs_id a = piece->parts[0].id, b = piece->parts[1].id;
    const cs_row *x = &d->chooser.weights->rows[a], *y = &d->chooser.weights->rows[b];
    cs_size low = CS_MAX(x->first, size - CS_MIN(y->last, size));
    cs_size high = CS_MIN(x->last, size - y->first);
    if (low < high)
        cs_chooser_aim(&d->chooser, 1, id, size);
    for (cs_size i = 0; low + i <= high; i++) {
        cs_size k = i % 2 ? high - i / 2 : low + i / 2;
        if (low == high || cs_chooser_hits(&d->chooser, (cs_option){1, a, b, k, size - k})) {
            if (piece->kind == CS_PIECE_BOX)
                box_labels(d, k, size);
            cs_drawing_add(d, CS_TASK_DRAW, b, size - k);
            cs_drawing_add(d, CS_TASK_DRAW, a, k);
            return true;
        }
    }
    return false;
}

bool cs_choose_substitution(cs_drawing *d, cs_id id, cs_size size)
{
    const cs_piece *piece = &d->recipe->pieces.at[id];
    cs_id outer = piece->parts[0].id;
    cs_chooser_aim(&d->chooser, 1, id, size);
    for (cs_size k = 0; k + 1 < piece->count && k <= size; k++) {
        cs_id inner = piece->parts[k + 1].id;
        if (cs_chooser_hits(&d->chooser, (cs_option){1, inner, outer, size, k})) {
            cs_drawing_add_run(d, inner, size, (cs_task){CS_TASK_LIST, outer, k});
            return true;
        }
    }
    return false;
}

/* By bisection, so that a bound of a million costs twenty counts. */
cs_size cs_choose_cardinality(cs_drawing *d, cs_operator op, const fmpz_t elements, cs_card card)
{
    cs_arena arena = {0};
    cs_size low = 0, high = cs_card_max(card);
    if ((op == CS_SUBSETS || fmpz_is_zero(elements)) && fmpz_cmp_ui(elements, high) < 0)
        high = fmpz_get_ui(elements);
    cs_operator_constant(d->weight, d->context, op, elements, card);
    cs_drawing_aim(d, d->weight);
    while (low < high && cs_ok(d->context)) {
        cs_size middle = low + (high - low) / 2;
        cs_card part =
            cs_card_intersect(&arena, card, cs_card_range(&arena, 0, middle, CS_ANY_PARITY));
        cs_operator_constant(d->weight, d->context, op, elements, part);
        if (fmpz_cmp(d->target, d->weight) < 0)
            high = middle;
        else
            low = middle + 1;
    }
    if (d->chooser.watcher && cs_operator_constant(d->weight, d->context, op, elements,
                                                   cs_card_range(&arena, low, low, CS_ANY_PARITY)))
        cs_drawing_tell(d, d->weight, "elements of size 0:", low);
    cs_arena_clear(&arena);
    return cs_afford(d->context, 100 * (double)low, "an object with so many parts") ? low : 0;
}

/* Of the rotations of k elements, phi(d) have order d, and each fixes b^(k/d) arrangements. */
static void choose_cycle_of_size_zero(cs_drawing *d, const cs_piece *piece)
{
    cs_id element = piece->parts[0].id;
    const fmpz *b = cs_drawing_constant(d, element);
    cs_size k = cs_choose_cardinality(d, CS_CYCLES, b, piece->card);
    if (k == 0)
        return;
    cs_operator_constant(d->weight, d->context, CS_CYCLES, b,
                         (cs_card){&(cs_interval){k, k}, 1, 1});
    fmpz_mul_ui(d->weight, d->weight, k);
    cs_drawing_aim(d, d->weight);
    for (cs_size order = 1; order <= k; order++) {
        if (k % order != 0)
            continue;
        fmpz_pow_ui(d->weight, b, k / order);
        fmpz_mul_ui(d->weight, d->weight, n_euler_phi(order));
        if (cs_drawing_hits(d, d->weight, "the times that a pattern goes round:", order)) {
            cs_drawing_add(d, CS_TASK_REPEAT, CS_NONE, order);
            for (cs_size i = 0; i < k / order; i++)
                cs_drawing_add(d, CS_TASK_DRAW, element, 0);
            cs_drawing_add(d, CS_TASK_OPEN, CS_NONE, 0);
            return;
        }
    }
    cs_fail(d->context, CS_INTERNAL, "internal error: the counts of a draw do not add up");
}

bool cs_choose_cycle(cs_drawing *d, cs_id id, cs_size size)
{
    const cs_piece *piece = &d->recipe->pieces.at[id];
    if (size == 0) {
        choose_cycle_of_size_zero(d, piece);
        return true;
    }
    cs_chooser_aim(&d->chooser, size, id, size);
    for (cs_size order = 1; order <= (d->recipe->system->labelled ? 1 : size); order++) {
        if (size % order != 0)
            continue;
        cs_id pattern = cs_piece_part(piece, order);
        cs_id row = cs_weights_repeated(d->chooser.weights, pattern, order);
        if (cs_chooser_hits(&d->chooser, single(n_euler_phi(order), row, size / order))) {
            cs_drawing_add_repeated(d, pattern, size / order, order);
            return true;
        }
    }
    return false;
}
