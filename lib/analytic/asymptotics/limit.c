/* The limit law of a parameter, from the way that the singularity moves with the rule's weight.
 *
 * With the weight exp(v) on the rule, the largest singular monomial of the series is
 *
 *     c(v) (1 - z / r(v))^-a(v) log(1 / (1 - z / r(v)))^k.
 *
 * If r, a and c are smooth at v = 0, the moment generating function at size n is about
 * (r(0) / r(v))^n n^(a(v) - a(0)) times a factor that does not depend on n. By Hwang's quasi-powers
 * theorem, the law is Gaussian if r or a moves and the variance that it gives is not 0. If neither
 * moves, c(v) / c(0) generates the limit law. See "Finding a limit law" in the manual. */
#include "analytic/asymptotics/expansion.h"
#include "analytic/solve/confirm.h"
#include "analytic/solve/cosets.h"
#include "analytic/solve/radius.h"

enum { MAX_ORDER = 64, COARSE_LOG = 16, COARSE_BITS = 96, POINT_LOG = 16, GUARD_BITS = 32 };
enum { GLANCE_BITS = 64, CLEAR_LOG = -12 };

/* The three facts that are differentiated with respect to v: log(1/r), a and log |c|. */
enum { RADIUS, EXPONENT, AMPLITUDE, FACTS };

/* The largest singular monomial at one weight. */
typedef struct {
    arb_struct radius, c, facts[FACTS];
    double rank;
    int logs;
} sample;

typedef struct {
    size_t count;
    bool symmetric; /* all the dominant singularities are images of the real one */
    bool level;     /* the counts are of one order at all sizes that have any */
    cs_limit_kind kind;
} request;

static void sample_clear(sample *s)
{
    arb_clear(&s->radius);
    arb_clear(&s->c);
    for (size_t i = 0; i < FACTS; i++)
        arb_clear(s->facts + i);
}

#define SAMPLE(name) sample name CS_SCOPED(sample_clear) = {0}

static bool refuse_rough(cs_attempt *attempt)
{
    return cs_attempt_refuse(attempt, "combspec found no expansion at the singularity that varies "
                                      "smoothly as the rule's weight passes 1");
}

static const cs_scale *first_singular(const cs_germ *g, slong bits)
{
    CS_ARB(gap);
    for (size_t i = 0; i < g->terms.count; i++) {
        const cs_scale *term = &g->terms.at[i];
        arb_sub_si(gap, &term->power, lround(term->rank), bits);
        if (term->logs > 0 || term->rank < -CS_SAME_RANK || !cs_is_real_noise(gap, bits))
            return term;
    }
    return NULL;
}

static void describe(sample *s, const cs_scale *term, slong bits)
{
    s->rank = term->rank;
    s->logs = term->logs;
    arb_set(&s->c, acb_realref(&term->c));
    arb_log(s->facts + RADIUS, &s->radius, bits);
    arb_neg(s->facts + RADIUS, s->facts + RADIUS);
    arb_neg(s->facts + EXPONENT, &term->power);
    arb_abs(s->facts + AMPLITUDE, &s->c);
    arb_log(s->facts + AMPLITUDE, s->facts + AMPLITUDE, bits);
}

/* Takes a sample at the model's weight. If `like` is not NULL, the radius and the powers are taken
 * from it, and only c is measured. */
