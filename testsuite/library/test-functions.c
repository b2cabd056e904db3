/* The calls of combspec/series.h and combspec/reals.h, and the arithmetic behind them.
 *
 * Series are compared with FLINT's own functions, polynomials in several variables with a sum over
 * their terms, and reals with MPFR, which shares no code for them with Arb. */
#include <stdlib.h>
#include <string.h>

#include <combspec/reals.h>
#include <combspec/series.h>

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

static void give_one(mpq_ptr result, const void *data, int64_t degree)
{
    (void)data;
    mpq_set_si(result, degree == 0 ? 1 : -1, 1);
}

static void expect_fibonacci(void *seen, int64_t degree, mpq_srcptr coefficient)
{
    mpz_t wanted;
    mpz_init(wanted);
    mpz_fib_ui(wanted, (unsigned long)(degree + 1));
    expect(mpq_cmp_z(coefficient, wanted) == 0, "the coefficient of degree %ld", (long)degree);
    mpz_clear(wanted);
    ++*(int *)seen;
}

static void test_laurent(cs_context *context)
{
    cs_laurent *a = cs_laurent_new(), *b = cs_laurent_new();
    cs_laurent_extent one = {0, 1, CS_EXACT_ORDER};
    int seen = 0;
    cs_laurent_set(a, context, one, give_one, NULL);
    cs_laurent_set(b, context, (cs_laurent_extent){0, 3, CS_EXACT_ORDER}, give_one, NULL);
    expect(cs_laurent_compute(a, context, CS_LAURENT_DIVIDE, b, CS_EXACT_ORDER) == CS_UNKNOWN &&
               cs_laurent_get_extent(a).end == 0,
           "1 / (1 - x - x^2) is no polynomial");
    cs_laurent_set(a, context, one, give_one, NULL);
    cs_laurent_compute(a, context, CS_LAURENT_DIVIDE, b, 100);
    cs_laurent_coefficients(expect_fibonacci, &seen, context, a, -1, 100);
    expect(seen == 101, "%d coefficients", seen);
    expect(cs_laurent_coefficients(expect_fibonacci, &seen, context, a, 0, 101) == CS_INVALID,
           "a coefficient beyond the order");
    expect(cs_laurent_compute(a, context, CS_LAURENT_POWER, b, 5) == CS_INVALID, "a^(1 - x - x^2)");
    expect(cs_laurent_compute(a, context, CS_LAURENT_ADD, NULL, 5) == CS_INVALID, "a + NULL");
    expect(cs_laurent_compute(b, context, CS_LAURENT_DIVIDE, a, 5) == CS_INVALID, "b / 0");
    expect(cs_laurent_apply(a, context, "zeta", 5) == CS_INVALID, "an unknown function");
    expect(cs_laurent_apply(a, context, "exp", INT64_MIN) == CS_TOO_LARGE, "a huge order");
    cs_laurent_free(a);
    cs_laurent_free(b);
    report("the public series divide, and refuse what makes no sense");
}

enum { VARIABLES = 3 };

typedef struct {
    mpq_t sum, point[VARIABLES];
} evaluation;

static void add_value(void *data, const uint64_t *exponents, mpq_srcptr coefficient)
{
    evaluation *e = data;
    mpq_t term;
    mpq_init(term);
    mpq_set(term, coefficient);
    for (size_t v = 0; v < VARIABLES; v++)
        for (uint64_t k = 0; k < exponents[v]; k++)
            mpq_mul(term, term, e->point[v]);
    mpq_add(e->sum, e->sum, term);
    mpq_clear(term);
}

static void random_rational(mpq_ptr x, cs_random *random)
{
    mpq_set_si(x, (long)cs_random_below(random, 9) - 4, 1 + cs_random_below(random, 4));
    mpq_canonicalize(x);
}

