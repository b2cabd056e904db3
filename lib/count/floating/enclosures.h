/* The coefficients of an online program, as Arb's balls. With labels they are counts over n!. */
#ifndef CS_COUNT_FLOATING_ENCLOSURES_H
#define CS_COUNT_FLOATING_ENCLOSURES_H

#include "count/floating/float.h"
#include "count/floating/weighting.h"
#include "standard/program.h"

/* All zero is the empty table. */
typedef struct cs_enclosures {
    arb_ptr at; /* by step, then degree */
    size_t steps, length;
    slong accuracy;
} cs_enclosures;

/* Every coefficient below `length` is exactly 0, or has so many right bits. On failure the table
 * is empty. */
bool cs_enclose(cs_enclosures *table, const cs_program *program, size_t length, slong accuracy);

/* One site of a marked program, at this precision and with no promise of accuracy. */
bool cs_enclose_weighted(cs_enclosures *table, const cs_program *program, size_t length, slong bits,
                         const cs_weighting *weighting);
void cs_enclosures_clear(cs_enclosures *table);

static inline arb_ptr cs_enclosure(const cs_enclosures *table, cs_id step, size_t n)
{
    return table->at + step * table->length + n;
}

/* The midpoint, rounded to the nearest. */
cs_float cs_float_of(const arb_t x);

#endif
