/* Making up names that no rule has. A fresh name is an old one with a number: T gives T1 and T2,
 * while both A1 and A[1] give A1_1. */
#include "present/formula/names.h"

#include <ctype.h>
#include <string.h>

static bool is_taken(const cs_names *names, const char *name)
{
    cs_probe probe = cs_index_probe(cs_hash_string(name));
    for (cs_id id; (id = cs_index_next(&names->index, &probe)) != CS_NONE;)
        if (strcmp(names->taken.at[id], name) == 0)
            return true;
    return false;
}

static const char *take(cs_names *names, const char *name)
{
    name = cs_arena_string(&names->arena, name);
    cs_index_add(&names->index, cs_hash_string(name), (cs_id)names->taken.count);
    CS_PUSH(names->taken, name);
    return name;
}

void cs_names_init(cs_names *names, const cs_system *system)
{
    *names = (cs_names){0};
    for (size_t id = 0; id < system->count; id++)
        if (system->nodes[id].construction == &cs_rule)
            take(names, system->nodes[id].name);
}

void cs_names_clear(cs_names *names)
{
    cs_free(names->taken.at);
    cs_index_clear(&names->index);
    cs_arena_clear(&names->arena);
}

const char *cs_names_fresh(cs_names *names, const char *wanted)
{
    if (!is_taken(names, wanted))
        return take(names, wanted);
    if (names->stem != wanted)
        names->number = 0;
    names->stem = wanted;
    cs_text name = {0};
    for (const char *c = wanted; *c; c++)
        if (isalnum((unsigned char)*c) || *c == '_' || (unsigned char)*c >= 0x80)
            cs_text_format(&name, "%c", *c);
    if (name.count == 0 || isdigit((unsigned char)name.at[name.count - 1]))
        cs_text_add(&name, "_");
    size_t stem = name.count;
    do {
        name.count = stem;
        cs_text_format(&name, "%zu", ++names->number);
    } while (is_taken(names, name.at));
    const char *fresh = take(names, name.at);
    cs_text_clear(&name);
    return fresh;
}
