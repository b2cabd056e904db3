/* Operations on sets of cardinalities. Each one returns its set in a normal form, with sorted
 * intervals that do not touch, so that sets can be compared and hashed by their intervals. */
#include "spec/cardinality.h"

#include <stdlib.h>
#include <string.h>

#include "support/index.h"

cs_card cs_card_all(void)
{
    static const cs_interval everything = {0, CS_INFINITE};
    return (cs_card){&everything, 1, 1};
}

static int by_low(const void *a, const void *b)
{
    cs_size x = ((const cs_interval *)a)->low, y = ((const cs_interval *)b)->low;
    return (x > y) - (x < y);
}

/* Puts intervals in normal form, in place. */
static cs_card normalise(cs_interval *at, size_t count, cs_parity parity)
{
    uint32_t step = parity == CS_ANY_PARITY ? 1 : 2, kept = 0;
    qsort(at, count, sizeof *at, by_low);
    for (size_t i = 0; i < count; i++) {
        cs_interval next = at[i];
        if (next.low == CS_INFINITE)
            break;
        if (step == 2 && cs_parity_of(next.low) != parity)
            next.low++;
        if (next.low > next.high)
            continue;
        if (next.high != CS_INFINITE)
            next.high -= (next.high - next.low) % step;
        if (kept > 0 && (at[kept - 1].high == CS_INFINITE || next.low <= at[kept - 1].high + step))
            at[kept - 1].high = CS_MAX(at[kept - 1].high, next.high);
        else
            at[kept++] = next;
    }
    bool single = kept == 0 || (kept == 1 && at[0].low == at[0].high);
    return (cs_card){at, kept, single ? 1 : step};
}

static cs_interval *room(cs_arena *arena, size_t count)
{
    return cs_arena_take(arena, count * sizeof(cs_interval));
}

cs_card cs_card_make(cs_arena *arena, const cs_interval *intervals, size_t count, cs_parity parity)
{
    cs_interval *at = room(arena, count);
    for (size_t i = 0; i < count; i++)
        at[i] = intervals[i];
    return normalise(at, count, parity);
}

cs_card cs_card_range(cs_arena *arena, cs_size low, cs_size high, cs_parity parity)
{
    return cs_card_make(arena, &(cs_interval){low, high}, 1, parity);
}

cs_card cs_card_copy(cs_arena *arena, cs_card card)
{
    return card.count ? cs_card_make(arena, card.at, card.count, cs_card_parity(card)) : card;
}

cs_card cs_card_intersect(cs_arena *arena, cs_card a, cs_card b)
{
    cs_parity parity = a.step == 2 ? cs_card_parity(a) : cs_card_parity(b);
    if (b.step == 2 && cs_card_parity(b) != parity)
        b.count = 0;
    cs_interval *at = room(arena, (size_t)a.count + b.count);
    size_t count = 0;
    for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
        at[count++] =
            (cs_interval){CS_MAX(a.at[i].low, b.at[j].low), CS_MIN(a.at[i].high, b.at[j].high)};
        if (a.at[i].high < b.at[j].high)
            i++;
        else
            j++;
    }
    return normalise(at, count, parity);
}

cs_card cs_card_preimage(cs_arena *arena, cs_card card, cs_size factor, cs_size offset)
{
    cs_parity parity = CS_ANY_PARITY;
    if (card.step == 2 && factor % 2 == 1)
        parity = cs_parity_of(card.at[0].low + offset);
    else if (card.step == 2 && (card.at[0].low + offset) % 2 == 1)
        card.count = 0;
    cs_interval *at = room(arena, card.count);
    size_t count = 0;
    for (size_t i = 0; i < card.count; i++) {
        cs_size low = CS_MAX(card.at[i].low, offset), high = card.at[i].high;
        if (high >= offset)
            at[count++] = (cs_interval){(low - offset + factor - 1) / factor,
                                        high == CS_INFINITE ? high : (high - offset) / factor};
    }
    return normalise(at, count, parity);
}

