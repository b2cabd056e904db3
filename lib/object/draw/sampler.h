/* The public sampler of a class.
 *
 * Making tables or tuning a Boltzmann sampler costs far more than one draw. So a sampler keeps what
 * its last draws needed, together with the frequencies or conditions that the user has set. */
#ifndef CS_OBJECT_DRAW_SAMPLER_H
#define CS_OBJECT_DRAW_SAMPLER_H

#include "analytic/tuning/targets.h"
#include "object/draw/boltzmann.h"

/* The way to draw the range that was last asked for. It has a Boltzmann sampler, or else a law from
 * which to draw a size. `sizes` is `asked`, cut down to the sizes that the class can have. */
typedef struct {
    bool ready, exact;
    cs_interval asked, sizes;
    cs_boltzmann *boltzmann;
    cs_law law;

    /* These are used only with target frequencies. */
    arb_ptr logs; /* the logarithm of each mark's weight, and then the point x */
    size_t marks;
    cs_shelf shelf;
} cs_range;

struct cs_sampler {
    cs_class *cls;
    bool exact;
    cs_shelf shelf;
    cs_drawing drawing;
    cs_range range;

    cs_targets targets; /* the user's frequencies, or those that make the conditions likely */
    cs_ranker *ranker;  /* holds the conditions; NULL if there are none */

    cs_boltzmann *free; /* at `point`, which is -1 for the radius */
    fmpq_t point;
};

/* Draws at a size that the weights reach and that has objects. Returns NULL on failure. */
cs_object *cs_sampler_draw(cs_sampler *sampler, cs_weights *weights, cs_size size);

/* The weights for sizes up to this one; NULL on failure. */
cs_weights *cs_sampler_weights(cs_sampler *sampler, cs_size size);

/* The first draws with the sampler's frequencies, if it has any, and the second under its
 * conditions. Both return NULL on failure. */
cs_object *cs_range_draw(cs_sampler *sampler, cs_interval sizes);
cs_object *cs_restricted_draw(cs_sampler *sampler, cs_interval asked);

void cs_range_clear(cs_range *range);

#endif
