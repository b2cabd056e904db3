/* The germ of a composition B(A(z)), from the germ of B at the value of A. That value is in general
 * no site of this family, so B is evaluated in a family of its own. */
#ifndef CS_ANALYTIC_SOLVE_COMPOSE_H
#define CS_ANALYTIC_SOLVE_COMPOSE_H

#include "analytic/solve/site.h"

bool cs_compose_germ(cs_germ *result, cs_site *site, cs_id id, const cs_accuracy *accuracy);

#endif
