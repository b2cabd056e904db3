/* The generating functions of several nodes of a class at one point, for a Boltzmann sampler. */
#ifndef CS_ANALYTIC_SOLVE_VALUES_H
#define CS_ANALYTIC_SOLVE_VALUES_H

#include "spec/system.h"
#include "support/balls.h"

/* Sets logs[i] to the logarithm of node i's value, for each of the nodes, and logs[system->count]
 * to that of the point. The point is positive, or NULL for the radius, and the series of the root
 * and of the nodes must converge there. If the system has marks, it must have no symmetries, and
 * `weights` has the logarithm of each mark's weight. It begins a public call. */
bool cs_node_values(double *logs, cs_system *system, arb_srcptr weights, const cs_ids *nodes,
                    const fmpq *point);

#endif
