/* Storage for the starting values that one computation leaves to the next. */
#include "analytic/solve/hints.h"

void cs_singularity_set(cs_singularity *result, const cs_singularity *singularity)
{
    result->component = singularity->component;
    result->pin = singularity->pin;
    arb_set(&result->x, &singularity->x);
    arb_set(&result->y, &singularity->y);
}

void cs_singularity_clear(cs_singularity *singularity)
{
    arb_clear(&singularity->x);
    arb_clear(&singularity->y);
}

void cs_hints_init(cs_hints *hints, const cs_structure *structure)
{
    *hints =
        (cs_hints){structure, {.component = CS_NONE}, CS_NEW(acb_ptr, structure->components.count)};
}

void cs_hints_clear(cs_hints *hints)
{
    cs_hints_forget_guesses(hints);
    cs_free(hints->guesses);
    cs_singularity_clear(&hints->radius);
}

void cs_hints_forget_guesses(cs_hints *hints)
{
    for (size_t c = 0; c < hints->structure->components.count; c++) {
        if (hints->guesses[c])
            _acb_vec_clear(hints->guesses[c], (slong)hints->structure->components.at[c].count);
        hints->guesses[c] = NULL;
    }
}
