/* Adding up the contributions of the dominant singularities.
 *
 * They lie at the radius times roots of unity. Each gives a series in 1/n, and the residue of n
 * decides the phases with which those add up. If the class has the period p, points that differ by
 * a p-th root of unity contribute the same at every size that has objects, so one stands for all
 * p. */
#include "analytic/asymptotics/expansion.h"

#include "analytic/asymptotics/transfer.h"
#include "analytic/solve/cosets.h"
#include "analytic/solve/radius.h"

enum { MAX_POINTS = 20000, MAX_RESIDUES = 1 << 20, MAX_SUMS = 1 << 25, SPARE_ORDER = 64 };

static const char *const TOO_PERIODIC =
    "it has more dominant singularities than combspec can combine";

/* A singularity at the angle turns / (divisions p) of a full turn, and its contribution. */
typedef struct {
    ulong turns, divisions;
    cs_germ series;
} point;

/* The work of expanding with germs of one order. */
typedef struct {
    cs_model *model;
    cs_asymptotics *result;
    size_t terms;
    cs_coset sizes;
    cs_family unturned;
    cs_transfer transfer;
    CS_ARRAY(point) points;
    double reach;  /* all the series are known below this power of 1/n */
    bool complete; /* germs of a higher order would add nothing */
} expander;

static void clear_cases(cs_asymptotics *a)
{
    for (size_t i = 0; i < a->cases.count; i++) {
        cs_free(a->cases.at[i].residues.at);
        cs_germ_clear(&a->cases.at[i].series);
    }
    a->cases.count = 0;
}

void cs_asymptotics_clear(cs_asymptotics *a)
{
    clear_cases(a);
    cs_free(a->cases.at);
    arb_clear(&a->radius);
    arb_clear(&a->growth);
    arb_clear(&a->tower);
    cs_germ_clear(&a->stretch);
    cs_germ_clear(&a->singular);
    *a = (cs_asymptotics){.stretch = CS_GERM_ZERO, .singular = CS_GERM_ZERO};
}

static void expander_clear(expander *t)
{
    for (size_t i = 0; i < t->points.count; i++)
        cs_germ_clear(&t->points.at[i].series);
    cs_free(t->points.at);
    cs_transfer_clear(&t->transfer);
    cs_family_clear(&t->unturned);
}

static bool is_known(cs_attempt *attempt, const cs_germ *g)
{
    return g && (g->kind == CS_GERM_KNOWN ||
                 cs_attempt_stop(attempt, g->kind == CS_GERM_SHORT ? CS_SHORT : CS_UNDECIDED));
}

static bool add_point(expander *t, ulong turns, ulong divisions)
{
    const cs_family *unturned = &t->unturned;
    if (t->points.count == MAX_POINTS || cs_size_mul(divisions, t->sizes.period) > UINT32_MAX)
        return cs_attempt_refuse(&t->model->attempt, TOO_PERIODIC);
    CS_FAMILY(turned);
    cs_family_init_real(&turned, t->model, &unturned->modulus, unturned->mode,
                        unturned->accuracy.bits, unturned->accuracy.limit);
    cs_family_turn(&turned, turns, divisions * t->sizes.period);
    turned.unturned = &t->unturned;
    const cs_germ *g =
        cs_family_germ(divisions == 1 ? &t->unturned : &turned, t->model->structure.root);
    if (!is_known(&t->model->attempt, g))
        return false;
    CS_PUSH(t->points, (point){turns, divisions, CS_GERM_ZERO});
    cs_germ *series = &t->points.at[t->points.count - 1].series;
    cs_transfer_germ(series, &t->transfer, g);
    t->reach = fmin(t->reach, series->order);
    return is_known(&t->model->attempt, series);
}

/* Adds the positive point, and then the roots of unity of each order that its evaluation
 * recorded. */
static bool add_points(expander *t)
{
    bool fine = add_point(t, 0, 1);
    for (size_t i = 0; fine && i < t->unturned.orders.count; i++) {
        cs_size order = t->unturned.orders.at[i];
        if (order == 0)
            return cs_attempt_refuse(&t->model->attempt,
                                     "its recursive Box may have several dominant singularities");
        order /= cs_size_gcd(order, t->sizes.period);
        if (order > MAX_POINTS)
            return cs_attempt_refuse(&t->model->attempt, TOO_PERIODIC);
        for (ulong divisions = 2; fine && divisions <= order; divisions++) {
            bool is_new = order % divisions == 0;
            for (size_t j = 0; is_new && j < t->points.count; j++)
                is_new = t->points.at[j].divisions != divisions;
            for (ulong turns = 1; fine && is_new && turns < divisions; turns++)
                fine = cs_size_gcd(turns, divisions) > 1 || add_point(t, turns, divisions);
        }
    }
    t->model->attempt.assumed_tie =
        t->model->attempt.assumed_tie || t->points.count > 1 || t->unturned.singular_count > 1;
    return fine;
}