static bool measure(sample *s, cs_model *model, const sample *like, slong bits)
{
    CS_ACB(c);
    for (int order = 2; order <= MAX_ORDER && cs_ok(model->attempt.context);) {
        CS_FAMILY(family);
        cs_marking_watch(&model->marking, (double)bits);
        if (!like && !cs_find_radius(&s->radius, model, model->structure.root, bits))
            return false;
        cs_marking_watch(&model->marking, (double)bits);
        cs_family_init_real(&family, model, like ? &like->radius : &s->radius, CS_SINGULAR, bits,
                            order);
        const cs_germ *g = cs_family_germ(&family, model->structure.root);
        if (!cs_marking_had_enough(&model->marking)) {
            model->attempt.outcome = CS_FINE;
            continue;
        }
        if (!g && !cs_attempt_resume(&model->attempt, CS_SHORT))
            return false;
        if (g && (g->exponent || (g->kind != CS_GERM_KNOWN && g->kind != CS_GERM_SHORT)))
            return refuse_rough(&model->attempt);
        bool known = g && g->kind == CS_GERM_KNOWN;
        if (known && like && g->order > like->rank + CS_SAME_RANK) {
            cs_germ_coefficient(c, g, like->rank, like->logs);
            arb_set(&s->c, acb_realref(c));
            return true;
        }
        if (known && !like && first_singular(g, bits)) {
            describe(s, first_singular(g, bits), bits);
            return true;
        }
        order *= 2;
    }
    return refuse_rough(&model->attempt);
}

/* The first two derivatives of each fact, as central differences with the spacing 2^-log in v. */
static bool differentiate(arb_ptr derivatives, cs_model *model, const sample *middle, slong log,
                          slong bits)
{
    for (size_t i = 0; i < FACTS; i++) {
        arb_zero(derivatives + 2 * i);
        arb_mul_si(derivatives + 2 * i + 1, middle->facts + i, -2, bits);
    }
    for (slong sign = -1; sign <= 1; sign += 2) {
        SAMPLE(side);
        arb_set_si(model->marking.logs, sign);
        arb_mul_2exp_si(model->marking.logs, model->marking.logs, -log);
        if (log < 2 * (slong)COARSE_LOG)
            cs_hints_forget_radius(&model->hints);
        if (!measure(&side, model, NULL, bits))
            return false;
        if (side.logs != middle->logs)
            return refuse_rough(&model->attempt);
        for (size_t i = 0; i < FACTS; i++) {
            arb_addmul_si(derivatives + 2 * i, side.facts + i, sign, bits);
            arb_add(derivatives + 2 * i + 1, derivatives + 2 * i + 1, side.facts + i, bits);
        }
    }
    for (size_t i = 0; i < 2 * (size_t)FACTS; i++)
        arb_mul_2exp_si(derivatives + i, derivatives + i, i % 2 ? 2 * log : log - 1);
    return true;
}

/* Whether two spacings give about the same derivatives. At a kink or a jump they do not. */
static bool agree(arb_srcptr fine, arb_srcptr coarse)
{
    bool same = true;
    for (size_t i = 0; i < 2 * (size_t)FACTS; i++) {
        double a = arf_get_d(arb_midref(fine + i), ARF_RND_NEAR);
        double b = arf_get_d(arb_midref(coarse + i), ARF_RND_NEAR);
        same = same && fabs(a - b) < 1e-2 * fabs(b) + 1e-7;
    }
    return same;
}

/* Gives a derivative or a probability its estimated error, or makes it exactly 0 if it is that
 * small. Returns whether it is not 0. */
static bool settle(arb_t x, cs_attempt *attempt, slong bits)
{
    bool zero = cs_log2(x) < -0.75 * (double)bits;
    attempt->assumed_tie = attempt->assumed_tie || zero;
    arb_add_error_2exp_si(x, GUARD_BITS / 2 - bits);
    if (zero)
        arb_zero(x);
    return !zero;
}

/* The probabilities are the Taylor coefficients of c(u) / c(1), where u is the weight. They are
 * found by interpolation at points close to u = 0. The later ones are smaller, and need more
 * bits. */
