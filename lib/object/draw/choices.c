/* The choices that a draw makes at unions, products, substitutions and cycles.
 *
 * Each function offers the chooser the ways in which a piece can have the given size, and adds the
 * tasks for the way that is taken. Sets are in sets.c. See "The recursive method" in the manual. */
#include "object/draw/drawing.h"

static cs_option single(uint64_t factor, cs_id piece, cs_size size)
{
    return (cs_option){factor, piece, CS_NONE, size, 0};
}

static void take_branch(cs_drawing *d, const cs_piece *piece, cs_argument operand, cs_size branch,
                        cs_size size)
{
    if (!piece->marked) {
        cs_drawing_add(d, CS_TASK_DRAW, operand.id, size);
    } else {
        branch += cs_drawing_pick(d, operand.copies, "take copy");
        cs_drawing_add_run(d, operand.id, size, (cs_task){CS_TASK_WRAP, piece->node, branch});
    }
}

bool cs_choose_branch(cs_drawing *d, cs_id id, cs_size size)
{
    const cs_piece *piece = &d->recipe->pieces.at[id];
    if (piece->count > 1)
        cs_chooser_aim(&d->chooser, piece->number, id, size);
    cs_size branch = 1;
    for (size_t i = 0; i < piece->count; branch += piece->operands[i++].copies) {
        cs_argument operand = piece->operands[i];
        if (piece->count == 1 ||
            cs_chooser_hits(&d->chooser, single(operand.copies, operand.id, size))) {
            take_branch(d, piece, operand, branch, size);
            return true;
        }
    }
    return false;
}

/* In a Box, the least label must go to one of the first k atoms. The labels are in random order
 * already, so it is enough to swap that one into place. */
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
    cs_id a = piece->operands[0].id, b = piece->operands[1].id;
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
    cs_id outer = piece->operands[0].id;
    cs_chooser_aim(&d->chooser, 1, id, size);
    for (cs_size k = 0; k + 1 < piece->count && k <= size; k++) {
        cs_id inner = piece->operands[k + 1].id;
        if (cs_chooser_hits(&d->chooser, (cs_option){1, inner, outer, size, k})) {
            cs_drawing_add_run(d, inner, size, (cs_task){CS_TASK_LIST, outer, k});
            return true;
        }
    }
    return false;
}

/* The cardinality is found by bisection, so that a bound of a million costs only twenty counts. */
cs_size cs_choose_cardinality(cs_drawing *d, const cs_group *group, const fmpz_t elements,
                              cs_card card)
{
    cs_operator op = cs_group_operator(group);
    cs_arena arena = {0};
    cs_size low = 0, high = cs_card_max(card);
    if ((group->sign < 0 || fmpz_is_zero(elements)) && fmpz_cmp_ui(elements, high) < 0)
        high = fmpz_get_ui(elements);
    cs_operator_constant(d->weight, d->context, op, elements, card);
    cs_drawing_aim(d, d->weight);
    while (low < high && cs_ok(d->context)) {
        cs_size middle = low + (high - low) / 2;
        cs_card lower =
            cs_card_intersect(&arena, card, cs_card_range(&arena, 0, middle, CS_ANY_PARITY));
        cs_operator_constant(d->weight, d->context, op, elements, lower);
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

/* Chooses the cardinality k, then a summand of its cycle index, and then any pattern for it. */
static void choose_cycle_of_size_zero(cs_drawing *d, const cs_piece *piece)
{
    cs_id element = piece->operands[0].id;
    const fmpz *b = cs_drawing_constant(d, element);
    cs_size k = cs_choose_cardinality(d, piece->group, b, piece->card);
    if (k == 0)
        return;
    cs_operator_constant(d->weight, d->context, cs_group_operator(piece->group), b,
                         (cs_card){&(cs_interval){k, k}, 1, 1});
    fmpz_mul_ui(d->weight, d->weight, k);
    cs_drawing_aim(d, d->weight);
    for (cs_index_summand s = {0}; cs_next_summand(&s, piece->group, k, k);) {
        fmpz_pow_ui(d->weight, b, s.cycles);
        fmpz_mul_si(d->weight, d->weight, s.weight);
        if (cs_drawing_hits(d, d->weight, "the times that a pattern goes round:", s.length)) {
            cs_drawing_add(d, CS_TASK_REPEAT, CS_NONE, s.length);
            for (cs_size i = 0; i < s.cycles; i++)
                cs_drawing_add(d, CS_TASK_DRAW, element, 0);
            cs_drawing_add(d, CS_TASK_OPEN, CS_NONE, 0);
            return;
        }
    }
    cs_fail(d->context, CS_INTERNAL, "internal error: the counts of a draw do not add up");
}

/* The total counts each cycle once for each of its atoms, as the patterns do. */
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
        cs_id pattern = cs_piece_operand(piece, order);
        cs_id row = cs_weights_repeated(d->chooser.weights, pattern, order);
        uint64_t weight = (uint64_t)cs_diagonal_weight(piece->group->weight, order);
        if (cs_chooser_hits(&d->chooser, single(weight, row, size / order))) {
            cs_drawing_add_repeated(d, pattern, size / order, order);
            return true;
        }
    }
    return false;
}
