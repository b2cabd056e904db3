/* Counting the necklaces from a given one on, in the manner of Kociumaka, Radoszewski and Rytter.
 *
 * Let w be a Lyndon word, repeated for ever. Any other necklace that is nowhere below w splits in
 * one way into blocks: a start of w, and then a letter above the next one of w. So they are the
 * cycles of blocks, which Burnside's lemma counts. The tables go by size, and then by state: the
 * number of letters, as far as the cardinalities care. */
#include "object/rank/necklaces.h"

static size_t state_of(const cs_necklaces *k, cs_size letters)
{
    if (letters < k->states)
        return letters;
    if (cs_card_max(k->card) != CS_INFINITE)
        return SIZE_MAX;
    return k->card.step == 2 ? cs_fold(letters, k->states) : k->states - 1;
}

static bool fits(const cs_necklaces *k, cs_size size, cs_size used)
{
    return cs_grade_fits(&k->grading, size, 1, k->size - used);
}

static bool divides(const cs_necklaces *k, cs_size d)
{
    return k->size % d == 0 && cs_grade_fits(&k->grading, k->size / d, d, k->size);
}

static void add_block(cs_necklaces *k, size_t entry, const fmpz_t count)
{
    if (fmpz_is_zero(k->blocks + entry) && !fmpz_is_zero(count))
        CS_PUSH(k->used, (cs_id)entry);
    fmpz_add(k->blocks + entry, k->blocks + entry, count);
}

static void forget_blocks(cs_necklaces *k)
{
    while (k->used.count > 0)
        fmpz_zero(k->blocks + k->used.at[--k->used.count]);
}

static void find_blocks(cs_necklaces *k, const cs_member *word, size_t period)
{
    fmpz_t above;
    fmpz_init(above);
    cs_size start = 0;
    for (size_t j = 0, state; (state = state_of(k, j + 1)) != SIZE_MAX; j++) {
        const cs_member *letter = &word[j % period];
        for (size_t i = 0; i < k->sizes.count && start + k->sizes.at[i] <= k->size; i++) {
            cs_size size = k->sizes.at[i];
            if (size < letter->grade || !fits(k, size, start))
                continue;
            fmpz_set(above, k->letters + size);
            if (size == letter->grade) {
                fmpz_sub(above, above, &letter->rank);
                fmpz_sub_ui(above, above, 1);
            }
            add_block(k, (start + size) * k->states + state, above);
        }
        if (!fits(k, letter->grade, start))
            break;
        start += letter->grade;
    }
    fmpz_clear(above);
}

/* Counts the chains, which are the sequences of blocks with an atom marked in the first block. */
static void find_chains(cs_necklaces *k)
{
    cs_sort_ids(k->used.at, k->used.count);
    _fmpz_vec_zero(k->chains, (slong)k->entries);
    for (size_t i = 0; i < k->used.count; i++)
        fmpz_mul_ui(k->chains + k->used.at[i], k->blocks + k->used.at[i],
                    k->used.at[i] / k->states);
    for (size_t entry = 0; entry < k->entries; entry++) {
        if (fmpz_is_zero(k->chains + entry))
            continue;
        size_t letters = entry % k->states, base = entry - letters;
        for (size_t i = 0; i < k->used.count; i++) {
            const cs_id *block = &k->used.at[i];
            size_t more = *block % (cs_id)k->states, state = state_of(k, letters + more);
            if (base + *block >= k->entries)
                break;
            if (state != SIZE_MAX &&
                (k->grading.marks == 0 || fits(k, *block / k->states, entry / k->states)))
                fmpz_addmul(k->chains + base + *block - more + state, k->chains + entry,
                            k->blocks + *block);
        }
    }
}

static void count_cycles(fmpz_t result, cs_necklaces *k)
{
    find_chains(k);
    forget_blocks(k);
    fmpz_zero(result);
    for (cs_size d = 1; d <= k->size; d++)
        for (size_t state = 1; divides(k, d) && state < k->states; state++)
            if (cs_card_has(k->card, d * state))
                fmpz_addmul_ui(result, k->chains + k->size / d * k->states + state,
                               (ulong)cs_diagonal_weight(cs_cyclic_group.weight, d));
    fmpz_divexact_ui(result, result, k->size);
}

/* The length of the power of a word that is one of the necklaces, or 0. */
static size_t whole_length(const cs_necklaces *k, const cs_member *word, size_t period)
{
    cs_size size = 0;
    for (size_t i = 0; i < period; size += word[i++].grade)
        if (!fits(k, word[i].grade, size))
            return 0;
    size_t length =
        size > 0 && k->size % size == 0 && divides(k, k->size / size) ? k->size / size * period : 0;
    return cs_card_has(k->card, length) ? length : 0;
}

static void count_from(fmpz_t result, cs_necklaces *k, const cs_member *word, size_t period)
{
    find_blocks(k, word, period);
    count_cycles(result, k);
    fmpz_add_ui(result, result, whole_length(k, word, period) > 0);
}

bool cs_necklaces_init(cs_necklaces *k, cs_size largest)
{
    for (cs_id size = 0; size <= largest; size++)
        if (!fmpz_is_zero(k->letters + size) && fits(k, size, 0))
            CS_PUSH(k->sizes, size);
    cs_size states = cs_card_boundary(k->card) + k->card.step;
    double entries = (double)states * ((double)k->size + 1);
    if (!cs_afford(k->context, entries * (64 + (double)k->size / 8), "ranking cycles of that size"))
        return false;
    k->states = CS_MAX(states, 1 + k->card.step);
    k->entries = k->states * (k->size + 1);
    k->blocks = _fmpz_vec_init((slong)k->entries);
    k->chains = _fmpz_vec_init((slong)k->entries);
    for (size_t i = 0; i < k->sizes.count; i++)
        add_block(k, k->sizes.at[i] * k->states + 1, k->letters + k->sizes.at[i]);
    count_cycles(&k->total, k);
    return true;
}

