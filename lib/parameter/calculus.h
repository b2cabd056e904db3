/* Arithmetic on jets, and the jets of the collections. A jet is a series with its first two
 * derivatives in the mark, as jets.h describes. */
#ifndef CS_PARAMETER_CALCULUS_H
#define CS_PARAMETER_CALCULUS_H

#include "parameter/jets.h"

/* Of a term that does not depend on the mark. */
cs_jet cs_jet_of(cs_formula *f, cs_id value);

/* a + times b */
cs_id cs_plus_multiple(cs_formula *f, cs_id a, cs_size times, cs_id b);

/* Leibniz's rule, for any bilinear operator. */
typedef cs_id cs_bilinear(cs_formula *f, cs_id a, cs_id b);
cs_jet cs_jet_apply(cs_formula *f, cs_bilinear *op, cs_jet a, cs_jet b);
cs_jet cs_jet_power(cs_formula *f, cs_jet a, cs_size exponent);

/* Unless it is a sequence, the element's value at 0 is free of the mark. */
cs_jet cs_jet_collection(cs_formula *f, cs_operator op, cs_jet a, cs_card card, cs_size horizon);

#endif
