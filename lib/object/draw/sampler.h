/* A sampler: the weights, and the Boltzmann samplers, that its draws have needed. */
#ifndef CS_OBJECT_DRAW_SAMPLER_H
#define CS_OBJECT_DRAW_SAMPLER_H

#include "analytic/tuning/targets.h"
#include "object/draw/boltzmann.h"

/* How the last range is drawn: by its Boltzmann sampler, or else by a law of sizes. */
typedef struct {
    bool ready, exact;
    cs_interval asked, sizes;
    cs_boltzmann *boltzmann;
    cs_law law;

    /* With targets. */
    arb_ptr logs; /* of the weights, and then the point itself */
    size_t marks;
    cs_shelf shelf;
} cs_range;

struct cs_sampler {
    cs_class *cls;
    bool exact;
    cs_shelf shelf;
    cs_drawing drawing;
    cs_range range;

    cs_targets targets; /* under conditions, those that make them likely */
    cs_ranker *ranker;  /* holds the conditions; NULL if there are none */

    cs_boltzmann *free; /* at `point`, which is -1 for the radius */
    fmpq_t point;
};

/* An object of a size that these weights reach, and that has some; NULL on failure. */
cs_object *cs_sampler_draw(cs_sampler *sampler, cs_weights *weights, cs_size size);

/* The weights for sizes up to this one; NULL on failure. */
cs_weights *cs_sampler_weights(cs_sampler *sampler, cs_size size);

/* For the present targets; and under the present conditions. NULL on failure. */
cs_object *cs_range_draw(cs_sampler *sampler, cs_interval sizes);
cs_object *cs_restricted_draw(cs_sampler *sampler, cs_interval asked);

void cs_range_clear(cs_range *range);

#endif
