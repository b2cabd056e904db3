/* Finding the bound near 0 and the prefixes of the terms, each when it is first needed. */
#include "analytic/solve/origin.h"

#include "count/bounds/point.h"

enum { MAX_LOG = 1 << 12 };

void cs_origin_clear(cs_origin *origin)
{
    for (size_t id = 0; origin->prefixes && id < origin->structure->formula.terms.count; id++)
        cs_table_clear(origin->prefixes + id);
    cs_free(origin->prefixes);
}

/* Tries the radii 1/4, 1/16, 1/256, ... until one has a bound of moderate size. */
bool cs_origin_find_bound(cs_origin *origin, cs_attempt *attempt)
{
    const cs_components *whole = &origin->structure->whole;
    for (slong log = -2; !origin->has_bound && log >= -MAX_LOG; log *= 2) {
        cs_upper x = {0, 0};
        mag_set_ui_2exp_si(&x, 1, log);
        origin->log_radius = log;
        origin->bound = cs_point_bound(&origin->structure->formula, whole, whole->order,
                                       whole->start[whole->count], CS_HUGE, x);
        origin->has_bound =
            cs_ok(attempt->context) && mag_cmp_2exp_si(&origin->bound, -4 * log) < 0;
    }
    return origin->has_bound ||
           cs_attempt_refuse(attempt, "combspec found no bound on its series near 0");
}

/* The coefficients are not negative. So if the radius shrinks by a factor q, the bound shrinks at
 * least by q to the power of the least positive size. */
void cs_origin_bound(mag_t result, const cs_origin *origin, cs_id id, const mag_t radius)
{
    mag_mul_2exp_si(result, radius, -origin->log_radius);
    if (mag_cmp_2exp_si(result, 0) > 0) {
        mag_inf(result);
        return;
    }
    mag_pow_ui(result, result, CS_MIN(cs_term_at(origin->structure, id)->least, CS_MAX_POLYNOMIAL));
    mag_mul(result, result, &origin->bound);
}

/* It counts a quarter more than it is asked for, since the next attempt will have more bits. */
const fmpz *cs_origin_prefix(cs_origin *origin, cs_id id, cs_size length)
{
    const cs_formula *formula = &origin->structure->formula;
    if (!origin->prefixes)
        origin->prefixes = CS_NEW(cs_table, formula->terms.count);
    cs_table *table = origin->prefixes + id;
    cs_request request = {
        .formula = formula, .roots = &id, .root_count = 1, .sizes = {0, length + length / 4}};
    if (table->to < length) {
        cs_table_clear(table);
        cs_table_compute(table, &request);
    }
    return table->rows ? table->rows[0] : NULL;
}
