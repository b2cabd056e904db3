/* Maple's gfeqns, gfseries and gfsolve, which take a set of rules, a labelling and a variable. */
#include "commands/formulas.h"
#include "language/print.h"
#include "language/series.h"
#include "language/terms.h"

typedef struct {
    call *call;
    const value *rules, *x;
    const value *marks; /* [[variable, rule, ...], ...], or NULL */
    values names;       /* of the rules, and Z if it is used, in the order of the alphabet */
} grammar;

static int by_text(const void *x, const void *y)
{
    char *a = value_to_text(*(value *const *)x), *b = value_to_text(*(value *const *)y);
    int order = strcmp(a, b);
    discard(a);
    discard(b);
    return order;
}

static bool read_marks(grammar *g, argument a)
{
    bool fine = a.value->kind == VALUE_LIST;
    for (size_t i = 0; fine && i < a.value->count; i++) {
        const value *mark = a.value->items[i];
        fine = mark->kind == VALUE_LIST && mark->count >= 2 && !value_equal(mark->items[0], g->x);
        for (size_t j = 0; fine && j < mark->count; j++) {
            bool is_rule = false;
            for (size_t k = 0; k < g->names.count; k++)
                is_rule = is_rule || value_equal(g->names.at[k], mark->items[j]);
            fine = value_is_name(mark->items[j]) && is_rule == (j > 0);
        }
    }
    g->marks = fine && a.value->count > 0 ? a.value : NULL;
    return fine ||
           fail(g->call->session, a.at,
                "marks are lists of a new variable and rules of the grammar, as in [[u, leaf]]");
}

/* Name(x, u, v, ...) */
static value *function_of(const grammar *g, const value *name)
{
    values items = {0};
    values_add(&items, retain(name));
    values_add(&items, retain(g->x));
    for (size_t i = 0; g->marks && i < g->marks->count; i++)
        values_add(&items, retain(g->marks->items[i]->items[0]));
    return value_compound(VALUE_CALL, &items);
}

/* Those of the marks that a class uses. */
static void find_marking(marking *m, const grammar *g, const known_class *known)
{
    for (size_t i = 0; g->marks && i < g->marks->count; i++) {
        const value *mark = g->marks->items[i];
        marking_add_variable(m, mark->items[0]);
        for (size_t j = 1; j < mark->count; j++) {
            char *rule = value_to_text(mark->items[j]);
            if (cs_class_uses(known->cls, rule))
                marking_add(m, (cs_parameter){rule, false});
            discard(rule);
        }
    }
}

static bool read_grammar(grammar *g, call *c)
{
    *g = (grammar){.call = c, .rules = c->arguments[0].value};
    if (!is_grammar(g->rules))
        return fail_wanting(c->session, c->arguments[0].at, g->rules, "expected rules in braces");
    if (c->count >= 2 && !value_is_name(c->arguments[1].value))
        return fail_wanting(c->session, c->arguments[1].at, c->arguments[1].value,
                            "a variable must be a name");
    if (c->count < 2 || !c->has_labelling)
        return fail(c->session, c->node->at,
                    "after the rules come labelled or unlabelled, and a variable");
    table rules = {0};
    bool fine =
        rules_collect(c->session, &rules, g->rules->items, g->rules->count, c->arguments[0].at);
    value *used = term_names(g->rules);
    for (size_t i = 0; fine && i < rules.count; i++)
        values_add(&g->names, retain(rules.entries[i].key));
    for (size_t i = 0; fine && i < used->count; i++)
        if (value_is_word(used->items[i], "Z"))
            values_add(&g->names, retain(used->items[i]));
    if (g->names.count > 1)
        qsort(g->names.at, g->names.count, sizeof(value *), by_text);
    g->x = c->arguments[1].value;
    release(used);
    table_clear(&rules);
    return fine && (c->count == 2 || read_marks(g, c->arguments[2]));
}

static known_class *class_in(const grammar *g, const value *root)
{
    value *description = value_pair(VALUE_LIST, root, g->rules);
    known_class *known =
        class_of(g->call->session, description, &g->call->labelling, g->call->node->at);
    release(description);
    return known;
}

static value *series_in(const grammar *g, const value *name, long order)
{
    const known_class *known = class_in(g, name);
    values coefficients = {0};
    MARKING(m);
    if (known)
        find_marking(&m, g, known);
    if (m.count > 0)
        return marked_series(g->call, known, &m, g->x, (uint64_t)order);
    if (!known ||
        !call_coefficients(g->call, &coefficients, known, (uint64_t)order, CS_METHOD_AUTO))
        return NULL;
    return value_series(&coefficients, g->x, false);
}

value *command_gfseries(call *c)
{
    grammar g;
    long order = 0;
    values entries = {0};
    bool fine = read_grammar(&g, c) && call_order(c, &order);
    for (size_t i = 0; fine && i < g.names.count; i++) {
        value *series = series_in(&g, g.names.at[i], order);
        values_add(&entries, function_of(&g, g.names.at[i]));
        values_add(&entries, series);
        fine = series != NULL;
    }
    values_clear(&g.names);
    if (!fine)
        values_clear(&entries);
    return fine ? value_compound(VALUE_TABLE, &entries) : NULL;
}

