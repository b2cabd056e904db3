/* The operators of the language. Exact numbers go straight to GMP, once the size of the result is
 * known to fit. Reals and series go to the library, and any other operands make a term that stays
 * unevaluated. */
#include "language/arithmetic.h"

#include <math.h>

#include "language/objects.h"
#include "language/real.h"
#include "language/series.h"

/* GMP cannot be interrupted inside an operation, nor recover from a lack of memory. */
static const double MAX_BITS = 0x1p32, BYTES_PER_BIT = 1;

static double bits_of(const value *v)
{
    if (v->kind == VALUE_INTEGER)
        return (double)mpz_sizeinbase(v->integer, 2);
    return (double)(mpz_sizeinbase(mpq_numref(v->rational), 2) +
                    mpz_sizeinbase(mpq_denref(v->rational), 2));
}

static bool fits(session *s, double bits, place at)
{
    if (bits > MAX_BITS)
        return fail(s, at, "the result would have over a billion digits");
    return affords(s, at, bits * BYTES_PER_BIT, "the result") && spends(s, at, bits / 8);
}

/* How each kind of number does + - * and /. A quotient of integers is a rational. */
static const struct {
    void (*integers)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    void (*rationals)(mpq_ptr, mpq_srcptr, mpq_srcptr);
    cs_real_operation reals;
} operations[] = {[TOKEN_PLUS] = {mpz_add, mpq_add, CS_REAL_ADD},
                  [TOKEN_MINUS] = {mpz_sub, mpq_sub, CS_REAL_SUBTRACT},
                  [TOKEN_TIMES] = {mpz_mul, mpq_mul, CS_REAL_MULTIPLY},
                  [TOKEN_DIVIDE] = {NULL, mpq_div, CS_REAL_DIVIDE}};

static value *fold(session *s, token_kind sign, const value *a, const value *b, place at)
{
    if (a->kind == VALUE_REAL || b->kind == VALUE_REAL)
        return real_compute(s, operations[sign].reals, a, b, at);
    if (sign == TOKEN_DIVIDE && b->kind == VALUE_INTEGER && mpz_sgn(b->integer) == 0)
        return fail(s, at, "division by zero");
    if (!fits(s, bits_of(a) + bits_of(b), at))
        return NULL;
    if (operations[sign].integers && a->kind == VALUE_INTEGER && b->kind == VALUE_INTEGER) {
        value *v = value_new(VALUE_INTEGER, 0);
        operations[sign].integers(v->integer, a->integer, b->integer);
        return v;
    }
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    value_get_number(x, a);
    value_get_number(y, b);
    operations[sign].rationals(x, x, y);
    value *v = value_number(x);
    mpq_clears(x, y, NULL);
    return v;
}

static value *fail_operand(session *s, place at, token_kind sign, const value *v, const char *takes)
{
    char *wanted = format_text("'%s' takes %s", token_spelling(sign), takes);
    fail_wanting(s, at, v, wanted);
    discard(wanted);
    return NULL;
}

/* Makes all of the chain so far, and the operand, one series if that can be done. */
static bool fold_series(session *s, bool *folded, chain *c, token_kind sign, const value *operand,
                        place at)
{
    values items = {0};
    for (size_t i = 0; i < c->operands.count; i++)
        values_add(&items, retain(c->operands.at[i]));
    value *before = chain_end(&(chain){c->sign, items}, at);
    bool reported = false;
    value *v = series_fold(s, &reported, sign, before, operand, at);
    release(before);
    *folded = v != NULL;
    if (v) {
        values_clear(&c->operands);
        values_add(&c->operands, v);
    }
    return !reported;
}

