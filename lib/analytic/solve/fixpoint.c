/* Newton's iteration on one component, the proof of its result, and the rest of its germs.
 *
 * Started from the constant terms, the iteration converges to the value of the series at every
 * point inside the disc (Pivoteau, Salvy and Soria). It runs on midpoints, and only its last
 * iterate is enclosed in a ball. Each further monomial of the germs then costs one more solution of
 * a linear system with the same J. */
#include "analytic/solve/fixpoint.h"

#include "analytic/solve/term.h"

enum { SETTLED_BITS = 6, SPARE_ROUNDS = 200, PATIENCE = 12, STALLED_BITS = 16, DAMPING_BITS = 8 };

static cs_germ *germ_at(const cs_fixpoint *fix, size_t position)
{
    return fix->site->germs + fix->component->ids[position];
}

static bool is_feedback(const cs_fixpoint *fix, size_t position)
{
    return fix->site->structure->facts[fix->component->ids[position]].feedback;
}

static bool is_unknown(const cs_fixpoint *fix, size_t position)
{
    return is_feedback(fix, position) && position != fix->linear.skipped;
}

static acb_ptr *guess_of(const cs_fixpoint *fix)
{
    return fix->site->model->hints.guesses + fix->component->index;
}

static bool is_warm(const cs_fixpoint *fix)
{
    return fix->site->family->warm && fix->site->index == 1;
}

void cs_fixpoint_restart(cs_fixpoint *fix)
{
    const cs_component *component = fix->component;
    fix->linear.skipped = CS_NONE;
    for (size_t i = 0; i < component->count; i++) {
        if (!is_feedback(fix, i))
            continue;
        if (is_warm(fix) && *guess_of(fix))
            cs_germ_set_value(germ_at(fix, i), *guess_of(fix) + i);
        else if (cs_term_at(fix->site->structure, component->ids[i])->varies)
            cs_germ_clear(germ_at(fix, i));
        else
            cs_germ_set_integer(germ_at(fix, i),
                                &cs_term_at(fix->site->structure, component->ids[i])->constant);
    }
}

void cs_fixpoint_init(cs_fixpoint *fix, cs_site *site, cs_component *component)
{
    *fix = (cs_fixpoint){site, component, .vector = _acb_vec_init((slong)component->count),
                         .images = CS_NEW(cs_germ, component->count)};
    cs_linear_init(&fix->linear, cs_jacobian_pattern(site->structure, component),
                   &site->family->accuracy);
    cs_fixpoint_restart(fix);
}

void cs_fixpoint_clear(cs_fixpoint *fix)
{
    if (!fix->component)
        return;
    for (size_t i = 0; i < fix->component->count; i++)
        cs_germ_clear(fix->images + i);
    cs_free(fix->images);
    _acb_vec_clear(fix->vector, (slong)fix->component->count);
    cs_linear_clear(&fix->linear);
    *fix = (cs_fixpoint){0};
}

/* Computes the other terms from the unknowns, and then the images H(Y). */
static bool sweep(cs_fixpoint *fix, const cs_accuracy *frozen)
{
    const cs_component *component = fix->component;
    for (size_t i = 0; i < component->count; i++)
        if (!is_feedback(fix, i) &&
            !cs_term_germ(germ_at(fix, i), fix->site, component->ids[i], frozen))
            return false;
    for (size_t i = 0; i < component->count; i++)
        if (is_feedback(fix, i) &&
            !cs_term_germ(fix->images + i, fix->site, component->ids[i], frozen))
            return false;
    return cs_poll(fix->site->attempt->context);
}

/* A Box's value is given. Its further terms follow those of its first operand. */
bool cs_fixpoint_weigh(cs_fixpoint *fix, bool integrating)
{
    cs_site *site = fix->site;
    acb_ptr weight = fix->linear.weights;
    for (size_t i = 0; i < fix->component->count; i++) {
        cs_id id = fix->component->ids[i];
        const cs_term *term = cs_term_at(site->structure, id);
        for (size_t j = 0; j < term->count; j++) {
            if (!cs_is_inside(site->structure, id, j))
                continue;
            acb_zero(weight);
            if (term->op == CS_BOX && integrating && j == 0)
                cs_germ_coefficient(weight, site->germs + term->operands[1].id, 0, 0);
            if (term->op != CS_BOX && !cs_term_partial(weight, site, id, j))
                return false;
            weight++;
        }
    }
    return true;
}

