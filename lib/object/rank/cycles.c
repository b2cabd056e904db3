/* The order of cycles that no label anchors. Those of size 0 go by cardinality first, and are then
 * necklaces of that many letters of size 1.
 *
 * An undirected cycle is the lesser of its two necklaces. No way to count those below a given one
 * is used here, so they are found by a walk, which has a limit. */
#include "object/rank/necklaces.h"
#include "support/rotation.h"

static const cs_interval any_positive = {1, CS_INFINITE};

static void necklaces_free(cs_necklaces *k)
{
    cs_necklaces_clear(k);
    fmpz_clear(&k->own_letters[1]);
    cs_free(k->bracelets.at);
    cs_free(k);
}

void cs_cycles_clear(cs_notes *notes)
{
    for (size_t i = 0; i < notes->necklaces.count; i++)
        necklaces_free(notes->necklaces.at[i]);
    cs_free(notes->necklaces.at);
}

/* Of the size in hand, or of size 0 and this cardinality. NULL on failure. */
static cs_necklaces *necklaces_of(cs_coder *c, cs_size cardinality)
{
    cs_notes *notes = &c->notes[c->id];
    cs_size key = c->left > 0 ? 2 * c->left : 2 * cardinality + 1;
    for (size_t i = 0; i < notes->necklaces.count; i++)
        if (notes->necklaces.at[i]->key == key)
            return notes->necklaces.at[i];
    cs_necklaces *k = CS_NEW(cs_necklaces, 1);
    const fmpz *elements = c->tallies.rows[cs_coder_element(c)].at;
    *k = (cs_necklaces){.context = c->context,
                        .key = key,
                        .size = key / 2,
                        .grading = c->left > 0 ? c->tallies.grading : cs_grading_of(NULL, 0)};
    fmpz_set(&k->own_letters[1], elements);
    k->letters = c->left > 0 ? elements : k->own_letters;
    k->card = c->left > 0 ? cs_coder_rows(c)->card : (cs_card){&any_positive, 1, 1};
    if (!cs_necklaces_init(k, CS_MAX(c->left, 1))) {
        necklaces_free(k);
        return NULL;
    }
    CS_PUSH(notes->necklaces, k);
    return k;
}

/* A word that is read round and round from a start, in one direction. */
typedef struct {
    const cs_member *at;
    size_t length, start;
    bool backwards;
} ring;

static const cs_member *letter_of(ring r, size_t i)
{
    i = (r.start + i) % r.length;
    return &r.at[r.backwards ? r.length - 1 - i : i];
}

static int compare_letters(const void *r, size_t i, size_t j)
{
    return cs_member_compare(letter_of(*(const ring *)r, i), letter_of(*(const ring *)r, j));
}

static ring least_rotation(ring r)
{
    r.start = cs_least_rotation(&r, r.length, compare_letters);
    return r;
}

static ring least_reading(const cs_member *word, size_t length, bool undirected)
{
    ring ahead = least_rotation((ring){word, length, 0, false});
    ring back = undirected ? least_rotation((ring){word, length, 0, true}) : ahead;
    int order = 0;
    for (size_t i = 0; undirected && i < length && order == 0; i++)
        order = cs_member_compare(letter_of(back, i), letter_of(ahead, i));
    return order < 0 ? back : ahead;
}

static bool refuse(cs_context *context)
{
    cs_fail(context, CS_TOO_LARGE, "only the first %d undirected cycles of a size have ranks here",
            CS_MAX_WALK);
    return cs_note(context, "without labels they are found by walking; list goes on to the end");
}

/* Finds one more. The first ones are kept, by the ranks of their necklaces. */
static bool walk(cs_necklaces *k)
{
    fmpz_t rank;
    fmpz_init_set_ui(rank, k->found ? k->last + 1 : 0);
    while (fmpz_cmp(rank, &k->total) < 0 && cs_necklace_unrank(k, rank) > 0 &&
           least_reading(k->word.at, k->prefixes.at[k->word.count - 1].period, true).backwards)
        fmpz_add_ui(rank, rank, 1);
    bool found = fmpz_cmp(rank, &k->total) < 0 && cs_ok(k->context);
    if (found) {
        k->last = fmpz_get_ui(rank);
        if (k->found++ == k->bracelets.count && k->bracelets.count < CS_MAX_WALK)
            CS_PUSH(k->bracelets, k->last);
    }
    fmpz_clear(rank);
    return found || cs_fail(k->context, CS_INTERNAL, "internal error: a bracelet is missing");
}