cs_card cs_card_clip(cs_arena *arena, cs_size *agrees, cs_card card, cs_size most)
{
    *agrees = CS_INFINITE;
    if (card.count == 0 || cs_card_boundary(card) < most)
        return card;
    size_t count = 0;
    while (count < card.count && card.at[count].low <= most)
        count++;
    cs_interval *at = memcpy(room(arena, count), card.at, count * sizeof *at);
    if (count > 0 && at[count - 1].high >= most) {
        *agrees = at[count - 1].high;
        at[count - 1].high = CS_INFINITE;
    } else {
        *agrees = card.at[count].low - 1;
    }
    return normalise(at, count, cs_card_parity(card));
}

cs_parity cs_card_parity(cs_card card)
{
    return card.step == 2 ? cs_parity_of(card.at[0].low) : CS_ANY_PARITY;
}

cs_size cs_card_next(cs_card card, cs_size k)
{
    size_t low = 0, high = card.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (card.at[middle].high < k)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == card.count)
        return CS_INFINITE;
    return k <= card.at[low].low ? card.at[low].low : k + (k - card.at[low].low) % card.step;
}

bool cs_card_has(cs_card card, cs_size k)
{
    return cs_card_next(card, k) == k;
}

bool cs_card_is_all(cs_card card)
{
    return cs_card_equal(card, cs_card_all());
}

bool cs_card_equal(cs_card a, cs_card b)
{
    return a.count == b.count &&
           (a.count == 0 || (a.step == b.step && memcmp(a.at, b.at, a.count * sizeof *a.at) == 0));
}

uint64_t cs_card_hash(cs_card card)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < card.count; i++)
        hash = cs_hash(cs_hash(hash, card.at[i].low * card.step), card.at[i].high);
    return hash;
}

cs_size cs_card_max(cs_card card)
{
    return card.count ? card.at[card.count - 1].high : 0;
}

cs_size cs_card_boundary(cs_card card)
{
    return cs_card_max(card) == CS_INFINITE ? card.at[card.count - 1].low : cs_card_max(card);
}

cs_size cs_card_span(cs_card card, size_t interval)
{
    cs_interval span = card.at[interval];
    return span.high == CS_INFINITE ? CS_INFINITE : (span.high - span.low) / card.step + 1;
}

cs_size cs_card_members(cs_card card)
{
    cs_size members = 0;
    for (size_t i = 0; i < card.count; i++)
        members = cs_size_add(members, cs_card_span(card, i));
    return members;
}

static void write_interval(cs_text *text, cs_interval interval)
{
    cs_text_format(text, "%" PRIu64, interval.low);
    if (interval.high == CS_INFINITE)
        cs_text_add(text, "..infinity");
    else if (interval.high != interval.low)
        cs_text_format(text, "..%" PRIu64, interval.high);
}

void cs_card_write(cs_text *text, cs_card card, const char *word)
{
    bool from_start = card.count == 1 && card.at[0].low < card.step;
    bool unbounded = cs_card_max(card) == CS_INFINITE;
    if (card.step == 2) {
        cs_text_format(text, "%s %s", word, cs_card_parity(card) == CS_ODD ? "odd" : "even");
        if (from_start && unbounded)
            return;
        cs_text_add(text, ", ");
    }
    if (card.count != 1) {
        cs_text_format(text, "%s in {", word);
        for (size_t i = 0; i < card.count; i++) {
            cs_text_add(text, i ? ", " : "");
            write_interval(text, card.at[i]);
        }
        cs_text_add(text, "}");
    } else if (unbounded) {
        cs_text_format(text, "%s >= %" PRIu64, word, card.at[0].low);
    } else if (from_start && card.at[0].high > card.at[0].low) {
        cs_text_format(text, "%s <= %" PRIu64, word, card.at[0].high);
    } else {
        cs_text_format(text, "%s = ", word);
        write_interval(text, card.at[0]);
    }
}
