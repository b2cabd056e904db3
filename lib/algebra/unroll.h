/* Counts by a recurrence, where one is known. Each count then costs a few products with small
 * numbers, where the other evaluators need whole convolutions. */
#ifndef CS_ALGEBRA_UNROLL_H
#define CS_ALGEBRA_UNROLL_H

#include "algebra/recurrence.h"

/* As cs_table_compute, for the request whose one root has this recurrence. */
bool cs_unroll(cs_table *table, const cs_recurrence *r, const cs_request *request);

/* An estimate of the nanoseconds that cs_unroll takes, to compare with cs_table_cost. */
double cs_unroll_cost(const cs_recurrence *r, const cs_request *request);

#endif
