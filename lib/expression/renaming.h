/* The spelling of each name in one syntax.
 *
 * A rule may have a name that another system keeps for itself, such as I or exp, or that it cannot
 * read. Such a name is replaced by a plain one that no other name of the formulas has. */
#ifndef CS_EXPRESSION_RENAMING_H
#define CS_EXPRESSION_RENAMING_H

#include "expression/build.h"
#include "support/index.h"

/* Writes a name as a syntax spells it. Returns false if the name must be replaced there. */
typedef bool cs_speller(cs_text *text, const char *name);

/* The spelling that an expression takes for itself, which no name beside it may have; or NULL. */
typedef const char *cs_occupier(expression e);

typedef struct {
    const char *original, *replacement; /* the second is NULL if the name is kept */
    const char *spelling;
    bool explained;
} cs_renamed;

typedef struct {
    CS_ARRAY(cs_renamed) all;
    cs_index by_original, by_spelling;
    cs_ids
        unexplained; /* the replaced names that were written, and that no comment has named yet */
    cs_arena arena;
} cs_renaming;

void cs_renaming_init(cs_renaming *r, const cs_formulas *formulas, cs_speller *spell,
                      cs_occupier *occupies);
void cs_renaming_clear(cs_renaming *r);

/* For a symbol or a name of those formulas. */
const char *cs_spelling(cs_renaming *r, expression name);

/* The rest is for spellers. */

/* How many characters at the start are ASCII letters, digits and underscores, with no digit first.
 */
size_t cs_identifier_length(const char *name);

/* Whether the first characters of a name are a word of a list that has a space around each. */
bool cs_is_listed(const char *list, const char *name, size_t length);

/* Reads one character of UTF-8, and moves past it. */
uint32_t cs_next_character(const char **text);

/* The name of a Greek letter, such as "alpha" or "Gamma"; or NULL. */
const char *cs_greek_name(uint32_t character);

/* The ASCII letter under the accent of a Latin-1 letter, or 0; and that accent's command in TeX. */
char cs_unaccented(char *accent, uint32_t character);

#endif
