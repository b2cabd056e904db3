/* Converting between values and the library's reals, which do all the arithmetic. */
#include "language/real.h"

static value *real_new(size_t digits)
{
    value *v = value_new(VALUE_REAL, 0);
    v->real = allocate(1, sizeof *v->real);
    cs_real_init(v->real, digits);
    return v;
}

value *value_real(mpfr_srcptr low, mpfr_srcptr high, size_t digits)
{
    if (mpfr_inf_p(low))
        return value_name("infinity");
    if (mpfr_zero_p(low) && mpfr_zero_p(high))
        return value_unsigned(0);
    value *v = real_new(digits);
    cs_real_set_results(v->real, low, high);
    return v;
}

value *real_of(const value *v, size_t digits)
{
    value *result = real_new(digits);
    if (v->kind == VALUE_REAL) {
        cs_real_set(result->real, v->real);
        return result;
    }
    mpq_t exact;
    mpq_init(exact);
    value_get_number(exact, v);
    cs_real_set_rational(result->real, exact);
    mpq_clear(exact);
    return result;
}

static size_t fewer_digits(const value *a, const value *b)
{
    size_t x = a->kind == VALUE_REAL ? a->real->digits : MAX_DIGITS;
    size_t y = b && b->kind == VALUE_REAL ? b->real->digits : MAX_DIGITS;
    return x < y ? x : y;
}

/* As real_of, for a real that will only be read. */
static value *operand_of(const value *v, size_t digits)
{
    return v->kind == VALUE_REAL && v->real->digits == digits ? retain(v) : real_of(v, digits);
}

value *real_compute(session *s, cs_real_operation operation, const value *a, const value *b,
                    place at)
{
    size_t digits = fewer_digits(a, b);
    value *x = real_of(a, digits), *y = b ? operand_of(b, digits) : NULL;
    cs_status status = cs_real_compute(x->real, s->context, operation, y ? y->real : NULL);
    release(y);
    if (status == CS_OK)
        return x;
    release(x);
    return fail_library(s, at, status);
}

value *real_exp_or_log(session *s, bool exponential, const value *v, place at)
{
    return real_compute(s, exponential ? CS_REAL_EXP : CS_REAL_LOG, v, NULL, at);
}

bool real_compare(session *s, int *order, const value *a, const value *b, place at)
{
    value *x = operand_of(a, fewer_digits(a, b)), *y = operand_of(b, fewer_digits(a, b));
    cs_status status = cs_real_compare(order, s->context, x->real, y->real);
    release(x);
    release(y);
    return status == CS_OK || fail_library(s, at, status);
}

char *real_text(const real *r)
{
    char *decimal = cs_real_decimal(r), *text = copy_text(decimal, strlen(decimal));
    cs_text_free(decimal);
    return text;
}

mpfr_t *reals_new(size_t count, size_t digits)
{
    mpfr_t *numbers = allocate(count, sizeof *numbers);
    for (size_t i = 0; i < count; i++)
        mpfr_init2(numbers[i], cs_real_precision(digits));
    return numbers;
}

void reals_free(mpfr_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpfr_clear(numbers[i]);
    discard(numbers);
}