bool chain_add(session *s, chain *c, token_kind sign, const value *operand, place at)
{
    value *first = c->operands.count == 1 ? c->operands.at[0] : NULL;
    if (first && value_is_numeric(first) && value_is_numeric(operand)) {
        value *v = fold(s, sign, first, operand, at);
        if (v) {
            release(first);
            c->operands.at[0] = v;
        }
        return v != NULL;
    }
    if (!value_is_operand(operand))
        return fail_operand(s, at, sign, operand,
                            sign == c->sign ? "numbers or classes" : "numbers");
    bool folded = false;
    if (c->operands.count > 0 &&
        (operand->kind == VALUE_SERIES || (first && first->kind == VALUE_SERIES)) &&
        (!fold_series(s, &folded, c, sign, operand, at) || folded))
        return folded;
    if (sign != c->sign) {
        value *unit = value_unsigned(sign == TOKEN_DIVIDE);
        value *inverse = value_is_numeric(operand) ? fold(s, sign, unit, operand, at)
                                                   : value_placed(value_inverse(sign, operand), at);
        release(unit);
        if (inverse)
            values_add(&c->operands, inverse);
        return inverse != NULL;
    }
    bool flatten = sign == TOKEN_PLUS && operand->kind == VALUE_SUM;
    for (size_t i = 0; i < (flatten ? operand->count : 1); i++)
        values_add(&c->operands, retain(flatten ? operand->items[i] : operand));
    return affords(s, at, 4 * ITEM_BYTES * (double)c->operands.count, "this sum");
}

value *chain_end(chain *c, place at)
{
    if (c->operands.count == 0)
        return value_unsigned(c->sign == TOKEN_TIMES);
    if (c->operands.count == 1)
        return values_result(&c->operands);
    return value_placed(
        value_compound(c->sign == TOKEN_PLUS ? VALUE_SUM : VALUE_PRODUCT, &c->operands), at);
}

static value *power(session *s, const value *a, const value *b, place at);

static value *rational_power(session *s, const value *a, const value *b, place at)
{
    mpq_t x;
    mpq_init(x);
    value_get_number(x, a);
    unsigned long degree =
        mpz_fits_ulong_p(mpq_denref(b->rational)) ? mpz_get_ui(mpq_denref(b->rational)) : 0;
    bool exact = cs_rational_root(x, degree);
    value *root = value_number(x), *exponent = value_integer(mpq_numref(b->rational));
    value *v =
        exact ? power(s, root, exponent, at) : fail(s, at, "this power is not a rational number");
    if (!exact)
        note(s, "a real has every root, as in sqrt(evalf(2)) or evalf(2, 30)^(1/3)");
    release(root);
    release(exponent);
    mpq_clear(x);
    return v;
}

static value *power(session *s, const value *a, const value *b, place at)
{
    if (value_is_numeric(a) && value_is_numeric(b) && (!value_is_number(a) || !value_is_number(b)))
        return real_compute(s, CS_REAL_POWER, a, b, at);
    if (!value_is_operand(a))
        return fail_operand(s, at, TOKEN_POWER, a, "a number or a class");
    bool reported = false;
    value *series =
        a->kind == VALUE_SERIES ? series_fold(s, &reported, TOKEN_POWER, a, b, at) : NULL;
    if (series || reported)
        return series;
    if (value_is_operand(b) && (!value_is_numeric(a) || !value_is_numeric(b)))
        return value_placed(value_pair(VALUE_POWER, a, b), at);
    if (b->kind == VALUE_RATIONAL)
        return rational_power(s, a, b, at);
    if (b->kind != VALUE_INTEGER)
        return fail_wanting(s, at, b, "an exponent must be a number");
    bool trivial = a->kind == VALUE_INTEGER && mpz_cmpabs_ui(a->integer, 1) <= 0;
    if (trivial && mpz_sgn(a->integer) == 0 && mpz_sgn(b->integer) < 0)
        return fail(s, at, "division by zero");
    double size = bits_of(b) > 64 ? INFINITY : fabs(mpz_get_d(b->integer));
    if (!trivial && !fits(s, bits_of(a) * size, at))
        return NULL;
    unsigned long exponent = mpz_get_ui(b->integer);
    if (trivial && mpz_sgn(b->integer) != 0)
        exponent = 2 + exponent % 2;
    mpq_t x;
    mpq_init(x);
    value_get_number(x, a);
    mpz_pow_ui(mpq_numref(x), mpq_numref(x), exponent);
    mpz_pow_ui(mpq_denref(x), mpq_denref(x), exponent);
    if (mpz_sgn(b->integer) < 0)
        mpq_inv(x, x);
    value *v = value_number(x);
    mpq_clear(x);
    return v;
}