bool cs_fixpoint_factor(cs_fixpoint *fix)
{
    return cs_linear_factor(&fix->linear, fix->site->real) ||
           cs_attempt_stop(fix->site->attempt, fix->site->real ? CS_BEYOND : CS_IMPRECISE);
}

static bool solve(cs_fixpoint *fix, bool rough)
{
    return cs_linear_solve(fix->vector, &fix->linear, rough) ||
           cs_attempt_stop(fix->site->attempt, CS_IMPRECISE);
}

/* Leaves H(Y) - Y in the vector. It has settled when every entry is mere rounding error, and the
 * entries are then replaced by balls about 0 that hold them. */
static bool find_residual(bool *settled, cs_fixpoint *fix)
{
    slong bits = fix->linear.accuracy.bits;
    CS_ACB(y);
    CS_MAG(floor);
    CS_MAG(size);
    *settled = true;
    for (size_t i = 0; i < fix->component->count; i++) {
        acb_ptr r = fix->vector + i;
        acb_zero(r);
        if (!is_unknown(fix, i))
            continue;
        if (!cs_site_needs_value(fix->site, fix->images + i))
            return false;
        cs_germ_coefficient(r, fix->images + i, 0, 0);
        cs_germ_coefficient(y, germ_at(fix, i), 0, 0);
        acb_sub(r, r, y, bits);
        if (!acb_is_finite(r))
            return cs_attempt_stop(fix->site->attempt, CS_BEYOND);
        acb_get_mag(size, r);
        acb_get_mag(floor, y);
        mag_mul_2exp_si(floor, floor, SETTLED_BITS - bits);
        *settled = *settled && (mag_cmp(size, floor) <= 0 || acb_rel_accuracy_bits(r) <= 4);
        if (acb_contains_zero(r) || acb_rel_accuracy_bits(r) < 1) {
            acb_zero(r);
            mag_set(arb_radref(acb_realref(r)), size);
        }
        arb_add_error_mag(acb_realref(r), floor);
    }
    for (size_t i = 0; *settled && i < fix->component->count; i++) {
        acb_get_mag(size, fix->vector + i);
        acb_zero(fix->vector + i);
        mag_set(arb_radref(acb_realref(fix->vector + i)), size);
    }
    return true;
}

/* Adds the vector to the unknowns, and keeps their midpoints. If the iteration is impatient, it
 * returns log2 of the largest relative change. */
static double advance(cs_fixpoint *fix)
{
    CS_ACB(y);
    double change = -INFINITY;
    for (size_t i = 0; i < fix->component->count; i++) {
        if (!is_unknown(fix, i))
            continue;
        cs_germ_coefficient(y, germ_at(fix, i), 0, 0);
        acb_add(y, y, fix->vector + i, fix->linear.accuracy.bits);
        acb_get_mid(y, y);
        cs_germ_set_value(germ_at(fix, i), y);
        if (fix->impatient)
            change = fmax(change, cs_log2(acb_realref(fix->vector + i)) - cs_log2(acb_realref(y)));
    }
    return change;
}

/* Whether the proof below covers a recursion through this operator. It must be a series in its
 * direct operands with no negative coefficient, and its derivatives must be enclosures. */
static bool is_provable(cs_operator op)
{
    switch (op) {
    case CS_RULE:
    case CS_SUM:
    case CS_PRODUCT:
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
        return true;
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_MARK:
    case CS_DILATE:
    case CS_THETA:
    case CS_BOX:
    case CS_COMPOSE:
    case CS_SUBSETS:
    case CS_SHIFT:
    case CS_DIAGONAL:
    case CS_CHAIN:
        break;
    }
    return false;
}

/* Checks the enclosure. Let the unknowns be the balls Y +- e, and let J be computed over those
 * balls. If |H(Y) - Y| + |J| e < e, then H maps the balls into themselves and contracts there, so
 * they hold a solution. If H has no negative coefficient, only the value of the series can be a
 * solution at which J contracts. The first pass below carries e to the terms that are not
 * unknowns. */
