/* The operations on reals, computed with Arb.
 *
 * Away from 0, each operation is monotonic in each argument. So it is evaluated at the ends of its
 * arguments, which are exact numbers, and the result runs from the least value to the greatest.
 * Giving Arb a whole interval as one ball would be simpler, but the result would be too wide: the
 * square of [1, 3] would contain 0. */
#include "real/ends.h"
#include "support/context.h"

/* Balls have so many more bits than the result. Up to POLL_BITS, every operation is quick. */
enum { EXTRA_BITS = 64, POLL_BITS = 10000 };

/* exp(2^63) and exp(-2^63) are beyond any range of exponents that MPFR can have. */
enum { MAX_LOG_BITS = 63 };

static const char DIVISION_BY_ZERO[] = "division by zero, or by a number too close to it to tell";

typedef int rounded_operation(arf_ptr z, arf_srcptr x, arf_srcptr y, slong bits, arf_rnd_t mode);

/* Sets a ball, and returns an integer. Their sum contains the value of a function at x and y. */
typedef ulong ball_function(arb_t ball, const arf_t x, const arf_t y, slong bits);

static void round_both_ways(cs_ends *r, rounded_operation *f, const arf_t x, const arf_t y,
                            slong bits)
{
    f(r->low, x, y, bits, ARF_RND_FLOOR);
    f(r->high, x, y, bits, ARF_RND_CEIL);
}

/* Rounds a function's ball outwards. If the ball straddles a number of this precision, a second try
 * at a much higher one nearly always finds the side on which the value lies. */
static void enclose(cs_ends *r, ball_function *f, const arf_t x, const arf_t y, slong bits)
{
    CS_ARB(ball);
    CS_ENDS(fine);
    for (slong times = 1; times <= 3; times += 2) {
        slong working = times * (bits + EXTRA_BITS);
        ulong offset = f(ball, x, y, working);
        arb_get_lbound_arf(fine.low, ball, working);
        arb_get_ubound_arf(fine.high, ball, working);
        arf_add_ui(r->low, fine.low, offset, bits, ARF_RND_FLOOR);
        arf_add_ui(r->high, fine.high, offset, bits, ARF_RND_CEIL);
        arf_add_ui(fine.high, fine.high, offset, bits, ARF_RND_FLOOR);
        if (arf_equal(fine.high, r->low))
            break;
    }
}

/* Replaces a ball by its exponential, less the integer that is returned. Near 0 that is 1, so that
 * the ball still says on which side of 1 the value lies. */
static ulong exponentiate(arb_t ball, slong bits)
{
    if (arf_cmpabs_2exp_si(arb_midref(ball), 0) < 0) {
        arb_expm1(ball, ball, bits);
        return 1;
    }
    if (arf_cmpabs_2exp_si(arb_midref(ball), MAX_LOG_BITS) > 0) {
        arb_set_si(ball, arf_sgn(arb_midref(ball)));
        arb_mul_2exp_si(ball, ball, MAX_LOG_BITS);
    }
    arb_exp(ball, ball, bits);
    return 0;
}

static ulong exp_ball(arb_t ball, const arf_t x, const arf_t y, slong bits)
{
    (void)y;
    arb_set_arf(ball, x);
    return exponentiate(ball, bits);
}

static ulong log_ball(arb_t ball, const arf_t x, const arf_t y, slong bits)
{
    (void)y;
    arb_log_arf(ball, x, bits);
    return 0;
}

static ulong pi_ball(arb_t ball, const arf_t x, const arf_t y, slong bits)
{
    (void)x;
    (void)y;
    arb_const_pi(ball, bits);
    return 0;
}

/* |x|^y, for an x other than 0. The denominator of y is a power of 2, so the result is rational
 * only if exact square roots make y an integer. Taking those first keeps 16^(1/4) exactly 2. */
static ulong power_ball(arb_t ball, const arf_t x, const arf_t y, slong bits)
{
    CS_ARB(exponent);
    CS_ARB(root);
    arf_ptr base = arb_midref(ball), power = arb_midref(exponent);
    arb_set_arf(ball, x);
    arb_abs(ball, ball);
    arb_set_arf(exponent, y);
    while (!arf_is_int(power) && !arf_is_one(base) &&
           arf_sqrt(arb_midref(root), base, arf_bits(base) + 1, ARF_RND_DOWN) == 0) {
        arb_swap(ball, root);
        arf_mul_2exp_si(power, power, 1);
    }
    if (arf_is_int(power) && arf_cmpabs_2exp_si(power, MAX_LOG_BITS) < 0) {
        fmpz whole = 0;
        arf_get_fmpz(&whole, power, ARF_RND_DOWN);
        arb_pow_fmpz(ball, ball, &whole, bits);
        fmpz_clear(&whole);
        return 0;
    }
    arb_log(ball, ball, bits + MAX_LOG_BITS);
    arb_mul(ball, ball, exponent, bits + MAX_LOG_BITS);
    return exponentiate(ball, bits);
}

static bool is_odd(const arf_t x)
{
    return arf_is_int(x) && !arf_is_int_2exp_si(x, 1);
}

static void power_at(cs_ends *r, const arf_t x, const arf_t y, slong bits)
{
    if (arf_is_zero(x)) {
        arf_set_si(r->low, arf_is_zero(y));
        arf_set(r->high, r->low);
        return;
    }
    enclose(r, power_ball, x, y, bits);
    if (arf_sgn(x) < 0 && is_odd(y)) {
        arf_swap(r->low, r->high);
        arf_neg(r->low, r->low);
        arf_neg(r->high, r->high);
    }
}

