/* Minimising F by the limited-memory method of Broyden, Fletcher, Goldfarb and Shanno.
 *
 * With no history, its first move multiplies each weight by the wanted frequency over the present
 * one. The gradient is a finite difference, which loses half of the bits, so the precision is kept
 * at twice what the present error calls for. */
#include "analytic/tuning/descent.h"

#include "analytic/tuning/mean.h"

enum {
    MIN_ACCURACY = 20,
    MAX_HISTORY = 100,
    MAX_HALVINGS = 30,
    MAX_BLOCKED = 3,
    SPARE_ROUNDS = 150,
    CHEAP_SITES = 1000
};

/* These bound the logarithm of a weight, and its change in one move. After a move longer than
 * LONG_STEP, the history no longer describes F, and is forgotten. */
static const double MAX_LOG = 400, MAX_STEP = 32, LONG_STEP = 1;

static slong dimension(const cs_descent *d)
{
    return (slong)d->free->count;
}

static double to_double(const arb_t x)
{
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

static double log_norm(arb_srcptr x, slong count)
{
    double most = -INFINITY;
    for (slong i = 0; i < count; i++)
        most = fmax(most, cs_log2(x + i));
    return most;
}

void cs_descent_init(cs_descent *d, cs_model *model, const fmpq_t mean, const fmpq *frequencies,
                     const cs_ids *free, const arb_t x)
{
    *d = (cs_descent){.model = model, .mean = mean, .frequencies = frequencies, .free = free};
    for (cs_position *p = &d->here; p; p = p == &d->here ? &d->trial : NULL) {
        p->logs = _arb_vec_init(2 * dimension(d) + 1);
        p->gradient = p->logs + dimension(d);
    }
    arb_get_mid_arb(&d->here.x, x);
}

static void forget(cs_descent *d)
{
    while (d->history.count > 0)
        _arb_vec_clear(d->history.at[--d->history.count], 2 * dimension(d));
}

void cs_descent_clear(cs_descent *d)
{
    forget(d);
    cs_free(d->history.at);
    for (cs_position *p = &d->here; p; p = p == &d->here ? &d->trial : NULL) {
        _arb_vec_clear(p->logs, 2 * dimension(d) + 1);
        arb_clear(&p->x);
        arb_clear(&p->value);
    }
}

static bool log_value(arb_t result, cs_descent *d, const arb_t x)
{
    CS_GERM(g);
    CS_ACB(z);
    acb_set_arb(z, x);
    if (!cs_regular_germ(g, d->model, d->model->structure.root, z, d->bits, 1, true))
        return false;
    cs_germ_coefficient(z, g, 0, 0);
    arb_get_mid_arb(result, acb_realref(z));
    arb_log(result, result, d->bits);
    return arb_is_finite(result) || cs_attempt_stop(&d->model->attempt, CS_IMPRECISE);
}

/* Guesses x at a new position: for a large mean, log x falls by about the frequencies times the
 * change in w. Returns an estimate of the error in log x. */
static double predict(cs_position *p, const cs_descent *d)
{
    CS_ARB(fall);
    CS_ARB(frequency);
    CS_ARB(step);
    double doubt = 0;
    for (slong i = 0; i < dimension(d); i++) {
        arb_set_fmpq(frequency, d->frequencies + d->free->at[i], d->bits);
        arb_add(frequency, frequency, d->here.gradient + i, d->bits);
        arb_sub(step, p->logs + i, d->here.logs + i, d->bits);
        arb_submul(fall, frequency, step, d->bits);
        doubt += fabs(to_double(frequency)) * pow(to_double(step), 2);
    }
    arb_exp(fall, fall, d->bits);
    arb_mul(&p->x, &d->here.x, fall, d->bits);
    return doubt / 2;
}

/* Gives the model the position's weights, and finds x and F there. */
static bool find_value(cs_position *p, cs_descent *d)
{
    CS_ARB(term);
    for (slong i = 0; i < dimension(d); i++)
        arb_set(d->model->marking.logs + d->free->at[i], p->logs + i);
    cs_hints_forget_guesses(&d->model->hints);
    double doubt = predict(p, d);
    if (!cs_follow_mean(&p->x, &p->value, d->model, d->mean, doubt, d->bits))
        return false;
    arb_set_fmpq(term, d->mean, d->bits);
    arb_div(&p->value, &p->value, term, d->bits);
    arb_log(term, &p->x, d->bits);
    arb_sub(&p->value, &p->value, term, d->bits);
    for (slong i = 0; i < dimension(d); i++) {
        arb_set_fmpq(term, d->frequencies + d->free->at[i], d->bits);
        arb_submul(&p->value, term, p->logs + i, d->bits);
    }
    return true;
}

/* The model must have the position's weights. Each difference lowers a weight, which keeps x inside
 * the disc. Since x is at a minimum, it need not move. */
static bool find_gradient(cs_position *p, cs_descent *d)
{
    CS_ARB(base);
    CS_ARB(h);
    CS_ARB(term);
    arb_one(h);
    arb_mul_2exp_si(h, h, -d->bits / 2);
    bool fine = log_value(base, d, &p->x);
    for (slong i = 0; fine && i < dimension(d); i++) {
        arb_ptr log = d->model->marking.logs + d->free->at[i], g = p->gradient + i;
        arb_sub(log, log, h, ARF_PREC_EXACT);
        fine = log_value(g, d, &p->x);
        arb_set(log, p->logs + i);
        arb_sub(g, base, g, d->bits);
        arb_set_fmpq(term, d->mean, d->bits);
        arb_mul(term, term, h, d->bits);
        arb_div(g, g, term, d->bits);
        arb_set_fmpq(term, d->frequencies + d->free->at[i], d->bits);
        arb_sub(g, g, term, d->bits);
        arb_get_mid_arb(g, g);
    }
    return fine;
}

static void dot(arb_t result, const cs_descent *d, arb_srcptr a, arb_srcptr b)
{
    arb_approx_dot(result, NULL, 0, a, 1, b, 1, dimension(d), d->bits);
    mag_zero(arb_radref(result));
}

static void add_multiple(arb_ptr out, const cs_descent *d, arb_srcptr x, const arb_t factor)
{
    for (slong i = 0; i < dimension(d); i++) {
        arb_addmul(out + i, x + i, factor, d->bits);
        arb_get_mid_arb(out + i, out + i);
    }
}

/* The first guess at the inverse Hessian. It divides each entry by the logarithmic mean of the
 * wanted and the present frequency. */
static void precondition(arb_ptr step, const cs_descent *d)
{
    CS_ARB(scale);
    for (slong i = 0; i < dimension(d); i++) {
        double wanted = fmpq_get_d(d->frequencies + d->free->at[i]);
        double excess = fmax(to_double(d->here.gradient + i) / wanted, 0x1p-24 - 1);
        arb_set_d(scale, (fabs(excess) < 1e-9 ? 1 : log1p(excess) / excess) / wanted);
        arb_mul(step + i, step + i, scale, d->bits);
    }
}

/* Applies the history's inverse Hessian to minus the gradient, by Nocedal's two loops. */
static void find_step(arb_ptr step, const cs_descent *d)
{
    slong count = (slong)d->history.count, p = dimension(d);
    arb_ptr shares = _arb_vec_init(count + 1);
    CS_ARB(curvature);
    CS_ARB(factor);
    _arb_vec_neg(step, d->here.gradient, p);
    for (slong k = count; k-- > 0;) {
        arb_srcptr s = d->history.at[k], y = s + p;
        dot(curvature, d, s, y);
        dot(shares + k, d, s, step);
        arb_div(shares + k, shares + k, curvature, d->bits);
        arb_neg(factor, shares + k);
        add_multiple(step, d, y, factor);
    }
    precondition(step, d);
    for (slong k = 0; k < count; k++) {
        arb_srcptr s = d->history.at[k], y = s + p;
        dot(curvature, d, s, y);
        dot(factor, d, y, step);
        arb_div(factor, factor, curvature, d->bits);
        arb_sub(factor, shares + k, factor, d->bits);
        add_multiple(step, d, s, factor);
    }
    _arb_vec_clear(shares, count + 1);
}

static void remember(cs_descent *d)
{
    slong p = dimension(d);
    arb_ptr pair = _arb_vec_init(2 * p);
    CS_ARB(curvature);
    _arb_vec_sub(pair, d->trial.logs, d->here.logs, 2 * p, d->bits);
    dot(curvature, d, pair, pair + p);
    if (d->history.count == MAX_HISTORY || log_norm(pair, p) > log2(LONG_STEP))
        forget(d);
    if (arb_is_positive(curvature))
        CS_PUSH(d->history, pair);
    else
        _arb_vec_clear(pair, 2 * p);
}

/* Finds the next position, in `trial`. It halves the move until F falls by a sixteenth of what the
 * slope promises. A position that needs far more sites than the present one has probably gone too
 * far, and is rejected too. If several moves are cut short by elements that are too heavy, the
 * search is refused, since each further move would cost more. */
static bool move(cs_descent *d, arb_srcptr step, double length)
{
    CS_ARB(factor);
    CS_ARB(ceiling);
    double sites = d->model->marking.sites;
    bool blocked = false;
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
        d->model->marking.sites = sites;
        d->model->marking.most_sites = 3 * sites + CHEAP_SITES;
        arb_set_d(factor, ldexp(length, -halvings));
        _arb_vec_set(d->trial.logs, d->here.logs, dimension(d));
        add_multiple(d->trial.logs, d, step, factor);
        dot(ceiling, d, step, d->here.gradient);
        arb_mul(ceiling, ceiling, factor, d->bits);
        arb_div_ui(ceiling, ceiling, 16, d->bits);
        arb_add(ceiling, ceiling, &d->here.value, d->bits);
        arb_set_ui(factor, 1);
        arb_mul_2exp_si(factor, factor, 4 - (slong)d->model->marking.cut_bits);
        arb_add(ceiling, ceiling, factor, d->bits);
        if (find_value(&d->trial, d) &&
            arf_cmp(arb_midref(&d->trial.value), arb_midref(ceiling)) <= 0 &&
            find_gradient(&d->trial, d))
            return true;
        if (!cs_ok(d->model->attempt.context))
            return false;
        d->model->attempt.outcome = CS_FINE;
        if (d->model->marking.too_heavy && !blocked && ++d->blocked > MAX_BLOCKED)
            return cs_refuse_heavy(d->model);
        blocked = blocked || d->model->marking.too_heavy;
    }
    return cs_attempt_stop(&d->model->attempt, CS_IMPRECISE);
}