/* Beyond the limit, only the one in hand and the next can be had. */
static bool necklace_of_bracelet(fmpz_t rank, cs_necklaces *k)
{
    if (fmpz_cmp_ui(rank, CS_MAX(k->found, CS_MAX_WALK - 1)) > 0)
        return refuse(k->context);
    uint64_t wanted = fmpz_get_ui(rank);
    if (wanted >= CS_MAX_WALK && wanted + 1 < k->found) {
        if (wanted > CS_MAX_WALK)
            return refuse(k->context);
        k->found = CS_MAX_WALK;
        k->last = k->bracelets.at[CS_MAX_WALK - 1];
    }
    while (k->found <= wanted)
        if (!walk(k))
            return false;
    fmpz_set_ui(rank, wanted < CS_MAX_WALK ? k->bracelets.at[wanted] : k->last);
    return true;
}

/* At least half of the necklaces before it are bracelets. */
static bool bracelet_of_necklace(fmpz_t rank, cs_necklaces *k)
{
    if (fmpz_cmp_ui(rank, 2 * (ulong)CS_MAX_WALK) > 0)
        return refuse(k->context);
    uint64_t wanted = fmpz_get_ui(rank);
    while (k->found < CS_MAX_WALK && (k->found == 0 || k->last < wanted))
        if (!walk(k))
            return false;
    size_t low = 0, high = k->bracelets.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (k->bracelets.at[middle] < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    fmpz_set_ui(rank, low);
    return low < k->bracelets.count || refuse(k->context);
}

static void encode(cs_coder *c, cs_necklaces *k, bool undirected)
{
    size_t length = c->members.count;
    ring least = least_reading(c->members.at, length, undirected);
    cs_member *word = CS_NEW(cs_member, length);
    for (size_t i = 0; i < length; i++)
        word[i] = (cs_member){.grade = c->left > 0 ? letter_of(least, i)->grade : 1,
                              .rank = letter_of(least, i)->rank};
    cs_necklace_rank(c->digit, k, word, length);
    if (!undirected || bracelet_of_necklace(c->digit, k))
        fmpz_add(c->rank, c->rank, c->digit);
    cs_free(word);
}

static void decode(cs_coder *c, cs_necklaces *k, bool undirected)
{
    if (undirected && !necklace_of_bracelet(c->rank, k))
        return;
    size_t length = cs_necklace_unrank(k, c->rank);
    for (size_t i = 0; i < length; i++) {
        const cs_member *letter = cs_necklace_letter(k, i);
        cs_member *m = cs_code_member(c, cs_coder_element(c), c->left > 0 ? letter->grade : 0);
        fmpz_set(&m->rank, &letter->rank);
    }
}

/* Reflections fix b^((k + 1) / 2) words each, or by turns b^(k / 2) and b^(k / 2 + 1). */
static void count_of_size_zero(cs_coder *c, cs_size k, bool undirected)
{
    const fmpz *b = c->tallies.rows[cs_coder_element(c)].at;
    if (!cs_operator_constant(c->weight, c->context, CS_CYCLES, b,
                              (cs_card){&(cs_interval){k, k}, 1, 1}) ||
        !undirected)
        return;
    fmpz_mul_2exp(c->weight, c->weight, 1);
    for (cs_size more = 1; more <= 2; more++) {
        fmpz_pow_ui(c->unit, b, (k + more) / 2);
        fmpz_add(c->weight, c->weight, c->unit);
    }
    fmpz_divexact_ui(c->weight, c->weight, 4);
}

void cs_code_necklace(cs_coder *c)
{
    bool undirected = c->node->construction == &cs_undirected_cycle;
    cs_card card = cs_coder_rows(c)->card;
    cs_size cardinality = cs_card_next(card, 1);
    for (; c->left == 0 && cardinality != CS_INFINITE && cs_poll(c->context);
         cardinality = cs_card_next(card, cardinality + 1)) {
        count_of_size_zero(c, cardinality, undirected);
        if (!cs_code_passes(c, c->weight, cardinality == c->members.count))
            break;
    }
    if (cardinality == CS_INFINITE)
        cs_code_miss(c);
    cs_necklaces *k = cs_ok(c->context) ? necklaces_of(c, cardinality) : NULL;
    if (k)
        (c->decoding ? decode : encode)(c, k, undirected);
}