static bool add_probabilities(cs_findings *result, cs_model *model, size_t count, slong bits)
{
    bits += (slong)count * (slong)(FLINT_BIT_COUNT(count) + 4);
    slong points = (slong)count + (bits + (slong)count) / (POINT_LOG - 1) + 2;
    slong log = POINT_LOG + (slong)FLINT_BIT_COUNT((ulong)points);
    slong work = bits + (slong)count * log + 3 * points + GUARD_BITS;
    arb_ptr u = _arb_vec_init(3 * points), c = u + points, taylor = c + points;
    SAMPLE(whole);
    SAMPLE(weighted);
    arb_zero(model->marking.logs);
    cs_hints_forget_radius(&model->hints);
    bool fine = measure(&whole, model, NULL, work);
    for (slong i = 0; fine && i < points; i++) {
        arb_set_si(u + i, i + 1);
        arb_mul_2exp_si(model->marking.logs, u + i, -log);
        arb_log(model->marking.logs, model->marking.logs, work + GUARD_BITS);
        fine = measure(&weighted, model, &whole, work);
        arb_div(c + i, &weighted.c, &whole.c, work);
    }
    if (fine)
        _arb_poly_interpolate_newton(taylor, u, c, points, 2 * work);
    for (slong k = 0; fine && k < (slong)count; k++) {
        arb_mul_2exp_si(taylor + k, taylor + k, k * log);
        settle(taylor + k, &model->attempt, bits);
        cs_findings_add(result, taylor + k);
    }
    _arb_vec_clear(u, 3 * points);
    return fine;
}

/* The first fact whose derivative is not 0 decides the kind of the law. Its two derivatives are the
 * constants of the mean and the variance. */
static bool conclude(cs_findings *result, cs_model *model, request *r, arb_ptr derivatives,
                     slong bits)
{
    size_t fact = RADIUS;
    while (!settle(derivatives + 2 * fact, &model->attempt, bits) && fact < AMPLITUDE)
        fact++;
    bool spreads = settle(derivatives + 2 * fact + 1, &model->attempt, bits);
    r->kind = fact == RADIUS ? CS_GAUSSIAN : fact == EXPONENT ? CS_LOG_GAUSSIAN : CS_DISCRETE;
    if (!r->symmetric && !(r->level && fact == RADIUS))
        return cs_attempt_refuse(
            &model->attempt, "several singularities dominate, and combspec has no method for a law "
                             "that may depend on the size");
    if (!spreads && fact != AMPLITUDE)
        return cs_attempt_refuse(&model->attempt,
                                 "combspec found no term of the variance that grows as fast as "
                                 "the mean");
    cs_findings_add(result, derivatives + 2 * fact);
    cs_findings_add(result, derivatives + 2 * fact + 1);
    cs_findings_add_si(result, r->kind);
    return fact != AMPLITUDE || r->count == 0 || add_probabilities(result, model, r->count, bits);
}

/* Finds the derivatives of the facts, and refuses unless a much coarser spacing agrees with
 * them. */
static bool find_derivatives(arb_ptr fine, cs_model *model, slong bits)
{
    SAMPLE(middle);
    arb_ptr coarse = _arb_vec_init(2 * (slong)FACTS);
    arb_zero(model->marking.logs);
    cs_hints_forget_radius(&model->hints);
    bool done = measure(&middle, model, NULL, 2 * bits) &&
                differentiate(fine, model, &middle, bits / 2, 2 * bits) &&
                differentiate(coarse, model, &middle, COARSE_LOG, CS_MIN(bits, COARSE_BITS));
    model->attempt.assumed_tie = false;
    done = done && (agree(fine, coarse) || refuse_rough(&model->attempt));
    _arb_vec_clear(coarse, 2 * (slong)FACTS);
    return done;
}

static bool compute(cs_findings *result, cs_model *model, void *data, slong bits)
{
    arb_ptr derivatives = _arb_vec_init(2 * (slong)FACTS);
    bool done = find_derivatives(derivatives, model, bits - GUARD_BITS) &&
                conclude(result, model, data, derivatives, bits - GUARD_BITS);
    _arb_vec_clear(derivatives, 2 * (slong)FACTS);
    model->attempt.proved = false;
    return done;
}

