/* Finding the parts of a formula, and what kind of equation each one is. */
#include "analytic/solve/model.h"

#include "count/bounds/point.h"
#include "count/powersets.h"

enum { MAX_SEED_LOG = 1 << 12 };

static const double FIRST_SITES = 32, SPARE_SITES = 1.1;

void cs_model_watch_sites(cs_model *model, double cut_bits)
{
    model->cut_bits = cut_bits;
    model->decay = -INFINITY;
}

bool cs_model_had_sites_enough(cs_model *model)
{
    double had = model->sites,
           needed = model->decay < 0 ? model->cut_bits / -model->decay : 2 * had;
    model->sites = fmax(FIRST_SITES, fmin(SPARE_SITES * needed, 8 * had));
    return needed <= had;
}

bool cs_model_stop(cs_model *model, cs_outcome outcome)
{
    if (model->outcome == CS_FINE)
        model->outcome = outcome;
    return false;
}

bool cs_model_refuse(cs_model *model, const char *why)
{
    model->why = why;
    return cs_model_stop(model, CS_UNDECIDED);
}

bool cs_model_resume(cs_model *model, cs_outcome outcome)
{
    if (model->outcome != outcome || !cs_ok(model->context))
        return false;
    model->outcome = CS_FINE;
    return true;
}

bool cs_is_inside(const cs_model *model, cs_id id, size_t operand)
{
    const cs_term *term = cs_model_term(model, id);
    return cs_is_direct(term, operand) &&
           model->facts[term->operands[operand].id].component == model->facts[id].component;
}

typedef bool edge_test(const cs_model *model, cs_id id, size_t operand);

static bool is_direct(const cs_model *model, cs_id id, size_t operand)
{
    return cs_is_direct(cs_model_term(model, id), operand);
}

static bool is_outside_boxes(const cs_model *model, cs_id id, size_t operand)
{
    return is_direct(model, id, operand) && cs_model_term(model, id)->op != CS_BOX;
}

static void find_strong_components(cs_components *result, const cs_model *model, edge_test *keep)
{
    cs_graph graph = {0};
    for (cs_id id = 0; id < model->formula.terms.count; id++) {
        const cs_term *term = cs_model_term(model, id);
        for (size_t i = 0; i < term->count; i++)
            if (keep(model, id, i))
                cs_graph_add_edge(&graph, term->operands[i].id);
        cs_graph_close_vertex(&graph);
    }
    cs_components_init(result, &graph, NULL, 0);
    cs_graph_clear(&graph);
}

/* The order within a part takes the values of its Boxes as given. */
static void find_components(cs_model *model)
{
    cs_components direct, cut;
    find_strong_components(&direct, model, is_direct);
    find_strong_components(&cut, model, is_outside_boxes);
    model->order = cs_allocate_ids(model->formula.terms.count);
    for (size_t c = 0; c < direct.count; c++)
        CS_PUSH(model->components,
                (cs_component){.ids = model->order + direct.start[c], .cyclic = direct.cyclic[c]});
    for (size_t i = 0; i < model->formula.terms.count; i++) {
        cs_id id = cut.order[i], c = direct.of[id],
              position = (cs_id)model->components.at[c].count++;
        bool is_box = cs_model_term(model, id)->op == CS_BOX;
        model->order[direct.start[c] + position] = id;
        model->facts[id].component = c;
        model->facts[id].position = position;
        model->facts[id].feedback = cut.feedback[id] || is_box;
    }
    cs_components_clear(&direct);
    cs_components_clear(&cut);
}

/* Its degree in the operands from its own part. */
static cs_size inside_degree(const cs_model *model, cs_id id)
{
    const cs_term *term = cs_model_term(model, id);
    cs_size degree = 0;
    for (size_t i = 0; i < term->count; i++)
        degree = cs_size_add(degree, cs_is_inside(model, id, i) ? term->operands[i].copies : 0);
    if (term->op == CS_COMPOSE)
        return cs_size_mul(degree, cs_model_term(model, term->operands[1].id)->degree);
    if (term->op >= CS_SEQUENCES)
        return cs_size_mul(degree, cs_card_max(term->card));
    return term->op == CS_SUM ? CS_MIN(degree, 1) : degree;
}

/* Whether a derivative depends on this operand's, by a factor that the part has no say in. */
static bool has_given_weight(const cs_model *model, cs_id id, size_t operand)
{
    return cs_is_inside(model, id, operand) && inside_degree(model, id) == 1 &&
           !(cs_model_term(model, id)->op == CS_BOX && operand == 1);
}

static void find_given_poles(cs_model *model)
{
    cs_components given;
    find_strong_components(&given, model, has_given_weight);
    for (cs_id id = 0; id < model->formula.terms.count; id++)
        if (given.cyclic[given.of[id]])
            cs_model_component(model, id)->has_given_poles = true;
    cs_components_clear(&given);
}

