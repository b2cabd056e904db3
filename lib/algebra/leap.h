/* Moving the window of a recurrence a long way at once. */
#ifndef CS_ALGEBRA_LEAP_H
#define CS_ALGEBRA_LEAP_H

#include "algebra/recurrence.h"

/* And the last one is 1. */
bool cs_has_constant_coefficients(const cs_recurrence *r);

/* From a(from) .. a(from + r - 1) to the same at `to`. With `last_alone`, only the last need be
 * right. A modulus other than NULL needs constant coefficients. */
void cs_leap(fmpz *window, cs_context *context, const cs_recurrence *r, cs_size from, cs_size to,
             const fmpz *modulus, bool last_alone);

#endif
