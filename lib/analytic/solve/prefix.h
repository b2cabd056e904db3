/* Far inside its disc, a term is summed from its first counts. At many digits, most sites are. */
#ifndef CS_ANALYTIC_SOLVE_PREFIX_H
#define CS_ANALYTIC_SOLVE_PREFIX_H

#include "analytic/solve/site.h"

/* Sets the term's germ at the site and returns true, if few enough counts will do. */
bool cs_sum_prefix(cs_site *site, cs_id id);

#endif
