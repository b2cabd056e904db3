/* Operators on a term that varies, which means that its constant term depends on marks.
 *
 * That happens when a parameter counts objects of size 0. These functions write such an operator
 * out in sums, products and sequences, so that no evaluator meets a varying operand anywhere else.
 */
#ifndef CS_SPEC_VARYING_H
#define CS_SPEC_VARYING_H

#include "spec/formula.h"

cs_id cs_dilate_varying(cs_formula *formula, cs_id a, cs_size factor);
cs_id cs_compose_varying(cs_formula *formula, cs_id inner, cs_id outer);
cs_id cs_collection_varying(cs_formula *formula, cs_operator op, cs_id a, cs_card card);

#endif
