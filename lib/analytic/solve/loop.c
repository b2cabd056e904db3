/* Newton's iteration from below converges to the series' value wherever J contracts on the way
 * (Pivoteau, Salvy and Soria). Each later term of a germ is one more solution with the same J. */
#include "analytic/solve/loop.h"

#include "analytic/solve/term.h"

enum { SETTLED_BITS = 6, SPARE_ROUNDS = 200, PATIENCE = 12, STALLED_BITS = 16, DAMPING_BITS = 8 };

static cs_germ *germ_at(const cs_loop *loop, size_t position)
{
    return loop->site->germs + loop->part->ids[position];
}

static bool is_feedback(const cs_loop *loop, size_t position)
{
    return loop->site->model->facts[loop->part->ids[position]].feedback;
}

static bool is_unknown(const cs_loop *loop, size_t position)
{
    return is_feedback(loop, position) && position != loop->linear.skipped;
}

static bool is_warm(const cs_loop *loop)
{
    return loop->site->family->warm && loop->site->index == 1;
}

void cs_loop_restart(cs_loop *loop)
{
    const cs_part *part = loop->part;
    loop->linear.skipped = CS_NONE;
    for (size_t i = 0; i < part->count; i++) {
        if (!is_feedback(loop, i))
            continue;
        if (is_warm(loop) && part->guess)
            cs_germ_set_value(germ_at(loop, i), part->guess + i);
        else if (cs_model_term(loop->site->model, part->ids[i])->varies)
            cs_germ_clear(germ_at(loop, i));
        else
            cs_germ_set_integer(germ_at(loop, i),
                                &cs_model_term(loop->site->model, part->ids[i])->constant);
    }
}

void cs_loop_init(cs_loop *loop, cs_site *site, cs_part *part)
{
    *loop = (cs_loop){site, part, .vector = _acb_vec_init((slong)part->count),
                      .images = CS_NEW(cs_germ, part->count)};
    cs_linear_init(&loop->linear, cs_model_pattern(site->model, part), &site->family->accuracy);
    cs_loop_restart(loop);
}

void cs_loop_clear(cs_loop *loop)
{
    if (!loop->part)
        return;
    for (size_t i = 0; i < loop->part->count; i++)
        cs_germ_clear(loop->images + i);
    cs_free(loop->images);
    _acb_vec_clear(loop->vector, (slong)loop->part->count);
    cs_linear_clear(&loop->linear);
    *loop = (cs_loop){0};
}

/* Evaluates all the terms from the unknowns. */
static bool loop_sweep(cs_loop *loop, const cs_accuracy *frozen)
{
    const cs_part *part = loop->part;
    for (size_t i = 0; i < part->count; i++)
        if (!is_feedback(loop, i) &&
            !cs_term_germ(germ_at(loop, i), loop->site, part->ids[i], frozen))
            return false;
    for (size_t i = 0; i < part->count; i++)
        if (is_feedback(loop, i) &&
            !cs_term_germ(loop->images + i, loop->site, part->ids[i], frozen))
            return false;
    return cs_poll(loop->site->model->context);
}

