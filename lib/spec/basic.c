/* The four constructions that every specification is made of: atoms, rules, unions and products.
 * Each gives its generating function and the sizes of its objects, as construction.h describes. */
#include "spec/system.h"

static cs_id atom_series(cs_formula *formula, const cs_node *node, const cs_argument *arguments)
{
    (void)arguments;
    return cs_formula_monomial(formula, node->size);
}

static cs_size atom_least(const cs_system *system, const cs_node *node)
{
    (void)system;
    return node->size > 0 ? node->size : CS_INFINITE;
}

static cs_size atom_period(const cs_system *system, const cs_node *node)
{
    (void)system;
    (void)node;
    return 0;
}

const cs_construction cs_atom = {
    .names = {"Atom"},
    .series = atom_series,
    .degree = atom_least,
    .period = atom_period,
    .least = atom_least,
};

static cs_id union_series(cs_formula *formula, const cs_node *node, const cs_argument *arguments)
{
    return cs_formula_sum(formula, arguments, node->count, 1);
}

static cs_size union_needs(const cs_system *system, const cs_node *node, size_t argument)
{
    (void)system;
    (void)node;
    (void)argument;
    return 0;
}

static cs_size union_degree(const cs_system *system, const cs_node *node)
{
    cs_size degree = 0;
    for (size_t i = 0; i < node->count; i++)
        degree = CS_MAX(degree, cs_argument_sizes(system, node, i)->degree);
    return degree;
}

static cs_size union_period(const cs_system *system, const cs_node *node)
{
    cs_size period = 0, least = system->sizes[node - system->nodes].least;
    for (size_t i = 0; i < node->count; i++) {
        const cs_sizes *branch = cs_argument_sizes(system, node, i);
        if (cs_is_growing(branch))
            period = cs_size_gcd(period, cs_size_gcd(branch->period, branch->least - least));
    }
    return period;
}

const cs_construction cs_union = {
    .names = {"Union"},
    .printed = "Union",
    .arity = CS_ANY_ARITY,
    .series = union_series,
    .needs = union_needs,
    .degree = union_degree,
    .period = union_period,
};

/* A rule has the objects of its body, like a union of one. */
const cs_construction cs_rule = {
    .arity = 1,
    .series = union_series,
    .needs = union_needs,
    .degree = union_degree,
    .period = union_period,
};

static cs_id product_series(cs_formula *formula, const cs_node *node, const cs_argument *arguments)
{
    return cs_formula_product(formula, arguments, node->count);
}

static cs_size product_needs(const cs_system *system, const cs_node *node, size_t argument)
{
    bool nullable = cs_is_nullable(cs_argument_sizes(system, node, argument));
    return nullable ? 0 : node->arguments[argument].copies;
}

static cs_size product_degree(const cs_system *system, const cs_node *node)
{
    cs_size degree = 0;
    for (size_t i = 0; i < node->count; i++)
        degree = cs_size_add(degree, cs_size_mul(cs_argument_sizes(system, node, i)->degree,
                                                 node->arguments[i].copies));
    return degree;
}

/* A factor that alone can grow must do so. Otherwise each varies freely, size 0 included. */
static cs_size product_period(const cs_system *system, const cs_node *node)
{
    cs_size alone = 0, together = 0, growing = 0;
    for (size_t i = 0; i < node->count; i++) {
        const cs_sizes *factor = cs_argument_sizes(system, node, i);
        if (cs_is_growing(factor)) {
            growing = cs_size_add(growing, node->arguments[i].copies);
            alone = factor->period;
            together = cs_size_gcd(together, cs_whole_period(factor));
        }
    }
    return growing == 1 ? alone : together;
}

const cs_construction cs_product = {
    .names = {"Prod"},
    .printed = "Prod",
    .arity = CS_ANY_ARITY,
    .series = product_series,
    .needs = product_needs,
    .degree = product_degree,
    .period = product_period,
};