static void drop_letter(cs_necklaces *k)
{
    cs_member_clear(&k->word.at[--k->word.count]);
    fmpz_clear(&k->starts.at[--k->starts.count].from);
    fmpz_clear(&k->starts.at[k->starts.count].after);
}

void cs_necklaces_clear(cs_necklaces *k)
{
    while (k->word.count > 0)
        drop_letter(k);
    if (k->blocks) {
        _fmpz_vec_clear(k->blocks, (slong)k->entries);
        _fmpz_vec_clear(k->chains, (slong)k->entries);
    }
    fmpz_clear(&k->total);
    cs_free(k->word.at);
    cs_free(k->starts.at);
    cs_free(k->sizes.at);
    cs_free(k->used.at);
}

void cs_necklace_rank(fmpz_t result, cs_necklaces *k, const cs_member *word, size_t length)
{
    size_t period = 1;
    for (size_t i = 1; i < length; i++)
        if (cs_member_compare(&word[i], &word[i - period]) != 0)
            period = i + 1;
    count_from(result, k, word, period);
    fmpz_sub(result, &k->total, result);
}

/* Raises the last letter to this one, unless the wanted necklace comes before that. */
static bool try_letter(cs_necklaces *k, cs_member *letter, const fmpz_t wanted)
{
    cs_member *last = &k->word.at[k->word.count - 1], former = *last;
    cs_necklace_start *start = &k->starts.at[k->word.count - 1];
    fmpz_t count;
    fmpz_init(count);
    *last = *letter;
    count_from(count, k, k->word.at, k->word.count);
    bool raised = fmpz_cmp(count, wanted) >= 0;
    fmpz_swap(raised ? &start->from : &start->after, count);
    *(raised ? letter : last) = former;
    start->period = raised ? k->word.count : start->period;
    fmpz_clear(count);
    return raised;
}

/* Small letters are the likely ones, so the search for a size gallops before it halves. */
static void raise_size(cs_necklaces *k, cs_member *trial, const fmpz_t wanted)
{
    size_t low = 0, high = k->sizes.count;
    while (k->sizes.at[low] < k->word.at[k->word.count - 1].grade)
        low++;
    for (size_t step = 1; high - low > 1 && cs_poll(k->context); step *= 2) {
        size_t middle = low + CS_MIN(step, (high - low) / 2);
        step = CS_MIN(step, high);
        trial->grade = k->sizes.at[middle];
        fmpz_zero(&trial->rank);
        *(try_letter(k, trial, wanted) ? &low : &high) = middle;
    }
}

static void raise_rank(cs_necklaces *k, cs_member *trial, const fmpz_t wanted)
{
    const cs_member *last = &k->word.at[k->word.count - 1];
    fmpz_t high;
    fmpz_init_set(high, k->letters + last->grade);
    while (cs_poll(k->context)) {
        trial->grade = last->grade;
        fmpz_add(&trial->rank, &last->rank, high);
        fmpz_fdiv_q_2exp(&trial->rank, &trial->rank, 1);
        if (fmpz_equal(&trial->rank, &last->rank))
            break;
        if (!try_letter(k, trial, wanted))
            fmpz_set(high, &trial->rank);
    }
    fmpz_clear(high);
}

/* The least letter that can follow is the one that keeps the period. */
static void add_letter(cs_necklaces *k, const fmpz_t wanted)
{
    CS_PUSH(k->word, (cs_member){.grade = k->sizes.at[0]});
    CS_PUSH(k->starts, (cs_necklace_start){.period = 1});
    cs_member *letter = &k->word.at[k->word.count - 1], trial = {0};
    cs_necklace_start *start = &k->starts.at[k->starts.count - 1];
    fmpz_set(&start->from, &k->total);
    if (k->word.count > 1) {
        const cs_necklace_start *before = start - 1;
        const cs_member *model = letter - before->period;
        start->period = before->period;
        fmpz_set(&start->from, &before->from);
        fmpz_set(&start->after, &before->after);
        letter->grade = model->grade;
        fmpz_set(&letter->rank, &model->rank);
    }
    raise_size(k, &trial, wanted);
    raise_rank(k, &trial, wanted);
    cs_member_clear(&trial);
    if (!cs_ok(k->context))
        drop_letter(k);
}

/* This keeps the letters that the last necklace has in common with the wanted one, which makes
 * listing fast. */
size_t cs_necklace_unrank(cs_necklaces *k, const fmpz_t rank)
{
    fmpz_t wanted;
    fmpz_init(wanted);
    fmpz_sub(wanted, &k->total, rank);
    size_t length = 0;
    while (length == 0 && cs_poll(k->context)) {
        if (k->word.count == 0) {
            add_letter(k, wanted);
            continue;
        }
        const cs_necklace_start *last = &k->starts.at[k->word.count - 1];
        if (fmpz_cmp(wanted, &last->after) <= 0 || fmpz_cmp(wanted, &last->from) > 0)
            drop_letter(k);
        else if (!fmpz_equal(wanted, &last->from) ||
                 (length = whole_length(k, k->word.at, last->period)) == 0)
            add_letter(k, wanted);
    }
    fmpz_clear(wanted);
    return length;
}
