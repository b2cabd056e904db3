/* The exact counts that ranking needs. It needs those of each node, and also the number of ways to
 * finish an object of a node after some of its parts are chosen. */
#ifndef CS_OBJECT_RANK_TALLIES_H
#define CS_OBJECT_RANK_TALLIES_H

#include "count/evaluators/table.h"
#include "object/rank/grades.h"
#include "spec/system.h"

/* Rows from `first` on. Row s is for what is left after s parts, or in a substitution for s inner
 * objects. In a collection, those beyond the last two differ from them in nothing. */
typedef struct {
    cs_id first, count;
} cs_rows;

typedef struct {
    cs_card card;       /* right up to the horizon */
    cs_rows rests;      /* of an undirected collection: as sequences */
    cs_rows undirected; /* ... and as undirected sequences */
} cs_node_rows;

typedef struct {
    const fmpz *at;
    cs_size last; /* the later counts are 0 */
} cs_tally;

/* All zero is the empty one. */
typedef struct {
    const cs_system *system;
    cs_grading grading;
    cs_size size, horizon; /* the largest size, and the largest grade */
    cs_node_rows *nodes;
    cs_tally *rows; /* those of the nodes come first */
    cs_formula formula;
    cs_table table;
} cs_tallies;

/* The rows go by grade, with a cap for each mark of the system. On failure they are empty. */
bool cs_tallies_init(cs_tallies *t, const cs_system *system, const ulong *caps, cs_size size);
void cs_tallies_clear(cs_tallies *t);

static inline const cs_tally *cs_tally_after(const cs_tallies *t, cs_rows rows, cs_size parts)
{
    return &t->rows[rows.first + cs_fold(parts, rows.count)];
}

#endif