/* The residue of a fraction is its numerator times the inverse of its denominator. */
static value *modulo(session *s, const value *a, const value *m, place at)
{
    if (!value_is_number(a))
        return fail_operand(s, at, TOKEN_MOD, a, "an exact number");
    if (m->kind != VALUE_INTEGER || mpz_sgn(m->integer) <= 0)
        return fail_wanting(s, at, m, "a modulus must be a positive integer");
    value *v = value_new(VALUE_INTEGER, 0);
    if (a->kind == VALUE_INTEGER) {
        mpz_mod(v->integer, a->integer, m->integer);
    } else if (mpz_invert(v->integer, mpq_denref(a->rational), m->integer)) {
        mpz_mul(v->integer, v->integer, mpq_numref(a->rational));
        mpz_mod(v->integer, v->integer, m->integer);
    } else {
        release(v);
        return fail(s, at, "the denominator has no inverse for this modulus");
    }
    return v;
}

static bool is_ordered(const value *v)
{
    return value_is_numeric(v) || value_is_word(v, "infinity");
}

static int compare(const value *a, const value *b)
{
    if (value_is_number(a) && value_is_number(b))
        return value_compare_numbers(a, b);
    return value_is_numeric(b) - value_is_numeric(a);
}

static bool is_member(session *s, bool *truth, const value *a, const value *b, place at)
{
    *truth = false;
    if (b->kind == VALUE_RANGE && is_ordered(b->items[0]) && is_ordered(b->items[1]) &&
        b->items[0]->kind != VALUE_REAL && b->items[1]->kind != VALUE_REAL) {
        *truth = a->kind == VALUE_INTEGER && compare(b->items[0], a) <= 0 &&
                 compare(a, b->items[1]) <= 0;
        return true;
    }
    for (size_t i = 0; value_is_container(b) && i < b->count; i++)
        *truth = *truth || value_equal(a, b->items[i]);
    return value_is_container(b) || fail_operand(s, at, TOKEN_IN, b, "a list, a set or a range");
}

static bool is_formula(const value *v)
{
    return (v->kind >= VALUE_SUM && v->kind <= VALUE_POWER) || v->kind == VALUE_SERIES;
}

/* Formulas are not simplified, so two that differ can be compared only as polynomials. */
static bool are_equal(session *s, bool *equal, const value *a, const value *b, place at)
{
    if (a->kind == VALUE_OBJECT || b->kind == VALUE_OBJECT) {
        *equal = a->kind == VALUE_OBJECT ? is_same_object(s, a, b) : is_same_object(s, b, a);
        return true;
    }
    *equal = value_equal(a, b);
    if (*equal || !value_is_operand(a) || !value_is_operand(b) ||
        (!is_formula(a) && !is_formula(b)))
        return true;
    bool reported = false;
    value *both = value_pair(VALUE_SUM, a, b);
    const value *x = series_variable(both);
    value *p = x ? polynomial_of(s, &reported, a, x, at) : NULL;
    value *q = p ? polynomial_of(s, &reported, b, x, at) : NULL;
    *equal = q && value_equal(p, q);
    bool known = q != NULL;
    release(both);
    release(p);
    release(q);
    return known || (!reported && fail(s, at, "only polynomials in one variable can be compared"));
}

static bool holds(session *s, bool *truth, token_kind sign, const value *a, const value *b,
                  place at)
{
    if (sign == TOKEN_IN)
        return is_member(s, truth, a, b, at);
    bool inexact =
        value_is_numeric(a) && value_is_numeric(b) && !(value_is_number(a) && value_is_number(b));
    int order = 0;
    if (inexact && a != b && !real_compare(s, &order, a, b, at))
        return false;
    if (sign == TOKEN_EQUAL || sign == TOKEN_UNEQUAL) {
        bool equal = order == 0, known = inexact || are_equal(s, &equal, a, b, at);
        *truth = equal == (sign == TOKEN_EQUAL);
        return known;
    }
    if (!is_ordered(a) || !is_ordered(b))
        return fail_operand(s, at, sign, is_ordered(a) ? b : a, "numbers");
    order = inexact ? order : compare(a, b);
    *truth = order == 0 ? sign == TOKEN_AT_MOST || sign == TOKEN_AT_LEAST
                        : (order < 0) == (sign == TOKEN_LESS || sign == TOKEN_AT_MOST);
    return true;
}

