/* From a germ of the generating function to a series in 1/n for its coefficients.
 *
 * A germ with no exponential factor is transferred monomial by monomial. One with such a factor has
 * a saddle point. See "Transfer and saddle points" in the manual. */
#ifndef CS_ANALYTIC_ASYMPTOTICS_TRANSFER_H
#define CS_ANALYTIC_ASYMPTOTICS_TRANSFER_H

#include "analytic/asymptotics/expansion.h"

typedef struct {
    cs_accuracy accuracy;
    const cs_germ
        *exponent; /* that of the germ on the positive axis; NULL if there is no saddle point */
    cs_germ saddle, factor; /* the saddle point's s, and Hayman's factor there, to first order */
} cs_transfer;

/* Fills in what the cases have in common, from the class's germ on the positive axis. At infinity
 * it also records in the family where other saddle points may be. */
bool cs_transfer_init(cs_transfer *transfer, cs_asymptotics *a, cs_family *family,
                      const cs_germ *g);
void cs_transfer_clear(cs_transfer *transfer);

/* The contribution of one dominant point, whose germ is g. At a saddle point, only the largest
 * monomial of a sum of these results is right. */
void cs_transfer_germ(cs_germ *result, const cs_transfer *transfer, const cs_germ *g);

/* For a germ of the kind CS_GERM_HUGE, whose saddle point has to be found anew for each size. It
 * refuses unless the period explains all the other saddle points. */
bool cs_transfer_implicit(cs_asymptotics *a, cs_family *family);

#endif
