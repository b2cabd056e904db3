/* Marked systems. A copy of a system with some marks shares all else with the original. Its
 * formula has a variable u_i for mark i: a rule R = A becomes R = u_i A(z), or for a total
 * R = A(z u_i). In A(z^k), each u_i is raised to the k-th power too. */
#ifndef CS_SPEC_MARKS_H
#define CS_SPEC_MARKS_H

#include "spec/system.h"

static inline void cs_system_unmark(cs_system *copy)
{
    cs_free(copy->marks);
    copy->marks = NULL;
    copy->mark_count = 0;
}

#define CS_MARKED(name) cs_system name __attribute__((cleanup(cs_system_unmark))) = {0}

bool cs_node_is_marked(const cs_system *system, cs_id id);

/* The series of a node, given what it would be if the node itself had no mark. */
cs_id cs_with_marks(cs_formula *formula, const cs_system *system, cs_id id, cs_id series);

/* By node, for cs_free: its value at z = 0 if marks may change that, and otherwise CS_NONE. */
cs_id *cs_marked_constants(cs_formula *formula, const cs_system *system);

/* By term, for cs_free: whether it depends on a mark. */
bool *cs_marked_terms(const cs_formula *formula);

/* A parameter as the language writes it. */
void cs_mark_write(cs_text *text, const cs_system *system, size_t index);

#endif