static bool is_proved(cs_fixpoint *fix, acb_srcptr residual)
{
    const cs_pattern *pattern = fix->linear.pattern;
    mag_ptr error = _mag_vec_init((slong)pattern->size),
            image = _mag_vec_init((slong)pattern->size);
    CS_ACB(y);
    CS_MAG(weight);
    bool proved = true;
    for (size_t i = 0; i < pattern->size; i++) {
        cs_operator op = cs_term_at(fix->site->structure, fix->component->ids[i])->op;
        proved = proved && is_provable(op);
        cs_germ_coefficient(y, germ_at(fix, i), 0, 0);
        if (is_feedback(fix, i))
            mag_set(error + i, arb_radref(acb_realref(y)));
        acb_get_mag(image + i, residual + i);
    }
    for (int feedback = 0; feedback <= 1; feedback++) {
        for (size_t e = 0; e < pattern->entries.count; e++) {
            cs_entry at = pattern->entries.at[e];
            acb_get_mag(weight, fix->linear.weights + e);
            if (is_feedback(fix, at.row) == feedback)
                mag_addmul((feedback ? image : error) + at.row, weight, error + at.column);
        }
    }
    for (size_t i = 0; i < pattern->size; i++)
        proved = proved && (!is_feedback(fix, i) || mag_cmp(image + i, error + i) < 0);
    _mag_vec_clear(error, (slong)pattern->size);
    _mag_vec_clear(image, (slong)pattern->size);
    return proved;
}

/* Gives each unknown twice the error that the residual implies to first order, and tries to prove
 * that this is enough. */
static bool enclose(cs_fixpoint *fix, const cs_accuracy *values)
{
    cs_site *site = fix->site;
    slong count = (slong)fix->component->count;
    acb_ptr residual = _acb_vec_init(count);
    _acb_vec_set(residual, fix->vector, count);
    bool fine = solve(fix, false);
    CS_ACB(y);
    CS_MAG(error);
    for (size_t i = 0; fine && i < fix->component->count; i++) {
        if (!is_unknown(fix, i))
            continue;
        cs_germ_coefficient(y, germ_at(fix, i), 0, 0);
        if (is_warm(fix)) {
            if (!*guess_of(fix))
                *guess_of(fix) = _acb_vec_init(count);
            acb_set(*guess_of(fix) + i, y);
        }
        acb_get_mag(error, fix->vector + i);
        mag_mul_2exp_si(error, error, 1);
        arb_add_error_mag(acb_realref(y), error);
        if (!site->real)
            arb_add_error_mag(acb_imagref(y), error);
        cs_germ_set_value(germ_at(fix, i), y);
    }
    if (fine && (site->attempt->proved || (site->index == 1 && !site->family->rough)))
        fine = sweep(fix, values) && cs_fixpoint_weigh(fix, false) && cs_fixpoint_factor(fix);
    site->attempt->proved = site->attempt->proved && fine && site->real && is_proved(fix, residual);
    _acb_vec_clear(residual, count);
    return fine;
}

/* At a branch point each round only halves the error. So the iteration has stalled if its changes
 * are small, but shrink by less than a factor 4. */
bool cs_fixpoint_newton(cs_fixpoint *fix)
{
    cs_accuracy values = fix->linear.accuracy;
    values.limit = CS_VALUE_ONLY;
    double former = 0;
    fix->stalled = false;
    _acb_vec_zero(fix->vector, (slong)fix->component->count);
    advance(fix);
    for (slong round = 0; round < values.bits + SPARE_ROUNDS; round++) {
        bool settled = false;
        const cs_model *model = fix->site->model;
        if (model->watcher)
            model->watcher(model->watcher_data, fix->site, fix->component, round);
        if (!sweep(fix, &values) || !find_residual(&settled, fix) ||
            !cs_fixpoint_weigh(fix, false) || !cs_fixpoint_factor(fix))
            return false;
        if (settled)
            return enclose(fix, &values);
        if (!solve(fix, true))
            return false;
        double change = advance(fix);
        fix->stalled =
            fix->impatient && round > PATIENCE && change < -STALLED_BITS && change > former - 2;
        if (fix->stalled)
            return true;
        former = change;
    }
    return cs_attempt_stop(fix->site->attempt, CS_IMPRECISE);
}

