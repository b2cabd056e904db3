/* The commands whose results are reals: oracle, radius, tune, evalf and abs. They read the number
 * of digits, ask the library at a precision to match, and make its answer a value. */
#include <math.h>

#include "commands/conditions.h"
#include "language/arithmetic.h"
#include "language/print.h"
#include "language/real.h"

static const double MAX_POINT_BITS = 0x1p32;

typedef cs_status increasing(mpfr_ptr result, cs_class *cls, mpq_srcptr x);

static bool read_digits(call *c, size_t *digits, argument a)
{
    *digits = DEFAULT_DIGITS;
    if (!a.value)
        return true;
    if (a.value->kind != VALUE_INTEGER || mpz_sgn(a.value->integer) <= 0 ||
        mpz_cmp_ui(a.value->integer, MAX_DIGITS) > 0)
        return fail_wanting(c->session, a.at, a.value, "digits go from 1 to a million");
    *digits = mpz_get_ui(a.value->integer);
    return true;
}

bool call_digits(call *c, size_t *digits)
{
    return read_digits(c, digits, c->options[OPTION_DIGITS]);
}

static bool is_radius(cs_class *cls, const real *x)
{
    mpfr_t radius;
    mpfr_init2(radius, mpfr_get_prec(x->low));
    bool inside = cs_radius(radius, cls) == CS_OK && mpfr_lessequal_p(x->low, radius) &&
                  mpfr_lessequal_p(radius, x->high);
    mpfr_clear(radius);
    return inside;
}

/* The library takes a point as a fraction, which for a real has as many bits as its exponent. */
bool call_check_point(call *c, argument a, const char *wanted)
{
    if (!value_is_numeric(a.value))
        return fail_wanting(c->session, a.at, a.value, wanted);
    double bits = 0;
    for (int i = 0; a.value->kind == VALUE_REAL && i < 2; i++) {
        mpfr_srcptr end = i ? a.value->real->high : a.value->real->low;
        bits = mpfr_regular_p(end) ? fmax(bits, fabs((double)mpfr_get_exp(end))) : bits;
    }
    if (bits > MAX_POINT_BITS)
        return fail(c->session, a.at, "this real is too large or too near 0 to compute with");
    return affords(c->session, a.at, bits, "this real, as a fraction,");
}

bool point_of(mpq_ptr x, cs_class *cls, const value *number)
{
    if (number->kind == VALUE_REAL)
        mpfr_get_q(x, number->real->low);
    else
        value_get_number(x, number);
    return number->kind != VALUE_REAL || !is_radius(cls, number->real);
}

/* Applies an increasing function of the library to the second argument. A real is an interval, so
 * the function is evaluated at both its ends. For oracle, a real that contains the radius stands
 * for the radius itself. */
static value *apply_increasing(call *c, increasing *f, const char *wanted)
{
    argument a = c->arguments[1];
    size_t digits = 0;
    const known_class *known = call_class(c);
    if (!known || !call_digits(c, &digits))
        return NULL;
    if (!call_check_point(c, a, wanted))
        return NULL;
    const real *range = a.value->kind == VALUE_REAL ? a.value->real : NULL;
    bool exact = !range || (f == cs_oracle && is_radius(known->cls, range));
    mpfr_t ends[2];
    mpq_t x;
    mpq_init(x);
    mpfr_inits2(cs_real_precision(digits), ends[0], ends[1], (mpfr_ptr)NULL);
    cs_status status = CS_OK;
    for (int i = 0; status == CS_OK && i <= !exact; i++) {
        if (range)
            mpfr_get_q(x, i ? range->high : range->low);
        else
            value_get_number(x, a.value);
        status = f(ends[i], known->cls, range && exact ? NULL : x);
    }
    value *v =
        status == CS_OK ? value_real(ends[0], ends[!exact], digits) : call_fail_library(c, status);
    mpfr_clears(ends[0], ends[1], (mpfr_ptr)NULL);
    mpq_clear(x);
    return v;
}

