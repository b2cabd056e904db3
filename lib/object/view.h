/* Choosing how to picture an object when the user does not say: as a tree, as rings, as a word or
 * in another of the views. */
#ifndef CS_OBJECT_VIEW_H
#define CS_OBJECT_VIEW_H

#include "object/object.h"
#include "spec/system.h"

/* The view that suits a class; and the atoms that go up and down in a path, or CS_NONE. */
typedef struct {
    cs_view view;
    cs_id up, down;
} cs_looks;

cs_looks cs_looks_of(const cs_system *system);

/* Gives an object that has no class the view, the steps and the tints that it suggests itself. */
void cs_object_guess_looks(cs_object *object);

/* A named atom of positive size, other than Z. */
bool cs_node_is_letter(const cs_node *node);

/* The cells of the object as a word, in order; for cs_free. */
cs_ids cs_object_letters(const cs_object *object);

#endif
