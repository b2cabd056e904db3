/* Turning a formula into its standard form, which is what the evaluators run. */
#ifndef CS_STANDARD_LOWER_H
#define CS_STANDARD_LOWER_H

#include "standard/form.h"

/* Makes a form that is right up to size `horizon`, and gives the step of each root term. The
 * names in it are the formula's. Clear the form even if this fails. */
bool cs_lower(cs_form *form, cs_id *steps, const cs_formula *formula, const cs_id *roots,
              size_t count, cs_style style, cs_size horizon);

#endif