/* A recursion through z d/dz multiplies the counts by n at each turn, unless an integral makes up
 * for it. */
static void classify(const cs_model *model, cs_component *component)
{
    bool points = false, implicit = false;
    component->linear = true;
    for (size_t i = 0; i < component->count; i++) {
        cs_id id = component->ids[i];
        const cs_term *term = cs_model_term(model, id);
        component->linear = component->linear && inside_degree(model, id) <= 1;
        component->integral = component->integral || term->op == CS_BOX;
        points = points || (term->op == CS_THETA && component->cyclic);
        implicit = implicit ||
                   (term->op == CS_BOX ? cs_is_inside(model, id, 0) : model->facts[id].feedback);
        if ((term->op == CS_SEQUENCES || term->op == CS_CYCLES) &&
            cs_card_max(term->card) == CS_INFINITE)
            component->turns_singular = true;
    }
    component->stepwise = component->integral && !implicit;
    component->turns_singular = component->turns_singular || implicit || !component->linear;
    component->divergent = points && !component->integral;
    component->intractable = points && component->integral;
}

/* B(A(z)), where B depends on it, is singular where A(z) = z. If A(z) is z + more, that is at 0.
 * With a Box, each point of a path would need a path of its own, to any depth. */
static void classify_recursion(cs_model *model, const cs_id *ids, size_t count)
{
    cs_id inner = CS_NONE;
    bool tangled = false, integral = false;
    for (size_t i = 0; i < count; i++) {
        const cs_term *term = cs_model_term(model, ids[i]);
        integral = integral || term->op == CS_BOX;
        if (term->op != CS_COMPOSE ||
            model->whole.of[term->operands[1].id] != model->whole.of[ids[i]])
            continue;
        model->facts[ids[i]].recursive = cs_model_component(model, ids[i])->turns_singular = true;
        tangled = tangled || (inner != CS_NONE && inner != term->operands[0].id);
        inner = term->operands[0].id;
    }
    for (size_t i = 0; i < count; i++) {
        model->facts[ids[i]].tangled = tangled;
        if (!model->facts[ids[i]].recursive)
            continue;
        if (integral)
            cs_model_component(model, ids[i])->intractable = true;
        else if (!tangled && cs_model_term(model, inner)->least <= 1)
            cs_model_component(model, ids[i])->divergent = true;
    }
}

static void find_bounded(cs_model *model, const cs_id *ids, size_t count)
{
    bool bounded = false;
    for (size_t i = 0; i < count; i++) {
        const cs_term *term = cs_model_term(model, ids[i]);
        cs_component *component = cs_model_component(model, ids[i]);
        if (term->op == CS_COMPOSE && model->facts[term->operands[1].id].bounded)
            component->turns_singular = true;
        bounded = bounded || component->turns_singular ||
                  (!model->formula.labelled && term->degree == CS_INFINITE);
        for (size_t j = 0; j < term->count; j++)
            bounded = bounded || model->facts[term->operands[j].id].bounded;
        model->diverges = model->diverges || component->divergent;
    }
    for (size_t i = 0; i < count; i++)
        model->facts[ids[i]].bounded = bounded;
}

/* B(z) written as a composition is B, and needs no point of its own. */
static void drop_identities(cs_model *model)
{
    for (size_t id = 0; id < model->formula.terms.count; id++) {
        cs_term *term = &model->formula.terms.at[id];
        if (term->op != CS_COMPOSE || cs_model_term(model, term->operands[0].id)->degree != 1)
            continue;
        const fmpz *counts = cs_model_counts(model, term->operands[0].id);
        if (counts && fmpz_is_one(counts + 1)) {
            term->op = CS_SUM;
            term->number = term->count = 1;
            term->operands++;
        }
    }
}

cs_model *cs_model_new(cs_system *system, const cs_ids *nodes)
{
    if (cs_has_powersets(system) && !cs_find_ceilings(system))
        return NULL;
    cs_model *model = CS_NEW(cs_model, 1);
    model->context = system->context;
    model->singularity.component = CS_NONE;
    model->terms = cs_system_formula(&model->formula, system);
    model->root = model->terms[system->root];
    model->facts = CS_NEW(cs_facts, model->formula.terms.count);
    model->marks = system->mark_count;
    if (model->marks > 0) {
        model->logs = _arb_vec_init((slong)model->marks);
        model->marked = cs_marked_terms(&model->formula);
        model->sites = FIRST_SITES;
        model->most_sites = INFINITY;
        cs_model_watch_sites(model, FLINT_BITS);
    } else {
        drop_identities(model);
    }
    cs_ids roots = {0};
    CS_PUSH(roots, model->root);
    for (size_t i = 0; nodes && i < nodes->count; i++)
        CS_PUSH(roots, model->terms[nodes->at[i]]);
    cs_formula_components(&model->whole, &model->formula, roots.at, roots.count);
    cs_free(roots.at);
    find_components(model);
    find_given_poles(model);
    for (size_t c = 0; c < model->components.count; c++)
        classify(model, &model->components.at[c]);
    for (size_t c = 0; c < model->whole.count; c++) {
        const cs_id *start = model->whole.start + c;
        classify_recursion(model, model->whole.order + start[0], start[1] - start[0]);
        find_bounded(model, model->whole.order + start[0], start[1] - start[0]);
    }
    if (cs_ok(model->context))
        return model;
    cs_model_free(model);
    return NULL;
}

