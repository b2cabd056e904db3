/* Bounding the solution of a system Y = H(x, Y) at one point. The solution is the limit of the
 * iteration from 0, and H has no negative coefficient. So any Y with H(x, Y) <= Y bounds it. The
 * search for such a Y may guess freely: only the last sweep, which checks the inequality, has to be
 * right. See "Bounds on counts" in the manual. */
#include "count/bounds/point.h"

#include "count/bounds/majorant.h"

enum {
    SMALL_LOG = -5, /* below 2^SMALL_LOG, a point bounds its own powers */
    MAX_NESTING = 2,
    MIN_SWEEPS = 64,
    LEAP_EVERY = 4
};

static const double INFLATION = 1 + 0x1p-17, OVERSHOOT = 1.02;

typedef struct {
    const cs_formula *formula;
    const cs_components *components;
    cs_size horizon;
} problem;

typedef struct point {
    const problem *problem;
    cs_upper x, *values;
    size_t solved, nesting; /* the components done; how many substitutions led here */
    struct point *squared, *doubled;
} point;

static point *point_new(const problem *p, cs_upper x, size_t nesting)
{
    point *result = CS_NEW(point, 1);
    *result = (point){p, x, CS_NEW(cs_upper, p->formula->terms.count), 0, nesting, NULL, NULL};
    return result;
}

static void point_free(point *at)
{
    if (!at)
        return;
    point_free(at->squared);
    point_free(at->doubled);
    cs_free(at->values);
    cs_free(at);
}

static cs_upper solve(point *at, cs_id id);

static void describe(cs_element_bounds *element, point *at, cs_id id, bool dilated)
{
    const cs_formula *formula = at->problem->formula;
    const cs_term *term = cs_formula_term(formula, id);
    element->labelled = formula->labelled;
    element->constant = &term->constant;
    element->decay = cs_upper_pow(at->x, CS_MIN(term->least, CS_HUGE));
    element->at[0] = at->values[id];
    element->count = 1;
    while (dilated && !formula->labelled && element->count < CS_MAX_SQUARINGS &&
           mag_cmp_2exp_si(&at->x, SMALL_LOG) > 0) {
        cs_upper square = cs_upper_mul(at->x, at->x);
        if (mag_cmp(&square, &at->x) >= 0)
            break;
        if (!at->squared)
            at->squared = point_new(at->problem, square, at->nesting);
        at = at->squared;
        element->at[element->count++] = solve(at, id);
    }
}

/* A series as its constant term and the rest. */
typedef struct {
    cs_upper constant, rest;
} split;

static split split_mul(split a, split b)
{
    return (split){cs_upper_mul(a.constant, b.constant),
                   cs_upper_add(cs_upper_mul(a.constant, b.rest),
                                cs_upper_mul(a.rest, cs_upper_add(b.constant, b.rest)))};
}

static split split_of(const point *at, cs_id id)
{
    return (split){cs_upper_integer(&cs_formula_term(at->problem->formula, id)->constant),
                   at->values[id]};
}

static cs_upper product_bound(const point *at, const cs_term *term)
{
    split product = {cs_upper_size(1), cs_upper_size(0)};
    for (size_t i = 0; i < term->count; i++) {
        split power = split_of(at, term->operands[i].id);
        for (cs_size k = term->operands[i].copies; k > 0; k /= 2) {
            if (k % 2 == 1)
                product = split_mul(product, power);
            if (k > 1)
                power = split_mul(power, power);
        }
    }
    return product.rest;
}

static bool is_outside(const point *at, cs_id id, cs_id operand)
{
    const cs_id *of = at->problem->components->of;
    return of[operand] != of[id] && at->nesting < MAX_NESTING;
}

/* Pointing multiplies a_n by n. That is at most the horizon times a_n, and at most 2^n a_n / 2. */
static cs_upper theta_bound(point *at, cs_id id, cs_id a)
{
    cs_size most = CS_MIN(at->problem->horizon, cs_formula_term(at->problem->formula, a)->degree);
    cs_upper bound = cs_upper_mul(cs_upper_size(most), at->values[a]);
    if (!is_outside(at, id, a))
        return bound;
    if (!at->doubled)
        at->doubled = point_new(at->problem, cs_upper_add(at->x, at->x), at->nesting + 1);
    return cs_upper_min(bound, cs_upper_over(solve(at->doubled, a), 2));
}

/* B(y) is at most B(x) times (y/x)^k, for the least or the largest k that can matter. */
static cs_upper compose_bound(point *at, cs_id id, cs_id inner, cs_id outer)
{
    const problem *p = at->problem;
    const cs_term *b = cs_formula_term(p->formula, outer);
    cs_upper y = at->values[inner], ratio = cs_upper_div(y, at->x);
    cs_size most = CS_MIN(p->horizon / cs_formula_term(p->formula, inner)->least, b->degree);
    cs_size k = mag_cmp_2exp_si(&ratio, 0) <= 0 ? CS_MIN(b->least, CS_HUGE) : most;
    cs_upper bound = cs_upper_mul(at->values[outer], cs_upper_pow(ratio, k));
    if (!is_outside(at, id, outer) || mag_is_special(&y))
        return bound;
    point *there = point_new(p, y, at->nesting + 1);
    bound = cs_upper_min(bound, solve(there, outer));
    point_free(there);
    return bound;
}

