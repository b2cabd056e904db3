/* Preparing the targets for the search of descent.h, and reporting its result.
 *
 * The size and the other targets may determine a target, as the leaves of a binary tree determine
 * its forks. The search could not settle the weight of such a one. So its frequency is only
 * checked, and its weight stays 1. */
#include "analytic/tuning/targets.h"

#include "analytic/solve/confirm.h"
#include "analytic/tuning/descent.h"
#include "analytic/tuning/tune.h"
#include "spec/affine.h"

/* Below this goal, one run is enough: no digit will be printed. */
enum { ROUGH_GOAL = 32, SPARE_BITS = 40 };

/* The work of summing a PowerSet grows faster than the weight of its heaviest element. */
static const double HEAVIEST = 256;

bool cs_targets_init(cs_targets *t, cs_class *cls, const cs_target *targets, size_t count)
{
    *t = (cs_targets){0};
    if (count == 0)
        return true;
    cs_parameter *parameters = CS_NEW(cs_parameter, count);
    t->frequencies = _fmpq_vec_init((slong)count);
    for (size_t i = 0; i < count; i++) {
        parameters[i].rule = targets[i].rule;
        fmpq_set_mpq(t->frequencies + i, targets[i].frequency);
        if (mpq_sgn(targets[i].frequency) <= 0)
            cs_fail(cls->context, CS_INVALID, "the frequency of %s must be above 0",
                    targets[i].rule);
    }
    cs_class_mark(&t->system, cls, parameters, count);
    cs_free(parameters);
    if (!cs_ok(cls->context))
        cs_targets_clear(t);
    return cs_ok(cls->context);
}

void cs_targets_clear(cs_targets *t)
{
    if (t->frequencies)
        _fmpq_vec_clear(t->frequencies, (slong)t->system.mark_count);
    cs_system_unmark(&t->system);
    *t = (cs_targets){0};
}

bool cs_targets_equal(const cs_targets *a, const cs_targets *b)
{
    bool same = a->system.mark_count == b->system.mark_count;
    for (size_t i = 0; same && i < a->system.mark_count; i++)
        same = a->system.marks[i].node == b->system.marks[i].node &&
               fmpq_equal(a->frequencies + i, b->frequencies + i);
    return same;
}

static const char *name_of(const cs_system *system, size_t mark)
{
    return system->nodes[system->marks[mark].node].name;
}

/* Checks a target that the others determine. Their relation may have a constant, as in
 * leaves = forks + 1, and the frequency is accepted both with and without it. */
static bool is_consistent(const cs_targets *t, const cs_affine *affine, const fmpq *point,
                          size_t mark)
{
    CS_FMPQ(due);
    for (int homogeneous = 0; homogeneous <= 1; homogeneous++) {
        cs_affine_solve(due, affine, point, mark + 1, homogeneous);
        if (fmpq_equal(due, point + mark + 1))
            return true;
    }
    fmpq_div(due, due, point);
    char *text = fmpq_get_str(NULL, 10, due);
    cs_fail(t->system.context, CS_NO_OBJECT, "these frequencies are impossible: %sthat of %s is %s",
            mark > 0 ? "given the others, " : "", name_of(&t->system, mark), text);
    flint_free(text);
    return false;
}

/* Lists the targets that the size and the earlier targets do not determine. */
static void find_free(cs_ids *free, const cs_targets *t, const fmpq_t mean)
{
    cs_affine affine;
    cs_affine_init(&affine, &t->system);
    fmpq *point = _fmpq_vec_init(affine.dimension);
    fmpq_set(point, mean);
    for (cs_id i = 0; i < t->system.mark_count; i++) {
        fmpq_mul(point + i + 1, mean, t->frequencies + i);
        if (cs_affine_is_free(&affine, i + 1))
            CS_PUSH(*free, i);
        else if (!is_consistent(t, &affine, point, i))
            break;
    }
    _fmpq_vec_clear(point, affine.dimension);
    cs_affine_clear(&affine);
}

