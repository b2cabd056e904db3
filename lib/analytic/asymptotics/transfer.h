/* From a germ of the generating function to a series in 1/n for its coefficients. */
#ifndef CS_ANALYTIC_ASYMPTOTICS_TRANSFER_H
#define CS_ANALYTIC_ASYMPTOTICS_TRANSFER_H

#include "analytic/asymptotics/expansion.h"

typedef struct {
    cs_accuracy accuracy;
    const cs_germ *exponent; /* of the germ on the real axis; with one, there is a saddle point */
    cs_germ saddle, factor;  /* the first terms of its s, and of all that multiplies a germ there */
} cs_transfer;

/* Fills in what the cases have in common, from the class's germ on the real axis. At infinity it
 * also notes in the family where other saddle points may be. */
bool cs_transfer_init(cs_transfer *transfer, cs_asymptotics *a, cs_family *family,
                      const cs_germ *g);
void cs_transfer_clear(cs_transfer *transfer);

/* At a saddle point, only the first term of a sum of these results is right. */
void cs_transfer_germ(cs_germ *result, const cs_transfer *transfer, const cs_germ *g);

/* For a germ that is CS_GERM_HUGE: checks that its saddle points differ only by the period. */
bool cs_transfer_implicit(cs_asymptotics *a, cs_family *family);

#endif