void cs_model_forget_guesses(cs_model *model)
{
    for (size_t c = 0; c < model->components.count; c++) {
        cs_component *component = &model->components.at[c];
        if (component->guess)
            _acb_vec_clear(component->guess, (slong)component->count);
        component->guess = NULL;
    }
}

void cs_model_free(cs_model *model)
{
    if (!model)
        return;
    cs_model_forget_guesses(model);
    for (size_t c = 0; c < model->components.count; c++)
        cs_pattern_clear(&model->components.at[c].pattern);
    for (size_t id = 0; id < model->formula.terms.count; id++) {
        cs_table_clear(&model->facts[id].counts);
        cs_table_clear(&model->facts[id].prefix);
    }
    cs_free(model->components.at);
    cs_free(model->facts);
    cs_free(model->order);
    cs_free(model->terms);
    cs_free(model->marked);
    if (model->logs)
        _arb_vec_clear(model->logs, (slong)model->marks);
    cs_components_clear(&model->whole);
    cs_formula_clear(&model->formula);
    arb_clear(&model->singularity.x);
    arb_clear(&model->singularity.y);
    cs_free(model);
}

void cs_model_reach(cs_ids *components, const cs_model *model, cs_id id)
{
    cs_id last = model->facts[id].component;
    bool *reached = CS_NEW(bool, last + 1);
    reached[last] = true;
    for (cs_id c = last + 1; c-- > 0;) {
        const cs_component *component = &model->components.at[c];
        for (size_t i = 0; reached[c] && i < component->count; i++) {
            const cs_term *term = cs_model_term(model, component->ids[i]);
            for (size_t j = 0; j < term->count; j++)
                if (cs_is_direct(term, j))
                    reached[model->facts[term->operands[j].id].component] = true;
        }
    }
    for (cs_id c = 0; c <= last; c++)
        if (reached[c])
            CS_PUSH(*components, c);
    cs_free(reached);
}

const cs_pattern *cs_model_pattern(const cs_model *model, cs_component *component)
{
    if (component->pattern.size > 0)
        return &component->pattern;
    component->pattern.size = component->count;
    for (cs_id i = 0; i < component->count; i++) {
        const cs_term *term = cs_model_term(model, component->ids[i]);
        for (size_t j = 0; j < term->count; j++)
            if (cs_is_inside(model, component->ids[i], j))
                CS_PUSH(component->pattern.entries,
                        (cs_entry){i, model->facts[term->operands[j].id].position});
    }
    cs_pattern_plan(&component->pattern);
    return &component->pattern;
}

const fmpz *cs_model_counts(cs_model *model, cs_id id)
{
    cs_table *table = &model->facts[id].counts;
    cs_request request = {.formula = &model->formula,
                          .roots = &id,
                          .root_count = 1,
                          .sizes = {0, cs_model_term(model, id)->degree}};
    if (!table->rows && request.sizes.high <= CS_MAX_POLYNOMIAL)
        cs_table_compute(table, &request);
    return table->rows ? table->rows[0] : NULL;
}

bool cs_model_seed(cs_model *model)
{
    const cs_components *whole = &model->whole;
    for (slong log = -2; !model->has_seed && log >= -MAX_SEED_LOG; log *= 2) {
        cs_upper x = {0, 0};
        mag_set_ui_2exp_si(&x, 1, log);
        model->seed_log = log;
        model->seed = cs_point_bound(&model->formula, whole, whole->order,
                                     whole->start[whole->count], CS_HUGE, x);
        model->has_seed = cs_ok(model->context) && mag_cmp_2exp_si(&model->seed, -4 * log) < 0;
    }
    return model->has_seed ||
           cs_model_refuse(model, "combspec found no bound on its series near 0");
}

void cs_model_bound(mag_t result, const cs_model *model, cs_id id, const mag_t radius)
{
    mag_mul_2exp_si(result, radius, -model->seed_log);
    if (mag_cmp_2exp_si(result, 0) > 0) {
        mag_inf(result);
        return;
    }
    mag_pow_ui(result, result, CS_MIN(cs_model_term(model, id)->least, CS_MAX_POLYNOMIAL));
    mag_mul(result, result, &model->seed);
}
