/* Polynomials in several variables, on FLINT's. They serve the generating functions whose further
 * variables mark parameters.
 *
 * A polynomial has integer coefficients over one denominator, and a coefficient is put in lowest
 * terms only when it is read. FLINT's rational polynomials would take several gcds for every term.
 *
 * New terms are only appended, and all of them are sorted and merged when the polynomial is next
 * used. Putting each in its place would take quadratic time. */
#include <combspec/series.h>

#include "support/balls.h"
#include "support/context.h"

#include <flint/fmpz_mpoly.h>

/* A step of Horner's rule holds about so many numbers of the result's size at once. */
enum { WORK_FACTOR = 4 };

struct cs_multivariate {
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t terms;
    fmpz denominator;
    size_t variables;
    bool sorted;
    ulong *exponents; /* room for those of one term, in FLINT's type */
};

cs_multivariate *cs_multivariate_new(size_t variables)
{
    cs_multivariate *p = CS_NEW(cs_multivariate, 1);
    fmpz_mpoly_ctx_init(p->ring, (slong)variables, ORD_LEX);
    fmpz_mpoly_init(p->terms, p->ring);
    p->denominator = 1;
    p->variables = variables;
    p->exponents = CS_NEW(ulong, variables);
    return p;
}

void cs_multivariate_free(cs_multivariate *p)
{
    if (!p)
        return;
    fmpz_mpoly_clear(p->terms, p->ring);
    fmpz_mpoly_ctx_clear(p->ring);
    fmpz_clear(&p->denominator);
    cs_free(p->exponents);
    cs_free(p);
}

void cs_multivariate_add_term(cs_multivariate *p, const uint64_t *exponents, mpq_srcptr coefficient)
{
    if (mpq_sgn(coefficient) == 0)
        return;
    CS_FMPQ(c);
    fmpz *top = fmpq_numref(c), *bottom = fmpq_denref(c), scale = 0;
    fmpq_set_mpq(c, coefficient);
    if (!fmpz_divisible(&p->denominator, bottom)) {
        fmpz_gcd(&scale, &p->denominator, bottom);
        fmpz_divexact(&scale, bottom, &scale);
        fmpz_mul(&p->denominator, &p->denominator, &scale);
        fmpz_mpoly_scalar_mul_fmpz(p->terms, p->terms, &scale, p->ring);
    }
    fmpz_divexact(&scale, &p->denominator, bottom);
    fmpz_mul(top, top, &scale);
    fmpz_clear(&scale);
    for (size_t v = 0; v < p->variables; v++)
        p->exponents[v] = exponents[v];
    fmpz_mpoly_push_term_fmpz_ui(p->terms, top, p->exponents, p->ring);
    p->sorted = false;
}

static void sort(cs_multivariate *p)
{
    if (p->sorted)
        return;
    fmpz_mpoly_sort_terms(p->terms, p->ring);
    fmpz_mpoly_combine_like_terms(p->terms, p->ring);
    p->sorted = true;
}

cs_status cs_multivariate_terms(cs_multivariate_sink sink, void *data, cs_context *context,
                                cs_multivariate *p)
{
    CS_ENTER(context);
    uint64_t *exponents = CS_NEW(uint64_t, p->variables);
    mpq_t number;
    mpq_init(number);
    sort(p);
    for (slong i = 0; i < fmpz_mpoly_length(p->terms, p->ring) && cs_poll(context); i++) {
        fmpz_mpoly_get_term_exp_ui(p->exponents, p->terms, i, p->ring);
        fmpz_get_mpz(mpq_numref(number), p->terms->coeffs + i);
        fmpz_get_mpz(mpq_denref(number), &p->denominator);
        mpq_canonicalize(number);
        for (size_t v = 0; v < p->variables; v++)
            exponents[v] = p->exponents[v];
        sink(data, exponents, number);
    }
    mpq_clear(number);
    cs_free(exponents);
    return context->status;
}

static bool check_variable(const cs_multivariate *p, cs_context *context, size_t variable)
{
    return variable < p->variables ||
           cs_fail(context, CS_INVALID, "the polynomial has no variable %zu", variable);
}

/* Replaces p by the sum of the powers of x times their coefficients, by Horner's rule. FLINT's own
 * evaluation takes only an integer, and cannot be interrupted. */
static void horner(cs_multivariate *p, cs_context *context, fmpz_mpoly_univar_t powers,
                   const fmpq_t x)
{
    fmpz gap = 0, factor = 0, scale = 1; /* the sum so far is `sum` / `scale` */
    fmpz_mpoly_t sum;
    fmpz_mpoly_init(sum, p->ring);
    for (slong i = 0; i < powers->length && cs_poll(context); i++) {
        fmpz_mpoly_scalar_mul_fmpz(powers->coeffs + i, powers->coeffs + i, &scale, p->ring);
        fmpz_mpoly_add(sum, sum, powers->coeffs + i, p->ring);
        fmpz_mpoly_zero(powers->coeffs + i, p->ring);
        fmpz_sub(&gap, powers->exps + i,
                 i + 1 < powers->length ? powers->exps + i + 1 : &(fmpz){0});
        fmpz_pow_ui(&factor, fmpq_numref(x), fmpz_get_ui(&gap));
        fmpz_mpoly_scalar_mul_fmpz(sum, sum, &factor, p->ring);
        fmpz_pow_ui(&factor, fmpq_denref(x), fmpz_get_ui(&gap));
        fmpz_mul(&scale, &scale, &factor);
    }
    if (cs_ok(context)) {
        fmpz_mpoly_swap(p->terms, sum, p->ring);
        fmpz_mul(&p->denominator, &p->denominator, &scale);
    }
    fmpz_mpoly_clear(sum, p->ring);
    fmpz_clear(&gap);
    fmpz_clear(&factor);
    fmpz_clear(&scale);
}

/* About the bytes by which the powers of x lengthen the coefficients. */
static double growth(const fmpz_mpoly_univar_t powers, const fmpq_t x, const fmpz_mpoly_ctx_t ring)
{
    slong longest = 0;
    for (slong i = 0; i < powers->length; i++)
        longest = CS_MAX(longest, fmpz_mpoly_length(powers->coeffs + i, ring));
    if (longest == 0 || fmpq_height_bits(x) <= 1)
        return 0;
    double bits = (double)(fmpz_bits(fmpq_numref(x)) + fmpz_bits(fmpq_denref(x)));
    return (double)longest * fmpz_get_d(powers->exps) * bits / 8;
}

cs_status cs_multivariate_evaluate(cs_multivariate *p, cs_context *context, size_t variable,
                                   mpq_srcptr x)
{
    CS_ENTER(context);
    if (!check_variable(p, context, variable))
        return context->status;
    CS_FMPQ(point);
    fmpq_set_mpq(point, x);
    sort(p);
    fmpz_mpoly_univar_t powers;
    fmpz_mpoly_univar_init(powers, p->ring);
    fmpz_mpoly_to_univar(powers, p->terms, (slong)variable, p->ring);
    if (cs_afford(context, WORK_FACTOR * growth(powers, point, p->ring), "this value"))
        horner(p, context, powers, point);
    fmpz_mpoly_univar_clear(powers, p->ring);
    return context->status;
}

cs_status cs_multivariate_derive(cs_multivariate *p, cs_context *context, size_t variable)
{
    CS_ENTER(context);
    sort(p);
    if (check_variable(p, context, variable))
        fmpz_mpoly_derivative(p->terms, p->terms, (slong)variable, p->ring);
    return context->status;
}
