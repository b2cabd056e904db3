/* Upper bounds on the collections at a point, from upper bounds on their elements.
 *
 * All values here leave out the constant term of their series. */
#ifndef CS_COUNT_BOUNDS_MAJORANT_H
#define CS_COUNT_BOUNDS_MAJORANT_H

#include "count/bounds/upper.h"
#include "spec/formula.h"

enum { CS_MAX_SQUARINGS = 48 };

/* What is known of an element B: B(x^(2^i)) <= at[i] for i < count, and that each further factor
 * x shrinks B by `decay` at least. With labels, B(x^k) is 0 for k > 1. */
typedef struct {
    cs_upper at[CS_MAX_SQUARINGS], decay;
    size_t count;
    bool labelled;
    const fmpz *constant;
} cs_element_bounds;

/* B(x^k) */
cs_upper cs_majorant_dilated(const cs_element_bounds *element, cs_size k);
cs_upper cs_majorant_collection(const cs_element_bounds *element, const cs_group *group,
                                cs_card card);

/* Whether the bound on a collection reads B at other points than x. */
bool cs_majorant_dilates(const cs_group *group);

#endif
