/* A model: all that is needed to evaluate one system's series at points.
 *
 * It only holds five things together, each with a job and a file of its own. A function that
 * evaluates a series needs them all; any other takes just the one that it needs. */
#ifndef CS_ANALYTIC_SOLVE_MODEL_H
#define CS_ANALYTIC_SOLVE_MODEL_H

#include "analytic/solve/hints.h"
#include "analytic/solve/marking.h"
#include "analytic/solve/origin.h"

struct cs_site;

/* It is shown each iterate of Newton's method on a component, in the site's germs. */
typedef void cs_iterate_watcher(void *data, const struct cs_site *site,
                                const cs_component *component, slong round);

typedef struct cs_model {
    cs_structure structure;
    cs_origin origin;
    cs_marking marking;
    cs_hints hints;
    cs_attempt attempt;

    cs_iterate_watcher *watcher; /* NULL, except in an explanation */
    void *watcher_data;
} cs_model;

/* It serves for the system's root, and for these other nodes unless that is NULL. Returns NULL on
 * failure. */
cs_model *cs_model_new(cs_system *system, const cs_ids *nodes);
void cs_model_free(cs_model *model);

#endif
