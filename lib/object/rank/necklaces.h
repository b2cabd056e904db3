/* Ranking and unranking the necklaces of one size. Each is read round and round from its least
 * rotation, and these endless words go as in a dictionary. A letter is a member, and letters go by
 * size and then by rank. */
#ifndef CS_OBJECT_RANK_NECKLACES_H
#define CS_OBJECT_RANK_NECKLACES_H

#include "object/rank/coder.h"

/* A letter of the necklace last found. The necklaces that start as it does, up to this letter, are
 * those with more than `after` and at most `from` necklaces from them to the end. */
typedef struct {
    fmpz from, after;
    size_t period; /* of the word so far */
} cs_necklace_start;

typedef struct cs_necklaces {
    cs_context *context;
    const fmpz *letters; /* how many there are of each size */
    cs_ids sizes;        /* those that have some */
    cs_size size;        /* "size" stands for "grade" here */
    cs_grading grading;
    cs_card card;
    fmpz total;

    cs_members word;
    CS_ARRAY(cs_necklace_start) starts;

    size_t states, entries;
    fmpz *blocks, *chains;
    cs_ids used; /* the blocks that are not 0 */

    /* These belong to cycles.c. */
    cs_size key;
    fmpz own_letters[2];
    CS_ARRAY(uint64_t) bracelets;
    uint64_t found, last;
} cs_necklaces;

/* With the context, the letters up to `largest`, the size, which is positive, and the cardinalities
 * filled in. Those are bounded if a letter has size 0. Clear it even if this fails. */
bool cs_necklaces_init(cs_necklaces *k, cs_size largest);
void cs_necklaces_clear(cs_necklaces *k);

/* Of a word that is at its least rotation. */
void cs_necklace_rank(fmpz_t result, cs_necklaces *k, const cs_member *word, size_t length);

/* Returns the length of a necklace, whose letters then are cs_necklace_letter; 0 on failure. */
size_t cs_necklace_unrank(cs_necklaces *k, const fmpz_t rank);

static inline const cs_member *cs_necklace_letter(const cs_necklaces *k, size_t i)
{
    return &k->word.at[i % k->starts.at[k->word.count - 1].period];
}

#endif