/* Encloses the result of the operation on two exact numbers. */
static void compute_at(cs_ends *r, cs_real_operation operation, const arf_t x, const arf_t y,
                       slong bits)
{
    switch (operation) {
    case CS_REAL_ADD:
        round_both_ways(r, arf_add, x, y, bits);
        break;
    case CS_REAL_SUBTRACT:
        round_both_ways(r, arf_sub, x, y, bits);
        break;
    case CS_REAL_MULTIPLY:
        arf_mul(r->high, x, y, ARF_PREC_EXACT, ARF_RND_DOWN);
        arf_set_round(r->low, r->high, bits, ARF_RND_FLOOR);
        arf_set_round(r->high, r->high, bits, ARF_RND_CEIL);
        break;
    case CS_REAL_DIVIDE:
        round_both_ways(r, arf_div, x, y, bits);
        break;
    case CS_REAL_POWER:
        power_at(r, x, y, bits);
        break;
    case CS_REAL_EXP:
        enclose(r, exp_ball, x, y, bits);
        break;
    case CS_REAL_LOG:
        enclose(r, log_ball, x, y, bits);
        break;
    case CS_REAL_ABS:
        arf_abs(r->low, x);
        arf_abs(r->high, x);
        break;
    case CS_REAL_PI:
        enclose(r, pi_ball, x, y, bits);
        break;
    }
}

static bool is_interval(const cs_ends *x)
{
    return arf_is_finite(x->low) && arf_is_finite(x->high) && arf_cmp(x->low, x->high) <= 0;
}

static bool check_domain(cs_context *context, cs_real_operation operation, const cs_ends *a,
                         const cs_ends *b)
{
    bool positive = arf_sgn(a->low) > 0, whole = arf_is_int(b->low) && arf_equal(b->low, b->high);
    if (!is_interval(a) || !is_interval(b))
        return cs_fail(context, CS_INVALID, "the ends of a real must be finite and in order");
    switch (operation) {
    case CS_REAL_DIVIDE:
        return !cs_ends_contain_zero(b) || cs_fail(context, CS_INVALID, DIVISION_BY_ZERO);
    case CS_REAL_POWER:
        if (!whole && !positive)
            return cs_fail(context, CS_INVALID,
                           "only a positive number has a power that is not an integer");
        return arf_sgn(b->low) >= 0 || !cs_ends_contain_zero(a) ||
               cs_fail(context, CS_INVALID, DIVISION_BY_ZERO);
    case CS_REAL_LOG:
        return positive || cs_fail(context, CS_INVALID, "only a positive number has a logarithm");
    case CS_REAL_ADD:
    case CS_REAL_SUBTRACT:
    case CS_REAL_MULTIPLY:
    case CS_REAL_EXP:
    case CS_REAL_ABS:
    case CS_REAL_PI:
        return true;
    }
    return cs_fail(context, CS_INVALID, "there is no such operation on reals");
}

/* -1 for a number that is too near 0 for MPFR, 1 for one that is too large, and otherwise 0. */
static int side_of_range(const arf_t x)
{
    if (arf_is_zero(x))
        return 0;
    return (fmpz_cmp_si(ARF_EXPREF(x), mpfr_get_emax()) > 0) -
           (fmpz_cmp_si(ARF_EXPREF(x), mpfr_get_emin()) < 0);
}

/* An end that is too near 0 is rounded as MPFR would: to 0, or to the least number that it has. */
static void store_end(mpfr_ptr end, const arf_t x, mpfr_rnd_t direction)
{
    if (side_of_range(x) < 0)
        mpfr_set_si_2exp(end, arf_sgn(x), mpfr_get_emin() - 2, direction);
    else
        arf_get_mpfr(end, x, direction);
}

static void store(cs_real *a, cs_context *context, cs_real_operation operation, const cs_ends *r)
{
    int low = side_of_range(r->low), high = side_of_range(r->high);
    if (operation == CS_REAL_EXP && high > 0) {
        cs_fail(context, CS_TOO_LARGE, "this number is too large");
    } else if (operation != CS_REAL_EXP && (low != 0 || high != 0)) {
        cs_fail(context, CS_TOO_LARGE, "the result is beyond the range of exponents");
    } else {
        store_end(a->low, r->low, MPFR_RNDD);
        store_end(a->high, r->high, MPFR_RNDU);
    }
}

cs_status cs_real_compute(cs_real *a, cs_context *context, cs_real_operation operation,
                          const cs_real *b)
{
    CS_ENTER(context);
    CS_ENDS(x);
    CS_ENDS(y);
    CS_ENDS(corner);
    CS_ENDS(result);
    cs_ends_set(&x, a);
    if (b)
        cs_ends_set(&y, b);
    if (!check_domain(context, operation, &x, &y))
        return context->status;
    slong bits = CS_MIN(mpfr_get_prec(a->low), mpfr_get_prec(a->high));
    /* |a| and the powers of a turn round at 0, so that is a third place to look. */
    bool turns = (operation == CS_REAL_ABS || operation == CS_REAL_POWER) && arf_sgn(x.low) < 0 &&
                 arf_sgn(x.high) > 0;
    CS_ARB(zero);
    arf_srcptr xs[] = {x.low, x.high, arb_midref(zero)}, ys[] = {y.low, y.high};
    int x_count = 1 + !arf_equal(x.low, x.high) + turns, y_count = 1 + !arf_equal(y.low, y.high);
    arf_pos_inf(result.low);
    arf_neg_inf(result.high);
    for (int i = 0; i < x_count * y_count; i++) {
        if (bits > POLL_BITS && !cs_poll(context))
            return context->status;
        compute_at(&corner, operation, xs[i % x_count], ys[i / x_count], bits);
        arf_min(result.low, result.low, corner.low);
        arf_max(result.high, result.high, corner.high);
    }
    store(a, context, operation, &result);
    return context->status;
}
