/* Elementary functions of power series.
 *
 * FLINT has most of them, but as single calls that may run for minutes and cannot be interrupted.
 * So FLINT gives the first terms, and the rest come from Newton's iteration or from an integral,
 * with products that can be interrupted. */
#include "series/functions.h"

#include <string.h>

#include "support/balls.h"

/* FLINT is quick up to so many terms. For an argument with very few terms, its exponential and its
 * sine follow a short recurrence, which is quick at every length. */
enum { FIRST_TERMS = 32, FEW_TERMS = 8 };

CS_DEFINE_DROP(fmpq_poly)
#define POLY(name) CS_LOCAL(fmpq_poly, name)

/* Improves y from half of n right terms to n. */
typedef void newton_step(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n);
typedef void flint_function(fmpq_poly_t result, const fmpq_poly_t a, slong n);

static void iterate(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n,
                    flint_function *start, newton_step *step)
{
    POLY(cut);
    fmpq_poly_set_trunc(cut, a, n);
    if (n <= FIRST_TERMS) {
        if (cs_poll(context)) /* After a failure, the argument may be outside the domain. */
            start(y, cut, n);
        return;
    }
    iterate(context, y, cut, (n + 1) / 2, start, step);
    if (cs_poll(context))
        step(context, y, cut, n);
}

/* Adds factor * error to y, where the error has no terms in the first half of n. The error is
 * overwritten. */
static void correct(cs_context *context, fmpq_poly_t y, const fmpq_poly_t factor, fmpq_poly_t error,
                    slong n)
{
    slong half = (n + 1) / 2;
    fmpq_poly_shift_right(error, error, half);
    cs_poly_product(context, error, error, factor, n - half);
    fmpq_poly_shift_left(error, error, half);
    if (cs_poll(context))
        fmpq_poly_add(y, y, error);
}

/* Sets the result to 1 + sign a^2. */
static void one_plus_square(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, int sign,
                            slong n)
{
    cs_poly_product(context, result, a, a, n);
    fmpq_poly_scalar_mul_si(result, result, sign);
    fmpq_poly_add_si(result, result, 1);
}

static void inverse_step(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n)
{
    POLY(error);
    cs_poly_product(context, error, a, y, n);
    fmpq_poly_neg(error, error);
    correct(context, y, y, error, n);
}

void cs_poly_inverse(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    iterate(context, result, a, n, fmpq_poly_inv_series, inverse_step);
}

static void inverse_sqrt_step(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n)
{
    POLY(error);
    cs_poly_product(context, error, y, y, n);
    cs_poly_product(context, error, error, a, n);
    fmpq_poly_scalar_div_si(error, error, -2);
    correct(context, y, y, error, n);
}

static void inverse_sqrt(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    iterate(context, result, a, n, fmpq_poly_invsqrt_series, inverse_sqrt_step);
}

void cs_poly_sqrt(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    inverse_sqrt(context, result, a, n);
    cs_poly_product(context, result, result, a, n);
}

/* Replaces y by the integral of a' y. */
static void integrate_along(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n)
{
    POLY(derivative);
    fmpq_poly_set_trunc(derivative, a, n);
    fmpq_poly_derivative(derivative, derivative);
    cs_poly_product(context, y, y, derivative, n - 1);
    fmpq_poly_integral(y, y);
}

void cs_poly_log(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    cs_poly_inverse(context, result, a, n);
    integrate_along(context, result, a, n);
}

static void exp_step(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n)
{
    POLY(error);
    cs_poly_log(context, error, y, n);
    fmpq_poly_sub(error, a, error);
    correct(context, y, y, error, n);
}

static bool is_short(const fmpq_poly_t a)
{
    return a->length <= FEW_TERMS;
}

void cs_poly_exp(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    if (is_short(a))
        fmpq_poly_exp_series(result, a, n);
    else
        iterate(context, result, a, n, fmpq_poly_exp_series, exp_step);
}

/* The inverse functions of tan, tanh, sin and sinh are each the integral of a' f(1 + sign a^2). */
static void arc(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n, int sign,
                cs_poly_function *f)
{
    POLY(below);
    one_plus_square(context, below, a, sign, n);
    f(context, result, below, n);
    integrate_along(context, result, a, n);
}

static void series_atan(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    arc(context, result, a, n, 1, cs_poly_inverse);
}

static void series_atanh(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    arc(context, result, a, n, -1, cs_poly_inverse);
}

static void series_asin(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    arc(context, result, a, n, -1, inverse_sqrt);
}

