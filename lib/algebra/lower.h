/* Turns a term of a formula into one fraction, in z and the symbols of a tower. Closed forms,
 * algebraic and differential equations, and recurrences all start from that fraction. */
#ifndef CS_ALGEBRA_LOWER_H
#define CS_ALGEBRA_LOWER_H

#include "algebra/tower.h"

/* The budget, in nanoseconds, of a question that the user asked. A search that only hopes to speed
 * up counting gets less. */
#define CS_FULL_BUDGET 2e10

/* What a caller does with the fraction. If it fails because the prefixes are too short, it is
 * called again with longer ones. */
typedef void cs_algebra_task(void *data, cs_tower *t, cs_fraction series);

/* Finds the fraction of the root and runs the task on it. The tower lasts only during the task. */
bool cs_with_fraction(const cs_formula *formula, cs_id root, double budget, cs_algebra_task *task,
                      void *data);

#endif