/* A Box's value is given. Its further terms follow those of its first operand. */
bool cs_loop_weigh(cs_loop *loop, bool integrating)
{
    cs_site *site = loop->site;
    acb_ptr weight = loop->linear.weights;
    for (size_t i = 0; i < loop->part->count; i++) {
        cs_id id = loop->part->ids[i];
        const cs_term *term = cs_model_term(site->model, id);
        for (size_t j = 0; j < term->count; j++) {
            if (!cs_is_inside(site->model, id, j))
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

bool cs_loop_factor(cs_loop *loop)
{
    return cs_linear_factor(&loop->linear, loop->site->real) ||
           cs_model_stop(loop->site->model, loop->site->real ? CS_BEYOND : CS_IMPRECISE);
}

static bool solve(cs_loop *loop, bool rough)
{
    return cs_linear_solve(loop->vector, &loop->linear, rough) ||
           cs_model_stop(loop->site->model, CS_IMPRECISE);
}

/* Leaves H(Y) - Y in the vector. Once every entry is mere rounding error, they become radii. */
static bool find_residual(bool *settled, cs_loop *loop)
{
    slong bits = loop->linear.accuracy.bits;
    CS_ACB(y);
    CS_MAG(floor);
    CS_MAG(size);
    *settled = true;
    for (size_t i = 0; i < loop->part->count; i++) {
        acb_ptr r = loop->vector + i;
        acb_zero(r);
        if (!is_unknown(loop, i))
            continue;
        if (!cs_site_needs_value(loop->site, loop->images + i))
            return false;
        cs_germ_coefficient(r, loop->images + i, 0, 0);
        cs_germ_coefficient(y, germ_at(loop, i), 0, 0);
        acb_sub(r, r, y, bits);
        if (!acb_is_finite(r))
            return cs_model_stop(loop->site->model, CS_BEYOND);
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
    for (size_t i = 0; *settled && i < loop->part->count; i++) {
        acb_get_mag(size, loop->vector + i);
        acb_zero(loop->vector + i);
        mag_set(arb_radref(acb_realref(loop->vector + i)), size);
    }
    return true;
}

/* Adds the vector to the unknowns. Returns log2 of the largest relative change. */
static double advance(cs_loop *loop)
{
    CS_ACB(y);
    double change = -INFINITY;
    for (size_t i = 0; i < loop->part->count; i++) {
        if (!is_unknown(loop, i))
            continue;
        cs_germ_coefficient(y, germ_at(loop, i), 0, 0);
        acb_add(y, y, loop->vector + i, loop->linear.accuracy.bits);
        acb_get_mid(y, y);
        cs_germ_set_value(germ_at(loop, i), y);
        if (loop->impatient)
            change = fmax(change, cs_log2(acb_realref(loop->vector + i)) - cs_log2(acb_realref(y)));
    }
    return change;
}

/* The proof: over the balls Y +- e, the map H moves the centre and stretches e by less than e. So
 * it contracts there, and a positive system has no other solution with a J that contracts. */
static bool is_proved(cs_loop *loop, acb_srcptr residual)
{
    const cs_pattern *pattern = loop->linear.pattern;
    mag_ptr error = _mag_vec_init((slong)pattern->size),
            image = _mag_vec_init((slong)pattern->size);
    CS_ACB(y);
    CS_MAG(weight);
    bool proved = true;
    for (size_t i = 0; i < pattern->size; i++) {
        cs_operator op = cs_model_term(loop->site->model, loop->part->ids[i])->op;
        proved = proved && op != CS_SUBSETS && op != CS_COMPOSE;
        cs_germ_coefficient(y, germ_at(loop, i), 0, 0);
        if (is_feedback(loop, i))
            mag_set(error + i, arb_radref(acb_realref(y)));
        acb_get_mag(image + i, residual + i);
    }
    for (int feedback = 0; feedback <= 1; feedback++) {
        for (size_t e = 0; e < pattern->entries.count; e++) {
            cs_entry at = pattern->entries.at[e];
            acb_get_mag(weight, loop->linear.weights + e);
            if (is_feedback(loop, at.row) == feedback)
                mag_addmul((feedback ? image : error) + at.row, weight, error + at.column);
        }
    }
    for (size_t i = 0; i < pattern->size; i++)
        proved = proved && (!is_feedback(loop, i) || mag_cmp(image + i, error + i) < 0);
    _mag_vec_clear(error, (slong)pattern->size);
    _mag_vec_clear(image, (slong)pattern->size);
    return proved;
}

/* Gives the unknowns twice the radius that the residual implies to first order. */
static bool enclose(cs_loop *loop, const cs_accuracy *values)
{
    cs_site *site = loop->site;
    slong count = (slong)loop->part->count;
    acb_ptr residual = _acb_vec_init(count);
    _acb_vec_set(residual, loop->vector, count);
    bool fine = solve(loop, false);
    CS_ACB(y);
    CS_MAG(error);
    for (size_t i = 0; fine && i < loop->part->count; i++) {
        if (!is_unknown(loop, i))
            continue;
        cs_germ_coefficient(y, germ_at(loop, i), 0, 0);
        if (is_warm(loop)) {
            loop->part->guess = loop->part->guess ? loop->part->guess : _acb_vec_init(count);
            acb_set(loop->part->guess + i, y);
        }
        acb_get_mag(error, loop->vector + i);
        mag_mul_2exp_si(error, error, 1);
        arb_add_error_mag(acb_realref(y), error);
        if (!site->real)
            arb_add_error_mag(acb_imagref(y), error);
        cs_germ_set_value(germ_at(loop, i), y);
    }
    if (fine && (site->model->proved || (site->index == 1 && !site->family->rough)))
        fine = loop_sweep(loop, values) && cs_loop_weigh(loop, false) && cs_loop_factor(loop);
    site->model->proved = site->model->proved && fine && site->real && is_proved(loop, residual);
    _acb_vec_clear(residual, count);
    return fine;
}

bool cs_loop_newton(cs_loop *loop)
{
    cs_accuracy values = loop->linear.accuracy;
    values.limit = CS_VALUE_ONLY;
    double former = 0;
    loop->stalled = false;
    _acb_vec_zero(loop->vector, (slong)loop->part->count);
    advance(loop);
    for (slong round = 0; round < values.bits + SPARE_ROUNDS; round++) {
        bool settled = false;
        const cs_model *model = loop->site->model;
        if (model->watcher)
            model->watcher(model->watcher_data, loop->site, loop->part, round);
        if (!loop_sweep(loop, &values) || !find_residual(&settled, loop) ||
            !cs_loop_weigh(loop, false) || !cs_loop_factor(loop))
            return false;
        if (settled)
            return enclose(loop, &values);
        if (!solve(loop, true))
            return false;
        double change = advance(loop);
        loop->stalled =
            loop->impatient && round > PATIENCE && change < -STALLED_BITS && change > former - 2;
        if (loop->stalled)
            return true;
        former = change;
    }
    return cs_model_stop(loop->site->model, CS_IMPRECISE);
}

/* The largest term of the images with a rank above `done` and below `order`, which it lowers to
 * theirs. Also gives the highest power of log at that rank. */
static const cs_scale *next_scale(double *order, int *logs, const cs_loop *loop, double done)
{
    const cs_scale *next = NULL;
    for (size_t i = 0; i < loop->part->count; i++) {
        const cs_germ *image = loop->images + i;
        if (!is_unknown(loop, i))
            continue;
        *order = fmin(*order, image->shape == CS_GERM_KNOWN ? image->order : -INFINITY);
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

static bool add_scale(cs_loop *loop, const cs_scale *scale, int logs)
{
    for (size_t i = 0; i < loop->part->count; i++) {
        acb_zero(loop->vector + i);
        if (is_unknown(loop, i))
            cs_germ_coefficient(loop->vector + i, loop->images + i, scale->rank, logs);
    }
    if (!solve(loop, false))
        return false;
    for (size_t i = 0; i < loop->part->count; i++)
        if (is_unknown(loop, i))
            cs_germ_put(germ_at(loop, i), loop->vector + i, &scale->power, logs,
                        loop->linear.accuracy.bits);
    return true;
}

static bool has_unknowns(const cs_loop *loop)
{
    bool any = false;
    for (size_t i = 0; !any && i < loop->part->count; i++)
        any = is_unknown(loop, i);
    return any;
}

bool cs_loop_expand(cs_loop *loop, bool from_nothing)
{
    double done = from_nothing ? -INFINITY : 0, order = loop->linear.accuracy.limit;
    for (size_t i = 0; i < loop->part->count; i++)
        if (is_unknown(loop, i))
            (from_nothing ? cs_germ_clear : cs_germ_freeze)(germ_at(loop, i));
    for (bool more = has_unknowns(loop); more;) {
        int logs = 0;
        if (!loop_sweep(loop, NULL))
            return false;
        order = loop->linear.accuracy.limit;
        const cs_scale *next = next_scale(&order, &logs, loop, done);
        for (; next && logs >= 0; logs--)
            if (!add_scale(loop, next, logs))
                return false;
        done = next ? next->rank : done;
        more = next && (loop->site->singular || done + 1 < order - CS_SAME_RANK);
    }
    for (size_t i = 0; i < loop->part->count; i++) {
        if (is_unknown(loop, i) && isinf(order))
            cs_germ_set_shape(germ_at(loop, i), CS_MAX(loop->images[i].shape, CS_GERM_UNKNOWN));
        else if (is_unknown(loop, i))
            cs_germ_truncate(germ_at(loop, i), order);
    }
    return loop_sweep(loop, NULL);
}

/* Solves x = 1 + J x, with J a little smaller and all its signs positive. */
static void perron_vector(acb_ptr result, const cs_loop *loop, const cs_pattern *pattern,
                          const cs_id *source)
{
    cs_linear system;
    cs_linear_init(&system, pattern, &(cs_accuracy){loop->site->model->context, FLINT_BITS, 1});
    CS_ARB(share);
    arb_set_d(share, 1 - exp2(-DAMPING_BITS));
    for (size_t e = 0; e < pattern->entries.count; e++) {
        arb_ptr weight = acb_realref(system.weights + e);
        acb_abs(weight, loop->linear.weights + (source ? source[e] : e), FLINT_BITS);
        arb_mul(weight, weight, share, FLINT_BITS);
    }
    for (size_t i = 0; i < pattern->size; i++)
        acb_one(result + i);
    if (cs_linear_factor(&system, false))
        cs_linear_solve(result, &system, true);
    cs_linear_clear(&system);
}

/* Transposed, and with the order reversed. Returns where each entry came from. */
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

/* The unknown with the largest share of the dominant eigenvalue. */
cs_id cs_loop_choose_pin(cs_loop *loop)
{
    size_t count = loop->part->count, unknowns = 0;
    cs_id best = 0;
    for (cs_id i = 0; i < count; i++) {
        unknowns += is_feedback(loop, i);
        best = is_feedback(loop, i) ? i : best;
    }
    if (unknowns == 1)
        return best;
    cs_pattern transposed;
    cs_id *source = transpose(&transposed, loop->linear.pattern);
    acb_ptr left = _acb_vec_init((slong)count);
    perron_vector(loop->vector, loop, loop->linear.pattern, NULL);
    perron_vector(left, loop, &transposed, source);
    double most = -INFINITY;
    for (cs_id i = 0; i < count; i++) {
        double share =
            cs_log2(acb_realref(loop->vector + i)) + cs_log2(acb_realref(left + count - 1 - i));
        if (is_feedback(loop, i) && share > most) {
            most = share;
            best = i;
        }
    }
    _acb_vec_clear(left, (slong)count);
    cs_free(source);
    cs_pattern_clear(&transposed);
    return best;
}

void cs_loop_pin(cs_loop *loop, cs_id position, const cs_germ *y)
{
    loop->linear.skipped = position;
    cs_germ_set(germ_at(loop, position), y);
}

bool cs_loop_slope(acb_t result, cs_loop *loop)
{
    const cs_pattern *pattern = loop->linear.pattern;
    _acb_vec_zero(loop->vector, (slong)pattern->size);
    acb_one(loop->vector + loop->linear.skipped);
    if (!solve(loop, false))
        return false;
    acb_zero(result);
    for (size_t e = 0; e < pattern->entries.count; e++)
        if (pattern->entries.at[e].row == loop->linear.skipped)
            acb_addmul(result, loop->linear.weights + e,
                       loop->vector + pattern->entries.at[e].column, loop->linear.accuracy.bits);
    return true;
}

bool cs_loop_probe(arb_t excess, arb_t tilt, cs_loop *loop, cs_id pin, const arb_t y)
{
    CS_ACB(value);
    CS_GERM(given);
    acb_set_arb(value, y);
    cs_germ_set_value(given, value);
    cs_loop_pin(loop, pin, given);
    loop->impatient = false;
    if (!cs_loop_newton(loop) || !cs_site_needs_value(loop->site, loop->images + pin) ||
        !cs_loop_slope(value, loop))
        return false;
    arb_sub_ui(tilt, acb_realref(value), 1, loop->linear.accuracy.bits);
    cs_germ_coefficient(value, loop->images + pin, 0, 0);
    arb_sub(excess, acb_realref(value), y, loop->linear.accuracy.bits);
    return true;
}