static value *combine_sets(session *s, token_kind sign, const value *a, const value *b, place at)
{
    if (a->kind != VALUE_SET || b->kind != VALUE_SET)
        return fail_operand(s, at, sign, a->kind == VALUE_SET ? b : a, "sets");
    table others = {0};
    values items = {0};
    for (size_t i = 0; i < b->count; i++)
        table_set(&others, b->items[i], b->items[i]);
    for (size_t i = 0; i < a->count; i++)
        if (sign == TOKEN_UNION ||
            (table_get(&others, a->items[i]) != NULL) == (sign == TOKEN_INTERSECT))
            values_add(&items, retain(a->items[i]));
    for (size_t i = 0; sign == TOKEN_UNION && i < b->count; i++)
        values_add(&items, retain(b->items[i]));
    table_clear(&others);
    return value_placed(value_compound(VALUE_SET, &items), at);
}

value *apply_binary(session *s, token_kind sign, const value *a, const value *b, place at)
{
    if (sign == TOKEN_PLUS)
        return fold(s, sign, a, b, at);
    if (sign >= TOKEN_UNION && sign <= TOKEN_WITHOUT)
        return combine_sets(s, sign, a, b, at);
    if (sign == TOKEN_POWER)
        return power(s, a, b, at);
    if (sign == TOKEN_MOD)
        return modulo(s, a, b, at);
    if (sign == TOKEN_DOTS)
        return value_placed(value_pair(VALUE_RANGE, a, b), at);
    if ((value_is_term(a) && !is_ordered(a)) || (value_is_term(b) && !is_ordered(b))) {
        value *relation = value_placed(value_pair(VALUE_RELATION, a, b), at);
        relation->relation = sign;
        return relation;
    }
    bool truth = false;
    return holds(s, &truth, sign, a, b, at) ? value_boolean(truth) : NULL;
}

bool decide(session *s, bool *truth, const value *v, place at)
{
    *truth = v->kind == VALUE_BOOLEAN ? v->truth : true;
    if (v->kind == VALUE_RELATION)
        return holds(s, truth, v->relation, v->items[0], v->items[1], at);
    if (v->kind == VALUE_AND)
        return decide(s, truth, v->items[0], at) && (!*truth || decide(s, truth, v->items[1], at));
    return v->kind == VALUE_BOOLEAN || fail_wanting(s, at, v, "a condition must be true or false");
}

value *apply_negation(session *s, const value *a, place at)
{
    if (!value_is_operand(a))
        return fail_operand(s, at, TOKEN_MINUS, a, "a number");
    bool reported = false;
    value *zero = value_unsigned(0);
    value *v = value_is_numeric(a)       ? fold(s, TOKEN_MINUS, zero, a, at)
               : a->kind == VALUE_SERIES ? series_fold(s, &reported, TOKEN_MINUS, zero, a, at)
                                         : value_placed(value_inverse(TOKEN_MINUS, a), at);
    release(zero);
    return v;
}

value *apply_factorial(session *s, const value *a, place at)
{
    if (a->kind != VALUE_INTEGER || mpz_sgn(a->integer) < 0)
        return fail_operand(s, at, TOKEN_FACTORIAL, a, "an integer from 0 up");
    if (!fits(s, bits_of(a) > 64 ? INFINITY : mpz_get_d(a->integer) * bits_of(a), at))
        return NULL;
    value *v = value_new(VALUE_INTEGER, 0);
    mpz_fac_ui(v->integer, mpz_get_ui(a->integer));
    return v;
}

/* Where both are negative, it is binomial(n, n - k), as in Maple. */
value *apply_binomial(session *s, const value *n, const value *k, place at)
{
    if (n->kind != VALUE_INTEGER || k->kind != VALUE_INTEGER)
        return fail_wanting(s, at, n->kind == VALUE_INTEGER ? k : n, "binomial takes integers");
    value *v = value_new(VALUE_INTEGER, 0);
    mpz_sub(v->integer, n->integer, k->integer);
    if (mpz_sgn(n->integer) < 0 ? mpz_sgn(k->integer) >= 0 : mpz_cmp(k->integer, v->integer) < 0)
        mpz_set(v->integer, k->integer);
    if (mpz_sgn(v->integer) < 0) {
        mpz_set_ui(v->integer, 0);
    } else if (fits(s, bits_of(v) > 64 ? INFINITY : mpz_get_d(v->integer) * bits_of(n), at)) {
        mpz_bin_ui(v->integer, n->integer, mpz_get_ui(v->integer));
    } else {
        release(v);
        return NULL;
    }
    return v;
}
