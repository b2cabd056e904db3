/* Conditions on parameters. Those that the size and the others determine are only checked, so that
 * words with 30 a's and 70 b's cost no more than words with 30 a's. */
#ifndef CS_PARAMETER_RESTRICTION_H
#define CS_PARAMETER_RESTRICTION_H

#include "count/class.h"
#include "spec/affine.h"

/* All zero is no restriction. The marks go in the order of their names, each total after the
 * number of occurrences. */
typedef struct {
    cs_system all, free; /* with a mark for each condition; for each that is not determined */
    ulong *values, *free_values;
    cs_affine affine;
} cs_restriction;

/* On failure it is none. */
bool cs_restriction_init(cs_restriction *r, cs_class *cls, const cs_condition *conditions,
                         size_t count);
void cs_restriction_clear(cs_restriction *r);
bool cs_restriction_equal(const cs_restriction *a, const cs_restriction *b);

/* Whether the objects of this size that meet the free conditions meet them all. If not, none does.
 */
bool cs_restriction_admits(const cs_restriction *r, cs_size size);

/* " with a = 30, b = 70", or nothing. */
void cs_restriction_write(cs_text *text, const cs_restriction *r);

#endif
