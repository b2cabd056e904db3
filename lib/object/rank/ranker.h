/* The inside of a ranker. It keeps the coder's tables and a builder from one call to the next,
 * since listing a class unranks many objects of one size. */
#ifndef CS_OBJECT_RANK_RANKER_H
#define CS_OBJECT_RANK_RANKER_H

#include "object/builder.h"
#include "object/rank/coder.h"
#include "parameter/restriction.h"

struct cs_ranker {
    cs_class *cls;
    cs_restriction restriction;
    cs_coder coder;
    cs_builder builder;
};

/* Makes the tables reach this size. */
bool cs_ranker_reach(cs_ranker *ranker, cs_size size);

/* Takes an object in hand, with no members, labels or rank yet. */
void cs_ranker_take(cs_ranker *ranker, cs_id node, cs_size grade);

/* How many objects of a size that the tables reach have ranks. */
const fmpz *cs_ranker_count(const cs_ranker *ranker, cs_size size);

/* What the rules from `named` down add to the grade of an object of this size. */
cs_size cs_ranker_gain(const cs_ranker *ranker, cs_id named, cs_size size);

/* "there is no object of size 5 with a = 2". Returns false. */
bool cs_ranker_fail_empty(const cs_ranker *ranker, cs_interval sizes);

#endif
