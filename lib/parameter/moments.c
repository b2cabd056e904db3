/* The exact mean and variance of a parameter. They come from the sums of its values and of their
 * squares over all objects of a size, which the usual evaluators count from a differentiated
 * formula. See "Moments" in the manual. */
#include "algebra/lower.h"
#include "algebra/unroll.h"
#include "count/class.h"
#include "parameter/jets.h"
#include "support/balls.h"

/* The search for a recurrence gets this share of the time that it could save. */
static const double SEARCH_SHARE = 0.5;

/* A bound on log2 of any value. Each node passes each atom on once, and may bring so many objects
 * of size 0 with it; a substitution takes the atoms twice; and a total adds sizes. */
static double value_bits(const cs_system *system, cs_size size)
{
    double bits = 3 * log2((double)size + 2) + 2 * log2((double)system->count + 1);
    for (const cs_node *node = system->nodes; node < system->nodes + system->count; node++) {
        double parts = node->construction == &cs_subst;
        for (size_t i = 0; node->construction != &cs_union && i < node->count; i++)
            if (cs_is_nullable(cs_argument_sizes(system, node, i)))
                parts += (double)(node->construction->symmetry ? cs_card_max(node->card)
                                                               : node->arguments[i].copies);
        bits += node->construction == &cs_rule ? 0 : log2(1 + parts);
    }
    return bits;
}

static bool is_algebra(const cs_formula *formula, cs_id root)
{
    uint32_t *stamps = CS_NEW(uint32_t, formula->terms.count);
    cs_ids ids = cs_formula_reach(formula, &root, 1, stamps, 1);
    bool plain = true;
    for (size_t i = 0; i < ids.count; i++) {
        cs_operator op = cs_formula_term(formula, ids.at[i])->op;
        plain = plain && op != CS_DIAGONAL && op != CS_CHAIN;
    }
    cs_free(ids.at);
    cs_free(stamps);
    return plain;
}

/* Where the counts go by a recurrence, the sums may have theirs too. */
static bool unroll_all(cs_table *tables, cs_class *cls, const cs_request *all)
{
    cs_request request = cs_class_request(cls, all->sizes);
    const cs_recurrence *own = cs_class_faster_recurrence(cls, &request);
    bool fine = own && is_algebra(all->formula, all->roots[all->root_count - 1]) &&
                cs_unroll(tables, own, &request);
    double budget = fine ? fmin(CS_FULL_BUDGET, SEARCH_SHARE * cs_table_cost(all)) : 0;
    request.formula = all->formula;
    for (size_t r = 1; fine && r < all->root_count; r++) {
        cs_recurrence recurrence = {0};
        request.roots = all->roots + r;
        fine = cs_recurrence_init(&recurrence, all->formula, *request.roots, budget) &&
               cs_unroll(tables + r, &recurrence, &request);
        cs_recurrence_clear(&recurrence);
    }
    if (cls->context->status == CS_UNKNOWN || cls->context->status == CS_TOO_LARGE)
        cs_begin(cls->context);
    return fine;
}

static void send(cs_moment_sink sink, void *data, cs_context *context, const fmpz *const *sums,
                 const cs_request *request)
{
    size_t count = request->sizes.high - request->sizes.low + 1;
    cs_size empty = CS_INFINITE; /* the first size with no object */
    CS_FMPQ(moment);
    CS_FMPQ(square);
    mpq_t number;
    mpq_init(number);
    for (size_t i = 0; i < count && cs_poll(context); i++) {
        if (fmpz_is_zero(sums[0] + i)) {
            empty = CS_MIN(empty, request->sizes.low + i);
            continue;
        }
        fmpq_set_fmpz_frac(moment, sums[1] + i, sums[0] + i);
        if (request->root_count == CS_JET_LENGTH) {
            fmpq_set_fmpz_frac(square, sums[2] + i, sums[0] + i);
            fmpq_submul(square, moment, moment);
            fmpq_swap(moment, square);
        }
        fmpq_get_mpq(number, moment);
        sink(data, request->sizes.low + i, number);
    }
    mpq_clear(number);
    if (empty != CS_INFINITE)
        cs_fail(context, CS_NO_OBJECT, "there is no object of size %" PRIu64, empty);
}

static void find_sums(cs_moment_sink sink, void *data, cs_class *cls, const cs_request *request)
{
    cs_table tables[CS_JET_LENGTH] = {0}, together = {0};
    const fmpz *sums[CS_JET_LENGTH] = {0};
    bool unrolled = unroll_all(tables, cls, request);
    if (unrolled || (cs_ok(cls->context) && cs_table_compute(&together, request))) {
        for (size_t r = 0; r < request->root_count; r++)
            sums[r] = unrolled ? tables[r].rows[0] : together.rows[r];
        send(sink, data, cls->context, sums, request);
    }
    for (size_t r = 0; r < CS_JET_LENGTH; r++)
        cs_table_clear(tables + r);
    cs_table_clear(&together);
}

static cs_status moment(cs_moment_sink sink, void *data, cs_class *cls, cs_interval sizes,
                        cs_parameter parameter, size_t order)
{
    CS_MARKED(system);
    cs_bound bound;
    CS_ENTER(cls->context);
    if (!cs_class_mark(&system, cls, &parameter, 1) || sizes.low > sizes.high ||
        !cs_bound_init(&bound, &cls->formula, &cls->terms[system.root], 1, sizes.high))
        return cls->context->status;
    for (size_t i = 0; i < bound.count; i++)
        bound.lines[i].intercept += (double)order * value_bits(&system, sizes.high);
    cs_formula marked, formula;
    cs_id *terms = cs_system_formula(&marked, &system);
    cs_jet jet = cs_formula_jet(&formula, &marked, terms[system.root], sizes.high);
    cs_request request = {.formula = &formula,
                          .roots = jet.at,
                          .root_count = order + 1,
                          .sizes = sizes,
                          .bound = &bound};
    if (cs_ok(cls->context))
        find_sums(sink, data, cls, &request);
    cs_formula_clear(&formula);
    cs_formula_clear(&marked);
    cs_free(terms);
    return cls->context->status;
}

cs_status cs_mean(cs_moment_sink sink, void *data, cs_class *cls, cs_interval sizes,
                  cs_parameter parameter)
{
    return moment(sink, data, cls, sizes, parameter, 1);
}

cs_status cs_variance(cs_moment_sink sink, void *data, cs_class *cls, cs_interval sizes,
                      cs_parameter parameter)
{
    return moment(sink, data, cls, sizes, parameter, 2);
}
