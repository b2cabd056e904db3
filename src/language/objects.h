/* Objects that the user gives: drawn ones, terms written out, and strings that hold a term. */
#ifndef OBJECTS_H
#define OBJECTS_H

#include "language/classes.h"

/* Takes over an object of this class. */
value *value_object(const session *s, known_class *known, cs_object *object);

/* The object that a value stands for in a class. */
value *object_in_class(session *s, known_class *known, const value *v, place at);

/* Whether a term is an object, with the names that objects print with: Cycle, and not Cyc. */
bool reads_as_object(session *s, const value *v);

/* Reads a term that is too deep for the parser, where it stands. */
value *object_from_source(session *s, place at);

/* The object that a value stands for, with the atoms of the session's rules. */
value *object_of(session *s, const value *v, place at);

/* Whether an object and another value, which may be a term, are the same object. */
bool is_same_object(session *s, const value *object, const value *other);

/* The text of a value that should be an object, to be freed; NULL after an error. */
char *object_text_of(session *s, const value *v, place at);

/* Reports the library's error about that text, at the part of the value that it concerns. */
value *fail_object(session *s, const value *v, const char *text, place at, cs_status status);

#endif
