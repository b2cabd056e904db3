/* A class: a checked system, its generating functions, and the counts known so far. */
#ifndef CS_COUNT_CLASS_H
#define CS_COUNT_CLASS_H

#include "count/store.h"
#include "spec/marks.h"

enum { CS_METHODS = CS_METHOD_RECURRENCE + 1 };

struct cs_class {
    cs_context *context;
    cs_system system;
    bool exact_sizes;
    cs_index rules; /* by name; made when first needed */

    cs_formula formula;
    cs_id *terms; /* by node */

    cs_store counts[CS_METHODS];
    cs_store residues; /* for the last method and modulus */
    cs_method residue_method;

    cs_recurrence recurrence;
    double searched; /* the largest budget that did not find one */

    /* Made by the first question about real numbers. */
    struct cs_model *model;
    void (*free_model)(struct cs_model *model);
};

/* For the counts of the class itself, by the best method. */
static inline cs_request cs_class_request(const cs_class *cls, cs_interval sizes)
{
    return (cs_request){&cls->formula, &cls->terms[cls->system.root], 1, sizes,
                        .method = CS_METHOD_AUTO};
}

/* A marked copy of the class's system. Unmark it even if this fails. */
bool cs_class_mark(cs_system *copy, cs_class *cls, const cs_parameter *parameters, size_t count);

/* Searches for a recurrence with the full budget. Returns NULL on failure. */
const cs_recurrence *cs_class_find_recurrence(cs_class *cls);

/* NULL, with no failure, unless a short search finds one and it beats the other evaluators. */
const cs_recurrence *cs_class_faster_recurrence(cs_class *cls, const cs_request *request);

#endif
