/* Keeping the weights of the marks. Heavy marks make a Polya operator's sum over x, x^2, x^3, ...
 * converge more slowly, so this file also chooses how many of those points the sum needs. */
#include "analytic/solve/marking.h"

#include <math.h>

#include "spec/marks.h"

static const double FIRST_SITES = 32, SPARE_SITES = 1.1;

void cs_marking_init(cs_marking *marking, const cs_formula *formula, size_t count)
{
    *marking = (cs_marking){count, _arb_vec_init((slong)count), cs_marked_terms(formula),
                            .sites = FIRST_SITES, .most_sites = INFINITY};
    cs_marking_watch(marking, FLINT_BITS);
}

void cs_marking_clear(cs_marking *marking)
{
    if (marking->logs)
        _arb_vec_clear(marking->logs, (slong)marking->count);
    cs_free(marking->marked);
}

void cs_marking_watch(cs_marking *marking, double cut_bits)
{
    marking->cut_bits = cut_bits;
    marking->decay = -INFINITY;
}

bool cs_marking_had_enough(cs_marking *marking)
{
    double had = marking->sites;
    double needed = marking->decay < 0 ? marking->cut_bits / -marking->decay : 2 * had;
    marking->sites = fmax(FIRST_SITES, fmin(SPARE_SITES * needed, 8 * had));
    return needed <= had;
}
