/* Generating functions whose further variables mark parameters. A series is collected from the
 * library's joint distribution at each size, and equations come from the library whole. */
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
    cs_multivariate *counts; /* variable 0 is z, and the marking's variables follow */
    value *series;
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

/* Several tuples of values give the same term where one variable marks several parameters. */
static void collect(void *data, uint64_t size, const uint64_t *values, mpz_srcptr count)
{
    collector *into = data;
    const marking *m = into->marking;
    double items = 1;
    into->exponents[0] = size;
    memset(into->exponents + 1, 0, m->variables.count * sizeof *into->exponents);
    for (size_t i = 0; i < m->count; i++) {
        into->exponents[1 + m->positions[i]] += values[i];
        items += (double)values[i];
    }
    into->fine = into->fine && spends(into->call->session, into->call->node->at,
                                      ITEM_BYTES * items * (double)m->variables.count);
    if (!into->fine)
        return;
    mpq_t number;
    mpq_init(number);
    mpq_set_z(number, count);
    cs_multivariate_add_term(into->counts, into->exponents, number);
    mpq_clear(number);
}

static void put_coefficient(void *data, const uint64_t *exponents, mpq_srcptr count)
{
    collector *into = data;
    mpq_t coefficient;
    mpq_init(coefficient);
    cs_coefficient(coefficient, into->known->cls, exponents[0], mpq_numref(count));
    into->series = nested_put(into->series, exponents, coefficient);
    mpq_clear(coefficient);
}

value *marked_series(call *c, const known_class *known, const marking *m, const value *z,
                     uint64_t order)
{
    if (!affords(c->session, c->node->at,
                 ITEM_BYTES * (double)order * (double)(m->variables.count + 1), "so many terms"))
        return NULL;
    size_t count = m->variables.count + 1;
    value *zero = nested_zero(m->variables.at, m->variables.count);
    collector into = {c,
                      known,
                      m,
                      cs_multivariate_new(count),
                      nested_order(zero, z, order),
                      allocate(count, sizeof(uint64_t)),
                      true};
    cs_status status = order == 0
                           ? CS_OK
                           : cs_distribution(collect, &into, known->cls,
                                             (cs_interval){0, order - 1}, m->parameters, m->count);
    if (status == CS_OK && into.fine)
        status = cs_multivariate_terms(put_coefficient, &into, c->session->context, into.counts);
    cs_multivariate_free(into.counts);
    discard(into.exponents);
    release(zero);
    if (status == CS_OK && into.fine)
        return into.series;
    release(into.series);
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