/* Sums the series for the size n, as far as the power `below` of 1/n. */
static void sum_at(cs_germ *sum, const expander *t, cs_size n, double below)
{
    const cs_accuracy *accuracy = &t->transfer.accuracy;
    CS_GERM(summand);
    CS_ACB(phase);
    sum->order = below;
    for (size_t i = 0; i < t->points.count; i++) {
        const point *p = t->points.at + i;
        if (cs_germ_valuation(&p->series) >= below - CS_SAME_RANK)
            continue;
        ulong divisions = p->divisions * t->sizes.period;
        cs_unit(phase, divisions - n % divisions * p->turns % divisions, divisions, accuracy->bits);
        cs_germ_set(summand, &p->series);
        cs_germ_scale(summand, phase, accuracy->bits);
        cs_germ_add(sum, summand, (slong)t->sizes.period, 1, accuracy);
    }
    for (size_t i = 0; i < sum->terms.count; i++)
        arb_zero(acb_imagref(&sum->terms.at[i].c));
    cs_germ_prune(sum, accuracy->bits);
    while (sum->terms.count > t->terms) {
        cs_scale *last = &sum->terms.at[--sum->terms.count];
        acb_clear(&last->c);
        arb_clear(&last->power);
    }
}

static bool same_series(const cs_germ *a, const cs_germ *b, slong bits)
{
    CS_ACB(gap);
    bool same = a->terms.count == b->terms.count;
    for (size_t i = 0; same && i < a->terms.count; i++) {
        const cs_scale *x = a->terms.at + i, *y = b->terms.at + i;
        acb_sub(gap, &x->c, &y->c, bits);
        same = x->logs == y->logs && arb_overlaps(&x->power, &y->power) && cs_is_noise(gap, bits);
    }
    return same;
}

/* Gives each of `count` residues its case, where residues with equal series share one. Returns the
 * fewest monomials that any case has. */
static size_t sort_residues(cs_id *cases, expander *t, cs_size count, double below)
{
    cs_asymptotics *a = t->result;
    size_t fewest = t->terms;
    clear_cases(a);
    for (cs_size j = 0; j < count && cs_poll(t->model->attempt.context); j++) {
        CS_GERM(sum);
        sum_at(sum, t, t->sizes.residue % t->sizes.period + j * t->sizes.period, below);
        fewest = CS_MIN(fewest, sum->terms.count);
        cases[j] = 0;
        while (cases[j] < a->cases.count &&
               !same_series(sum, &a->cases.at[cases[j]].series, t->transfer.accuracy.bits))
            cases[j]++;
        if (cases[j] == a->cases.count) {
            CS_PUSH(a->cases, (cs_case){.series = *sum});
            *sum = CS_GERM_ZERO;
        }
    }
    return fewest;
}

/* Gives the cases their residues, to the least modulus that tells them apart. */
static void list_residues(expander *t, const cs_id *cases, cs_size count)
{
    cs_size least = 1;
    for (cs_size j = 0; j < count;) {
        bool repeats = count % least == 0 && cases[j] == cases[j % least];
        least += !repeats;
        j = repeats ? j + 1 : 0;
    }
    t->result->modulus = least * t->sizes.period;
    for (cs_size j = 0; j < least; j++)
        CS_PUSH(t->result->cases.at[cases[j]].residues,
                t->sizes.residue % t->sizes.period + j * t->sizes.period);
}

/* It starts with the largest contributions, and takes in smaller ones only while some residue has
 * too few monomials. That keeps the modulus small. */
