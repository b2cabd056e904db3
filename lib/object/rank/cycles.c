/* The order of cycles that have no least label to start from: unlabelled ones, and those of size 0.
 *
 * A directed one is a necklace, which necklaces.h ranks. Those of size 0 go by cardinality first,
 * and are then necklaces of that many letters of size 1. An undirected cycle, or bracelet, is the
 * lesser of its two necklaces. The library has no formula for the bracelets below a given one, so
 * it walks through the necklaces, up to a limit. */
#include "object/arrangement.h"
#include "object/rank/necklaces.h"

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

/* The necklaces of the size in hand; or if that is 0, those of this cardinality. They are kept for
 * the next call. NULL means failure. */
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

static int compare_letters(const void *word, cs_id i, cs_id j)
{
    return cs_member_compare((const cs_member *)word + i, (const cs_member *)word + j);
}

/* The positions of a word's letters in its least arrangement, for cs_free. */
static cs_id *least_reading(bool *reversed, const cs_member *word, size_t length,
                            const cs_group *group)
{
    cs_id *positions = CS_NEW(cs_id, length);
    for (cs_id i = 0; i < length; i++)
        positions[i] = i;
    *reversed = cs_arrange(positions, length, group, (cs_element_order){compare_letters, word});
    return positions;
}

/* Whether the necklace last found is no greater than its reversal. One period decides that. */
static bool is_bracelet(const cs_necklaces *k)
{
    bool reversed = false;
    cs_free(least_reading(&reversed, k->word.at, k->starts.at[k->word.count - 1].period,
                          &cs_dihedral_group));
    return !reversed;
}

static bool refuse(cs_context *context)
{
    cs_fail(context, CS_TOO_LARGE, "only the first %d undirected cycles of a size have ranks here",
            CS_MAX_WALK);
    return cs_note(context, "without labels they are found by walking; list goes on to the end");
}

/* Finds the next bracelet. The first ones are remembered, by the ranks of their necklaces. */
static bool walk(cs_necklaces *k)
{
    fmpz_t rank;
    fmpz_init_set_ui(rank, k->found ? k->last + 1 : 0);
    while (fmpz_cmp(rank, &k->total) < 0 && cs_necklace_unrank(k, rank) > 0 && !is_bracelet(k))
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

/* Turns a bracelet's rank into that of its necklace. Beyond the limit, only the bracelet last found
 * and the next one can be had, which is enough for listing. */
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

/* Turns a necklace's rank into that of its bracelet. At least half of the necklaces before it are
 * bracelets, so a rank above twice the limit is refused at once. */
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
    cs_id *least = least_reading(&(bool){false}, c->members.at, length, cs_coder_symmetry(c));
    cs_member *word = CS_NEW(cs_member, length);
    for (size_t i = 0; i < length; i++)
        word[i] = (cs_member){.grade = c->left > 0 ? c->members.at[least[i]].grade : 1,
                              .rank = c->members.at[least[i]].rank};
    cs_necklace_rank(c->digit, k, word, length);
    if (!undirected || bracelet_of_necklace(c->digit, k))
        fmpz_add(c->rank, c->rank, c->digit);
    cs_free(word);
    cs_free(least);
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

/* Makes the weight the number of cycles of k elements of size 0, by Burnside's lemma. With b such
 * elements, a reflection fixes b^cycles arrangements. */
static void count_of_size_zero(cs_coder *c, cs_size k)
{
    const cs_group *group = cs_coder_symmetry(c);
    const fmpz *b = c->tallies.rows[cs_coder_element(c)].at;
    if (!cs_operator_constant(c->weight, c->context, cs_group_operator(group), b,
                              (cs_card){&(cs_interval){k, k}, 1, 1}))
        return;
    fmpz_mul_ui(c->weight, c->weight, group->copies);
    for (size_t i = 0; i < group->reflection_count; i++) {
        cs_reflection r = group->reflections[i];
        if (k < r.fixed || (k - r.fixed) % 2 != 0)
            continue;
        fmpz_pow_ui(c->unit, b, (k + r.fixed) / 2);
        fmpz_addmul_ui(c->weight, c->unit, r.copies);
    }
    fmpz_divexact_ui(c->weight, c->weight, group->divisor);
}

void cs_code_necklace(cs_coder *c)
{
    bool undirected = cs_coder_symmetry(c)->rearrangements & CS_BY_REVERSAL;
    cs_card card = cs_coder_rows(c)->card;
    cs_size cardinality = cs_card_next(card, 1);
    for (; c->left == 0 && cardinality != CS_INFINITE && cs_poll(c->context);
         cardinality = cs_card_next(card, cardinality + 1)) {
        count_of_size_zero(c, cardinality);
        if (!cs_code_passes(c, c->weight, cardinality == c->members.count))
            break;
    }
    if (cardinality == CS_INFINITE)
        cs_code_miss(c);
    cs_necklaces *k = cs_ok(c->context) ? necklaces_of(c, cardinality) : NULL;
    if (k)
        (c->decoding ? decode : encode)(c, k, undirected);
}
