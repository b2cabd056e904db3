/* Explaining why a system is not well founded. These functions fail with CS_ILL_FOUNDED and return
 * false. */
#ifndef CS_SPEC_FAULT_H
#define CS_SPEC_FAULT_H

#include "spec/system.h"

/* An unbounded collection can repeat an element of size 0. */
bool cs_fault_repetition(const cs_system *system, cs_id collection);

/* The first cyclic component of `graph` wraps objects without making them larger: those of size
 * 0 if `at_zero`, else those of positive size. */
bool cs_fault_cycle(const cs_system *system, const cs_graph *graph, const cs_components *components,
                    bool at_zero);

#endif