value *command_oracle(call *c)
{
    return apply_increasing(c, cs_oracle, "the point must be a number");
}

static value *tuning_report(const conditions *wishes, mpfr_t *numbers, size_t digits)
{
    values fields = {0}, weights = {0};
    buffer text;
    FILE *out = buffer_open(&text);
    for (size_t i = 0; i <= wishes->count; i++) {
        value *number = value_real(numbers[i], numbers[i], digits);
        char *written = value_to_text(number);
        if (i == 0)
            fprintf(out, "x = %s", written);
        else
            fprintf(out, "\nweight of %s = %s", wishes->names[i - 1], written);
        add_field(i == 0 ? &fields : &weights, i == 0 ? "x" : wishes->names[i - 1], number);
        discard(written);
    }
    char *whole = buffer_close(&text);
    add_field(&fields, "weights",
              value_record(&weights, format_text("%s", strchr(whole, '\n') + 1)));
    return value_record(&fields, whole);
}

static value *tune_targets(call *c)
{
    CONDITIONS(wishes);
    argument a = c->arguments[1];
    size_t digits = 0;
    const known_class *known = call_class(c);
    if (!known || !call_digits(c, &digits) || !conditions_read(&wishes, c, known, AS_FREQUENCIES))
        return NULL;
    if (!value_is_number(a.value))
        return fail_wanting(c->session, a.at, a.value, "a mean size must be an exact number");
    mpq_t mean;
    mpq_init(mean);
    value_get_number(mean, a.value);
    mpfr_t *numbers = reals_new(wishes.count + 1, digits);
    cs_status status =
        cs_tune_targets(numbers[0], numbers + 1, known->cls, mean, wishes.targets, wishes.count);
    value *v =
        status == CS_OK ? tuning_report(&wishes, numbers, digits) : call_fail_library(c, status);
    reals_free(numbers, wishes.count + 1);
    mpq_clear(mean);
    return v;
}

value *command_tune(call *c)
{
    return c->condition_count > 0 ? tune_targets(c)
                                  : apply_increasing(c, cs_tune, "a mean size must be a number");
}

value *command_radius(call *c)
{
    size_t digits = 0;
    const known_class *known = call_class(c);
    if (!known || !call_digits(c, &digits))
        return NULL;
    mpfr_t radius;
    mpfr_init2(radius, cs_real_precision(digits));
    cs_status status = cs_radius(radius, known->cls);
    value *v = status == CS_OK ? value_real(radius, radius, digits) : call_fail_library(c, status);
    mpfr_clear(radius);
    return v;
}

static value *pi_to(call *c, size_t digits)
{
    value *zero = value_unsigned(0), *start = real_of(zero, digits);
    value *pi = real_compute(c->session, CS_REAL_PI, start, NULL, c->node->at);
    release(start);
    release(zero);
    return pi;
}

value *command_evalf(call *c)
{
    argument a = c->arguments[0];
    size_t digits = 0;
    if (!read_digits(c, &digits, c->count > 1 ? c->arguments[1] : (argument){0}))
        return NULL;
    if (value_is_word(a.value, "Pi"))
        return pi_to(c, digits);
    if (!value_is_numeric(a.value))
        return fail_wanting(c->session, a.at, a.value, "evalf takes a number");
    if (c->count > 1 && a.value->kind == VALUE_REAL && a.value->real->digits < digits) {
        warn(c->session, a.at, "this real was computed to %zu digits only", a.value->real->digits);
        note(c->session, "give digits = %zu to the command that made it", digits);
    }
    return real_of(a.value, digits);
}

value *command_abs(call *c)
{
    argument a = c->arguments[0];
    if (a.value->kind == VALUE_REAL)
        return real_compute(c->session, CS_REAL_ABS, a.value, NULL, a.at);
    if (!value_is_number(a.value))
        return fail_wanting(c->session, a.at, a.value, "abs takes a number");
    return value_sign(a.value) < 0 ? apply_negation(c->session, a.value, a.at) : retain(a.value);
}