static void add_name(table *names, const value *name)
{
    value *text = value_made_string(value_to_text(name));
    table_set(names, text, name);
    release(text);
}

/* The values behind the names in a class's formulas. The caller's variable takes the place of the
 * library's, which in turn goes to any index that had the same name. */
static table names_in(const grammar *g, const known_class *known, const cs_formulas *formulas)
{
    table names = {0};
    for (size_t i = 0; i < known->names.count; i++)
        table_set(&names, known->names.entries[i].value, known->names.entries[i].key);
    for (size_t i = 0; i < g->names.count; i++)
        add_name(&names, g->names.at[i]);
    for (size_t i = 0; g->marks && i < g->marks->count; i++)
        add_name(&names, g->marks->items[i]->items[0]);
    const cs_expression *left = cs_formulas_line(formulas, 0)->expression->operands[0].value;
    value *own = value_name(left->operands[1].value->text), *own_text = value_string(own->text);
    value *text = value_made_string(value_to_text(g->x));
    table_set(&names, text, own);
    table_set(&names, own_text, g->x);
    release(own);
    release(own_text);
    release(text);
    return names;
}

/* Takes over the formulas, and adds their equations from line `first` on as terms. */
static bool add_terms(values *equations, const grammar *g, const known_class *known,
                      cs_formulas *formulas, size_t first)
{
    table names = names_in(g, known, formulas);
    bool fine = true;
    for (const cs_line *line; fine && (line = cs_formulas_line(formulas, first)) != NULL; first++) {
        value *equation =
            expression_term(g->call->session, line->expression, &names, g->call->node->at);
        values_add(equations, equation);
        fine = equation != NULL;
    }
    table_clear(&names);
    cs_formulas_free(formulas);
    return fine;
}

static bool is_free(const grammar *g)
{
    for (size_t i = 0; i < g->names.count; i++)
        if (value_equal(g->names.at[i], g->x))
            return fail(g->call->session, g->call->arguments[1].at,
                        "the variable is a rule's name");
    return true;
}

/* They are those of the union of all the rules, less its own. */
static bool add_equations(values *equations, const grammar *g)
{
    values branches = {0};
    values_add(&branches, value_name("Union"));
    for (size_t i = 0; i <= g->names.count; i++)
        values_add(&branches, retain(g->names.at[i % g->names.count]));
    value *all = value_compound(VALUE_CALL, &branches);
    const known_class *known = class_in(g, all);
    release(all);
    MARKING(m);
    if (known)
        find_marking(&m, g, known);
    cs_formulas *formulas = known ? marked_formulas(g->call, known, &m) : NULL;
    return formulas && add_terms(equations, g, known, formulas, 1);
}

static bool add_closed_form(values *equations, bool *found, const grammar *g, const value *name)
{
    const known_class *known = class_in(g, name);
    cs_formulas *form = NULL;
    cs_status status = known ? cs_class_formulas(&form, known->cls, CS_TEXT_CLOSED_FORM) : CS_OK;
    *found = status == CS_OK;
    if (!known || status == CS_UNKNOWN || status == CS_TOO_LARGE)
        return known != NULL;
    if (status != CS_OK)
        return call_fail_library(g->call, status);
    values own = {0};
    bool fine = add_terms(&own, g, known, form, 0) && own.count > 0;
    if (fine) {
        value *left = function_of(g, name);
        value *named = value_pair(VALUE_RELATION, left, own.at[0]->items[1]);
        named->relation = TOKEN_EQUAL;
        values_add(equations, named);
        release(left);
    }
    values_clear(&own);
    return fine;
}

value *command_gfeqns(call *c)
{
    grammar g;
    values equations = {0};
    table written = {0};
    bool fine = read_grammar(&g, c) && is_free(&g) && add_equations(&equations, &g), found = true;
    for (size_t i = 0; fine && i < equations.count; i++)
        table_set(&written, equations.at[i]->items[0]->items[0], equations.at[i]);
    for (size_t i = 0; fine && i < g.names.count; i++)
        if (!table_get(&written, g.names.at[i]))
            fine = add_closed_form(&equations, &found, &g, g.names.at[i]);
    table_clear(&written);
    values_clear(&g.names);
    if (!fine)
        values_clear(&equations);
    return fine ? value_compound(VALUE_LIST, &equations) : NULL;
}

value *solve_grammar(call *c)
{
    grammar g;
    values equations = {0};
    bool fine = read_grammar(&g, c) && is_free(&g), found = true;
    if (fine && g.marks)
        fine = fail(c->session, c->arguments[2].at,
                    "gfsolve does not take marks; gfeqns and gfseries do");
    for (size_t i = 0; fine && found && i < g.names.count; i++)
        fine = add_closed_form(&equations, &found, &g, g.names.at[i]);
    values_clear(&g.names);
    if (fine && found)
        return value_compound(VALUE_SET, &equations);
    values_clear(&equations);
    return fine ? value_name("FAIL") : NULL;
}
