/* Sparse systems x = b + J x, where J is expected to contract.
 *
 * Where elimination fills in little, it runs on balls and its results are enclosures. Otherwise
 * GMRES in doubles is refined to the precision, and the radii are estimates. */
#ifndef CS_ANALYTIC_SOLVE_LINEAR_H
#define CS_ANALYTIC_SOLVE_LINEAR_H

#include "analytic/germ/germ.h"

typedef struct {
    cs_id row, column;
} cs_entry;

/* Where J has entries, and how to eliminate them. Best with most entries below the diagonal. */
typedef struct {
    size_t size;
    CS_ARRAY(cs_entry) entries; /* by row; a place may stand several times */
    bool eliminates;
    cs_ids slots;              /* by entry; slot i < size is the diagonal */
    CS_ARRAY(cs_entry) places; /* by slot */
    cs_ids plan; /* for each pivot: itself, r, c, the r slots of its column, the c slots of its
                     row, the r c slots that they update, and the length of all this */
} cs_pattern;

/* Call it once the size and the entries are there. */
void cs_pattern_plan(cs_pattern *pattern);
void cs_pattern_clear(cs_pattern *pattern);

typedef struct {
    const cs_pattern *pattern;
    cs_accuracy accuracy;
    acb_ptr weights, factors; /* by entry; by slot */
    cs_id skipped;            /* a row that counts as zero, or CS_NONE */
} cs_linear;

void cs_linear_init(cs_linear *system, const cs_pattern *pattern, const cs_accuracy *accuracy);
void cs_linear_clear(cs_linear *system);

/* Prepares for the present weights. With `positive`, returns whether J contracts. */
bool cs_linear_factor(cs_linear *system, bool positive);

/* Replaces b by x. A rough x may have only a dozen digits. */
bool cs_linear_solve(acb_ptr b, const cs_linear *system, bool rough);

#endif
