/* Choosing spellings. Names that can stay are settled first, so that a replacement never takes the
 * spelling of one of them. */
#include "expression/renaming.h"

#include <string.h>

#include "support/unicode.h"

static bool is_digit(uint32_t c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(uint32_t c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

size_t cs_identifier_length(const char *name)
{
    size_t length = 0;
    while (is_letter((unsigned char)name[length]) || name[length] == '_' ||
           (length > 0 && is_digit((unsigned char)name[length])))
        length++;
    return length;
}

bool cs_is_listed(const char *list, const char *name, size_t length)
{
    for (const char *c = list + 1; length > 0 && (c = strchr(c, *name)) != NULL; c++)
        if (c[-1] == ' ' && strncmp(c, name, length) == 0 && c[length] == ' ')
            return true;
    return false;
}

uint32_t cs_next_character(const char **text)
{
    uint32_t character;
    *text += cs_decode_character(&character, *text);
    return character;
}

const char *cs_greek_name(uint32_t character)
{
    static const char *const small[] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      NULL,   "pi",   "rho",   "varsigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega"};
    static const char *const capital[CS_LENGTH(small)] = {
        [2] = "Gamma", [3] = "Delta", [7] = "Theta",  [10] = "Lambda",
        [13] = "Xi",   [15] = "Pi",   [18] = "Sigma", [20] = "Upsilon",
        [21] = "Phi",  [23] = "Psi",  [24] = "Omega"};
    if (character >= 0x3b1 && character < 0x3b1 + CS_LENGTH(small))
        return small[character - 0x3b1];
    return character >= 0x391 && character < 0x391 + CS_LENGTH(small) ? capital[character - 0x391]
                                                                      : NULL;
}

/* The tables run from U+00C0 to U+00DF, and the small letters that follow have the same accents. */
char cs_unaccented(char *accent, uint32_t character)
{
    static const char letters[] = "AAAAAA CEEEEIIII NOOOOO  UUUUY  ";
    static const char accents[] = "`'^~\"r c`'^\"`'^\" ~`'^~\"  `'^\"'  ";
    if (character < 0xc0 || character > 0xff || letters[character % 32] == ' ')
        return 0;
    *accent = accents[character % 32];
    return (char)(letters[character % 32] + (character >= 0xe0 ? 'a' - 'A' : 0));
}

/* A[1, 2] becomes A_1_2, an accent is dropped, and any other letter goes by its name or number. */
static void write_plain(cs_text *text, const char *name)
{
    for (bool gap = false; *name;) {
        uint32_t c = cs_next_character(&name);
        char accent, letter = cs_unaccented(&accent, c);
        if (c < 0x80 && !is_letter(c) && !is_digit(c)) {
            gap = text->count > 0;
            continue;
        }
        cs_text_add(text, gap ? "_" : text->count == 0 && is_digit(c) ? "R" : "");
        gap = false;
        if (c < 0x80 || letter)
            cs_text_format(text, "%c", letter ? letter : (char)c);
        else if (cs_greek_name(c))
            cs_text_add(text, cs_greek_name(c));
        else
            cs_text_format(text, "u%04" PRIx32, c);
    }
    cs_text_add(text, text->count == 0 ? "R" : "");
}

static cs_id find(const cs_renaming *r, const char *text, bool by_spelling)
{
    const cs_index *index = by_spelling ? &r->by_spelling : &r->by_original;
    cs_probe probe = cs_index_probe(cs_hash_string(text));
    cs_id id;
    do
        id = cs_index_next(index, &probe);
    while (id != CS_NONE &&
           strcmp(by_spelling ? r->all.at[id].spelling : r->all.at[id].original, text) != 0);
    return id;
}

/* Gives an entry the spelling of a name, unless the syntax refuses it or another entry has it. */
static bool try_name(cs_renaming *r, cs_id id, const char *name, cs_speller *spell)
{
    cs_text text = {0};
    bool usable = spell(&text, name) && find(r, cs_text_string(&text), true) == CS_NONE;
    if (usable) {
        r->all.at[id].spelling = cs_arena_string(&r->arena, cs_text_string(&text));
        cs_index_add(&r->by_spelling, cs_hash_string(r->all.at[id].spelling), id);
    }
    cs_text_clear(&text);
    return usable;
}

static void reserve(cs_renaming *r, expression e, cs_occupier *occupies)
{
    for (size_t i = 0; i < e->count; i++)
        reserve(r, cs_operand_of(e, i), occupies);
    const char *taken = occupies(e);
    if (taken && find(r, taken, true) == CS_NONE) {
        cs_index_add(&r->by_spelling, cs_hash_string(taken), (cs_id)r->all.count);
        CS_PUSH(r->all, (cs_renamed){.original = taken, .spelling = taken});
    }
}

static void collect(cs_renaming *r, expression e, cs_speller *spell)
{
    for (size_t i = 0; i < e->count; i++)
        collect(r, cs_operand_of(e, i), spell);
    if ((e->kind != CS_EXPRESSION_SYMBOL && e->kind != CS_EXPRESSION_NAME) ||
        find(r, e->text, false) != CS_NONE)
        return;
    cs_id id = (cs_id)r->all.count;
    CS_PUSH(r->all, (cs_renamed){.original = e->text});
    cs_index_add(&r->by_original, cs_hash_string(e->text), id);
    try_name(r, id, e->text, spell);
}

/* The first try is the plain name, the second has an underscore after it, and then numbers follow.
 */
static void replace(cs_renaming *r, cs_id id, cs_speller *spell)
{
    cs_text name = {0};
    write_plain(&name, r->all.at[id].original);
    for (size_t stem = name.count, tries = 1; !try_name(r, id, cs_text_string(&name), spell);
         tries++) {
        name.count = stem;
        cs_text_format(&name, tries == 1 ? "_" : "_%zu", tries);
    }
    r->all.at[id].replacement = cs_arena_string(&r->arena, cs_text_string(&name));
    cs_text_clear(&name);
}

void cs_renaming_init(cs_renaming *r, const cs_formulas *formulas, cs_speller *spell,
                      cs_occupier *occupies)
{
    *r = (cs_renaming){0};
    for (size_t i = 0; occupies && i < formulas->lines.count; i++)
        if (formulas->lines.at[i].expression)
            reserve(r, formulas->lines.at[i].expression, occupies);
    for (size_t i = 0; i < formulas->lines.count; i++)
        if (formulas->lines.at[i].expression)
            collect(r, formulas->lines.at[i].expression, spell);
    for (cs_id id = 0; id < r->all.count; id++)
        if (!r->all.at[id].spelling)
            replace(r, id, spell);
}

void cs_renaming_clear(cs_renaming *r)
{
    cs_free(r->all.at);
    cs_free(r->unexplained.at);
    cs_index_clear(&r->by_original);
    cs_index_clear(&r->by_spelling);
    cs_arena_clear(&r->arena);
}

const char *cs_spelling(cs_renaming *r, expression name)
{
    cs_id id = find(r, name->text, false);
    cs_renamed *entry = &r->all.at[id];
    if (entry->replacement && !entry->explained)
        CS_PUSH(r->unexplained, id);
    entry->explained = true;
    return entry->spelling;
}
