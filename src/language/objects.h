/* Objects in the language. The user may give one as a drawn object, as a term such as Prod(Z, Z),
 * or as a string that holds its text. These functions turn each of those into the library's object,
 * and an object back into a term. */
#ifndef OBJECTS_H
#define OBJECTS_H

#include "language/classes.h"

/* Takes over an object of this class. */
value *value_object(const session *s, known_class *known, cs_object *object);

/* The object that a value stands for in a class. */
value *object_in_class(session *s, known_class *known, const value *v, place at);

/* The rank and the size of that object, and the value of a parameter in it. */
bool object_rank(session *s, mpz_ptr rank, uint64_t *size, const known_class *known, const value *v,
                 place at);
value *object_parameter(session *s, const known_class *known, const value *v, place at,
                        cs_parameter parameter);

/* Whether a term is an object, with the names that objects print with: Cycle, and not Cyc. */
bool reads_as_object(session *s, const value *v);

/* Reads a term that is too deep for the parser, where it stands. */
value *object_from_source(session *s, place at);

/* The object that a value stands for, with the atoms of the session's rules. */
value *object_of(session *s, const value *v, place at);

/* Whether an object and another value, which may be a term, are the same object. */
bool is_same_object(session *s, const value *object, const value *other);

#endif
