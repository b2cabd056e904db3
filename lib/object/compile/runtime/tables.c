/* ==== The tables: how many runs each rule has of each size ==== */
#include "runtime.h"

typedef ARRAY(number) table_row; /* from the rule's least size on */

static ARRAY(table_row) rows;
static uint64_t sizes_known;
static number no_runs;

static uint64_t row_length(const struct rule *rule, uint64_t size)
{
    return size < rule->least ? 0 : LESSER(size, rule->most) - rule->least + 1;
}

/* An estimate, from no tables to those for this size. */
double table_steps(uint64_t size)
{
    double steps = 0;
    for (const struct rule *rule = rules; rule < rules + rule_count; rule++) {
        double each = 10;
        if (rule->kind == PRODUCT)
            each += (double)LESSER(row_length(&rules[rule->a], size),
                                   row_length(&rules[rule->b], size)) /
                    2;
        if (rule->kind == REPEAT && rule->step > 0)
            each += sqrt((double)size);
        steps += each * (double)row_length(rule, size);
    }
    return steps;
}

static double table_bytes(uint64_t size)
{
    double bytes = 0;
    for (size_t r = 0; r < rule_count; r++)
        bytes += (double)row_length(&rules[r], size) * sizeof(number);
    return bytes;
}

bool tables_feasible(uint64_t size)
{
    return size <= MAX_SIZE && table_steps(size) <= MAX_STEPS && table_bytes(size) <= MAX_BYTES;
}

const number *count_of(size_t rule, uint64_t size)
{
    if (size < rules[rule].least || size > rules[rule].most)
        return &no_runs;
    return &rows.at[rule].at[size - rules[rule].least];
}

bool product_splits(const struct rule *product, uint64_t size, uint64_t *low, uint64_t *high)
{
    const struct rule *a = &rules[product->a], *b = &rules[product->b];
    *low = GREATER(a->least, size - LESSER(size, b->most));
    *high = LESSER(a->most, size - b->least);
    return *low <= *high;
}

uint64_t repeat_weight(const struct rule *repeat, uint64_t j)
{
    if (j < repeat->from || (j - repeat->from) % repeat->step != 0)
        return 0;
    return repeat->totient ? totient(j) : 1;
}

static void add_repeats(number *count, const struct rule *repeat, uint64_t n, uint64_t j)
{
    uint64_t weight = repeat_weight(repeat, j);
    if (weight > 0)
        number_add(count, count_of(repeat->a, n / j), weight);
}

static void count_repeats(number *count, const struct rule *repeat, uint64_t n)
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

/* The count starts at 0, and n is within the rule's sizes. */
static void count_runs(number *count, const struct rule *rule, uint64_t n)
{
    uint64_t low, high;
    switch (rule->kind) {
    case EMPTY:
    case ATOM:
        number_set_atom(count, n);
        break;
    case UNION:
        for (size_t i = 0; i < rule->count; i++)
            number_add(count, count_of(rule->parts[i].rule, n), rule->parts[i].weight);
        number_divide(count, GREATER(rule->divisor, 1));
        break;
    case PRODUCT:
        if (product_splits(rule, n, &low, &high))
            number_convolve(count, count_of(rule->a, low), count_of(rule->b, n - low),
                            high - low + 1, low, n);
        break;
    case POINTED:
    case WRAP:
        number_add(count, count_of(rule->a, n), rule->kind == POINTED ? n : 1);
        break;
    case REPEAT:
        count_repeats(count, rule, n);
        break;
    case SET:
    case CYCLE:
        number_set(count, n == 0);
        number_add(count, count_of(rule->b, n), 1);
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
    RESERVE(rows, rule_count);
    for (size_t r = 0; r < rule_count; r++) {
        table_row *row = &rows.at[r];
        uint64_t length = row_length(&rules[r], size);
        RESERVE(*row, length);
        while (row->count < length)
            number_init(&row->at[row->count++]);
    }
    for (; sizes_known <= size; sizes_known++)
        for (size_t r = 0; r < rule_count; r++)
            if (rules[r].least <= sizes_known && sizes_known <= rules[r].most)
                count_runs(&rows.at[r].at[sizes_known - rules[r].least], &rules[r], sizes_known);
}
