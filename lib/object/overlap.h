/* Deciding which unions must say, in their objects, which branch was taken. An object of Z + Z
 * prints as Union[1](Z), since otherwise two objects would have one text. */
#ifndef CS_OBJECT_OVERLAP_H
#define CS_OBJECT_OVERLAP_H

#include "spec/system.h"

/* Whether two branches of a union could print alike. It errs only towards yes. The answer depends
 * on the union alone, not on the class in which it is used. */
bool cs_union_overlaps(const cs_system *system, cs_id id);

/* The name with which an atom prints, for cs_text_clear. */
cs_text cs_atom_name(const cs_node *atom);

#endif