/* If some distribution of objects has the frequencies f, then n F is at least its entropy, less the
 * mean of log(size!) with labels. So a F well below that shows that they are out of reach, as does
 * a huge weight. */
static bool is_unbounded(const cs_descent *d)
{
    double floor =
        d->model->structure.formula.labelled ? -2 * log1p(fmpq_get_d(d->mean)) - 8 : -1e-6;
    return to_double(&d->here.value) < floor ||
           log_norm(d->here.logs, dimension(d)) > log2(MAX_LOG);
}

/* Raises the precision if the error calls for it. It rises by leaps, since each rise costs a new
 * value and gradient. */
static bool refresh(cs_descent *d, double error, slong accuracy, bool forced)
{
    slong needed = (slong)fmin(fmax(-1.6 * error + 12, MIN_ACCURACY), (double)accuracy + 12);
    slong spare = 2 * (slong)log2(fmpq_get_d(d->mean) + 2) + 8;
    if (!forced && d->bits >= 2 * (needed + spare))
        return true;
    d->bits = CS_MAX(d->bits, 2 * (CS_MIN(3 * needed / 2, accuracy + 12) + spare));
    d->model->marking.most_sites = INFINITY;
    cs_marking_watch(&d->model->marking, (double)(d->bits - spare) / 2 + 8);
    return find_value(&d->here, d) && find_gradient(&d->here, d);
}

