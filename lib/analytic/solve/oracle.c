/* The public calls for the value of a class's generating function, and for its radius.
 *
 * A value inside the disc does not need the radius, which costs far more. So the radius is found
 * only if the evaluation fails or is doubtful. */
#include "analytic/solve/confirm.h"
#include "analytic/solve/radius.h"

enum { MAX_ORDER = 512, MESSAGE_DIGITS = 15 };

/* The first finding of the oracle. The second is the value if there is one, and otherwise the
 * radius. */
typedef enum { HAS_VALUE, IS_BEYOND, IS_INFINITE } answer;

static bool conclude(cs_findings *result, answer v, const arb_t x)
{
    cs_findings_add_si(result, v);
    cs_findings_add(result, x);
    return true;
}

static bool conclude_value(cs_findings *result, const cs_germ *g)
{
    CS_ACB(value);
    cs_germ_coefficient(value, g, 0, 0);
    return conclude(result, HAS_VALUE, acb_realref(value));
}

static bool at_radius(cs_findings *result, cs_model *model, const arb_t radius, slong bits)
{
    CS_GERM(constant);
    cs_germ_set_integer(constant, &cs_term_at(&model->structure, model->structure.root)->constant);
    if (arb_is_zero(radius) ||
        cs_term_at(&model->structure, model->structure.root)->least == CS_INFINITE)
        return conclude_value(result, constant);
    if (!arb_is_finite(radius))
        return conclude(result, IS_INFINITE, radius);
    for (int order = 2; order <= MAX_ORDER; order *= 2) {
        CS_FAMILY(family);
        cs_family_init_real(&family, model, radius, CS_SINGULAR, bits, order);
        family.rough = true;
        const cs_germ *g = cs_family_germ(&family, model->structure.root);
        model->attempt.assumed_tie = model->attempt.assumed_tie || family.singular_count > 1;
        if (g && cs_germ_is_infinite(g))
            return conclude(result, IS_INFINITE, radius);
        if (g && cs_site_needs_value(family.sites.at[1], g))
            return conclude_value(result, g);
        if (!cs_attempt_resume(&model->attempt, CS_SHORT))
            return false;
    }
    return cs_attempt_stop(&model->attempt, CS_UNDECIDED);
}

/* The point is NULL for the radius. A value that is not proved and has lost many bits is doubtful,
 * since it may come from just beyond the radius. */
static bool run_oracle(cs_findings *result, cs_model *model, void *point, slong bits)
{
    CS_ACB(z);
    CS_ARB(radius);
    CS_ARB(gap);
    CS_GERM(g);
    if (point && fmpq_is_zero(point))
        return at_radius(result, model, radius, bits);
    if (point) {
        arb_set_fmpq(acb_realref(z), point, bits);
        bool hopeless = model->structure.diverges ||
                        (!model->structure.formula.labelled && fmpq_cmp_ui(point, 1) >= 0 &&
                         model->structure.facts[model->structure.root].bounded);
        if (!hopeless && cs_regular_germ(g, model, model->structure.root, z, bits, 1, false) &&
            (model->attempt.proved || !model->structure.facts[model->structure.root].bounded ||
             g->terms.count == 0 || acb_rel_accuracy_bits(&g->terms.at[0].c) > bits * 3 / 4))
            return conclude_value(result, g);
        if (model->attempt.outcome != CS_FINE && !cs_attempt_resume(&model->attempt, CS_BEYOND) &&
            !cs_attempt_resume(&model->attempt, CS_IMPRECISE))
            return false;
    }
    if (!cs_ok(model->attempt.context) ||
        !cs_find_radius(radius, model, model->structure.root, bits))
        return false;
    if (!point)
        return at_radius(result, model, radius, bits);
    arb_sub(gap, radius, acb_realref(z), bits);
    if (arb_is_finite(radius) && cs_is_real_noise(gap, bits)) {
        model->attempt.assumed_tie = true;
        return at_radius(result, model, radius, bits);
    }
    if (arb_is_negative(gap))
        return conclude(result, IS_BEYOND, radius);
    return cs_regular_germ(g, model, model->structure.root, z, bits, 1, true) &&
           conclude_value(result, g);
}

static void fail_at(cs_context *context, const char *what, const arb_t radius)
{
    mpfr_t rounded;
    mpfr_init2(rounded, 2 * (mpfr_prec_t)FLINT_BITS);
    if (cs_round(rounded, context, radius)) {
        char *text = cs_decimal(rounded, MESSAGE_DIGITS);
        cs_fail(context, CS_DIVERGES, "the series diverges %s %s", what, text);
        cs_free(text);
    }
    mpfr_clear(rounded);
}

cs_status cs_oracle(mpfr_ptr result, cs_class *cls, mpq_srcptr x)
{
    CS_ROUND_TO_NEAREST;
    CS_FMPQ(point);
    CS_FINDINGS(found);
    if (x)
        fmpq_set_mpq(point, x);
    cs_question question = {"evaluate it there", run_oracle, x ? point : NULL,
                            CS_MAX(cs_goal_for(result), 5 * (slong)MESSAGE_DIGITS),
                            (slong)fmpq_height_bits(point)};
    if (fmpq_sgn(point) < 0) {
        cs_begin(cls->context);
        cs_fail(cls->context, CS_INVALID, "the point must not be negative");
    } else if (cs_confirm(&found, cls, &question)) {
        if (arb_equal_si(found.at, HAS_VALUE))
            cs_round(result, cls->context, found.at + 1);
        else
            fail_at(cls->context,
                    arb_equal_si(found.at, IS_BEYOND) ? "there: its radius of convergence is"
                                                      : "at its radius of convergence,",
                    found.at + 1);
    }
    return cls->context->status;
}

static bool run_radius(cs_findings *result, cs_model *model, void *data, slong bits)
{
    (void)data;
    CS_ARB(radius);
    bool found = cs_find_radius(radius, model, model->structure.root, bits);
    cs_findings_add(result, radius);
    model->attempt.assumed_tie = false;
    return found;
}

cs_status cs_radius(mpfr_ptr result, cs_class *cls)
{
    CS_ROUND_TO_NEAREST;
    CS_FINDINGS(found);
    cs_question question = {"find the radius", run_radius, NULL, cs_goal_for(result), 0};
    if (cs_confirm(&found, cls, &question))
        cs_round(result, cls->context, found.at);
    return cls->context->status;
}
