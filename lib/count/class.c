/* Making a class from a specification, and answering the public questions about its sizes: whether
 * it is empty, its valuation and its period. */
#include "count/class.h"

#include <string.h>

#include "count/powersets.h"
#include "spec/kind.h"
#include "spec/spec.h"

cs_status cs_class_new(cs_class **result, const cs_spec *spec, cs_expr root, cs_labelling labelling)
{
    cs_context *context = spec->context;
    *result = NULL;
    if (root >= spec->nodes.count) {
        cs_fail(context, CS_INVALID, "the expression could not be built");
        return context->status;
    }
    CS_ENTER(context);
    cs_class *cls = CS_NEW(cs_class, 1);
    cls->context = context;
    if (cs_system_init(&cls->system, spec, root, labelling == CS_LABELLED) &&
        cs_analyse_with_powersets(&cls->system, &cls->exact_sizes))
        cls->terms = cs_system_formula(&cls->formula, &cls->system);
    if (cs_ok(context))
        *result = cls;
    else
        cs_class_free(cls);
    return context->status;
}

void cs_class_free(cs_class *cls)
{
    if (!cls)
        return;
    for (size_t i = 0; i < CS_METHODS; i++)
        cs_store_clear(&cls->counts[i]);
    cs_store_clear(&cls->residues);
    cs_recurrence_clear(&cls->recurrence);
    if (cls->model)
        cls->free_model(cls->model);
    cs_index_clear(&cls->rules);
    cs_free(cls->terms);
    cs_formula_clear(&cls->formula);
    cs_system_clear(&cls->system);
    cs_free(cls);
}

bool cs_class_is_empty(const cs_class *cls)
{
    return cs_is_empty(&cls->system, cls->system.root);
}

const char *cs_class_kind(const cs_class *cls)
{
    return cs_kind_name(cs_formula_kind(&cls->formula, cls->terms[cls->system.root]));
}

static cs_id look_up(cs_class *cls, const char *name)
{
    const cs_node *nodes = cls->system.nodes;
    if (cls->rules.count == 0)
        for (cs_id id = 0; id < cls->system.count; id++)
            if (nodes[id].construction == &cs_rule)
                cs_index_add(&cls->rules, cs_hash_string(nodes[id].name), id);
    cs_probe probe = cs_index_probe(cs_hash_string(name));
    cs_id id;
    do
        id = cs_index_next(&cls->rules, &probe);
    while (id != CS_NONE && strcmp(nodes[id].name, name) != 0);
    return id;
}

bool cs_class_uses(cs_class *cls, const char *rule)
{
    return look_up(cls, rule) != CS_NONE;
}

static cs_id find_rule(cs_class *cls, const char *name)
{
    cs_id id = look_up(cls, name);
    if (id == CS_NONE)
        cs_fail(cls->context, CS_INVALID, "the class does not use a rule %s", name);
    return id;
}

bool cs_class_mark(cs_system *copy, cs_class *cls, const cs_parameter *parameters, size_t count)
{
    *copy = cls->system;
    copy->marks = CS_NEW(cs_mark, count);
    copy->mark_count = count;
    for (size_t i = 0; i < count; i++) {
        copy->marks[i] = (cs_mark){find_rule(cls, parameters[i].rule), parameters[i].total};
        if (copy->marks[i].node == CS_NONE)
            return false;
        for (size_t j = 0; j < i; j++)
            if (copy->marks[j].node == copy->marks[i].node &&
                copy->marks[j].total == copy->marks[i].total)
                return cs_fail(cls->context, CS_INVALID, "%s is given twice", parameters[i].rule);
    }
    return true;
}

static bool is_exact(const cs_class *cls, cs_size size, const char *what)
{
    if (size == CS_HUGE)
        return cs_fail(cls->context, CS_TOO_LARGE, "cannot find the %s: sizes reach 2^62", what);
    if (!cls->exact_sizes && size > CS_MAX_PROBE && size != CS_INFINITE)
        return cs_fail(cls->context, CS_TOO_LARGE,
                       "cannot find the %s: a PowerSet needs elements beyond size %d", what,
                       CS_MAX_PROBE);
    return true;
}

cs_status cs_class_valuation(uint64_t *result, cs_class *cls, const char *rule)
{
    CS_ENTER(cls->context);
    cs_id id = rule ? find_rule(cls, rule) : cls->system.root;
    if (id != CS_NONE && is_exact(cls, cs_valuation(&cls->system.sizes[id]), "valuation"))
        *result = cs_valuation(&cls->system.sizes[id]);
    return cls->context->status;
}

/* With power sets the rules give only a divisor of the period, and the counts a multiple. */
static cs_size confirm_period(cs_class *cls, cs_size divisor)
{
    const cs_sizes *sizes = &cls->system.sizes[cls->system.root];
    cs_size period = 0, first = cs_valuation(sizes), size = first;
    for (cs_size last = first + 16; cs_ok(cls->context) && last <= CS_MAX_PROBE; last *= 4) {
        cs_request request = cs_class_request(cls, (cs_interval){size, last});
        const fmpz *count = cs_store_get(&cls->counts[CS_METHOD_AUTO], request, NULL);
        for (; count && size <= last; size++, count++)
            period = cs_size_gcd(period, fmpz_is_zero(count) ? 0 : size - first);
        if (period == divisor || last >= sizes->degree)
            return period;
    }
    cs_fail(cls->context, CS_TOO_LARGE, "cannot find the period: a PowerSet makes it irregular");
    return 0;
}

cs_status cs_class_period(uint64_t *result, cs_class *cls)
{
    CS_ENTER(cls->context);
    cs_system *system = &cls->system;
    for (size_t id = 0; id < system->count; id++)
        if (!is_exact(cls, system->sizes[id].least, "period"))
            return cls->context->status;
    cs_system_find_periods(system);
    for (size_t id = 0; id < system->count; id++)
        if (system->sizes[id].period == CS_HUGE)
            is_exact(cls, CS_HUGE, "period");
    cs_size period = cs_whole_period(&system->sizes[system->root]);
    if (period != 0 && cs_has_powersets(system) && cs_find_ceilings(system))
        period = confirm_period(cls, period);
    if (cs_ok(cls->context))
        *result = period;
    return cls->context->status;
}