/* A caller that wants only the kind of the law is often served by one attempt with few bits, which
 * shows that the radius moves. */
static bool is_clearly_gaussian(cs_system *system, const request *r)
{
    cs_model *model = cs_model_new(system, NULL);
    arb_ptr derivatives = _arb_vec_init(2 * (slong)FACTS);
    bool clear = model && (r->symmetric || r->level) &&
                 find_derivatives(derivatives, model, GLANCE_BITS) &&
                 cs_log2(derivatives) > CLEAR_LOG && cs_log2(derivatives + 1) > CLEAR_LOG;
    _arb_vec_clear(derivatives, 2 * (slong)FACTS);
    cs_model_free(model);
    return clear;
}

/* Only the singularity on the positive axis is followed. This reads from the asymptotics of the
 * counts whether that one decides the law at all sizes. */
static bool survey(request *r, cs_class *cls)
{
    cs_asymptotics *a = NULL;
    if (cs_asympt(&a, cls, 1, FLINT_BITS) != CS_OK) {
        cs_blame(cls->context, "combspec found no limit law");
        return false;
    }
    r->symmetric =
        a->points == cs_coset_of(&cls->model->structure, cls->model->structure.root).period;
    r->level = true;
    for (size_t i = 0; i < a->cases.count; i++)
        r->level = r->level && a->cases.at[i].series.terms.count > 0 &&
                   fabs(cs_germ_valuation(&a->cases.at[i].series) -
                        cs_germ_valuation(&a->cases.at[0].series)) < CS_SAME_RANK;
    if (a->approach != CS_BY_SINGULARITY)
        cs_fail(cls->context, CS_UNKNOWN,
                "combspec has no method for a limit law where the counts come from a saddle point");
    else if (!cls->system.labelled && cs_log2(&a->radius) > -1e-15)
        cs_fail(
            cls->context, CS_UNKNOWN,
            "combspec has no method for a limit law where the counts grow only as a power of n");
    cs_asymptotics_free(a);
    return cs_ok(cls->context);
}

cs_status cs_limit_law(cs_limit_kind *kind, mpfr_ptr mean, mpfr_ptr variance, mpfr_t *probabilities,
                       size_t count, cs_class *cls, cs_parameter parameter)
{
    CS_MARKED(system);
    CS_FINDINGS(found);
    cs_context *context = cls->context;
    request r = {.count = count};
    slong goal = mean ? CS_MAX(cs_goal_for(mean), cs_goal_for(variance)) : 0;
    for (size_t k = 0; k < count; k++)
        goal = CS_MAX(goal, cs_goal_for(probabilities[k]));
    CS_ENTER(context);
    if (parameter.total)
        cs_fail(context, CS_UNKNOWN,
                "combspec has no method for the limit law of a total; mean and variance give its "
                "moments");
    if (count > CS_MAX_PROBABILITIES)
        cs_fail(context, CS_INVALID, "a law gives up to %d probabilities", CS_MAX_PROBABILITIES);
    if (!cs_ok(context) || !cs_class_mark(&system, cls, &parameter, 1) || !survey(&r, cls))
        return context->status;
    if (!mean && is_clearly_gaussian(&system, &r)) {
        *kind = CS_GAUSSIAN;
        return context->status;
    }
    cs_model *model = cs_forgive(context) ? cs_model_new(&system, NULL) : NULL;
    if (model &&
        cs_confirm_in(&found, model, &(cs_question){"tell the limit law", compute, &r, goal, 0})) {
        *kind = r.kind;
        if (mean) {
            cs_round(mean, context, found.at);
            cs_round(variance, context, found.at + 1);
        }
        for (size_t k = 0; r.kind == CS_DISCRETE && k < count; k++)
            cs_round(probabilities[k], context, found.at + 3 + k);
    }
    cs_model_free(model);
    return context->status;
}
