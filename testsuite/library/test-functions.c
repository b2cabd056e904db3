/* The interruptible functions and products of series, against FLINT's own. */
#include <stdlib.h>

#include "check.h"
#include "series/functions.h"
#include "support/random.h"

typedef void flint_function(fmpq_poly_t result, const fmpq_poly_t a, slong n);

static void lambert(fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    fmpq_poly_t w;
    fmpq_t c;
    fmpq_poly_init(w);
    fmpq_init(c);
    for (slong k = 1; k < n; k++) {
        fmpz_set_si(fmpq_numref(c), -k);
        fmpz_pow_ui(fmpq_numref(c), fmpq_numref(c), (ulong)k - 1);
        fmpz_fac_ui(fmpq_denref(c), (ulong)k);
        fmpq_canonicalise(c);
        fmpq_poly_set_coeff_fmpq(w, k, c);
    }
    fmpq_poly_compose_series(result, w, a, n);
    fmpq_poly_clear(w);
    fmpq_clear(c);
}

static const struct {
    const char *name;
    flint_function *wanted;
    cs_poly_function *own; /* NULL to look it up */
    slong constant;
} functions[] = {{"exp", fmpq_poly_exp_series, NULL, 0},
                 {"log", fmpq_poly_log_series, NULL, 1},
                 {"sin", fmpq_poly_sin_series, NULL, 0},
                 {"cos", fmpq_poly_cos_series, NULL, 0},
                 {"tan", fmpq_poly_tan_series, NULL, 0},
                 {"sinh", fmpq_poly_sinh_series, NULL, 0},
                 {"cosh", fmpq_poly_cosh_series, NULL, 0},
                 {"tanh", fmpq_poly_tanh_series, NULL, 0},
                 {"arctan", fmpq_poly_atan_series, NULL, 0},
                 {"arcsin", fmpq_poly_asin_series, NULL, 0},
                 {"arctanh", fmpq_poly_atanh_series, NULL, 0},
                 {"arcsinh", fmpq_poly_asinh_series, NULL, 0},
                 {"LambertW", lambert, NULL, 0},
                 {"sqrt", fmpq_poly_sqrt_series, cs_poly_sqrt, 1},
                 {"inverse", fmpq_poly_inv_series, cs_poly_inverse, -3}};

static bool spend_poll(void *left, const char *task, double done)
{
    (void)task;
    (void)done;
    return --*(long *)left > 0;
}

static void random_series(fmpq_poly_t a, cs_random *random, slong length, slong constant)
{
    fmpq_poly_zero(a);
    for (slong i = 1; i < length; i++)
        fmpq_poly_set_coeff_si(a, i, (slong)cs_random_below(random, 7) - 3);
    fmpq_poly_scalar_div_ui(a, a, 1 + cs_random_below(random, 4));
    fmpq_poly_set_coeff_si(a, 0, constant);
}

static void test_functions(cs_context *context, cs_random *random)
{
    fmpq_poly_t a, found, wanted;
    fmpq_poly_init(a);
    fmpq_poly_init(found);
    fmpq_poly_init(wanted);
    for (size_t trial = 0; trial < trials(8) * LENGTH(functions); trial++) {
        size_t i = trial % LENGTH(functions);
        cs_poly_function *f =
            functions[i].own ? functions[i].own : cs_poly_function_named(functions[i].name);
        slong n = 1 + (slong)cs_random_below(random, 140);
        random_series(a, random, (slong)cs_random_below(random, trial % 2 ? 6 : 160),
                      functions[i].constant);
        long polls = (long)cs_random_below(random, 40);
        cs_context_set_monitor(context, spend_poll, &polls);
        f(context, found, a, n);
        cs_context_set_monitor(context, NULL, NULL);
        cs_begin(context);
        f(context, found, a, n);
        functions[i].wanted(wanted, a, n);
        expect(fmpq_poly_equal(found, wanted), "%s to %ld terms", functions[i].name, (long)n);
    }
    fmpq_poly_clear(a);
    fmpq_poly_clear(found);
    fmpq_poly_clear(wanted);
    report("functions of series agree with FLINT's, after interruptions too");
}

/* Few of the coefficients are large, which is enough to have the product split. */
static void test_product(cs_context *context, cs_random *random)
{
    fmpq_poly_t a, b, found, wanted;
    fmpq_poly_struct *all[] = {a, b, found, wanted};
    for (size_t i = 0; i < LENGTH(all); i++)
        fmpq_poly_init(all[i]);
    random_series(a, random, 4001, 1);
    random_series(b, random, 2900, 5);
    fmpz_mul_2exp(a->coeffs, a->coeffs, 42000);
    fmpq_poly_canonicalise(a);
    long polls = 3;
    cs_context_set_monitor(context, spend_poll, &polls);
    cs_poly_product(context, found, a, b, 6000);
    expect(context->status == CS_INTERRUPTED, "the product was not interrupted");
    cs_context_set_monitor(context, NULL, NULL);
    cs_begin(context);
    cs_poly_product(context, found, a, b, 6000);
    fmpq_poly_set_trunc(wanted, a, 1);
    fmpq_poly_sub(a, a, wanted);
    fmpq_poly_mul(wanted, wanted, b);
    fmpq_poly_mullow(a, a, b, 6000);
    fmpq_poly_add(wanted, wanted, a);
    expect(fmpq_poly_equal(found, wanted), "the product is wrong");
    for (size_t i = 0; i < LENGTH(all); i++)
        fmpq_poly_clear(all[i]);
    report("a product in pieces is right, and can be interrupted");
}

int main(void)
{
    cs_context *context = cs_context_new();
    cs_random random;
    cs_random_seed(&random, 1);
    test_functions(context, &random);
    test_product(context, &random);
    cs_context_free(context);
    return 0;
}
