/* The policy on precision: how many bits each attempt gets, and when to believe its findings. */
#include "analytic/solve/confirm.h"

enum { GUARD_BITS = 48, LEAST_BITS = 128, STEP_BITS = 32, SPARE_BITS = 1 << 12 };
enum { MAX_TIE_BITS = 1 << 16, MAX_GOAL = 1 << 26 };

void cs_findings_add(cs_findings *findings, const arb_t x)
{
    CS_PUSH(*findings, (arb_struct){0});
    arb_set(&findings->at[findings->count - 1], x);
}

void cs_findings_add_si(cs_findings *findings, slong x)
{
    CS_ARB(exact);
    arb_set_si(exact, x);
    cs_findings_add(findings, exact);
}

void cs_findings_clear(cs_findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        arb_clear(findings->at + i);
    cs_free(findings->at);
    *findings = (cs_findings){0};
}

static slong accuracy_of(const cs_findings *findings)
{
    slong bits = ARF_PREC_EXACT;
    for (size_t i = 0; i < findings->count; i++)
        if (!arb_is_exact(findings->at + i))
            bits = CS_MIN(bits, arb_rel_accuracy_bits(findings->at + i));
    return bits;
}

static bool agree(const cs_findings *a, const cs_findings *b, slong goal)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = arb_equal(a->at + i, b->at + i) ||
               (arb_is_finite(a->at + i) && arb_is_finite(b->at + i) &&
                cs_log2_gap(a->at + i, b->at + i, goal + GUARD_BITS) < (double)-goal);
    return same;
}

/* The precision at which two numbers that still agree are taken to be equal. Different numbers can
 * come as close as x^h, or 1/h! with labels, where h is the largest size that the rules mention or
 * the length of a chain of rules. This asks for twice that many bits. It is a rule of thumb, and no
 * proof. */
static double tie_bits(const cs_model *model)
{
    double height = 0, bits = 0;
    for (size_t i = 0; i < model->structure.whole.start[model->structure.whole.count]; i++) {
        const cs_term *term = cs_term_at(&model->structure, model->structure.whole.order[i]);
        bits = fmax(bits, (double)fmpz_bits(&term->constant));
        if (term->least == CS_INFINITE)
            continue;
        height = fmax(height, (double)(term->degree < CS_HUGE ? term->degree : term->least));
        for (size_t j = 0; j < term->count; j++) {
            double least = (double)cs_term_at(&model->structure, term->operands[j].id)->least;
            bits = fmax(bits, log2((double)term->operands[j].copies));
            if (cs_operator_group(term->op))
                height = fmax(height, least * (double)cs_card_boundary(term->card));
            else if (term->op == CS_PRODUCT)
                height = fmax(height, (double)term->operands[j].copies);
        }
    }
    double each =
        1 + (model->hints.radius.component == CS_NONE ? 0 : fabs(cs_log2(&model->hints.radius.x)));
    double factorials = model->structure.formula.labelled ? height * log2(height + 1) : 0;
    return 2 * (bits + factorials + each * height + (double)model->structure.whole.count);
}

static bool fail_undecided(const cs_attempt *attempt, const cs_question *question)
{
    return cs_fail(attempt->context, CS_UNKNOWN, "cannot %s: %s", question->task,
                   attempt->why ? attempt->why
                                : "combspec has no method for its kind of singularity");
}

bool cs_confirm(cs_findings *result, cs_class *cls, const cs_question *question)
{
    cs_begin(cls->context);
    if (question->goal > MAX_GOAL)
        return cs_fail(cls->context, CS_TOO_LARGE, "cannot %s to so many digits", question->task);
    cls->free_model = cs_model_free;
    if (!cls->model)
        cls->model = cs_model_new(&cls->system, NULL);
    return cls->model && cs_confirm_in(result, cls->model, question);
}

bool cs_confirm_in(cs_findings *result, cs_model *model, const cs_question *question)
{
    cs_context *context = model->attempt.context;
    CS_FINDINGS(former);
    slong bits = CS_MAX(LEAST_BITS, question->goal + GUARD_BITS), most = 8 * bits + SPARE_BITS;
    cs_hints_forget_radius(&model->hints);
    while (bits <= most + 8 * question->input && cs_progress(context, "evaluating", 0)) {
        model->attempt = (cs_attempt){context, .proved = true};
        cs_findings_clear(result);
        bool fine = question->compute(result, model, question->data, bits);
        if (!cs_ok(context))
            return false;
        double needed =
            model->attempt.assumed_tie ? tie_bits(model) + 2 * (double)question->input : 0;
        bool refused = !fine && model->attempt.outcome == CS_UNDECIDED;
        if (refused && (double)bits >= needed)
            return fail_undecided(&model->attempt, question);
        slong accuracy = refused ? question->goal : fine ? accuracy_of(result) : 0;
        if (accuracy < question->goal) {
            bits += CS_MIN(bits, 2 * (question->goal - CS_MAX(accuracy, -bits)) + STEP_BITS);
            continue;
        }
        if ((fine && model->attempt.proved) ||
            ((double)bits >= needed && agree(&former, result, question->goal)))
            return true;
        if (needed > MAX_TIE_BITS + 2 * (double)question->input)
            return cs_fail(context, CS_UNKNOWN,
                           "cannot %s: it depends on whether two numbers are equal, and the sizes "
                           "in its rules are too large to tell",
                           question->task);
        cs_findings_clear(&former);
        former = *result;
        *result = (cs_findings){0};
        bits = CS_MAX(bits + STEP_BITS, (slong)needed + 1);
        most = CS_MAX(most, 4 * (slong)needed);
    }
    return cs_fail(context, CS_UNKNOWN, "cannot %s: the digits do not settle, even with %ld bits",
                   question->task, (long)most);
}

bool cs_round(mpfr_ptr result, cs_context *context, const arb_t x)
{
    double log = arb_is_finite(x) && !arb_is_zero(x) ? cs_log2(x) : 0;
    if (log > (double)mpfr_get_emax() - 2 || log < (double)mpfr_get_emin() + 2)
        return cs_fail(context, CS_TOO_LARGE, "the result is beyond the range of exponents");
    arf_get_mpfr(result, arb_midref(x), MPFR_RNDN);
    return true;
}
