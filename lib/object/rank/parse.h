/* Walking over an object that was matched to a class, with the node of each part. Ranking and the
 * values of parameters are both computed on this walk. */
#ifndef CS_OBJECT_RANK_PARSE_H
#define CS_OBJECT_RANK_PARSE_H

#include "object/rank/match.h"

typedef struct {
    cs_id cell;
    cs_id named, node; /* as its parent has it; and with the rules followed */
    cs_size branch;    /* of a union, from 1; otherwise 0 */
    size_t parts;
} cs_parsed;

/* Visits each part after its own parts, until the context fails. */
typedef void cs_visitor(void *data, const cs_parsed *part);
void cs_parse_walk(const cs_matching *m, const char *task, cs_visitor *visit, void *data);

/* What the rules from `named` down to its node add to a mark, in an object of this size. */
cs_size cs_mark_gain(const cs_system *marked, size_t mark, cs_id named, cs_size size);

/* The value of each mark of a marked copy of the matching's system. */
bool cs_parse_values(ulong *values, const cs_matching *m, const cs_system *marked);

/* Ends the building of an object from outside, and matches it to the system of `builder`. Clear the
 * matching even if this fails. */
bool cs_parse(cs_matching *m, cs_object_builder *built, cs_builder *builder);

#endif
