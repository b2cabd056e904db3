/* Families of things that are numbered from 0: one of Maple's predefined structures, or a class at
 * one size. Seeing both in one way lets allstructs and the iterators serve either. */
#ifndef PREDEFINED_H
#define PREDEFINED_H

#include "commands/commands.h"
#include "language/translate.h"

typedef struct {
    session *session;
    place at;
    family_kind kind;
    cs_interval sizes;
    value *description; /* of a class */
    cs_labelling labelling;
    uint64_t total; /* the number to be split, or how many elements there are */

    /* The different elements, and how often each stands. If they are 1 .. total, there is no list.
     */
    values elements;
    uint64_t *copies;
    bool as_sets;
} family;

/* From a structure, and a size or NULL; or from a class and a size. Clear it even if this fails. */
bool family_init(family *f, session *s, argument structure, argument size,
                 const cs_labelling *labelling);
void family_clear(family *f);

bool family_count(mpz_ptr result, family *f);
value *family_unrank(family *f, mpz_srcptr rank);
value *family_draw(family *f);

/* The items of an iterator. Its last is the one value that ever changes. */
enum {
    ITERATOR_STRUCTURE,
    ITERATOR_SIZE,
    ITERATOR_LABELLING,
    ITERATOR_COUNT,
    ITERATOR_NEXT,
    ITERATOR_ITEMS
};

/* What count and draw do with a predefined structure. */
value *count_predefined(call *c);
value *draw_predefined(call *c);

#endif
