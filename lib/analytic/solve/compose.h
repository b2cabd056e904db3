/* The germ of B(A(z)), from that of B at the value of A. */
#ifndef CS_ANALYTIC_SOLVE_COMPOSE_H
#define CS_ANALYTIC_SOLVE_COMPOSE_H

#include "analytic/solve/site.h"

bool cs_compose_germ(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *accuracy);

#endif
