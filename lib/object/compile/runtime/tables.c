/* ==== The tables: how many runs each piece has of each size ====
 *
 * They are filled one size at a time. The pieces are in such an order that each count needs only
 * counts that are already known. */
#include "runtime.h"

typedef ARRAY(number) table_row; /* from the piece's least size on */

static ARRAY(table_row) rows;
static uint64_t sizes_known;
static number no_runs;

static uint64_t row_length(const struct piece *piece, uint64_t size)
{
    return size < piece->least ? 0 : LESSER(size, piece->most) - piece->least + 1;
}

/* Estimates the work of making the tables up to this size, from the start. */
double table_steps(uint64_t size)
{
    double steps = 0;
    for (const struct piece *piece = pieces; piece < pieces + piece_count; piece++) {
        double each = 10;
        if (piece->kind == PAIR)
            each += (double)LESSER(row_length(&pieces[piece->a], size),
                                   row_length(&pieces[piece->b], size)) /
                    2;
        if (piece->kind == REPEAT && piece->step > 0)
            each += sqrt((double)size);
        steps += each * (double)row_length(piece, size);
    }
    return steps;
}

static double table_bytes(uint64_t size)
{
    double bytes = 0;
    for (size_t id = 0; id < piece_count; id++)
        bytes += (double)row_length(&pieces[id], size) * sizeof(number);
    return bytes;
}

bool tables_feasible(uint64_t size)
{
    return size <= MAX_SIZE && table_steps(size) <= MAX_STEPS && table_bytes(size) <= MAX_BYTES;
}

const number *count_of(size_t piece, uint64_t size)
{
    if (size < pieces[piece].least || size > pieces[piece].most)
        return &no_runs;
    return &rows.at[piece].at[size - pieces[piece].least];
}

bool pair_splits(const struct piece *pair, uint64_t size, uint64_t *low, uint64_t *high)
{
    const struct piece *a = &pieces[pair->a], *b = &pieces[pair->b];
    *low = GREATER(a->least, size - LESSER(size, b->most));
    *high = LESSER(a->most, size - b->least);
    return *low <= *high;
}

uint64_t repeat_weight(const struct piece *repeat, uint64_t j)
{
    if (j < repeat->from || (j - repeat->from) % repeat->step != 0)
        return 0;
    return repeat->totient ? totient(j) : 1;
}

static void add_repeats(number *count, const struct piece *repeat, uint64_t n, uint64_t j)
{
    uint64_t weight = repeat_weight(repeat, j);
    if (weight > 0)
        number_add(count, count_of(repeat->a, n / j), weight);
}

static void count_repeats(number *count, const struct piece *repeat, uint64_t n)
{
    if (repeat->step == 0 && n % repeat->from == 0)
        number_add(count, count_of(repeat->a, n / repeat->from), 1);
    for (uint32_t d = 1; repeat->step > 0 && (uint64_t)d * d <= n; d++) {
        if ((uint32_t)n % d != 0)
            continue;
        add_repeats(count, repeat, n, d);
        if (n / d != d)
            add_repeats(count, repeat, n, n / d);
    }
}

/* The count starts at 0, and n is within the piece's sizes. */
static void count_runs(number *count, const struct piece *piece, uint64_t n)
{
    uint64_t low, high;
    switch (piece->kind) {
    case NOTHING:
    case ATOM:
        number_set_atom(count, n);
        break;
    case CHOICE:
        for (size_t i = 0; i < piece->count; i++)
            number_add(count, count_of(piece->operands[i].piece, n), piece->operands[i].weight);
        number_divide(count, GREATER(piece->divisor, 1));
        break;
    case PAIR:
        if (pair_splits(piece, n, &low, &high))
            number_convolve(count, count_of(piece->a, low), count_of(piece->b, n - low),
                            high - low + 1, low, n);
        break;
    case WEIGHED:
    case WRAP:
        number_add(count, count_of(piece->a, n), piece->kind == WEIGHED ? n : 1);
        break;
    case REPEAT:
        count_repeats(count, piece, n);
        break;
    case SET:
    case CYCLE:
        number_set(count, n == 0);
        number_add(count, count_of(piece->b, n), 1);
        number_divide(count, GREATER(n, 1));
        break;
    }
}

void tables_extend(uint64_t size)
{
    if (size < sizes_known)
        return;
    if (!tables_feasible(size))
        fail("the tables for this size would go beyond MAX_STEPS or MAX_BYTES");
    if (sizes_known == 0)
        number_init(&no_runs);
    RESERVE(rows, piece_count);
    for (size_t id = 0; id < piece_count; id++) {
        table_row *row = &rows.at[id];
        uint64_t length = row_length(&pieces[id], size);
        RESERVE(*row, length);
        while (row->count < length)
            number_init(&row->at[row->count++]);
    }
    for (; sizes_known <= size; sizes_known++)
        for (size_t id = 0; id < piece_count; id++)
            if (pieces[id].least <= sizes_known && sizes_known <= pieces[id].most)
                count_runs(&rows.at[id].at[sizes_known - pieces[id].least], &pieces[id],
                           sizes_known);
}
