/* Choosing the point x in the bound a_n <= A(x) / x^n. Every x gives a true bound, so the choice
 * only affects how tight it is. With x = 2^-t, the logarithm of the bound is convex in t, and a
 * golden section search finds its minimum. See "Bounds on counts" in the manual. */
#include "count/bounds/bound.h"

#include "count/bounds/point.h"

enum { COARSE_STEPS = 9, FINE_STEPS = 17, FINE_HORIZON = 600, MAX_DOUBLINGS = 36 };

/* Far above the rounding errors of the doubles in a line. */
static const double RELATIVE_SLACK = 1e-11, SLACK = 0.01;

typedef struct {
    cs_bound *bound;
    const cs_formula *formula;
    cs_components components;
    const cs_id *roots;
    size_t count;
    cs_size horizon;
} search;

/* Adds the line of x = 2^-t, and returns its height at the horizon. */
static double try_point(search *s, double t)
{
    cs_upper x = cs_upper_real(exp2(ceil(t) - t));
    mag_mul_2exp_si(&x, &x, -(slong)ceil(t));
    cs_upper value = cs_point_bound(s->formula, &s->components, s->roots, s->count, s->horizon, x);
    if (mag_is_inf(&value))
        return INFINITY;
    double intercept = mag_is_zero(&value) ? -(double)CS_UPPER_MAX_LOG : cs_upper_log2(value);
    double slope = -cs_upper_log2(x);
    if (s->bound->count < CS_MAX_BOUND_LINES) {
        s->bound->lines[s->bound->count].intercept = intercept + fabs(intercept) * RELATIVE_SLACK;
        s->bound->lines[s->bound->count++].slope = slope + (fabs(slope) + 1) * RELATIVE_SLACK;
    }
    return intercept + slope * (double)s->horizon;
}

/* Ordinary series want x close to 1 from below; exponential ones may want it large. */
static double from_scale(const search *s, double u)
{
    return s->formula->labelled ? sinh(u) : exp(u);
}

static void golden_section(search *s, double low, double high)
{
    const double ratio = 0.6180339887498949;
    double left = high - ratio * (high - low), right = low + ratio * (high - low);
    double at_left = try_point(s, from_scale(s, left)),
           at_right = try_point(s, from_scale(s, right));
    int steps = s->horizon < FINE_HORIZON ? COARSE_STEPS : FINE_STEPS;
    for (; steps > 0 && cs_ok(s->formula->context); steps--) {
        if (at_left < at_right) {
            high = right;
            right = left;
            at_right = at_left;
            left = high - ratio * (high - low);
            at_left = try_point(s, from_scale(s, left));
        } else {
            low = left;
            left = right;
            at_left = at_right;
            right = low + ratio * (high - low);
            at_right = try_point(s, from_scale(s, right));
        }
    }
}

bool cs_bound_init(cs_bound *bound, const cs_formula *formula, const cs_id *roots, size_t count,
                   cs_size horizon)
{
    *bound = (cs_bound){.labelled = formula->labelled};
    search s = {bound, formula, {0}, roots, count, CS_MAX(horizon, 1)};
    cs_formula_components(&s.components, formula, roots, count);
    double t = 1, height = try_point(&s, t);
    for (int i = 0; i < MAX_DOUBLINGS && cs_ok(formula->context); i++) {
        double former = height;
        t *= 2;
        height = try_point(&s, t);
        if (height >= former && former < INFINITY)
            break;
    }
    double n = (double)s.horizon;
    if (formula->labelled)
        golden_section(&s, asinh(-log2(8 * n)), asinh(t));
    else
        golden_section(&s, -log(n), log(t));
    cs_components_clear(&s.components);
    return cs_ok(formula->context);
}

/* With labels, n! <= e n^(n + 1/2) e^-n. */
double cs_bound_bits(const cs_bound *bound, cs_size size)
{
    double n = (double)CS_MAX(size, 1), bits = INFINITY;
    for (size_t i = 0; i < bound->count; i++)
        bits = fmin(bits, bound->lines[i].intercept + bound->lines[i].slope * n);
    if (bound->labelled)
        bits += ((n + 0.5) * log(n) - n + 1) / log(2) * (1 + RELATIVE_SLACK);
    return fmax(bits, 0) + SLACK;
}
