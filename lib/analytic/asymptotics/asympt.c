/* The public calls for the asymptotic formula of a class, and for its value at one size.
 *
 * Every number of the formula is a finding, so two attempts must agree on its form as well as on
 * its digits. */
#include "analytic/asymptotics/expansion.h"
#include "analytic/solve/confirm.h"
#include "analytic/tuning/tune.h"

enum { MAX_TERMS = 200 };

typedef struct {
    cs_asymptotics *a;
    size_t terms;
    const fmpz *size; /* NULL for the formula */
} request;

/* Findings are compared by their relative error, which a power near 0 does not have. So such a
 * power is recorded as 1. */
static void add_germ(cs_findings *result, const cs_germ *g, slong bits)
{
    CS_ARB(power);
    cs_findings_add_si(result, (slong)g->terms.count);
    for (size_t i = 0; i < g->terms.count; i++) {
        const cs_scale *term = g->terms.at + i;
        arb_abs(power, &term->power);
        arb_add_si(power, power, arb_contains_zero(power), bits);
        cs_findings_add(result, power);
        cs_findings_add(result, acb_realref(&term->c));
        cs_findings_add_si(result, term->logs);
    }
}

static void add_formula(cs_findings *result, const cs_asymptotics *a, slong bits)
{
    cs_findings_add(result, &a->radius);
    cs_findings_add(result, &a->growth);
    cs_findings_add(result, &a->tower);
    cs_findings_add_si(result, (slong)a->modulus);
    add_germ(result, &a->stretch, bits);
    for (size_t i = 0; i < a->cases.count; i++) {
        add_germ(result, &a->cases.at[i].series, bits);
        for (size_t j = 0; j < a->cases.at[i].residues.count; j++)
            cs_findings_add_si(result, (slong)a->cases.at[i].residues.at[j]);
    }
}

static const cs_case *case_of(const cs_asymptotics *a, const fmpz_t size)
{
    ulong residue = fmpz_fdiv_ui(size, a->modulus);
    for (size_t i = 0; i < a->cases.count; i++)
        for (size_t j = 0; j < a->cases.at[i].residues.count; j++)
            if (a->cases.at[i].residues.at[j] == residue)
                return a->cases.at + i;
    return NULL;
}

static void formula_value(arb_t result, const cs_asymptotics *a, const cs_germ *series,
                          const arb_t n, slong bits)
{
    CS_ARB(small);
    CS_ARB(scratch);
    CS_ACB(value);
    arb_inv(small, n, bits);
    arb_log(result, &a->growth, bits);
    arb_log(scratch, n, bits);
    arb_addmul(result, scratch, &a->tower, bits);
    arb_mul(result, result, n, bits);
    cs_germ_evaluate(value, &a->stretch, small, bits);
    arb_add(result, result, acb_realref(value), bits);
    arb_exp(result, result, bits);
    cs_germ_evaluate(value, series, small, bits);
    if (cs_is_noise(value, bits))
        arb_zero(result);
    arb_mul(result, result, acb_realref(value), bits);
}

/* Evaluates Hayman's formula at the point whose mean size is n. The coefficient of s^2 in log C is
 * half the variance. */
static bool saddle_value(arb_t result, cs_model *model, const request *r, slong bits)
{
    CS_FMPQ(mean);
    CS_ACB(z);
    CS_ACB(value);
    CS_ARB(scratch);
    CS_GERM(g);
    cs_accuracy accuracy = {model->attempt.context, bits, 3};
    const cs_term *root = cs_term_at(&model->structure, model->structure.root);
    if (fmpz_is_zero(&root->constant) && fmpz_cmp_ui(r->size, root->least) <= 0)
        return cs_attempt_refuse(&model->attempt,
                                 "there is a saddle point only above the smallest size");
    fmpz_set(fmpq_numref(mean), r->size);
    if (!cs_find_tuning(acb_realref(z), model, mean, bits) ||
        !cs_regular_germ(g, model, model->structure.root, z, bits, 3, true))
        return false;
    cs_germ_log(g, g, &accuracy);
    cs_germ_coefficient(value, g, 0, 0);
    arb_log(scratch, acb_realref(z), bits);
    arb_submul_fmpz(acb_realref(value), scratch, r->size, bits);
    arb_exp(result, acb_realref(value), bits);
    cs_germ_coefficient(value, g, 2, 0);
    arb_const_pi(scratch, bits);
    arb_mul(scratch, scratch, acb_realref(value), bits);
    arb_mul_2exp_si(scratch, scratch, 2);
    arb_rsqrt(scratch, scratch, bits);
    arb_mul(result, result, scratch, bits);
    arb_mul_ui(result, result, r->a->modulus, bits);
    return true;
}

static bool add_value(cs_findings *result, cs_model *model, const request *r, slong bits)
{
    const cs_case *c = case_of(r->a, r->size);
    CS_ARB(value);
    CS_ARB(n);
    arb_set_fmpz(n, r->size);
    if (c && r->a->approach == CS_BY_IMPLICIT_SADDLE) {
        if (!saddle_value(value, model, r, bits))
            return false;
    } else if (c) {
        if (c->series.terms.count == 0)
            return cs_attempt_refuse(&model->attempt,
                                     "at such sizes the dominant contributions cancel, and "
                                     "combspec does not look for smaller ones");
        formula_value(value, r->a, &c->series, n, bits);
    }
    if (r->a->factorial) {
        arb_add_ui(n, n, 1, bits);
        arb_gamma(n, n, bits);
        arb_mul(value, value, n, bits);
    }
    cs_findings_add(result, value);
    return true;
}

