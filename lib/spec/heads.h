/* Operators on a term whose head, its value at z = 0, depends on marks. They are written out so
 * that only sums, products and sequences ever meet such a head: no evaluator needs to know more. */
#ifndef CS_SPEC_HEADS_H
#define CS_SPEC_HEADS_H

#include "spec/formula.h"

cs_id cs_dilate_with_head(cs_formula *formula, cs_id a, cs_size factor);
cs_id cs_compose_with_head(cs_formula *formula, cs_id inner, cs_id outer);
cs_id cs_collection_with_head(cs_formula *formula, cs_operator op, cs_id a, cs_card card);

#endif
