/* The public calls on a series in one variable. They check their arguments, convert between GMP's
 * rationals and FLINT's polynomials, and leave the arithmetic to laurent.c. */
#include "series/laurent.h"
#include "support/balls.h"

/* Sums of a few degrees this large stay far below CS_EXACT_ORDER. */
static const int64_t MAX_DEGREE = (int64_t)1 << 50;

cs_laurent *cs_laurent_new(void)
{
    cs_laurent *a = CS_NEW(cs_laurent, 1);
    cs_laurent_init(a);
    return a;
}

void cs_laurent_free(cs_laurent *a)
{
    if (a)
        cs_laurent_clear(a);
    cs_free(a);
}

static bool check_degree(cs_context *context, int64_t degree)
{
    return (degree >= -MAX_DEGREE && degree <= MAX_DEGREE) ||
           cs_fail(context, CS_TOO_LARGE, "a degree or an order must lie between -2^50 and 2^50");
}

static bool check_order(cs_context *context, int64_t order)
{
    return order == CS_EXACT_ORDER || check_degree(context, order);
}

/* Ends a call that changes a. */
static cs_status finish(cs_laurent *a, cs_context *context, bool done)
{
    if (!done) {
        cs_fail(context, CS_UNKNOWN,
                "combspec did not expand the result as a series with rational coefficients");
        fmpq_poly_zero(a->p);
        a->order = CS_EXACT_ORDER;
    }
    cs_laurent_normalise(a);
    return context->status;
}

/* One pass finds the common denominator, and a second scales the numerators to it. Every number in
 * a formula comes here as a single coefficient, which is not worth a poll. */
static bool load(fmpq_poly_t p, cs_context *context, cs_laurent_extent extent,
                 cs_laurent_source source, const void *data)
{
    slong length = CS_MAX(extent.end - extent.start, 0);
    if (length > 1 && !cs_laurent_fits(context, (double)length, 0))
        return false;
    CS_FMPQ(c);
    mpq_t number;
    mpq_init(number);
    fmpq_poly_zero(p);
    fmpq_poly_fit_length(p, length);
    for (int pass = 0; pass < 2; pass++) {
        for (slong i = length; i-- > 0 && (length == 1 || cs_poll(context));) {
            source(number, data, extent.start + i);
            fmpq_set_mpq(c, number);
            if (pass == 0) {
                fmpz_lcm(p->den, p->den, fmpq_denref(c));
            } else {
                fmpz_divexact(p->coeffs + i, p->den, fmpq_denref(c));
                fmpz_mul(p->coeffs + i, p->coeffs + i, fmpq_numref(c));
            }
        }
    }
    _fmpq_poly_set_length(p, length);
    _fmpq_poly_normalise(p);
    mpq_clear(number);
    return cs_ok(context);
}

cs_status cs_laurent_set(cs_laurent *a, cs_context *context, cs_laurent_extent extent,
                         cs_laurent_source source, const void *data)
{
    CS_ENTER(context);
    a->shift = extent.start;
    a->order = extent.order;
    return finish(a, context,
                  check_degree(context, extent.start) && check_degree(context, extent.end) &&
                      check_order(context, extent.order) &&
                      load(a->p, context, extent, source, data));
}

cs_laurent_extent cs_laurent_get_extent(const cs_laurent *a)
{
    return (cs_laurent_extent){a->shift, a->shift + a->p->length, a->order};
}

cs_status cs_laurent_coefficients(cs_laurent_sink sink, void *data, cs_context *context,
                                  const cs_laurent *a, int64_t start, int64_t end)
{
    CS_ENTER(context);
    if (end > a->order)
        cs_fail(context, CS_INVALID, "the series is not known that far");
    if (!check_degree(context, start) || !check_degree(context, end) ||
        !cs_laurent_fits(context, (double)(end - start), 0))
        return context->status;
    CS_FMPQ(c);
    mpq_t number;
    mpq_init(number);
    for (slong n = start; n < end && cs_poll(context); n++) {
        fmpq_zero(c);
        if (n >= a->shift)
            fmpq_poly_get_coeff_fmpq(c, a->p, n - a->shift);
        fmpq_get_mpq(number, c);
        sink(data, n, number);
    }
    mpq_clear(number);
    return context->status;
}

static bool power(cs_reckoning *r, cs_laurent *a, const cs_laurent *b)
{
    if (b->order != CS_EXACT_ORDER || b->shift != 0 || b->p->length > 1)
        return cs_fail(r->context, CS_INVALID, "this exponent must be a number");
    CS_FMPQ(exponent);
    fmpq_poly_get_coeff_fmpq(exponent, b->p, 0);
    return cs_laurent_power(r, a, exponent);
}

static bool has_operand(const cs_reckoning *r, const cs_laurent *a, const cs_laurent *b)
{
    return (b && b != a) || cs_fail(r->context, CS_INVALID, "this operation needs a second series");
}

static bool compute(cs_reckoning *r, cs_laurent *a, cs_laurent_operation operation,
                    const cs_laurent *b)
{
    switch (operation) {
    case CS_LAURENT_ADD:
        return has_operand(r, a, b) && cs_laurent_add(r, a, b);
    case CS_LAURENT_MULTIPLY:
        return has_operand(r, a, b) && cs_laurent_multiply(r, a, b);
    case CS_LAURENT_DIVIDE:
        return has_operand(r, a, b) && cs_laurent_divide(r, a, b);
    case CS_LAURENT_POWER:
        return has_operand(r, a, b) && power(r, a, b);
    case CS_LAURENT_EXPONENTIAL:
        return has_operand(r, a, b) && cs_laurent_function(r, a, "log") &&
               cs_laurent_multiply(r, a, b) && cs_laurent_function(r, a, "exp");
    case CS_LAURENT_COMPOSE:
        return has_operand(r, a, b) && cs_laurent_compose(r, a, b);
    case CS_LAURENT_DERIVE:
        cs_laurent_derive(a);
        return true;
    case CS_LAURENT_TRUNCATE:
        a->order = CS_MIN(a->order, r->order);
        return true;
    case CS_LAURENT_POLYNOMIAL:
        a->order = CS_EXACT_ORDER;
        return true;
    }
    return cs_fail(r->context, CS_INVALID, "there is no such operation on series");
}

cs_status cs_laurent_compute(cs_laurent *a, cs_context *context, cs_laurent_operation operation,
                             const cs_laurent *b, int64_t order)
{
    CS_ENTER(context);
    return finish(a, context,
                  check_order(context, order) &&
                      compute(&(cs_reckoning){context, order}, a, operation, b));
}

cs_status cs_laurent_apply(cs_laurent *a, cs_context *context, const char *function, int64_t order)
{
    CS_ENTER(context);
    if (!cs_laurent_is_function(function))
        cs_fail(context, CS_INVALID, "there is no function of series named %s", function);
    return finish(a, context,
                  cs_ok(context) && check_order(context, order) &&
                      cs_laurent_function(&(cs_reckoning){context, order}, a, function));
}
