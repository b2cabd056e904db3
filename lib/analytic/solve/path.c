/* Solving the differential equations of the Boxes, by Gragg's midpoint rule with Richardson's
 * extrapolation. That reaches any order from values of the equations alone.
 *
 * Each advance uses a variable t, with z = centre - (centre - position) exp(-t). The centre is the
 * estimated singularity. A power of the distance to it is then an exponential in t, so the strides
 * can stay long however close the path comes. */
#include "analytic/solve/path.h"

enum { MAX_STEPS = 20000, MAX_REFUSALS = 60, MAX_ORDER = 64, FIT_ORDER = 4, START_BITS = 32 };

static slong most_columns(const cs_path *path)
{
    return 10 + path->bits / 5;
}

/* The path starts so near 0 that every Box is negligible there, and is taken as 0. */
void cs_path_init(cs_path *path, cs_model *model, const cs_component *component, const acb_t goal,
                  slong bits)
{
    *path = (cs_path){model, component, .bits = bits, .stride = 0.25, .order = 2};
    path->work = bits + 2 * most_columns(path);
    model->attempt.proved = false;
    cs_ids components = {0};
    cs_size least = (cs_size)bits;
    cs_needed_components(&components, &model->structure, component->ids[0]);
    for (size_t c = 0; c < components.count; c++) {
        const cs_component *needed = &model->structure.components.at[components.at[c]];
        for (size_t i = 0; i < needed->count; i++) {
            const cs_term *term = cs_term_at(&model->structure, needed->ids[i]);
            if (term->op == CS_BOX) {
                CS_PUSH(path->boxes, needed->ids[i]);
                least = CS_MIN(least, term->least);
            }
        }
    }
    cs_free(components.at);
    path->state = _acb_vec_init((slong)path->boxes.count);
    path->integrals = _acb_vec_init((slong)model->structure.formula.terms.count);
    acb_abs(&path->position, goal, path->work);
    acb_sgn(&path->direction, goal, path->work);
    if (acb_is_real(goal))
        acb_set_si(&path->direction, arf_sgn(arb_midref(acb_realref(goal))));
    acb_get_mid(&path->direction, &path->direction);
    arb_get_mid_arb(&path->position, &path->position);
    arb_mul_2exp_si(&path->estimate, &path->position, 1);
    arb_mul_2exp_si(&path->position, &path->position, -START_BITS - bits / (slong)least);
}

void cs_path_clear(cs_path *path)
{
    if (!path->model)
        return;
    cs_family_clear(&path->here);
    _acb_vec_clear(path->state, (slong)path->boxes.count);
    _acb_vec_clear(path->integrals, (slong)path->model->structure.formula.terms.count);
    cs_free(path->boxes.at);
    acb_clear(&path->direction);
    arb_clear(&path->position);
    arb_clear(&path->estimate);
    *path = (cs_path){0};
}

/* Makes the family at the distance r along the ray, in which the Boxes have the values `state`. */
static void place(cs_family *family, cs_path *path, const arb_t r, acb_srcptr state, double order)
{
    CS_ACB(z);
    acb_mul_arb(z, &path->direction, r, path->work);
    for (size_t i = 0; i < path->boxes.count; i++)
        acb_set(path->integrals + path->boxes.at[i], state + i);
    cs_family_clear(family);
    cs_family_init(family, path->model, z, CS_REGULAR, path->work, order);
    family->integrals = path->integrals;
    family->rough = true;
}

acb_srcptr cs_path_integrals(cs_path *path)
{
    for (size_t i = 0; i < path->boxes.count; i++) {
        acb_ptr value = path->integrals + path->boxes.at[i];
        CS_MAG(error);
        acb_get_mag(error, path->state + i);
        mag_mul_ui(error, error, 4 * (path->steps + 1));
        mag_mul_2exp_si(error, error, -path->bits);
        acb_set(value, path->state + i);
        arb_add_error_mag(acb_realref(value), error);
        if (!acb_is_one(&path->direction))
            arb_add_error_mag(acb_imagref(value), error);
    }
    return path->integrals;
}

/* The derivatives of the Boxes with respect to t, at the point that is `gap` short of the
 * centre. */
