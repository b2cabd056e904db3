/* The generating functions of several nodes of a class at one point, for a Boltzmann sampler. */
#ifndef CS_ANALYTIC_SOLVE_VALUES_H
#define CS_ANALYTIC_SOLVE_VALUES_H

#include "spec/system.h"
#include "support/balls.h"

/* logs[i] becomes the logarithm of node i's value, for each of the nodes, and logs[count of the
 * system] that of the point. The point is positive, or NULL for the radius, and the root's series
 * converges there. So must those of the nodes. It begins a public call. A marked system has no
 * symmetries, and `weights` has the logarithm for each mark. */
bool cs_node_values(double *logs, cs_system *system, arb_srcptr weights, const cs_ids *nodes,
                    const fmpq *point);

#endif
