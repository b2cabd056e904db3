/* Counting by a recurrence of order r.
 *
 * Only the last r counts are kept, and they are called the window. It advances one size at a time
 * through the sizes that are wanted. To reach the first of those it may leap instead, if a plan of
 * the costs says that this is cheaper. See "Counting by a recurrence" in the manual. */
#include "algebra/unroll.h"

#include <math.h>

#include "algebra/leap.h"
#include "count/bounds/bound.h"

enum { POLL_SIZES = 64 };

/* Sizes go up to this, except modulo a number with a recurrence of constant coefficients. */
static const cs_size MAX_SIZE = INT32_MAX - 1;
static const char TASK[] = "counting to that size";

typedef struct {
    double bits;          /* of the last count */
    double advance, leap; /* the nanoseconds to advance by one at the last size, and to leap */
    cs_size first;        /* where the window has to be for the first size */
    const fmpz *modulus;  /* if the work can be done modulo it */
} plan;

static double product_cost(double bits)
{
    double limbs = bits / FLINT_BITS + 1;
    return 30 + fmin(limbs * limbs, 12 * limbs * log2(limbs + 1));
}

/* Finds how many bits the numbers will have. If the counts are shorter than the modulus, they are
 * computed whole and reduced at the end. */
static bool find_bits(plan *p, const cs_request *request)
{
    p->bits = p->modulus ? fmax(FLINT_BITS, (double)fmpz_bits(p->modulus)) : INFINITY;
    if (p->modulus && (p->bits == FLINT_BITS || request->sizes.high > MAX_SIZE))
        return true;
    cs_bound bound;
    if (!cs_bound_init(&bound, request->formula, request->roots, 1, request->sizes.high))
        return false;
    double bits = cs_bound_bits(&bound, request->sizes.high);
    if (bits < p->bits) {
        p->bits = bits;
        p->modulus = NULL;
    }
    return true;
}

static bool make_plan(plan *p, const cs_recurrence *r, const cs_request *request)
{
    size_t order = cs_recurrence_order(r);
    bool constant = cs_has_constant_coefficients(r);
    double n = (double)request->sizes.high + 1, terms = 0, widest = 0;
    *p = (plan){.modulus = constant ? request->modulus : NULL};
    p->first = CS_MAX(r->start, request->sizes.low + 1 - CS_MIN(order, request->sizes.low + 1));
    if (!find_bits(p, request))
        return false;
    for (const fmpz_poly_struct *q = r->p.at; q < r->p.at + r->p.count; q++) {
        double bits = (double)labs(fmpz_poly_max_bits(q)) + log2(n) * (double)(q->length - 1);
        if (q->length > 0)
            p->advance += 20 * (double)q->length + (1 + bits / FLINT_BITS) * p->bits / FLINT_BITS;
        terms += q->length > 0;
        widest = fmax(widest, bits);
    }
    double r2 = (double)(order * order);
    p->leap = constant ? log2(n) * terms * (double)order * 30 +
                             (p->modulus ? log2(n) : 3) * product_cost(p->bits * (double)order) +
                             terms * (double)order * p->bits / 32
                       : r2 * (double)order * product_cost(n * widest) * log2(n) / 8 + 100 * n * r2;
    return true;
}

static bool leaps(const plan *p, const cs_recurrence *r)
{
    return cs_recurrence_order(r) > 0 && p->leap < (double)(p->first - r->start) * p->advance / 2;
}

double cs_unroll_cost(const cs_recurrence *r, const cs_request *request)
{
    plan p;
    if (!make_plan(&p, r, request))
        return INFINITY;
    double n = (double)request->sizes.high;
    return leaps(&p, r) ? p.leap + (n - (double)p.first) * p.advance : n * p.advance / 2;
}

/* Moves the window on by one size. Entry k % r holds a(k) for k from n to n + r - 1, so a(n + r)
 * takes the place of a(n). */
static void advance(fmpz *window, const cs_recurrence *r, cs_size n, const fmpz *modulus,
                    fmpz room[2])
{
    size_t order = cs_recurrence_order(r);
    fmpz *sum = room, *value = room + 1;
    fmpz_zero(sum);
    for (size_t k = 0; k <= order; k++) {
        if (r->p.at[k].length == 0)
            continue;
        fmpz_poly_evaluate_horner_fmpz(value, r->p.at + k, &(fmpz){(slong)n});
        if (k < order)
            fmpz_submul(sum, value, window + (n + k) % order);
    }
    if (modulus)
        fmpz_mod(sum, sum, modulus);
    if (fmpz_is_one(value))
        fmpz_swap(window + n % order, sum);
    else
        fmpz_divexact(window + n % order, sum, value);
}