static bool slopes(acb_ptr result, cs_path *path, const arb_t centre, const arb_t gap,
                   acb_srcptr state)
{
    CS_FAMILY(family);
    CS_ARB(r);
    arb_sub(r, centre, gap, path->work);
    arb_get_mid_arb(r, r);
    place(&family, path, r, state, path->order);
    arb_div(r, gap, r, path->work);
    arb_neg(r, r);
    for (size_t i = 0; i < path->boxes.count; i++) {
        const cs_germ *g = cs_family_germ(&family, path->boxes.at[i]);
        if (!g && !cs_attempt_resume(&path->model->attempt, CS_SHORT))
            return false;
        if (!g || g->kind != CS_GERM_KNOWN || g->order < 2) {
            path->order++;
            return path->order < MAX_ORDER
                       ? slopes(result, path, centre, gap, state)
                       : cs_attempt_refuse(&path->model->attempt, "it needs too many derivatives");
        }
        cs_germ_coefficient(result + i, g, 1, 0);
        acb_mul_arb(result + i, result + i, r, path->work);
        acb_get_mid(result + i, result + i);
        if (!acb_is_finite(result + i))
            return cs_attempt_stop(&path->model->attempt, CS_BEYOND);
    }
    return true;
}

/* One advance of the path, while it is being tried. */
typedef struct {
    cs_path *path;
    arb_srcptr centre, length;
    slong size;
    acb_ptr start;        /* the slopes at its start */
    acb_ptr slope, other; /* room for the midpoint rule */
    acb_ptr table;        /* the last row of the extrapolation */
} leap;

static bool midpoint_rule(acb_ptr result, const leap *l, slong substeps)
{
    slong work = l->path->work;
    CS_ARB(h);
    CS_ARB(ratio);
    CS_ARB(gap);
    arb_div_si(h, l->length, substeps, work);
    arb_neg(ratio, h);
    arb_exp(ratio, ratio, work);
    arb_sub(gap, l->centre, &l->path->position, work);
    _acb_vec_set(l->other, l->path->state, l->size);
    _acb_vec_scalar_mul_arb(result, l->start, l->size, h, work);
    _acb_vec_add(result, result, l->other, l->size, work);
    arb_mul_2exp_si(h, h, 1);
    for (slong k = 1; k < substeps; k++) {
        arb_mul(gap, gap, ratio, work);
        for (slong i = 0; i < l->size; i++)
            acb_get_mid(result + i, result + i);
        if (!slopes(l->slope, l->path, l->centre, gap, result))
            return false;
        for (slong i = 0; i < l->size; i++) {
            acb_addmul_arb(l->other + i, l->slope + i, h, work);
            acb_swap(l->other + i, result + i);
        }
    }
    return true;
}

/* Adds result k of the midpoint rule to Neville's scheme. The table holds the scheme's last row,
 * with the most extrapolated entry first. Returns an estimate of how many bits of that are
 * right. */
static double extrapolate(const leap *l, slong k)
{
    slong work = l->path->work;
    CS_ACB(change);
    CS_ARB(size);
    double bits = k > 0 ? INFINITY : 0;
    for (slong i = 0; i < l->size; i++) {
        for (slong j = k; j-- > 0;) {
            acb_ptr entry = l->table + j * l->size + i;
            acb_sub(change, entry + l->size, entry, work);
            acb_mul_si(change, change, (j + 1) * (j + 1), work);
            acb_div_si(change, change, (k + 1) * (k + 1) - (j + 1) * (j + 1), work);
            acb_add(entry, entry + l->size, change, work);
        }
        acb_get_mid(l->table + i, l->table + i);
        acb_abs(size, l->table + i, FLINT_BITS);
        double value = cs_log2(size);
        acb_get_mid(change, change);
        acb_abs(size, change, FLINT_BITS);
        bits =
            arb_is_zero(size) ? bits : fmin(bits, value - cs_log2(size) - 2 * log2((double)k + 1));
    }
    return bits;
}

/* Tries to advance by `length` in t. Returns how many extrapolations that took, or 0 if they
 * converge too slowly and the length must shrink. */
static slong try_leap(cs_path *path, const arb_t centre, const arb_t length)
{
    slong size = (slong)path->boxes.count, most = most_columns(path), used = 0;
    acb_ptr room = _acb_vec_init((3 + most) * size);
    leap l = {path, centre, length, size, room, room + size, room + 2 * size, room + 3 * size};
    CS_ARB(gap);
    arb_sub(gap, centre, &path->position, path->work);
    bool going = slopes(l.start, path, centre, gap, path->state);
    for (slong k = 0; going && k < most && midpoint_rule(l.table + k * size, &l, 2 * k + 2); k++) {
        double bits = extrapolate(&l, k), share = (double)k / (double)most;
        used = k > 1 && bits >= (double)path->bits ? k : 0;
        going = used == 0 && (k < 6 || bits > (double)path->bits * share * share - 8);
    }
    if (used > 0)
        _acb_vec_set(path->state, l.table, size);
    _acb_vec_clear(room, (3 + most) * size);
    return used;
}

