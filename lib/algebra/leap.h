/* Moves the window of a recurrence, its last r counts, a long way at once. One far count then does
 * not cost all the counts before it. */
#ifndef CS_ALGEBRA_LEAP_H
#define CS_ALGEBRA_LEAP_H

#include "algebra/recurrence.h"

/* Whether no coefficient depends on n, and the last is 1. Such a recurrence never divides, so it
 * also holds modulo any number. */
bool cs_has_constant_coefficients(const cs_recurrence *r);

/* Replaces a(from) .. a(from + r - 1) in the window by a(to) .. a(to + r - 1). With `last_alone`,
 * only the last of them need be right. A modulus other than NULL needs constant coefficients. */
void cs_leap(fmpz *window, cs_context *context, const cs_recurrence *r, cs_size from, cs_size to,
             const fmpz *modulus, bool last_alone);

#endif
