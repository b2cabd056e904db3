/* The six collections. They differ in their groups, which symmetry.h describes, so they share one
 * generating function and one set of functions on sizes. */
#include "spec/system.h"

/* Elements of size 0 fill a collection up to its cardinality: freely, or each once. */
static cs_size collection_needs(const cs_system *system, const cs_node *node, size_t argument)
{
    const fmpz *fillers = &cs_argument_sizes(system, node, argument)->constant;
    cs_size fewest = cs_card_next(node->card, 1);
    if (fewest == CS_INFINITE || fmpz_is_zero(fillers))
        return fewest;
    if (cs_is_distinct(node->construction) && fmpz_cmp_ui(fillers, fewest) < 0)
        return fewest - fmpz_get_ui(fillers);
    return 1;
}

static cs_size collection_degree(const cs_system *system, const cs_node *node)
{
    cs_size element = cs_argument_sizes(system, node, 0)->degree, most = cs_card_max(node->card);
    if (!cs_is_distinct(node->construction) || system->labelled || element == CS_INFINITE)
        return cs_size_mul(element, most);
    cs_size ceiling = system->sizes[node - system->nodes].ceiling;
    return CS_MIN(cs_size_mul(element, most), ceiling ? ceiling : CS_HUGE);
}

/* One more element of positive size adds, modulo their period, the least of their sizes. */
static cs_size collection_period(const cs_system *system, const cs_node *node)
{
    const cs_sizes *element = cs_argument_sizes(system, node, 0);
    cs_size first = cs_card_next(node->card, 1), spacing = 0;
    if (cs_is_nullable(element)) {
        spacing = cs_card_max(node->card) > 1;
    } else {
        for (size_t i = 0; i < node->card.count; i++) {
            cs_size low = CS_MAX(node->card.at[i].low, first);
            spacing = cs_size_gcd(spacing, low - first);
            if (node->card.at[i].high > low)
                spacing = cs_size_gcd(spacing, node->card.step);
        }
    }
    return cs_size_gcd(element->period, cs_size_mul(element->least, spacing));
}

/* By Burnside's lemma, this is the mean over the group of the arrangements that a permutation
 * fixes. A reflection fixes any elements on its axis, and a sequence of pairs of equal elements. */
static cs_id collection_series(cs_formula *formula, const cs_node *node,
                               const cs_argument *arguments)
{
    const cs_group *group = node->construction->symmetry;
    cs_id a = arguments[0].id;
    cs_id series = cs_formula_collection(formula, cs_group_operator(group), a, node->card);
    if (group->reflection_count == 0)
        return series;
    cs_argument *summands = CS_NEW(cs_argument, 1 + group->reflection_count);
    summands[0] = (cs_argument){series, group->copies};
    for (size_t i = 0; i < group->reflection_count; i++) {
        cs_reflection reflection = group->reflections[i];
        cs_card pairs = cs_reflection_pairs(&formula->arena, reflection, node->card);
        cs_id half =
            cs_formula_collection(formula, CS_SEQUENCES, cs_formula_dilate(formula, a, 2), pairs);
        cs_argument factors[] = {{a, reflection.fixed}, {half, 1}};
        summands[1 + i] = (cs_argument){cs_formula_product(formula, factors, 2), reflection.copies};
    }
    series = cs_formula_sum(formula, summands, 1 + group->reflection_count, group->divisor);
    cs_free(summands);
    return series;
}

#define COLLECTION                                                                                 \
    .arity = 1, .needs = collection_needs, .degree = collection_degree,                            \
    .period = collection_period, .series = collection_series

const cs_construction cs_sequence = {
    .names = {"Seq", "Sequence", "SEQ"},
    .printed = "Sequence",
    .symmetry = &cs_trivial_group,
    COLLECTION,
};

const cs_construction cs_set = {
    .names = {"Set", "MSet", "SET", "MSET"},
    .printed = "Set",
    .symmetry = &cs_symmetric_group,
    COLLECTION,
};

const cs_construction cs_powerset = {
    .names = {"PowerSet", "PSet", "PSET"},
    .printed = "PowerSet",
    .symmetry = &cs_signed_group,
    COLLECTION,
};

const cs_construction cs_cycle = {
    .names = {"Cyc", "Cycle", "CYC"},
    .printed = "Cycle",
    .symmetry = &cs_cyclic_group,
    COLLECTION,
};

const cs_construction cs_undirected_sequence = {
    .names = {"USeq"},
    .printed = "USeq",
    .symmetry = &cs_reversal_group,
    COLLECTION,
};

const cs_construction cs_undirected_cycle = {
    .names = {"UCyc"},
    .printed = "UCyc",
    .symmetry = &cs_dihedral_group,
    COLLECTION,
};