/* Each term is also differentiated and evaluated by itself, and taken from the library's result. */
static void test_multivariate(cs_context *context, cs_random *random)
{
    evaluation e;
    mpq_t c;
    mpq_inits(c, e.sum, e.point[0], e.point[1], e.point[2], NULL);
    for (size_t trial = 0; trial < trials(300); trial++) {
        cs_multivariate *p = cs_multivariate_new(VARIABLES);
        size_t derived = trial % VARIABLES, fixed = cs_random_below(random, VARIABLES);
        mpq_set_ui(e.sum, 0, 1);
        for (size_t v = 0; v < VARIABLES; v++)
            random_rational(e.point[v], random);
        for (uint64_t terms = cs_random_below(random, 40); terms > 0; terms--) {
            uint64_t exponents[VARIABLES];
            for (size_t v = 0; v < VARIABLES; v++)
                exponents[v] = cs_random_below(random, 4);
            random_rational(c, random);
            cs_multivariate_add_term(p, exponents, c);
            mpz_mul_si(mpq_numref(c), mpq_numref(c), -(long)exponents[derived]);
            mpq_canonicalize(c);
            if (exponents[derived]-- > 0)
                add_value(&e, exponents, c);
        }
        cs_multivariate_derive(p, context, derived);
        cs_multivariate_evaluate(p, context, fixed, e.point[fixed]);
        mpq_set_ui(e.point[fixed], 7, 1);
        cs_multivariate_terms(add_value, &e, context, p);
        expect(mpq_sgn(e.sum) == 0, "trial %zu", trial);
        expect(cs_multivariate_derive(p, context, VARIABLES) == CS_INVALID, "a fourth variable");
        cs_multivariate_free(p);
    }
    mpq_clears(c, e.sum, e.point[0], e.point[1], e.point[2], NULL);
    report("polynomials in several variables have the right derivatives and values");
}

/* Exact numbers, narrow and wide intervals, and sizes up to the limits of the exponents. */
static void random_real(cs_real *x, cs_random *random)
{
    static const long scales[] = {0, 0, 0, 0, 0, 0, -2, -300, 40, 70};
    long scale = scales[cs_random_below(random, LENGTH(scales))];
    if (cs_random_below(random, 12) == 0)
        scale = cs_random_below(random, 2) ? mpfr_get_emax() - 6 : mpfr_get_emin() + 2;
    mpfr_set_si(x->low, (long)cs_random_below(random, 24) - 6, MPFR_RNDN);
    mpfr_set(x->high, x->low, MPFR_RNDN);
    uint64_t form = cs_random_below(random, 5);
    if (form == 0) {
        mpfr_div_ui(x->low, x->low, 7, MPFR_RNDD);
        mpfr_div_ui(x->high, x->high, 7, MPFR_RNDU);
    } else if (form == 1) {
        mpfr_add_ui(x->high, x->high, cs_random_below(random, 9), MPFR_RNDU);
    } else if (form == 2 && !mpfr_zero_p(x->low)) {
        mpfr_nextbelow(x->low);
    }
    mpfr_mul_2si(x->low, x->low, scale, MPFR_RNDD);
    mpfr_mul_2si(x->high, x->high, scale, MPFR_RNDU);
}

static void by_mpfr(mpfr_ptr z, cs_real_operation op, mpfr_srcptr x, mpfr_srcptr y, mpfr_rnd_t mode)
{
    static int (*const binary[])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr,
                                 mpfr_rnd_t) = {mpfr_add, mpfr_sub, mpfr_mul, mpfr_div, mpfr_pow};
    if (op <= CS_REAL_POWER)
        binary[op](z, x, y, mode);
    else if (op == CS_REAL_PI)
        mpfr_const_pi(z, mode);
    else
        (op == CS_REAL_EXP ? mpfr_exp : op == CS_REAL_LOG ? mpfr_log : mpfr_abs)(z, x, mode);
}

/* The least and the greatest value at the ends, the middles, and 0 if a contains it. Returns
 * whether all of those values exist and are in range. */
static bool sample(cs_real *r, cs_real_operation op, const cs_real *a, const cs_real *b)
{
    mpfr_t x, y, z;
    mpfr_inits2(mpfr_get_prec(r->low), x, y, z, (mpfr_ptr)NULL);
    mpfr_set_inf(r->low, 1);
    mpfr_set_inf(r->high, -1);
    bool fine = true;
    for (int i = 0; i < 16; i++) {
        for (int side = 0; side < 2; side++) {
            const cs_real *from = side ? b : a;
            mpfr_ptr point = side ? y : x;
            int where = side ? i / 4 : i % 4;
            mpfr_set_zero(point, 1);
            if (where != 3)
                mpfr_div_2ui(point, from->low, where == 2, MPFR_RNDN);
            if (where == 1 || where == 2) {
                mpfr_div_2ui(z, from->high, where == 2, MPFR_RNDN);
                mpfr_add(point, z, point, MPFR_RNDN);
            }
            mpfr_max(point, where == 1 ? from->high : point, from->low, MPFR_RNDN);
            mpfr_min(point, point, from->high, MPFR_RNDN);
        }
        mpfr_clear_flags();
        by_mpfr(z, op, x, y, MPFR_RNDD);
        mpfr_min(r->low, r->low, z, MPFR_RNDD);
        by_mpfr(z, op, x, y, MPFR_RNDU);
        mpfr_max(r->high, r->high, z, MPFR_RNDU);
        fine = fine && !mpfr_nanflag_p() && !mpfr_divby0_p() && !mpfr_overflow_p() &&
               (op == CS_REAL_EXP || !mpfr_underflow_p());
    }
    mpfr_clears(x, y, z, (mpfr_ptr)NULL);
    return fine;
}