/* The largest monomial of the images whose power is above `done`, or NULL if their error terms hide
 * it. It lowers `order` to that of the images, and gives the monomial's power of the logarithm. */
static const cs_scale *next_scale(double *order, int *logs, const cs_fixpoint *fix, double done)
{
    const cs_scale *next = NULL;
    for (size_t i = 0; i < fix->component->count; i++) {
        const cs_germ *image = fix->images + i;
        if (!is_unknown(fix, i))
            continue;
        *order = fmin(*order, image->kind == CS_GERM_KNOWN ? image->order : -INFINITY);
        for (size_t j = 0; j < image->terms.count; j++) {
            const cs_scale *term = &image->terms.at[j];
            if (term->rank < done + CS_SAME_RANK)
                continue;
            if (!next || term->rank < next->rank - CS_SAME_RANK ||
                (term->rank < next->rank + CS_SAME_RANK && term->logs > next->logs))
                next = term;
            break;
        }
    }
    *logs = next ? next->logs : 0;
    return next && next->rank < *order - CS_SAME_RANK ? next : NULL;
}

/* Adds one monomial to the unknowns. The images were computed without it, so if their coefficients
 * are b, its own coefficients c satisfy c = b + J c. */
static bool add_scale(cs_fixpoint *fix, const cs_scale *scale, int logs)
{
    for (size_t i = 0; i < fix->component->count; i++) {
        acb_zero(fix->vector + i);
        if (is_unknown(fix, i))
            cs_germ_coefficient(fix->vector + i, fix->images + i, scale->rank, logs);
    }
    if (!solve(fix, false))
        return false;
    for (size_t i = 0; i < fix->component->count; i++)
        if (is_unknown(fix, i))
            cs_germ_put(germ_at(fix, i), fix->vector + i, &scale->power, logs,
                        fix->linear.accuracy.bits);
    return true;
}

static bool has_unknowns(const cs_fixpoint *fix)
{
    bool any = false;
    for (size_t i = 0; !any && i < fix->component->count; i++)
        any = is_unknown(fix, i);
    return any;
}

bool cs_fixpoint_expand(cs_fixpoint *fix, bool from_nothing)
{
    double done = from_nothing ? -INFINITY : 0, order = fix->linear.accuracy.limit;
    for (size_t i = 0; i < fix->component->count; i++)
        if (is_unknown(fix, i))
            (from_nothing ? cs_germ_clear : cs_germ_freeze)(germ_at(fix, i));
    for (bool more = has_unknowns(fix); more;) {
        int logs = 0;
        if (!sweep(fix, NULL))
            return false;
        order = fix->linear.accuracy.limit;
        const cs_scale *next = next_scale(&order, &logs, fix, done);
        for (; next && logs >= 0; logs--)
            if (!add_scale(fix, next, logs))
                return false;
        done = next ? next->rank : done;
        more = next && (fix->site->singular || done + 1 < order - CS_SAME_RANK);
    }
    for (size_t i = 0; i < fix->component->count; i++) {
        if (is_unknown(fix, i) && isinf(order))
            cs_germ_set_kind(germ_at(fix, i), CS_MAX(fix->images[i].kind, CS_GERM_UNKNOWN));
        else if (is_unknown(fix, i))
            cs_germ_truncate(germ_at(fix, i), order);
    }
    return sweep(fix, NULL);
}

/* Approximates the dominant eigenvector of |J|, by solving x = 1 + t |J| x for a t just below 1. If
 * `source` is not NULL, it gives the entry of J for each entry of the pattern. */
static void perron_vector(acb_ptr result, const cs_fixpoint *fix, const cs_pattern *pattern,
                          const cs_id *source)
{
    cs_linear system;
    cs_linear_init(&system, pattern, &(cs_accuracy){fix->site->attempt->context, FLINT_BITS, 1});
    CS_ARB(share);
    arb_set_d(share, 1 - exp2(-DAMPING_BITS));
    for (size_t e = 0; e < pattern->entries.count; e++) {
        arb_ptr weight = acb_realref(system.weights + e);
        acb_abs(weight, fix->linear.weights + (source ? source[e] : e), FLINT_BITS);
        arb_mul(weight, weight, share, FLINT_BITS);
    }
    for (size_t i = 0; i < pattern->size; i++)
        acb_one(result + i);
    if (cs_linear_factor(&system, false))
        cs_linear_solve(result, &system, true);
    cs_linear_clear(&system);
}

