/* Terms: values with names in them. They are not simplified, since Z + Z is a class. A difference
 * is a sum with a factor -1, and a quotient a product with an exponent -1. */
#ifndef TERMS_H
#define TERMS_H

#include "language/eval.h"

/* The value with each key of the map replaced at once, and its arithmetic done again. */
value *term_substitute(frame *f, const value *v, const table *map, place at);

/* The names in a value that are not defined by a rule in it, as a list. */
value *term_names(const value *v);

/* A global name's value. As in Maple, one from := sees the values that its names have got since. */
value *term_recall(frame *f, const value *name, const value *held, place at);

/* The name of an atom as a value, from the spelling by which the library knows it: a, `(`, T[1] or
 * Atom(2). */
value *name_of_atom(session *s, const char *spelling);

/* An object as a term; any other value as it is. */
value *term_of(session *s, const value *v, place at);

#endif
