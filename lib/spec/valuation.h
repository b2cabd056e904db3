/* Finding the least sizes and the degrees of a system's nodes. These functions need to know which
 * nodes have objects of size 0. They do not need the system to be well founded, so the test of that
 * can use them. */
#ifndef CS_SPEC_VALUATION_H
#define CS_SPEC_VALUATION_H

#include "spec/system.h"

/* Adds the nodes to `order`, unless that is NULL, as their least positive sizes are settled. */
void cs_system_find_least(cs_system *system, cs_ids *order);
void cs_system_find_degrees(cs_system *system);

/* Calls `update` on every node, and again on the parents of each for which it returns true. */
void cs_system_propagate(cs_system *system, bool (*update)(cs_system *, cs_id, void *), void *data);

#endif
