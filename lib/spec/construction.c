/* The table of the constructions that a specification can name. The parser and the completion of
 * names both read it, so a new construction is known to them once it is listed here. */
#include "spec/construction.h"

#include <string.h>

static const cs_construction *const constructions[] = {
    &cs_union,
    &cs_product,
    &cs_sequence,
    &cs_set,
    &cs_powerset,
    &cs_cycle,
    &cs_undirected_sequence,
    &cs_undirected_cycle,
    &cs_point,
    &cs_box,
    &cs_subst,
};

const cs_construction *cs_construction_find(const char *name)
{
    for (size_t i = 0; i < CS_LENGTH(constructions); i++)
        for (const char *const *known = constructions[i]->names; *known; known++)
            if (strcmp(*known, name) == 0)
                return constructions[i];
    return NULL;
}

const char *cs_construction_name(size_t index)
{
    for (size_t i = 0; i < CS_LENGTH(constructions); i++)
        for (const char *const *known = constructions[i]->names; *known; known++)
            if (index-- == 0)
                return *known;
    return NULL;
}
