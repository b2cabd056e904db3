/* The least arrangement of a collection's elements.
 *
 * All the arrangements that a symmetry turns into each other are the same object. The least of
 * them, as in a dictionary, is the one that prints and the one that is ranked. */
#ifndef CS_OBJECT_ARRANGEMENT_H
#define CS_OBJECT_ARRANGEMENT_H

#include "spec/symmetry.h"

/* A total order on elements, which go by numbers that mean something to the caller. */
typedef struct {
    int (*compare)(const void *data, cs_id a, cs_id b);
    const void *data;
} cs_element_order;

/* Puts the elements in the least order that the group allows. Returns whether they had to be
 * reversed for that. */
bool cs_arrange(cs_id *elements, size_t count, const cs_group *group, cs_element_order order);

#endif
