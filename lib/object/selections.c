/* Counting and unranking the combinations and permutations of given elements, which may repeat.
 *
 * These are Maple's predefined structures, and need no class. Where all the elements differ, the
 * counts have closed formulas. Otherwise a small table counts them, one kind of element at a time.
 */
#include <math.h>
#include <string.h>

#include "support/context.h"

enum { CHOSEN_BYTES = 128 }; /* with what the caller will make of one */

/* The elements to choose from. */
typedef struct {
    cs_context *context;
    bool ordered;
    uint64_t total, kinds;
    const uint64_t *copies;
} pool;

/* Counts the selections from the kinds that start at `first`. Each kind in turn adds j elements,
 * which in a permutation can take any j of the k positions. */
static bool count_with_repeats(mpz_ptr result, const pool *s, size_t first, uint64_t size)
{
    mpz_t *ways = cs_allocate(size + 1, sizeof *ways), places;
    mpz_init(places);
    for (size_t k = 0; k <= size; k++)
        mpz_init_set_ui(ways[k], k == 0);
    for (size_t i = first; i < s->kinds && cs_poll(s->context); i++) {
        for (uint64_t k = size; k > 0; k--) {
            mpz_set_ui(places, 1);
            for (uint64_t j = 1; j <= s->copies[i] && j <= k; j++) {
                if (s->ordered) {
                    mpz_mul_ui(places, places, k + 1 - j);
                    mpz_divexact_ui(places, places, j);
                }
                mpz_addmul(ways[k], ways[k - j], places);
            }
        }
    }
    mpz_set(result, ways[size]);
    for (size_t k = 0; k <= size; k++)
        mpz_clear(ways[k]);
    mpz_clear(places);
    cs_free(ways);
    return cs_poll(s->context);
}

static bool count(mpz_ptr result, const pool *s, uint64_t size)
{
    double bits = (double)size * log2((double)s->total + 1);
    if (!cs_afford(s->context, bits * (s->kinds < s->total ? (double)size / 8 : 1), "this count"))
        return false;
    if (s->kinds < s->total)
        return count_with_repeats(result, s, 0, size);
    mpz_bin_uiui(result, s->total, size);
    if (s->ordered) {
        mpz_t orders;
        mpz_init(orders);
        mpz_fac_ui(orders, size);
        mpz_mul(result, result, orders);
        mpz_clear(orders);
    }
    return cs_poll(s->context);
}

/* Each position takes the first kind of element that leaves more ways to go on than the rank. */
static bool choose_with_repeats(cs_ids *chosen, const pool *s, uint64_t size, mpz_ptr rank)
{
    uint64_t *copies = memcpy(CS_NEW(uint64_t, s->kinds), s->copies, s->kinds * sizeof *copies);
    pool left = *s;
    left.copies = copies;
    mpz_t ways;
    mpz_init(ways);
    bool fine = true, ordered = s->ordered;
    for (size_t i = 0; fine && chosen->count < size && i < s->kinds;) {
        if (copies[i] == 0) {
            i++;
            continue;
        }
        copies[i]--;
        fine = count_with_repeats(ways, &left, ordered ? 0 : i, size - chosen->count - 1);
        if (mpz_cmp(rank, ways) < 0) {
            CS_PUSH(*chosen, (cs_id)i);
            i = ordered ? 0 : i;
        } else {
            mpz_sub(rank, rank, ways);
            copies[i++]++;
        }
    }
    mpz_clear(ways);
    cs_free(copies);
    return fine;
}

static bool choose_subset(cs_ids *chosen, const pool *s, uint64_t size, mpz_ptr rank)
{
    mpz_t all, taking;
    mpz_inits(all, taking, NULL);
    mpz_bin_uiui(all, s->total, size);
    for (uint64_t i = 0; chosen->count < size && cs_poll(s->context); i++) {
        mpz_mul_ui(taking, all, size - chosen->count);
        mpz_divexact_ui(taking, taking, s->total - i);
        if (mpz_cmp(rank, taking) < 0) {
            CS_PUSH(*chosen, (cs_id)i);
            mpz_swap(all, taking);
        } else {
            mpz_sub(rank, rank, taking);
            mpz_sub(all, all, taking);
        }
    }
    mpz_clears(all, taking, NULL);
    return chosen->count == size;
}