/* If u' = K (d + s)^(a - 1), then u''/u' = (a - 1)/d and u'''/u'' = (a - 2)/d. The difference of
 * the two ratios gives d, and then the first gives a. */
bool cs_fit_power(arb_t distance, arb_t power, const cs_germ *g, slong bits)
{
    if (g->kind != CS_GERM_KNOWN || g->order < FIT_ORDER)
        return false;
    CS_ACB(lower);
    CS_ACB(upper);
    for (int k = 1; k <= 2; k++) {
        arb_ptr ratio = k == 1 ? power : distance;
        cs_germ_coefficient(lower, g, k, 0);
        cs_germ_coefficient(upper, g, k + 1, 0);
        arb_div(ratio, acb_realref(upper), acb_realref(lower), bits);
        arb_mul_si(ratio, ratio, k + 1, bits);
    }
    arb_sub(distance, power, distance, bits);
    arb_inv(distance, distance, bits);
    arb_mul(power, power, distance, bits);
    arb_add_ui(power, power, 1, bits);
    return arb_is_positive(distance) && arb_is_finite(power);
}

/* Updates the estimate to the nearest singularity that any term's fit points to. If none is within
 * a factor e of the position, the estimate is e times the position. */
static bool look_ahead(cs_path *path)
{
    CS_ARB(nearest);
    CS_ARB(distance);
    CS_ARB(power);
    arb_one(nearest);
    if (acb_is_one(&path->direction)) {
        place(&path->here, path, &path->position, path->state, path->order + FIT_ORDER - 2);
        for (size_t i = 0; i < path->component->count; i++) {
            const cs_germ *g = cs_family_germ(&path->here, path->component->ids[i]);
            if (!g)
                return false;
            if (cs_fit_power(distance, power, g, path->work) && arb_lt(distance, nearest))
                arb_swap(nearest, distance);
        }
    }
    path->distance = cs_log2(nearest);
    arb_exp(nearest, nearest, path->work);
    arb_mul(nearest, nearest, &path->position, path->work);
    arb_get_mid_arb(nearest, nearest);
    arb_get_mid_arb(&path->estimate, &path->estimate);
    arb_sub(distance, nearest, &path->estimate, path->work);
    path->trust = fmin(path->distance + cs_log2(nearest) - cs_log2(distance),
                       fmin(2 * fmax(path->trust, 0) + 3, (double)path->bits));
    arb_swap(&path->estimate, nearest);
    arb_add_error(&path->estimate, distance);
    path->work = path->bits + 2 * most_columns(path) - (slong)path->distance;
    return true;
}

bool cs_path_step(cs_path *path, const arb_t stop, const arb_t wall)
{
    CS_ARB(centre);
    CS_ARB(gap);
    CS_ARB(length);
    CS_ARB(whole);
    arb_get_mid_arb(centre, &path->estimate);
    if (wall && arf_cmp(arb_midref(wall), arb_midref(centre)) < 0)
        arb_get_mid_arb(centre, wall);
    double most = wall && arf_equal(arb_midref(wall), arb_midref(centre))
                      ? INFINITY
                      : fmax(1, 0.5 * path->trust);
    arb_sub(gap, centre, &path->position, path->work);
    arb_pos_inf(whole);
    if (stop && arf_cmp(arb_midref(stop), arb_midref(centre)) < 0) {
        arb_get_mid_arb(whole, stop);
        arb_sub(whole, centre, whole, path->work);
        arb_div(whole, gap, whole, path->work);
        arb_log(whole, whole, path->work);
    }
    for (int refusals = 0; refusals < MAX_REFUSALS && path->steps < MAX_STEPS; refusals++) {
        path->stride = fmin(path->stride, most);
        arb_set_d(length, path->stride);
        bool arrives = arf_cmp(arb_midref(whole), arb_midref(length)) <= 0;
        slong used = try_leap(path, centre, arrives ? whole : length);
        cs_attempt_resume(&path->model->attempt, CS_BEYOND);
        if (!cs_attempt_is_fine(&path->model->attempt))
            return false;
        if (used == 0) {
            path->stride = fmin(path->stride, arf_get_d(arb_midref(whole), ARF_RND_UP)) / 2.5;
            continue;
        }
        double ease = pow(0.8 * (double)most_columns(path) / (double)used, 2);
        path->stride *= fmin(refusals > 0 || path->stride > 1.5 ? 1.15 : 2.5, ease);
        path->steps++;
        arb_neg(length, length);
        arb_exp(length, length, path->work);
        arb_submul(centre, gap, length, path->work);
        arb_get_mid_arb(&path->position, arrives ? stop : centre);
        return arrives || look_ahead(path);
    }
    return cs_attempt_refuse(&path->model->attempt,
                             "its differential equations could not be followed");
}
