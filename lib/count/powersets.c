/* Finding the least sizes of power sets. Those that need several elements start asleep, which means
 * that they are taken to have no object of positive size. The rest of the system then has exact
 * sizes, and can be counted. Among the sleepers that turn out to have enough elements, the smallest
 * wake, and the round repeats. As in Dijkstra's algorithm, what wakes later cannot make them
 * smaller. */
#include "count/powersets.h"

#include "count/evaluators/table.h"
#include "spec/valuation.h"

enum { FIRST_PROBE = 16 };

static bool is_powerset(const cs_system *system, cs_id id)
{
    return !system->labelled && cs_is_distinct(system->nodes[id].construction);
}

bool cs_has_powersets(const cs_system *system)
{
    for (cs_id id = 0; id < system->count; id++)
        if (is_powerset(system, id))
            return true;
    return false;
}

/* The total size of the `wanted` smallest objects of positive size, or of all if there are fewer.
 * `missing` is how many more were wanted, and `whole` whether there certainly are no more. */
typedef struct {
    cs_size total, missing;
    bool whole;
} probe;

static probe smallest_objects(const cs_formula *formula, cs_id term, cs_size wanted)
{
    cs_size degree = cs_formula_term(formula, term)->degree, size = FIRST_PROBE;
    probe p = {0, wanted, degree == 0};
    for (cs_size low = 1; p.missing > 0 && !p.whole && low <= CS_MAX_PROBE; size *= 4) {
        cs_table table;
        cs_request request = {formula,        &term, 1,    {low, CS_MIN(size, degree)},
                              CS_METHOD_AUTO, 0,     NULL, NULL};
        if (!cs_table_compute(&table, &request))
            break;
        for (; low < table.to; low++) {
            const fmpz *count = table.rows[0] + (low - table.from);
            cs_size taken = fmpz_cmp_ui(count, p.missing) < 0 ? fmpz_get_ui(count) : p.missing;
            p.total = cs_size_add(p.total, cs_size_mul(taken, low));
            p.missing -= taken;
        }
        p.whole = size >= degree;
        cs_table_clear(&table);
    }
    return p;
}

bool cs_find_ceilings(cs_system *system)
{
    for (bool changed = true; changed && cs_ok(system->context);) {
        changed = false;
        cs_formula formula;
        cs_id *terms = cs_system_formula(&formula, system);
        for (cs_id id = 0; id < system->count && cs_ok(system->context); id++) {
            cs_sizes *sizes = &system->sizes[id];
            if (!is_powerset(system, id) || !cs_is_growing(sizes) || sizes->ceiling != 0)
                continue;
            cs_id element = system->nodes[id].arguments[0].id;
            if (system->sizes[element].degree <= CS_MAX_PROBE) {
                sizes->ceiling = smallest_objects(&formula, terms[element], CS_HUGE).total;
                changed = changed || sizes->ceiling != 0;
            }
        }
        cs_free(terms);
        cs_formula_clear(&formula);
        cs_system_find_degrees(system);
    }
    return cs_ok(system->context);
}

/* The least size that a sleeping power set would have now, or CS_INFINITE. */
static cs_size waking_size(const cs_system *system, const cs_formula *formula, const cs_id *terms,
                           cs_id id, bool *exact)
{
    cs_id element = system->nodes[id].arguments[0].id;
    if (!cs_is_growing(&system->sizes[element]))
        return CS_INFINITE;
    if (system->sizes[id].needed == 1)
        return system->sizes[element].least;
    probe p = smallest_objects(formula, terms[element], system->sizes[id].needed);
    if (p.missing > 0 && p.whole)
        return CS_INFINITE;
    *exact = *exact && p.missing == 0;
    return cs_size_add(p.total, cs_size_mul(p.missing, CS_MAX_PROBE + 1));
}

/* Returns whether any woke. */
static bool wake_smallest(cs_system *system, cs_ids *asleep, bool *exact)
{
    cs_formula formula;
    cs_id *terms = cs_system_formula(&formula, system);
    cs_size *sizes = CS_NEW(cs_size, asleep->count), smallest = CS_INFINITE;
    for (size_t i = 0; i < asleep->count; i++) {
        sizes[i] = waking_size(system, &formula, terms, asleep->at[i], exact);
        smallest = CS_MIN(smallest, sizes[i]);
    }
    size_t kept = 0;
    for (size_t i = 0; i < asleep->count; i++) {
        if (sizes[i] == smallest)
            system->sizes[asleep->at[i]].floor = smallest;
        else
            asleep->at[kept++] = asleep->at[i];
    }
    asleep->count = kept;
    for (size_t id = 0; id < system->count; id++)
        system->sizes[id].ceiling = 0;
    cs_free(sizes);
    cs_free(terms);
    cs_formula_clear(&formula);
    return smallest != CS_INFINITE && cs_ok(system->context);
}

bool cs_analyse_with_powersets(cs_system *system, bool *exact)
{
    cs_ids asleep = {0};
    for (cs_id id = 0; id < system->count; id++) {
        cs_size fewest = cs_card_next(system->nodes[id].card, 1);
        if (is_powerset(system, id) && fewest > 1 && fewest != CS_INFINITE) {
            system->sizes[id].floor = CS_INFINITE;
            CS_PUSH(asleep, id);
        }
    }
    *exact = true;
    while (cs_system_analyse(system) && asleep.count > 0 && cs_find_ceilings(system) &&
           wake_smallest(system, &asleep, exact))
        continue;
    cs_free(asleep.at);
    if (system->context->status == CS_ILL_FOUNDED && !*exact) {
        cs_begin(system->context);
        cs_fail(
            system->context, CS_TOO_LARGE,
            "cannot tell whether this is well founded: a PowerSet needs elements beyond size %d",
            CS_MAX_PROBE);
    }
    return cs_ok(system->context);
}
