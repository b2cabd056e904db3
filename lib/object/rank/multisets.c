/* The order of unlabelled sets: by the largest size of an element, by how many have it, by those,
 * and then by the rest.
 *
 * Layer m counts the sets with no element above size m: by state, which is the number of elements
 * that are taken already, and then by size. Layers are made as far as the ranks reach. */
#include <stdlib.h>

#include "object/rank/coder.h"

static size_t layer_length(const cs_notes *notes, cs_size horizon)
{
    return notes->states * (horizon + 1);
}

static fmpz *row_of(const cs_coder *c, cs_size m, cs_size taken)
{
    const cs_notes *notes = &c->notes[c->id];
    size_t state = notes->states == 1 ? 0 : cs_fold(taken, notes->states);
    return notes->layers.at[m] + state * (c->tallies.horizon + 1);
}

static void fill_first_layer(cs_coder *c)
{
    cs_arena arena = {0};
    for (size_t s = 0; s < c->notes[c->id].states; s++)
        cs_operator_constant(row_of(c, 0, s), c->context, cs_group_operator(cs_coder_symmetry(c)),
                             c->tallies.rows[cs_coder_element(c)].at,
                             cs_card_preimage(&arena, cs_coder_rows(c)->card, 1, s));
    cs_arena_clear(&arena);
}

static void add_shifted(const cs_coder *c, fmpz *out, const fmpz *x, cs_size shift, cs_size last,
                        const fmpz_t ways)
{
    for (cs_size n = shift; n <= last; n++)
        if (!fmpz_is_zero(x + n - shift) && cs_coder_fits(c, shift, 1, n))
            fmpz_addmul(out + n, x + n - shift, ways);
}

/* After s elements, no more than the horizon less s is left to fill. */
static void fill_layer(cs_coder *c, cs_size m, const fmpz_t elements)
{
    cs_size horizon = c->tallies.horizon;
    fmpz_t ways;
    fmpz_init_set_ui(ways, 1);
    for (cs_size j = 0;
         cs_coder_fits(c, m, j, horizon) && !fmpz_is_zero(ways) && cs_poll(c->context); j++) {
        for (size_t s = 0; s < c->notes[c->id].states && s + j * m <= horizon; s++)
            add_shifted(c, row_of(c, m, s), row_of(c, m - 1, s + j), j * m, horizon - s, ways);
        cs_combinations(ways, elements, j + 1, cs_is_distinct(c->node->construction));
    }
    fmpz_clear(ways);
}

static bool reach_layer(cs_coder *c, cs_size m)
{
    cs_notes *notes = &c->notes[c->id];
    cs_card card = cs_coder_rows(c)->card;
    if (notes->layers.count == 0)
        notes->states =
            cs_card_is_all(card) ? 1 : CS_MIN(cs_card_boundary(card), c->tallies.horizon) + 3;
    size_t length = layer_length(notes, c->tallies.horizon);
    for (cs_size next; (next = notes->layers.count) <= m;) {
        const fmpz *elements = c->tallies.rows[cs_coder_element(c)].at + next;
        if (next > 0 && fmpz_is_zero(elements)) {
            CS_PUSH(notes->layers, notes->layers.at[next - 1]);
            continue;
        }
        const cs_tally *all = &c->tallies.rows[c->id];
        double each = 3 * sizeof(fmpz) + (double)fmpz_bits(all->at + all->last) / 16;
        if (!cs_afford(c->context, each * (double)length * (double)(next + 1),
                       "ranking sets of that size"))
            return false;
        CS_PUSH(notes->layers, _fmpz_vec_init((slong)length));
        if (next == 0)
            fill_first_layer(c);
        else
            fill_layer(c, next, elements);
        if (!cs_ok(c->context)) {
            _fmpz_vec_clear(notes->layers.at[--notes->layers.count], (slong)length);
            return false;
        }
    }
    return true;
}

void cs_layers_clear(cs_notes *notes, cs_size horizon)
{
    for (size_t m = notes->layers.count; m-- > 0;)
        if (m == 0 || notes->layers.at[m] != notes->layers.at[m - 1])
            _fmpz_vec_clear(notes->layers.at[m], (slong)layer_length(notes, horizon));
    cs_free(notes->layers.at);
}

/* How many of the next members have this size. */
static cs_size run_of(const cs_coder *c, cs_size size)
{
    size_t end = c->done;
    while (end < c->members.count && c->members.at[end].grade == size)
        end++;
    return end - c->done;
}

/* Whether just `count` elements have this size, with `rest` ways to go on. If so, codes them. */
static bool code_run(cs_coder *c, cs_size size, cs_size count, bool chosen, const fmpz_t rest)
{
    cs_id element = cs_coder_element(c);
    bool distinct = cs_is_distinct(c->node->construction);
    if (fmpz_is_zero(rest))
        return false;
    cs_combinations(c->weight, c->tallies.rows[element].at + size, count, distinct);
    fmpz_mul(c->weight, c->weight, rest);
    if (cs_code_passes(c, c->weight, chosen))
        return false;
    for (cs_size i = 0; i < count; i++)
        cs_code_member(c, element, size);
    if (count > 0)
        cs_code_combination(c, c->members.at + c->done - count, count, distinct, rest);
    c->left -= size * count;
    return true;
}

static void code_fillers(cs_coder *c)
{
    cs_card card = cs_coder_rows(c)->card;
    cs_size fillers = run_of(c, 0), taken = c->done;
    fmpz_one(c->unit);
    for (cs_size k = cs_card_next(card, taken); k != CS_INFINITE && cs_poll(c->context);
         k = cs_card_next(card, k + 1))
        if (!cs_afford(c->context, (double)k * 4 * sizeof(cs_member),
                       "an object with so many parts") ||
            code_run(c, 0, k - taken, k - taken == fillers, c->unit))
            return;
    cs_code_miss(c);
}

static bool code_largest(cs_coder *c)
{
    cs_size n = c->left, m = c->decoding ? 1 : c->members.at[c->done].grade;
    while (m <= n && reach_layer(c, m) && c->decoding &&
           fmpz_cmp(c->rank, row_of(c, m, c->done) + n) >= 0)
        m++;
    if (m > n || !cs_ok(c->context))
        return false;
    cs_code_passes(c, row_of(c, m - 1, c->done) + n, false);
    cs_size count = run_of(c, m);
    for (cs_size j = 1; cs_coder_fits(c, m, j, n); j++)
        if (code_run(c, m, j, j == count, row_of(c, m - 1, c->done + j) + n - j * m))
            return true;
    return false;
}

static int decreasing(const void *x, const void *y)
{
    return cs_member_compare(y, x);
}

void cs_code_multiset(cs_coder *c)
{
    if (c->members.count > c->done + 1)
        qsort(c->members.at + c->done, c->members.count - c->done, sizeof(cs_member), decreasing);
    while (c->left > 0) {
        if (!code_largest(c)) {
            cs_code_miss(c);
            return;
        }
    }
    code_fillers(c);
}
