/* Solving sparse systems x = b + J x, where J is expected to contract.
 *
 * Newton's iteration solves many systems whose entries stand in the same places, so the elimination
 * is planned once, from that pattern. It runs on balls, and its results are enclosures. If it would
 * fill in too many entries, krylov.h solves the system instead, with estimated errors. See "Linear
 * systems" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_LINEAR_H
#define CS_ANALYTIC_SOLVE_LINEAR_H

#include "analytic/germ/germ.h"

typedef struct {
    cs_id row, column;
} cs_entry;

/* Where J has entries, and the plan for eliminating them. A slot is the storage of one place of the
 * matrix during elimination. The iterative solver is fastest if most entries are below the
 * diagonal. */
typedef struct {
    size_t size;
    CS_ARRAY(cs_entry) entries; /* sorted by row; entries in the same place add up */
    bool eliminates;
    cs_ids slots;              /* by entry; slot i < size is the diagonal */
    CS_ARRAY(cs_entry) places; /* by slot */
    cs_ids plan; /* for each pivot: itself, r, c, the r slots of its column, the c slots of its
                     row, the r c slots that they update, and the length of all this */
} cs_pattern;

/* Makes the plan. The caller has filled in the size and the entries. */
void cs_pattern_plan(cs_pattern *pattern);
void cs_pattern_clear(cs_pattern *pattern);

typedef struct {
    const cs_pattern *pattern;
    cs_accuracy accuracy;
    acb_ptr weights, factors; /* the values of J, by entry; and its factors, by slot */
    cs_id skipped;            /* a row that counts as zero, or CS_NONE */
} cs_linear;

void cs_linear_init(cs_linear *system, const cs_pattern *pattern, const cs_accuracy *accuracy);
void cs_linear_clear(cs_linear *system);

/* Prepares to solve with the present weights. With `positive`, J must have no negative entry, and
 * it returns whether J contracts. Otherwise it returns false only if a pivot may be 0. */
bool cs_linear_factor(cs_linear *system, bool positive);

/* Replaces b by x. A rough x may have only a dozen digits. */
bool cs_linear_solve(acb_ptr b, const cs_linear *system, bool rough);

#endif