static bool fail_out_of_reach(const cs_descent *d, const cs_system *system)
{
    size_t worst = 0;
    for (size_t i = 1; i < d->free->count; i++)
        if (arf_cmpabs(arb_midref(d->here.gradient + i), arb_midref(d->here.gradient + worst)) > 0)
            worst = i;
    CS_ARB(reached);
    cs_id mark = d->free->at[worst];
    arb_set_fmpq(reached, d->frequencies + mark, FLINT_BITS);
    arb_add(reached, reached, d->here.gradient + worst, FLINT_BITS);
    cs_fail(system->context, CS_NO_OBJECT,
            "combspec found no weights that give these frequencies at that mean size");
    return cs_note(system->context, "the search ended with %s at about %.2g", name_of(system, mark),
                   arf_get_d(arb_midref(reached), ARF_RND_NEAR));
}

typedef struct {
    cs_descent descent;
    const cs_system *system;
} search;

static bool compute(cs_findings *result, cs_model *model, void *data, slong bits)
{
    search *s = data;
    cs_descent *d = &s->descent;
    slong accuracy = bits - SPARE_BITS;
    CS_ARB(x);
    model->attempt.proved = false;
    if (!cs_descend(d, accuracy))
        return d->unbounded && fail_out_of_reach(d, s->system);
    for (size_t i = 0; i <= d->free->count; i++) {
        if (i < d->free->count)
            arb_exp(x, d->here.logs + i, bits);
        else
            arb_set(x, &d->here.x);
        cs_widen(x, -accuracy);
        cs_findings_add(result, x);
    }
    model->attempt.assumed_tie = false;
    return true;
}

bool cs_targets_solve(arb_t x, arb_ptr logs, const cs_targets *t, cs_class *cls, const fmpq_t mean,
                      slong goal, double heaviest)
{
    cs_system system = t->system;
    cs_ids free = {0};
    _arb_vec_zero(logs, (slong)system.mark_count);
    if (cs_tune_ball(x, cls, mean, ROUGH_GOAL))
        find_free(&free, t, mean);
    cs_model *model = cs_ok(cls->context) ? cs_model_new(&system, NULL) : NULL;
    if (model) {
        CS_FINDINGS(found);
        search s = {.system = &system};
        model->marking.heaviest = heaviest;
        cs_descent_init(&s.descent, model, mean, t->frequencies, &free, x);
        bool done = goal <= ROUGH_GOAL && compute(&found, model, &s, goal + SPARE_BITS);
        if (!done && model->marking.too_heavy && model->attempt.outcome == CS_UNDECIDED)
            cs_fail(cls->context, CS_TOO_LARGE, "cannot tune it: %s", model->attempt.why);
        if (!done && cs_ok(cls->context))
            cs_confirm_in(&found, model, &(cs_question){"tune it", compute, &s, goal, 0});
        arb_set(x, &s.descent.here.x);
        for (size_t i = 0; i < free.count; i++)
            arb_set(logs + free.at[i], s.descent.here.logs + i);
        cs_descent_clear(&s.descent);
    }
    cs_model_free(model);
    cs_free(free.at);
    return cs_ok(cls->context);
}

cs_status cs_tune_targets(mpfr_ptr x, mpfr_t *weights, cs_class *cls, mpq_srcptr mean,
                          const cs_target *targets, size_t count)
{
    if (count == 0)
        return cs_tune(x, cls, mean);
    CS_FMPQ(wanted);
    CS_ARB(point);
    cs_targets t;
    slong goal = CS_MAX(cs_goal_for(x), ROUGH_GOAL + 1);
    for (size_t i = 0; i < count; i++)
        goal = CS_MAX(goal, cs_goal_for(weights[i]));
    fmpq_set_mpq(wanted, mean);
    arb_ptr logs = _arb_vec_init((slong)count);
    CS_ENTER(cls->context);
    if (cs_targets_init(&t, cls, targets, count) &&
        cs_targets_solve(point, logs, &t, cls, wanted, goal, HEAVIEST)) {
        cs_round(x, cls->context, point);
        for (size_t i = 0; i < count; i++) {
            arb_exp(point, logs + i, 2 * goal);
            cs_round(weights[i], cls->context, point);
        }
    }
    cs_targets_clear(&t);
    _arb_vec_clear(logs, (slong)count);
    return cls->context->status;
}