static bool run_asympt(cs_findings *result, cs_model *model, void *data, slong bits)
{
    const request *r = data;
    if (!cs_expand(r->a, model, r->terms, bits))
        return false;
    if (r->size)
        return add_value(result, model, r, bits);
    add_formula(result, r->a, bits);
    return true;
}

static bool ask(cs_findings *found, cs_class *cls, request *r, slong goal)
{
    cs_context *context = cls->context;
    slong input = r->size ? (slong)fmpz_bits(r->size) : 0;
    cs_begin(context);
    if (r->terms < 1 || r->terms > MAX_TERMS)
        return cs_fail(context, CS_INVALID, "the number of terms goes from 1 to %d", MAX_TERMS);
    if (r->size && fmpz_sgn(r->size) <= 0)
        return cs_fail(context, CS_INVALID, "an asymptotic formula needs a size from 1 up");
    if (cls->system.sizes[cls->system.root].degree != CS_INFINITE)
        return cs_fail(context, CS_INVALID, "the class is finite, so its counts end in zeros");
    return cs_confirm(found, cls,
                      &(cs_question){"give the asymptotics", run_asympt, r, goal, input});
}

cs_status cs_asympt(cs_asymptotics **result, cs_class *cls, size_t terms, mpfr_prec_t precision)
{
    CS_ROUND_TO_NEAREST;
    CS_FINDINGS(found);
    *result = CS_NEW(cs_asymptotics, 1);
    if (!ask(&found, cls, &(request){*result, terms, NULL}, precision + 2)) {
        cs_asymptotics_free(*result);
        *result = NULL;
    }
    return cls->context->status;
}

cs_status cs_asympt_at(mpfr_ptr result, cs_class *cls, size_t terms, mpz_srcptr size)
{
    CS_ROUND_TO_NEAREST;
    CS_FINDINGS(found);
    CS_FMPQ(n);
    cs_asymptotics a CS_SCOPED(cs_asymptotics_clear) = {0};
    fmpz_set_mpz(fmpq_numref(n), size);
    if (ask(&found, cls, &(request){&a, terms, fmpq_numref(n)}, cs_goal_for(result)))
        cs_round(result, cls->context, found.at);
    return cls->context->status;
}

/* An explicit formula is just evaluated. An implicit saddle point has to be found for this size,
 * from the class. */
bool cs_asymptotics_estimate(arb_t result, const cs_asymptotics *a, cs_class *cls, cs_size size)
{
    CS_FINDINGS(found);
    cs_asymptotics again CS_SCOPED(cs_asymptotics_clear) = {0};
    fmpz n = (fmpz)size;
    const cs_case *c = case_of(a, &n);
    if (size == 0 || !c || (a->approach != CS_BY_IMPLICIT_SADDLE && c->series.terms.count == 0))
        return false;
    if (a->approach == CS_BY_IMPLICIT_SADDLE
            ? !ask(&found, cls, &(request){&again, 1, &n}, FLINT_BITS / 2)
            : !add_value(&found, cls->model, &(request){(cs_asymptotics *)a, 1, &n}, FLINT_BITS))
        return false;
    arb_set(result, found.at);
    return true;
}

void cs_asymptotics_free(cs_asymptotics *a)
{
    if (a)
        cs_asymptotics_clear(a);
    cs_free(a);
}

size_t cs_asymptotics_cases(const cs_asymptotics *a, uint64_t *modulus)
{
    *modulus = a->modulus;
    return a->cases.count;
}

size_t cs_asymptotics_residues(const uint64_t **result, const cs_asymptotics *a, size_t index)
{
    *result = a->cases.at[index].residues.at;
    return a->cases.at[index].residues.count;
}

bool cs_asymptotics_constants(mpfr_ptr constant, mpfr_ptr growth, mpfr_ptr exponent,
                              const cs_asymptotics *a, size_t index)
{
    CS_ROUND_TO_NEAREST;
    const cs_germ *series = &a->cases.at[index].series;
    mpfr_set_nan(constant);
    mpfr_set_nan(growth);
    mpfr_set_nan(exponent);
    if (series->terms.count > 0 && arb_is_zero(&a->tower))
        arf_get_mpfr(growth, arb_midref(&a->growth), MPFR_RNDN);
    if (mpfr_nan_p(growth) || a->stretch.terms.count > 0 || series->terms.at[0].logs > 0)
        return a->factorial;
    arf_get_mpfr(constant, arb_midref(acb_realref(&series->terms.at[0].c)), MPFR_RNDN);
    arf_get_mpfr(exponent, arb_midref(&series->terms.at[0].power), MPFR_RNDN);
    mpfr_neg(exponent, exponent, MPFR_RNDN);
    if (arb_contains_zero(&series->terms.at[0].power))
        mpfr_set_zero(exponent, 1);
    return a->factorial;
}
