/* gf with parameters. */
#include "commands/marked.h"

#include "commands/conditions.h"
#include "commands/formulas.h"
#include "language/nested.h"
#include "language/print.h"
#include "language/series.h"

typedef struct {
    call *call;
    const known_class *known;
    const marking *marking;
    values coefficients;
    uint64_t *exponents;
    bool fine;
} collector;

void marking_clear(marking *m)
{
    for (size_t i = 0; i < m->count; i++)
        discard((char *)m->parameters[i].rule);
    values_clear(&m->variables);
    discard(m->parameters);
    discard(m->positions);
}

void marking_add_variable(marking *m, const value *variable)
{
    values_add(&m->variables, retain(variable));
}

void marking_add(marking *m, cs_parameter parameter)
{
    m->parameters = make_room(m->parameters, m->count, sizeof *m->parameters);
    m->positions = make_room(m->positions, m->count, sizeof *m->positions);
    parameter.rule = copy_text(parameter.rule, strlen(parameter.rule));
    m->positions[m->count] = m->variables.count - 1;
    m->parameters[m->count++] = parameter;
}

static void add_term(void *data, uint64_t size, const uint64_t *values, mpz_srcptr count)
{
    collector *into = data;
    const marking *m = into->marking;
    double items = 1;
    memset(into->exponents, 0, m->variables.count * sizeof *into->exponents);
    for (size_t i = 0; i < m->count; i++) {
        into->exponents[m->positions[i]] += values[i];
        items += (double)values[i];
    }
    into->fine = into->fine && spends(into->call->session, into->call->node->at,
                                      ITEM_BYTES * items * (double)m->variables.count);
    if (!into->fine)
        return;
    mpq_t coefficient;
    mpq_init(coefficient);
    cs_coefficient(coefficient, into->known->cls, size, count);
    into->coefficients.at[size] =
        nested_put(into->coefficients.at[size], into->exponents, coefficient);
    mpq_clear(coefficient);
}

value *marked_series(call *c, const known_class *known, const marking *m, const value *z,
                     uint64_t order)
{
    if (!affords(c->session, c->node->at,
                 ITEM_BYTES * (double)order * (double)(m->variables.count + 1), "so many terms"))
        return NULL;
    collector into = {c, known, m, {0}, allocate(m->variables.count, sizeof(uint64_t)), true};
    while (into.coefficients.count < order)
        values_add(&into.coefficients, nested_zero(m->variables.at, m->variables.count));
    cs_status status = order == 0
                           ? CS_OK
                           : cs_distribution(add_term, &into, known->cls,
                                             (cs_interval){0, order - 1}, m->parameters, m->count);
    discard(into.exponents);
    if (status == CS_OK && into.fine)
        return value_series(&into.coefficients, z, false);
    values_clear(&into.coefficients);
    return into.fine ? call_fail_library(c, status) : NULL;
}

/* u, v and w; or if they are too few or are rules, u1, u2, ... without those that are rules. */
static value *next_variable(size_t *number, const known_class *known, size_t count)
{
    static const char *const letters[] = {"u", "v", "w"};
    bool few = count <= LENGTH(letters);
    for (size_t i = 0; few && i < count; i++)
        few = !cs_class_uses(known->cls, letters[i]);
    if (few)
        return value_name(letters[(*number)++]);
    char name[32];
    do
        snprintf(name, sizeof name, "u%zu", ++*number);
    while (cs_class_uses(known->cls, name));
    return value_name(name);
}

value *marked_gf(call *c, const known_class *known, size_t first, uint64_t order)
{
    MARKING(m);
    for (size_t i = first, number = 0; i < c->count; i++) {
        cs_parameter parameter;
        char *rule = call_parameter(&parameter, c, known, c->arguments[i]);
        if (!rule)
            return NULL;
        values_add(&m.variables, next_variable(&number, known, c->count - first));
        marking_add(&m, parameter);
        discard(rule);
    }
    value *z = value_name("z");
    cs_formulas *equations = first == 1 ? marked_formulas(c, known, &m) : NULL;
    value *result = first > 1   ? marked_series(c, known, &m, z, order)
                    : equations ? call_formula_lines(c, equations)
                                : NULL;
    release(z);
    return result;
}
