/* Tables of counts for some terms of a formula. Callers ask here, and need not know the evaluators.
 */
#ifndef CS_COUNT_EVALUATORS_TABLE_H
#define CS_COUNT_EVALUATORS_TABLE_H

#include "count/bounds/bound.h"
#include "count/evaluators/recursive.h"

/* rows[i][n - from] is the count of root i at size n, for from <= n < to. All zero is empty. */
typedef struct {
    size_t from, to, row_count;
    fmpz **rows;
} cs_table;

typedef struct {
    const cs_formula *formula;
    const cs_id *roots;
    size_t root_count;
    cs_interval sizes;
    cs_method method;
    const fmpz *modulus; /* NULL for none; otherwise there is one root */

    /* If not NULL, where the recursive evaluator for these roots is kept between requests. */
    cs_recursive **kept;

    /* If not NULL, a bound on the counts. A formula with derivatives in a mark needs one. */
    const cs_bound *bound;
} cs_request;

/* On failure the table is empty. */
bool cs_table_compute(cs_table *table, const cs_request *request);

/* Gives rows of zeros to a table that has its other fields. */
void cs_table_allocate(cs_table *table);
void cs_table_clear(cs_table *table);

/* About the nanoseconds that the best of these evaluators would take. */
double cs_table_cost(const cs_request *request);

#endif
