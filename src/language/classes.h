/* Rules, and the classes made from them. A class is kept until a rule that it uses changes. */
#ifndef CLASSES_H
#define CLASSES_H

#include "language/session.h"

/* A labelling that is not firm gives way to one that a class in brackets states. */
typedef struct {
    cs_labelling labelling;
    bool firm;
} labelling_choice;

typedef struct known_class {
    struct known_class *next; /* the most recently used first */
    value *description;
    labelling_choice choice;
    cs_labelling labelling; /* as it came out */
    table names;            /* that it looked up in the session */
    value *origin;          /* as an object has it; made when first needed */
    cs_class *cls;
    cs_sampler *sampler;
    cs_ranker *ranker;

    /* What may be a slip, or NULL: a rule that it uses has no objects; a product is a labelled one.
     */
    value *empty_rule, *starred;
    size_t warned; /* the last statement that said so */
} known_class;

/* Whether a value is rules in braces. */
static inline bool is_grammar(const value *v)
{
    return (v->kind == VALUE_SET || v->kind == VALUE_LIST) && v->count > 0 &&
           value_is_rule(v->items[0]);
}

/* Checks the rules, and enters each under its name. */
bool rules_collect(session *s, table *result, value *const *rules, size_t count, place at);

/* Defines all the rules, or none. */
bool rules_define(session *s, value *const *rules, size_t count, place at);

/* Forgets the classes that use this name; with NULL, all of them. */
void classes_forget(session *s, const value *name);

/* Frees the least recently used class, and with it its tables. Returns whether there was one. */
bool classes_drop_oldest(session *s, bool spare_newest);

/* Whether the value is `labelled` or `unlabelled`, in either spelling. */
bool is_labelling(cs_labelling *result, const value *v);

/* The class of a name, an expression or [root, {rules}, labelling]; borrowed until the next call.
 * `labelling` may be NULL, and otherwise overrides the others. */
known_class *class_of(session *s, const value *description, const cs_labelling *labelling,
                      place at);

#endif