/* Transposes a pattern and reverses its order, so that most entries stay below the diagonal.
 * Returns the original index of each entry, for cs_free. */
static cs_id *transpose(cs_pattern *result, const cs_pattern *pattern)
{
    cs_id last = (cs_id)pattern->size - 1, *source = cs_allocate_ids(pattern->entries.count);
    cs_id *start = CS_NEW(cs_id, pattern->size + 1);
    *result = (cs_pattern){.size = pattern->size};
    for (size_t e = 0; e < pattern->entries.count; e++)
        start[last - pattern->entries.at[e].column + 1]++;
    for (size_t i = 0; i < pattern->size; i++)
        start[i + 1] += start[i];
    for (cs_id e = 0; e < pattern->entries.count; e++)
        source[start[last - pattern->entries.at[e].column]++] = e;
    for (size_t e = 0; e < pattern->entries.count; e++) {
        cs_entry at = pattern->entries.at[source[e]];
        CS_PUSH(result->entries, (cs_entry){last - at.column, last - at.row});
    }
    cs_free(start);
    cs_pattern_plan(result);
    return source;
}

/* The dominant eigenvalue of J depends most on the row in which the product of its left and right
 * eigenvectors is largest. Removing that row should lower it most. */
cs_id cs_fixpoint_choose_pin(cs_fixpoint *fix)
{
    size_t count = fix->component->count, unknowns = 0;
    cs_id best = 0;
    for (cs_id i = 0; i < count; i++) {
        unknowns += is_feedback(fix, i);
        best = is_feedback(fix, i) ? i : best;
    }
    if (unknowns == 1)
        return best;
    cs_pattern transposed;
    cs_id *source = transpose(&transposed, fix->linear.pattern);
    acb_ptr left = _acb_vec_init((slong)count);
    perron_vector(fix->vector, fix, fix->linear.pattern, NULL);
    perron_vector(left, fix, &transposed, source);
    double most = -INFINITY;
    for (cs_id i = 0; i < count; i++) {
        double share =
            cs_log2(acb_realref(fix->vector + i)) + cs_log2(acb_realref(left + count - 1 - i));
        if (is_feedback(fix, i) && share > most) {
            most = share;
            best = i;
        }
    }
    _acb_vec_clear(left, (slong)count);
    cs_free(source);
    cs_pattern_clear(&transposed);
    return best;
}

void cs_fixpoint_pin(cs_fixpoint *fix, cs_id position, const cs_germ *y)
{
    fix->linear.skipped = position;
    cs_germ_set(germ_at(fix, position), y);
}

bool cs_fixpoint_slope(acb_t result, cs_fixpoint *fix)
{
    const cs_pattern *pattern = fix->linear.pattern;
    _acb_vec_zero(fix->vector, (slong)pattern->size);
    acb_one(fix->vector + fix->linear.skipped);
    if (!solve(fix, false))
        return false;
    acb_zero(result);
    for (size_t e = 0; e < pattern->entries.count; e++)
        if (pattern->entries.at[e].row == fix->linear.skipped)
            acb_addmul(result, fix->linear.weights + e, fix->vector + pattern->entries.at[e].column,
                       fix->linear.accuracy.bits);
    return true;
}

bool cs_fixpoint_probe(arb_t excess, arb_t tilt, cs_fixpoint *fix, cs_id pin, const arb_t y)
{
    CS_ACB(value);
    CS_GERM(given);
    acb_set_arb(value, y);
    cs_germ_set_value(given, value);
    cs_fixpoint_pin(fix, pin, given);
    fix->impatient = false;
    if (!cs_fixpoint_newton(fix) || !cs_site_needs_value(fix->site, fix->images + pin) ||
        !cs_fixpoint_slope(value, fix))
        return false;
    arb_sub_ui(tilt, acb_realref(value), 1, fix->linear.accuracy.bits);
    cs_germ_coefficient(value, fix->images + pin, 0, 0);
    arb_sub(excess, acb_realref(value), y, fix->linear.accuracy.bits);
    return true;
}
