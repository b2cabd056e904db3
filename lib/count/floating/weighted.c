/* Filling the weighted tables, from the last site to the first. Short sites are done in balls. Long
 * ones are done in floats, unless those meet cancellation. A weighted coefficient can be
 * arbitrarily small, so the plain counts are used to tell which are 0. */
#include "count/floating/weighted.h"

#include "count/floating/enclosures.h"

enum { SHORT_LENGTH = 48, FIRST_BITS = 128, ACCURACY = 48 };

typedef struct {
    const cs_program *program;
    size_t length, sites;
    cs_weighting weighting;
    cs_floats *floats;
    cs_enclosures *balls, counts;
} job;

/* Returns whether the outputs are accurate. */
static bool round_site(job *j, size_t site)
{
    const cs_enclosures *balls = &j->balls[site];
    cs_floats *table = &j->floats[site];
    *table = (cs_floats){CS_NEW(cs_float *, balls->steps), balls->steps};
    for (cs_id id = 0; id < balls->steps; id++) {
        table->rows[id] = CS_NEW(cs_float, balls->length);
        for (size_t n = 0; n < balls->length; n++)
            table->rows[id][n] = arb_contains_zero(cs_enclosure(balls, id, n))
                                     ? CS_FLOAT_ZERO
                                     : cs_float_of(cs_enclosure(balls, id, n));
    }
    for (size_t i = 0; i < j->program->outputs.count; i++) {
        cs_id id = j->program->outputs.at[i];
        for (size_t n = 0; n < balls->length; n++)
            if (!arb_is_zero(cs_enclosure(&j->counts, id, n)) &&
                arb_rel_accuracy_bits(cs_enclosure(balls, id, n)) < ACCURACY)
                return false;
    }
    return true;
}

static bool run_balls(job *j, size_t first, slong bits)
{
    for (size_t site = j->sites; site >= first; site--) {
        j->weighting.site = site;
        cs_floats_clear(&j->floats[site]);
        if (!cs_enclose_weighted(&j->balls[site], j->program, cs_site_length(j->length, site), bits,
                                 &j->weighting) ||
            !round_site(j, site))
            return false;
    }
    return true;
}

static bool run_sites(job *j, size_t longest)
{
    cs_context *context = j->program->form.context;
    size_t first = (j->length - 1) / longest + 1;
    double entries = (double)cs_program_length(j->program) * (double)j->length *
                     (j->sites > 1 ? 3 + log((double)j->sites) : 1);
    if (!cs_enclose(&j->counts, j->program, CS_MIN(j->length, longest), 2))
        return false;
    for (slong bits = FIRST_BITS;
         cs_afford(context, entries * (double)(longest < j->length ? 48 : 64 + bits / 8),
                   "the weighted tables for that size") &&
         !run_balls(j, first, bits) && cs_poll(context);)
        bits *= 2;
    bool done = cs_ok(context);
    for (size_t site = CS_MIN(first - 1, j->sites); done && site >= 1; site--) {
        j->weighting.site = site;
        done = cs_floats_estimate(&j->floats[site], j->program, cs_site_length(j->length, site),
                                  &j->weighting);
    }
    return done;
}

bool cs_floats_weigh(cs_floats *tables, size_t sites, const cs_program *program, size_t length,
                     arb_srcptr logs)
{
    job j = {program, length, sites, {0}, tables, CS_NEW(cs_enclosures, sites + 1), {0}};
    j.weighting = (cs_weighting){logs, 0, j.balls, tables};
    bool done =
        run_sites(&j, SHORT_LENGTH) || (cs_ok(program->form.context) && run_sites(&j, length));
    for (size_t site = 1; site <= sites; site++)
        cs_enclosures_clear(&j.balls[site]);
    cs_free(j.balls);
    cs_enclosures_clear(&j.counts);
    return done;
}