static bool iterate(cs_descent *d, arb_ptr step, slong accuracy)
{
    slong p = dimension(d), rounds = SPARE_ROUNDS + accuracy;
    double stretch = 1;
    CS_ARB(before);
    CS_ARB(after);
    for (slong round = 0; round < rounds; round++) {
        double error = log_norm(d->here.gradient, p);
        cs_progress(d->model->attempt.context, "tuning",
                    fmin(fmax(-error / (double)accuracy, 0), 1));
        if (!refresh(d, error, accuracy, false))
            return false;
        find_step(step, d);
        double size = log_norm(step, p);
        if (size < (double)-accuracy - 4)
            return true;
        d->unbounded = is_unbounded(d) || (size > -4 && error < -2.0 * MIN_ACCURACY);
        if (d->unbounded || !move(d, step, fmin(stretch, MAX_STEP * exp2(-size))))
            return false;
        dot(before, d, step, d->here.gradient);
        dot(after, d, step, d->trial.gradient);
        arb_div(after, after, before, d->bits);
        stretch = to_double(after) > 0.9 ? 2 * stretch : 1;
        remember(d);
        cs_position former = d->here;
        d->here = d->trial;
        d->trial = former;
    }
    return cs_attempt_refuse(&d->model->attempt, "the weights do not settle");
}

bool cs_descend(cs_descent *d, slong accuracy)
{
    arb_ptr step = _arb_vec_init(dimension(d) + 1);
    double error = d->bits > 0 || dimension(d) == 0 ? -INFINITY : 0;
    bool done = refresh(d, error, accuracy, true) && iterate(d, step, accuracy);
    _arb_vec_clear(step, dimension(d) + 1);
    return done;
}