static bool combine(expander *t)
{
    double first = cs_germ_valuation(&t->points.at[0].series);
    for (double above = first;;) {
        cs_size count = 1, active = 0;
        double below = t->reach;
        for (size_t i = 0; i < t->points.count; i++) {
            const point *p = t->points.at + i;
            double start = cs_germ_valuation(&p->series);
            if (start > above + CS_SAME_RANK || p->series.terms.count == 0) {
                below = fmin(below, start);
                continue;
            }
            count = cs_size_mul(count / cs_size_gcd(count, p->divisions), p->divisions);
            active++;
        }
        if (count > MAX_RESIDUES || count * active > MAX_SUMS)
            return cs_attempt_refuse(&t->model->attempt, TOO_PERIODIC);
        cs_id *cases = cs_allocate_ids(count);
        bool enough = sort_residues(cases, t, count, below) == t->terms;
        bool last = enough || below >= t->reach || !cs_ok(t->model->attempt.context);
        if (last && cs_ok(t->model->attempt.context))
            list_residues(t, cases, count);
        cs_free(cases);
        t->result->points = active * t->sizes.period;
        t->complete = enough || t->reach > fmax(first + (double)t->terms + 1, 1);
        if (last)
            return cs_ok(t->model->attempt.context);
        above = below;
    }
}

/* Finds the formula from germs of this order. It stops with CS_SHORT if they give no monomial. */
static bool try_order(expander *t, double order, slong bits)
{
    cs_asymptotics *a = t->result;
    bool entire = !arb_is_finite(&a->radius);
    CS_ARB(one);
    arb_one(one);
    cs_family_init_real(&t->unturned, t->model, entire ? one : &a->radius,
                        entire ? CS_AT_INFINITY : CS_SINGULAR, bits, order);
    const cs_germ *g = cs_family_germ(&t->unturned, t->model->structure.root);
    if (g && t->terms > 1 && (g->kind == CS_GERM_HUGE || g->exponent))
        return cs_attempt_refuse(&t->model->attempt,
                                 "combspec finds only the first term at a saddle point");
    if (g && g->kind == CS_GERM_HUGE) {
        t->complete = true;
        a->modulus = t->sizes.period;
        CS_PUSH(a->cases, (cs_case){.series = CS_GERM_ZERO});
        CS_PUSH(a->cases.at[0].residues, t->sizes.residue % t->sizes.period);
        return cs_transfer_implicit(a, &t->unturned);
    }
    if (!is_known(&t->model->attempt, g) || !cs_transfer_init(&t->transfer, a, &t->unturned, g) ||
        !add_points(t))
        return false;
    const cs_germ *first = &t->points.at[0].series;
    if (first->terms.count == 0 || t->reach < cs_germ_valuation(first) + CS_SAME_RANK)
        return cs_attempt_stop(&t->model->attempt, CS_SHORT);
    return combine(t);
}

/* Raises the order of the germs until the formula is complete, or a higher order brings nothing
 * more. */
bool cs_expand(cs_asymptotics *result, cs_model *model, size_t terms, slong bits)
{
    CS_ARB(radius);
    if (!cs_find_radius(radius, model, model->structure.root, bits))
        return false;
    if (arb_is_zero(radius))
        return cs_attempt_refuse(&model->attempt,
                                 "combspec has no method for a series of radius 0");
    cs_coset sizes = cs_coset_of(&model->structure, model->structure.root);
    if (!model->structure.exact_cosets || sizes.period == 0)
        return cs_attempt_refuse(&model->attempt,
                                 "its sizes are too large for combspec to find their period");
    double former = -INFINITY, most = (double)(8 * terms) + (double)bits / 2 + SPARE_ORDER;
    for (size_t order = terms + 2; (double)order < most; order += (order + 1) / 2) {
        expander t CS_SCOPED(expander_clear) = {
            .model = model, .result = result, .terms = terms, .sizes = sizes, .reach = INFINITY};
        cs_asymptotics_clear(result);
        arb_set(&result->radius, radius);
        result->factorial = model->structure.formula.labelled;
        bool fine = try_order(&t, (double)order, bits);
        if (fine && (t.complete || (t.reach <= former && terms == 1)))
            return true;
        if (!fine && !cs_attempt_resume(&model->attempt, CS_SHORT))
            return false;
        if (t.points.count > 0 && t.reach <= former)
            return fine
                       ? cs_attempt_refuse(&model->attempt,
                                           "combspec finds only the first term at this singularity")
                       : cs_attempt_stop(&model->attempt, CS_UNDECIDED);
        former = t.points.count > 0 ? t.reach : former;
    }
    return cs_attempt_stop(&model->attempt, CS_UNDECIDED);
}
