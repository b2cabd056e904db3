/* What the tests of objects share: the models to try, and a chi-square test. */
#ifndef TRIALS_H
#define TRIALS_H

#include "words.h"

typedef void model_check(model *m, cs_context *context, cs_class *cls);

/* Checks every construction with several cardinalities, and then so many random models. Reports
 * each group as "<claim> for ...". */
void check_models(const char *claim, model_check *check, size_t random_models);

/* Whether the hits are likely enough, given how many are expected. Rare cells are pooled. */
bool fits(const size_t *hits, const double *expected, size_t count);

enum { MAX_PARAMETERS = 2 * MAX_RULES + 1 };

/* The rules that a model's class uses and their totals, and the atom a. */
size_t parameters_of(cs_parameter result[MAX_PARAMETERS], cs_class *cls);

/* The objects, as words_normalise writes them. */
words normalised(const words *objects);

#endif