static void keep(cs_table *table, cs_size n, const fmpz_t count, const fmpz *modulus)
{
    if (n < table->from || n >= table->to)
        return;
    if (modulus)
        fmpz_mod(table->rows[0] + (n - table->from), count, modulus);
    else
        fmpz_set(table->rows[0] + (n - table->from), count);
}

static void run(cs_table *table, const cs_recurrence *r, const cs_request *request, const plan *p)
{
    cs_context *context = request->formula->context;
    size_t order = cs_recurrence_order(r);
    fmpz *window = _fmpz_vec_init(2 * (slong)order + 2), *straight = window + order;
    cs_size n = r->start;
    _fmpz_vec_set(straight, r->initial.rows[0] + n, (slong)order);
    if (leaps(p, r)) {
        bool alone = table->to - table->from == 1;
        cs_leap(straight, context, r, n, p->first, p->modulus, alone);
        n = p->first;
    }
    for (size_t k = 0; k < order; k++) {
        fmpz_swap(window + (n + k) % order, straight + k);
        keep(table, n + k, window + (n + k) % order, request->modulus);
    }
    for (cs_size first = n; n + order < table->to; n++) {
        if (n % POLL_SIZES == 0 &&
            !cs_progress(context, "counting", (double)(n - first) / (double)(table->to - first)))
            break;
        advance(window, r, n, p->modulus, straight + order);
        keep(table, n + order, window + n % order, request->modulus);
    }
    _fmpz_vec_clear(window, 2 * (slong)order + 2);
}

static bool is_in_reach(const cs_recurrence *r, const cs_request *request)
{
    cs_context *context = request->formula->context;
    if (request->sizes.high <= MAX_SIZE)
        return true;
    if (!cs_has_constant_coefficients(r))
        return cs_fail(context, CS_TOO_LARGE,
                       "sizes go up to %" PRIu64
                       ", as combspec found no recurrence with constant coefficients",
                       MAX_SIZE);
    if (!request->modulus)
        return cs_fail(context, CS_TOO_LARGE, "without a modulus, sizes go up to %" PRIu64,
                       MAX_SIZE);
    return request->sizes.high < CS_HUGE - 1 ||
           cs_fail(context, CS_TOO_LARGE, "sizes go up to 2^62 - 2");
}

bool cs_unroll(cs_table *table, const cs_recurrence *r, const cs_request *request)
{
    cs_context *context = request->formula->context;
    cs_interval sizes = request->sizes;
    size_t order = cs_recurrence_order(r);
    plan p;
    *table = (cs_table){0};
    if (!is_in_reach(r, request) || !make_plan(&p, r, request))
        return false;
    double length = (double)(sizes.high - sizes.low + 1);
    double kept = 16 + p.bits * (sizes.low < sizes.high / 2 ? 0.75 : 1) / 8;
    if (request->modulus)
        kept = fmpz_abs_fits_ui(request->modulus)
                   ? 16
                   : 48 + fmin(p.bits, (double)fmpz_bits(request->modulus)) / 8;
    double work = leaps(&p, r) && !cs_has_constant_coefficients(r) ? 24 * (double)order : 8;
    if (!cs_afford(context, length * kept + work * (double)order * p.bits / 8, TASK)) {
        if (request->modulus && !cs_has_constant_coefficients(r))
            cs_note(context,
                    "the recurrence has coefficients that depend on n, so combspec forms the "
                    "whole counts before it reduces them");
        return false;
    }
    *table = (cs_table){sizes.low, sizes.high + 1, 1, CS_NEW(fmpz *, 1)};
    table->rows[0] = _fmpz_vec_init((slong)(table->to - table->from));
    for (cs_size n = 0; n < r->start + order; n++)
        keep(table, n, r->initial.rows[0] + n, request->modulus);
    if (order > 0)
        run(table, r, request, &p);
    if (!cs_ok(context))
        cs_table_clear(table);
    return cs_ok(context);
}
