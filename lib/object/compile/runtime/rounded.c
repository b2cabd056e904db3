/* ==== Rounded counts: the coefficients of the series, with an exponent of their own ====
 *
 * Nothing is ever subtracted. So a count is 0 only if the true count is, and its relative error is
 * bounded by the number of roundings on the longest way to it. Dropping a summand that is below
 * 2^-100 of its sum counts as one rounding. */
#include "runtime.h"

#ifndef USE_GMP

enum { BLOCK = 32, NEGLIGIBLE = 128 };

static const number rounded_zero = {0, 0, INT64_MIN / 8};
static double halvings[NEGLIGIBLE + 1]; /* 2^-i, and 0 at the end */

void numbers_start(void)
{
    for (int i = 0; i < NEGLIGIBLE; i++)
        halvings[i] = ldexp(1, -i);
}

static double halved(int64_t times)
{
    return halvings[LESSER(times, NEGLIGIBLE)];
}

static number normal(double mantissa, int64_t exponent, double roundings)
{
    int shift;
    mantissa = frexp(mantissa, &shift);
    return mantissa > 0 ? (number){mantissa, roundings, exponent + shift} : rounded_zero;
}

static number from_word(uint64_t value)
{
    return normal((double)value, 0, value >> DBL_MANT_DIG ? 1 : 0);
}

static number plus(number a, number b)
{
    if (number_is_zero(&a) || number_is_zero(&b))
        return number_is_zero(&a) ? b : a;
    int64_t high = GREATER(a.exponent, b.exponent);
    return normal(a.mantissa * halved(high - a.exponent) + b.mantissa * halved(high - b.exponent),
                  high, GREATER(a.roundings, b.roundings) + 1);
}

static number multiplied(number a, number b)
{
    return normal(a.mantissa * b.mantissa, a.exponent + b.exponent, a.roundings + b.roundings + 1);
}

static number divided(number a, number b)
{
    return normal(a.mantissa / b.mantissa, a.exponent - b.exponent, a.roundings + b.roundings + 1);
}

void number_init(number *x)
{
    *x = rounded_zero;
}

void number_set(number *x, uint64_t value)
{
    *x = from_word(value);
}

void number_set_atom(number *x, uint64_t size)
{
    (void)size;
    *x = from_word(1);
}

bool number_is_zero(const number *x)
{
    return !(x->mantissa > 0);
}

void number_add(number *x, const number *y, uint64_t weight)
{
    *x = plus(*x, weight == 1 ? *y : multiplied(*y, from_word(weight)));
}

void number_divide(number *x, uint64_t divisor)
{
    if (divisor > 1)
        *x = divided(*x, from_word(divisor));
}

static number convolve_block(const number *a, const number *b, int terms)
{
    int64_t high = INT64_MIN / 2;
    double sum = 0, roundings = 0;
    for (int i = 0; i < terms; i++)
        high = GREATER(high, a[i].exponent + b[-i].exponent);
    for (int i = 0; i < terms; i++) {
        sum += a[i].mantissa * b[-i].mantissa * halved(high - a[i].exponent - b[-i].exponent);
        roundings = GREATER(roundings, a[i].roundings + b[-i].roundings);
    }
    return normal(sum, high, roundings + terms);
}

void number_convolve(number *x, const number *a, const number *b, uint64_t terms, uint64_t k,
                     uint64_t n)
{
    (void)k;
    (void)n;
    *x = rounded_zero;
    for (uint64_t i = 0; i < terms; i += BLOCK)
        *x = plus(*x, convolve_block(a + i, b - i, (int)LESSER(terms - i, BLOCK)));
}

double number_log(const number *x, uint64_t n)
{
    (void)n;
    return number_is_zero(x) ? -HUGE_VAL : log(x->mantissa) + (double)x->exponent * log(2);
}

static number power_of_ten(int64_t exponent)
{
    if (exponent <= 19) {
        uint64_t word = 1;
        while (exponent-- > 0)
            word *= 10;
        return from_word(word);
    }
    number half = power_of_ten(exponent / 2);
    return multiplied(multiplied(half, half), power_of_ten(exponent % 2));
}

/* Prints digits * 10^scale. */
static void print_bound(double digits, int64_t scale)
{
    char text[32];
    int length = snprintf(text, sizeof text, "%" PRIu64, (uint64_t)digits);
    if (scale == 0)
        fputs(text, stdout);
    else
        printf("%c.%s*10^%" PRId64, text[0], text + 1, scale + length - 1);
}

/* The count is brought down to about 16 digits. Four more roundings cover those made here. A
 * count that needs no scaling is an integer, so its bounds move inwards to integers. */
void number_print(const number *x, uint64_t n)
{
    number count = *x;
    for (uint64_t i = 2; labelled && i <= n; i++)
        count = multiplied(count, from_word(i));
    double digits = number_is_zero(&count) ? 0 : number_log(&count, n) / log(10);
    int64_t scale = digits < 16 ? 0 : (int64_t)digits - 15;
    count = divided(count, power_of_ten(scale));
    double error = (count.roundings + 4) * DBL_EPSILON * 0.51;
    if (error > 0.01)
        fail("rounding leaves no bound on this count; compile with -DUSE_GMP");
    double middle = number_is_zero(&count) ? 0 : ldexp(count.mantissa, (int)count.exponent);
    double low = middle * (1 - error), high = middle * (1 + error);
    print_bound(scale ? floor(low) : ceil(low), scale);
    fputs("..", stdout);
    print_bound(scale ? ceil(high) : floor(high), scale);
    putchar('\n');
}

/* What is left of the way to the point, in units of 2^lottery_exponent. */
static double lottery_point;
static int64_t lottery_exponent;

void lottery_start(const number *total, uint64_t factor)
{
    number whole = multiplied(*total, from_word(factor));
    lottery_point = whole.mantissa / 2 * random_real(&main_stream);
    lottery_exponent = whole.exponent + 1;
}

bool lottery_won(const number *weight)
{
    lottery_point -= weight->mantissa * halved(GREATER(lottery_exponent - weight->exponent, 0));
    return lottery_point < 0;
}

#endif
