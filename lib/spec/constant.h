/* The cycle indices at a constant: how many collections can be made of b objects of size 0.
 *
 * Each fails with CS_ILL_FOUNDED if there are infinitely many, and with CS_TOO_LARGE if the number
 * is beyond reach. */
#ifndef CS_SPEC_CONSTANT_H
#define CS_SPEC_CONSTANT_H

#include "spec/symmetry.h"

bool cs_constant_power(fmpz_t result, cs_context *context, const fmpz_t b, cs_size exponent);

/* The group has no reflections. */
bool cs_constant_collection(fmpz_t result, cs_context *context, const cs_group *group,
                            const fmpz_t b, cs_card card);

/* Whether a number of objects of size 0 with so many bits is within reach. */
bool cs_constant_fits(cs_context *context, double bits);

#endif