static void series_asinh(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    arc(context, result, a, n, 1, inverse_sqrt);
}

/* Solves arctan y = a for the sign 1, and arctanh y = a for -1. */
static void tangent_step(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n, int sign)
{
    POLY(slope);
    POLY(error);
    one_plus_square(context, slope, y, sign, n);
    cs_poly_inverse(context, error, slope, n);
    integrate_along(context, error, y, n);
    fmpq_poly_sub(error, a, error);
    correct(context, y, slope, error, n);
}

static void tan_step(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n)
{
    tangent_step(context, y, a, n, 1);
}

static void tanh_step(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n)
{
    tangent_step(context, y, a, n, -1);
}

static void series_tan(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    iterate(context, result, a, n, fmpq_poly_tan_series, tan_step);
}

static void series_tanh(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    iterate(context, result, a, n, fmpq_poly_tanh_series, tanh_step);
}

/* With t = tan(a / 2), sin a = 2 t / (1 + t^2) and cos a = 2 / (1 + t^2) - 1. */
static void sine_or_cosine(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n,
                           bool sine)
{
    if (is_short(a)) {
        (sine ? fmpq_poly_sin_series : fmpq_poly_cos_series)(result, a, n);
        return;
    }
    POLY(t);
    POLY(work);
    fmpq_poly_scalar_div_si(work, a, 2);
    series_tan(context, t, work, n);
    one_plus_square(context, work, t, 1, n);
    cs_poly_inverse(context, result, work, n);
    fmpq_poly_scalar_mul_si(result, result, 2);
    if (sine)
        cs_poly_product(context, result, result, t, n);
    else
        fmpq_poly_add_si(result, result, -1);
}

static void series_sin(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    sine_or_cosine(context, result, a, n, true);
}

static void series_cos(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    sine_or_cosine(context, result, a, n, false);
}

/* Sets the result to (exp(a) + sign exp(-a)) / 2. */
static void hyperbolic(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n,
                       int sign)
{
    POLY(negated);
    POLY(other);
    cs_poly_exp(context, result, a, n);
    fmpq_poly_neg(negated, a);
    if (cs_poll(context))
        (is_short(a) ? cs_poly_exp : cs_poly_inverse)(context, other,
                                                      is_short(a) ? negated : result, n);
    (sign > 0 ? fmpq_poly_add : fmpq_poly_sub)(result, result, other);
    fmpq_poly_scalar_div_si(result, result, 2);
}

static void series_sinh(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    hyperbolic(context, result, a, n, -1);
}

static void series_cosh(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    hyperbolic(context, result, a, n, 1);
}

/* W is the inverse of x exp(x). */
static void lambert_start(fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    POLY(w);
    fmpq_poly_set_coeff_si(w, 1, 1);
    fmpq_poly_exp_series(w, w, n + 1);
    fmpq_poly_shift_left(w, w, 1);
    fmpq_poly_revert_series(w, w, n + 1);
    fmpq_poly_compose_series(result, w, a, n);
}

/* Solves y = a exp(-y). */
static void lambert_step(cs_context *context, fmpq_poly_t y, const fmpq_poly_t a, slong n)
{
    POLY(error);
    POLY(work);
    POLY(factor);
    fmpq_poly_neg(work, y);
    cs_poly_exp(context, error, work, n);
    cs_poly_product(context, error, error, a, n);
    fmpq_poly_sub(error, error, y);
    fmpq_poly_add_si(work, y, 1);
    cs_poly_inverse(context, factor, work, n / 2);
    correct(context, y, factor, error, n);
}

static void series_lambert(cs_context *context, fmpq_poly_t result, const fmpq_poly_t a, slong n)
{
    iterate(context, result, a, n, lambert_start, lambert_step);
}

cs_poly_function *cs_poly_function_named(const char *name)
{
    static const struct {
        const char *name;
        cs_poly_function *f;
    } functions[] = {
        {"exp", cs_poly_exp},      {"log", cs_poly_log},        {"ln", cs_poly_log},
        {"sin", series_sin},       {"cos", series_cos},         {"tan", series_tan},
        {"sinh", series_sinh},     {"cosh", series_cosh},       {"tanh", series_tanh},
        {"arctan", series_atan},   {"arcsin", series_asin},     {"arctanh", series_atanh},
        {"arcsinh", series_asinh}, {"LambertW", series_lambert}};
    for (size_t i = 0; i < CS_LENGTH(functions); i++)
        if (strcmp(functions[i].name, name) == 0)
            return functions[i].f;
    return NULL;
}