/* A decimal is right if it is within half a unit of its last digit from both ends, or a hair more
 * at a tie. */
static bool has_right_digits(const char *text, const cs_real *x)
{
    const char *point = strchr(text, '.'), *power = strchr(text, 'e');
    long last = power ? strtol(power + 1, NULL, 10) : 0;
    last -= point ? (long)strspn(point + 1, "0123456789") : 0;
    mpfr_t shown, gap, unit;
    mpfr_inits2(4 * mpfr_get_prec(x->low), shown, gap, unit, (mpfr_ptr)NULL);
    mpfr_set_si(unit, last, MPFR_RNDN);
    mpfr_exp10(unit, unit, MPFR_RNDU);
    mpfr_mul_d(unit, unit, *text == 'O' ? 1 : 0.50001, MPFR_RNDU);
    mpfr_set_str(shown, *text == 'O' ? "0" : text, 10, MPFR_RNDZ);
    bool right = true;
    for (int i = 0; i < 2; i++) {
        mpfr_sub(gap, i ? x->high : x->low, shown, MPFR_RNDZ);
        right = right && mpfr_cmpabs(gap, unit) <= 0;
    }
    mpfr_clears(shown, gap, unit, (mpfr_ptr)NULL);
    return right;
}

/* Each result must be exactly what MPFR finds at a higher precision, rounded outwards. */
static bool check_operation(cs_context *context, cs_real_operation op, cs_real *a, const cs_real *b)
{
    cs_real fine, wanted;
    cs_real_init(&fine, 3 * a->digits + 40);
    cs_real_init(&wanted, a->digits);
    bool exists = sample(&fine, op, a, b);
    mpfr_set(wanted.low, fine.low, MPFR_RNDD);
    mpfr_set(wanted.high, fine.high, MPFR_RNDU);
    bool whole = mpfr_integer_p(b->low) && mpfr_equal_p(b->low, b->high);
    exists = exists && mpfr_number_p(wanted.low) && mpfr_number_p(wanted.high) &&
             (op != CS_REAL_POWER || whole || mpfr_sgn(a->low) > 0);
    bool answered = cs_real_compute(a, context, op, op <= CS_REAL_POWER ? b : NULL) == CS_OK;
    char *text = cs_real_decimal(a);
    expect(answered == exists, "operation %d: %s", op, answered ? text : cs_error_line(context, 0));
    expect(!answered || (mpfr_equal_p(a->low, wanted.low) && mpfr_equal_p(a->high, wanted.high)),
           "operation %d gave the wrong ends for %s", op, text);
    expect(has_right_digits(text, answered ? &fine : a), "%s has a wrong digit", text);
    cs_text_free(text);
    cs_real_clear(&fine);
    cs_real_clear(&wanted);
    return answered;
}

static void test_reals(cs_context *context, cs_random *random)
{
    size_t count = trials(3000), answers = 0;
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    for (size_t trial = 0; trial < count; trial++) {
        cs_real a, b;
        cs_real_init(&a, 1 + cs_random_below(random, 40));
        cs_real_init(&b, a.digits);
        random_real(&a, random);
        random_real(&b, random);
        answers += check_operation(context, (cs_real_operation)(trial % (CS_REAL_PI + 1)), &a, &b);
        cs_real_clear(&a);
        cs_real_clear(&b);
    }
    expect(4 * answers >= 3 * count, "only %zu answers of %zu", answers, count);
    mpfr_free_cache();
    report("operations on reals have MPFR's ends, and print only right digits");
}

int main(void)
{
    cs_context *context = cs_context_new();
    cs_random random;
    cs_random_seed(&random, 1);
    test_functions(context, &random);
    test_product(context, &random);
    test_laurent(context);
    test_multivariate(context, &random);
    test_reals(context, &random);
    cs_context_free(context);
    return 0;
}
