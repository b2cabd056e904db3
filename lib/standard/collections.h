/* The standard forms of the four collection operators, and the helpers that they share. A form only
 * has to be right up to its horizon, so these drop any bound that is out of reach. */
#ifndef CS_STANDARD_COLLECTIONS_H
#define CS_STANDARD_COLLECTIONS_H

#include "standard/form.h"

cs_id cs_lower_sequences(cs_form *form, cs_id element, cs_card card);
cs_id cs_lower_cycles(cs_form *form, cs_id element, cs_card card);
cs_id cs_lower_sets(cs_form *form, cs_operator op, cs_id element, cs_card card);

/* The most elements of positive size that fit within the horizon. */
cs_size cs_lower_room(const cs_form *form, cs_id element);

/* Drops the bounds of a cardinality that no collection within the horizon can meet. */
cs_card cs_lower_clip(cs_form *form, cs_id element, cs_card card);

/* Whether the display style leaves such a collection as a scheme, not a list of rules. */
bool cs_lower_defers(const cs_form *form, cs_card card);

/* The sum of weight(k) A(z^k) over `indices`, for A(0) = 0. With labels only k = 1 is left. */
cs_id cs_lower_diagonal(cs_form *form, cs_id a, cs_weight weight, cs_card indices);

#endif
