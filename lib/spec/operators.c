/* Three constructions that work on atoms and labels: Point marks an atom, Box says which part has
 * the smallest label, and Subst replaces each atom by an object. */
#include "spec/system.h"

static cs_id point_series(cs_formula *formula, const cs_node *node, const cs_argument *arguments)
{
    (void)node;
    return cs_formula_theta(formula, arguments[0].id);
}

static cs_size needs_each(const cs_system *system, const cs_node *node, size_t argument)
{
    (void)system;
    (void)node;
    (void)argument;
    return 1;
}

static cs_size sum_of_degrees(const cs_system *system, const cs_node *node)
{
    return cs_product.degree(system, node);
}

static cs_size point_period(const cs_system *system, const cs_node *node)
{
    return cs_argument_sizes(system, node, 0)->period;
}

const cs_construction cs_point = {
    .names = {"Point"},
    .printed = "Point",
    .arity = 1,
    .series = point_series,
    .needs = needs_each,
    .degree = sum_of_degrees,
    .period = point_period,
};

static cs_id box_series(cs_formula *formula, const cs_node *node, const cs_argument *arguments)
{
    (void)node;
    return cs_formula_box(formula, arguments[0].id, arguments[1].id);
}

/* The first part holds the smallest label, so it is never of size 0. */
static cs_size box_needs(const cs_system *system, const cs_node *node, size_t argument)
{
    return argument == 0 ? 1 : cs_product.needs(system, node, argument);
}

static cs_size box_period(const cs_system *system, const cs_node *node)
{
    return cs_size_gcd(cs_argument_sizes(system, node, 0)->period,
                       cs_whole_period(cs_argument_sizes(system, node, 1)));
}

const cs_construction cs_box = {
    .names = {"Box"},
    .printed = "Box",
    .arity = 2,
    .labelled = "it puts the smallest label in its first part",
    .series = box_series,
    .needs = box_needs,
    .degree = sum_of_degrees,
    .period = box_period,
};

static cs_id subst_series(cs_formula *formula, const cs_node *node, const cs_argument *arguments)
{
    (void)node;
    return cs_formula_compose(formula, arguments[0].id, arguments[1].id);
}

static cs_size subst_least(const cs_system *system, const cs_node *node)
{
    return cs_size_mul(cs_argument_sizes(system, node, 0)->least,
                       cs_argument_sizes(system, node, 1)->least);
}

static cs_size subst_degree(const cs_system *system, const cs_node *node)
{
    return cs_size_mul(cs_argument_sizes(system, node, 0)->degree,
                       cs_argument_sizes(system, node, 1)->degree);
}

static cs_size subst_period(const cs_system *system, const cs_node *node)
{
    const cs_sizes *inner = cs_argument_sizes(system, node, 0);
    cs_size spacing = cs_argument_sizes(system, node, 1)->period;
    return cs_size_gcd(inner->period, cs_size_mul(inner->least, spacing));
}

static bool subst_keeps_size(const cs_system *system, const cs_node *node, size_t argument)
{
    return cs_argument_sizes(system, node, 1 - argument)->least == 1;
}

static bool subst_accepts(const cs_system *system, const cs_node *node)
{
    if (!cs_is_nullable(cs_argument_sizes(system, node, 0)))
        return true;
    cs_text inner = {0};
    cs_system_write(&inner, system, node->arguments[0].id);
    cs_fail(system->context, CS_INVALID, "Subst cannot replace an atom by an object of size 0");
    cs_note(system->context, "%s contains an object of size 0: leave that one out",
            cs_text_string(&inner));
    cs_text_clear(&inner);
    return false;
}

const cs_construction cs_subst = {
    .names = {"Subst"},
    .printed = "Subst",
    .arity = 2,
    .series = subst_series,
    .needs = needs_each,
    .degree = subst_degree,
    .period = subst_period,
    .least = subst_least,
    .keeps_size = subst_keeps_size,
    .accepts = subst_accepts,
};