static cs_upper term_bound(point *at, cs_id id)
{
    const cs_term *term = cs_formula_term(at->problem->formula, id);
    const cs_argument *operands = term->operands;
    cs_upper sum = cs_upper_size(0);
    cs_element_bounds element;
    if (term->least > at->problem->horizon)
        return sum;
    switch (term->op) {
    case CS_MONOMIAL:
        return cs_upper_pow(at->x, term->number);
    case CS_CONSTANT:
    case CS_MARK:
        return sum;
    case CS_RULE:
    case CS_SHIFT:
        return at->values[operands[0].id];
    case CS_SUM:
        for (size_t i = 0; i < term->count; i++)
            sum = cs_upper_add(
                sum, cs_upper_mul(cs_upper_size(operands[i].copies), at->values[operands[i].id]));
        return cs_upper_over(sum, term->number);
    case CS_PRODUCT:
        return product_bound(at, term);
    case CS_THETA:
        return theta_bound(at, id, operands[0].id);
    case CS_BOX: /* at most the product */
        return split_mul((split){sum, at->values[operands[0].id]}, split_of(at, operands[1].id))
            .rest;
    case CS_COMPOSE:
        return compose_bound(at, id, operands[0].id, operands[1].id);
    case CS_DILATE:
        describe(&element, at, operands[0].id, true);
        return cs_majorant_dilated(&element, term->number);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        describe(&element, at, operands[0].id, cs_majorant_dilates(cs_operator_group(term->op)));
        return cs_majorant_collection(&element, cs_operator_group(term->op), term->card);
    case CS_DIAGONAL: /* a formula for moments has these, and brings its own bound */
    case CS_CHAIN:
        break;
    }
    return cs_upper_infinite();
}

typedef struct {
    const cs_id *ids;
    size_t count;
    cs_upper *rises;          /* of the feedback terms, in the last sweep */
    double rise, former_rise; /* their sums, relative to the present values */
    bool woke, infinite;      /* some term left 0; some term has no bound */
} iteration;

/* Returns whether no feedback term rose, which proves the bounds. */
static bool sweep(point *at, iteration *it)
{
    it->rise = it->former_rise = 0;
    it->woke = false;
    for (size_t i = 0; i < it->count; i++) {
        cs_id id = it->ids[i];
        cs_upper old = at->values[id], value = term_bound(at, id);
        at->values[id] = value;
        if (!at->problem->components->feedback[id] || mag_is_zero(&value))
            continue;
        it->infinite = it->infinite || mag_is_inf(&value);
        it->woke = it->woke || mag_is_zero(&old);
        cs_upper former = cs_upper_div(it->rises[i], value);
        it->rises[i] = mag_cmp(&value, &old) > 0 ? cs_upper_sub(value, old) : cs_upper_size(0);
        cs_upper rise = cs_upper_div(it->rises[i], value);
        it->former_rise += mag_get_d(&former);
        it->rise += mag_get_d(&rise);
    }
    return it->rise == 0;
}

/* Raises the feedback terms a little, and by `leap` times their last rise. */
static void raise_guess(point *at, const iteration *it, double leap)
{
    for (size_t i = 0; i < it->count; i++) {
        cs_upper *value = &at->values[it->ids[i]];
        if (at->problem->components->feedback[it->ids[i]])
            *value = cs_upper_add(cs_upper_mul(*value, cs_upper_real(INFLATION)),
                                  cs_upper_mul(it->rises[i], cs_upper_real(leap)));
    }
}

/* Now and then, Aitken's extrapolation leaps to where the rises are heading. Sweeps that reach a
 * term for the first time do not count against the limit. */
static void solve_cyclic(point *at, const cs_id *ids, size_t count)
{
    iteration it = {.ids = ids, .count = count, .rises = CS_NEW(cs_upper, count)};
    bool proved = false;
    for (size_t sweeps = 1; sweeps <= MIN_SWEEPS && cs_poll(at->problem->formula->context);) {
        proved = sweep(at, &it) && !it.infinite;
        if (proved || it.infinite)
            break;
        double rate = it.rise / it.former_rise;
        sweeps += !it.woke;
        bool leaps = !it.woke && sweeps % LEAP_EVERY == 0 && rate < 1;
        raise_guess(at, &it, leaps ? OVERSHOOT * rate / (1 - rate) : 0);
    }
    for (size_t i = 0; !proved && i < count; i++)
        at->values[ids[i]] = cs_upper_infinite();
    cs_free(it.rises);
}

static cs_upper solve(point *at, cs_id id)
{
    const cs_components *components = at->problem->components;
    for (; at->solved <= components->of[id]; at->solved++) {
        const cs_id *start = components->start + at->solved, *ids = components->order + start[0];
        if (components->cyclic[at->solved])
            solve_cyclic(at, ids, start[1] - start[0]);
        else
            at->values[ids[0]] = term_bound(at, ids[0]);
    }
    return at->values[id];
}

cs_upper cs_point_bound(const cs_formula *formula, const cs_components *components,
                        const cs_id *roots, size_t count, cs_size horizon, cs_upper x)
{
    problem p = {formula, components, horizon};
    point *at = point_new(&p, x, 0);
    cs_upper sum = cs_upper_size(0);
    for (size_t i = 0; i < count; i++)
        sum = cs_upper_add(sum, solve(at, roots[i]));
    point_free(at);
    return sum;
}