/* The rank's digits say which of the unused elements comes next. */
static bool choose_arrangement(cs_ids *chosen, const pool *s, uint64_t size, mpz_ptr rank)
{
    uint64_t kinds = s->kinds;
    uint32_t *digits = cs_allocate(size, sizeof *digits),
             *unused = cs_allocate(kinds, sizeof *unused);
    for (uint64_t i = size; i-- > 0 && cs_poll(s->context);)
        digits[i] = (uint32_t)mpz_fdiv_q_ui(rank, rank, kinds - i);
    for (uint32_t i = 0; i < kinds; i++)
        unused[i] = i;
    for (uint64_t i = 0; i < size && cs_poll(s->context); i++) {
        CS_PUSH(*chosen, unused[i + digits[i]]);
        memmove(unused + i + 1, unused + i, digits[i] * sizeof *unused);
    }
    cs_free(digits);
    cs_free(unused);
    return chosen->count == size;
}

/* This also drops the sizes that exceed the number of elements. */
static bool pool_init(pool *s, cs_context *context, cs_selections *all)
{
    *s = (pool){context, all->ordered, all->copies ? 0 : all->kinds, all->kinds, all->copies};
    for (size_t i = 0; all->copies && i < all->kinds && s->total < INT32_MAX; i++) {
        s->total += CS_MIN(all->copies[i], INT32_MAX);
        if (all->copies[i] == 0)
            return cs_fail(context, CS_INVALID, "each kind needs at least one element");
    }
    all->sizes.high = CS_MIN(all->sizes.high, s->total);
    return s->total < INT32_MAX ||
           cs_fail(context, CS_TOO_LARGE, "there must be fewer than 2^31 elements");
}

cs_status cs_selections_count(mpz_ptr result, cs_context *context, cs_selections selections)
{
    CS_ENTER(context);
    pool s;
    if (!pool_init(&s, context, &selections))
        return context->status;
    if (!s.ordered && selections.sizes.low == 0 && selections.sizes.high == s.total) {
        mpz_set_ui(result, 1);
        mpz_mul_2exp(result, result, s.copies ? 0 : s.total);
        for (size_t i = 0; s.copies && i < s.kinds; i++)
            mpz_mul_ui(result, result, s.copies[i] + 1);
        return CS_OK;
    }
    mpz_t ways;
    mpz_init(ways);
    mpz_set_ui(result, 0);
    for (uint64_t k = selections.sizes.low; k <= selections.sizes.high && count(ways, &s, k); k++)
        mpz_add(result, result, ways);
    mpz_clear(ways);
    return context->status;
}

/* Finds the size of the selection of this rank, and leaves its rank among those of that size. */
static bool find_size(uint64_t *size, const pool *s, cs_interval sizes, mpz_ptr rank)
{
    mpz_t ways;
    mpz_init(ways);
    for (*size = sizes.low;
         *size <= sizes.high && count(ways, s, *size) && mpz_cmp(rank, ways) >= 0; ++*size)
        mpz_sub(rank, rank, ways);
    mpz_clear(ways);
    if (*size > sizes.high || mpz_sgn(rank) < 0)
        cs_fail(s->context, CS_NO_OBJECT, "no selection has that rank");
    return cs_ok(s->context);
}

cs_status cs_selections_unrank(cs_selection_sink sink, void *data, cs_context *context,
                               cs_selections selections, mpz_srcptr rank)
{
    CS_ENTER(context);
    pool s;
    uint64_t size = 0;
    cs_ids chosen = {0};
    mpz_t left;
    mpz_init_set(left, rank);
    if (pool_init(&s, context, &selections) && find_size(&size, &s, selections.sizes, left) &&
        cs_afford(context, CHOSEN_BYTES * (double)size + sizeof(cs_id) * (double)s.total,
                  "this list"))
        (s.kinds < s.total ? choose_with_repeats
         : s.ordered       ? choose_arrangement
                           : choose_subset)(&chosen, &s, size, left);
    for (size_t i = 0; i < chosen.count && cs_ok(context); i++)
        sink(data, chosen.at[i]);
    cs_free(chosen.at);
    mpz_clear(left);
    return context->status;
}
