/* The equation for the singularity of each kind of component.
 *
 * A sequence or a cycle of A is singular where A(x) = 1, a composition where A(x) is the radius of
 * the outer series, and a linear recursion where dG/dy = 1 (G is defined in fixpoint.h). Each of
 * those is one increasing function of x, for zero.h. Any other recursion has a branch point, where
 * G = y and dG/dy = 1, and Newton's method solves those two equations for x and y. */
#include "analytic/solve/singularity.h"

#include "analytic/solve/fixpoint.h"
#include "analytic/solve/integral.h"
#include "analytic/solve/radius.h"
#include "analytic/solve/zero.h"

enum { GUARD_BITS = 32, START_BITS = 80, MAX_ROUNDS = 50, MAX_ORDER = 256 };

typedef struct {
    cs_model *model;
    cs_component *component;
    cs_singularity *singularity;
    slong bits;
    double order;
    arb_struct level; /* the value that the operand must reach; indeterminate if that is x */
} problem;

static void problem_clear(problem *p)
{
    arb_clear(&p->level);
}

/* Makes the family at x, and solves the component's operands there to this order. */
static cs_site *prepare(cs_family *family, problem *p, const arb_t x, double order)
{
    for (; p->order < MAX_ORDER; p->order += 1 + p->order / 2) {
        cs_family_clear(family);
        cs_family_init_real(family, p->model, x, CS_REGULAR, p->bits, order + floor(p->order));
        family->warm = true;
        cs_site *site = cs_family_site(family, 1);
        bool enough = site && cs_site_solve_operands(site, p->component);
        if (!enough && !cs_attempt_resume(&p->model->attempt, CS_SHORT))
            return NULL;
        for (size_t i = 0; enough && i < p->component->count; i++) {
            const cs_term *term = cs_term_at(&p->model->structure, p->component->ids[i]);
            for (size_t j = 0; j < term->count; j++) {
                const cs_germ *g = site->germs + term->operands[j].id;
                if (cs_is_direct(term, j) &&
                    !cs_is_inside(&p->model->structure, p->component->ids[i], j))
                    enough = enough && g->kind == CS_GERM_KNOWN && g->order >= order;
            }
        }
        if (enough)
            return site;
    }
    cs_attempt_refuse(&p->model->attempt, "it needs too many derivatives");
    return NULL;
}

static bool operand_excess(arb_t result, void *data, const arb_t x)
{
    problem *p = data;
    CS_FAMILY(family);
    CS_ACB(value);
    const cs_site *site = prepare(&family, p, x, 1);
    if (!site)
        return false;
    cs_id operand = cs_term_at(&p->model->structure, p->component->ids[0])->operands[0].id;
    cs_germ_coefficient(value, site->germs + operand, 0, 0);
    arb_sub(result, acb_realref(value), arb_is_finite(&p->level) ? &p->level : x, p->bits);
    return true;
}

static bool linear_tilt(arb_t result, void *data, const arb_t x)
{
    problem *p = data;
    CS_FAMILY(family);
    CS_FIXPOINT(fix);
    CS_ACB(slope);
    cs_site *site = prepare(&family, p, x, 1);
    if (!site)
        return false;
    cs_fixpoint_init(&fix, site, p->component);
    if (!cs_fixpoint_weigh(&fix, false))
        return false;
    if (p->singularity->pin == CS_NONE)
        p->singularity->pin = cs_fixpoint_choose_pin(&fix);
    fix.linear.skipped = p->singularity->pin;
    if (!cs_fixpoint_factor(&fix) || !cs_fixpoint_slope(slope, &fix))
        return false;
    arb_sub_ui(result, acb_realref(slope), 1, p->bits);
    return true;
}

/* Chooses the pin, and starts x and y from the solution at `low`. The x is given no accurate bits,
 * so that the iteration begins at a low precision. */
static bool start_branch(problem *p, const arb_t low)
{
    CS_FAMILY(family);
    CS_FIXPOINT(fix);
    CS_ACB(value);
    cs_site *site = prepare(&family, p, low, 1);
    if (!site)
        return false;
    cs_fixpoint_init(&fix, site, p->component);
    if (!cs_fixpoint_newton(&fix))
        return false;
    p->singularity->pin = cs_fixpoint_choose_pin(&fix);
    cs_germ_coefficient(value, site->germs + p->component->ids[p->singularity->pin], 0, 0);
    arb_set(&p->singularity->y, acb_realref(value));
    arb_set(&p->singularity->x, low);
    cs_widen(&p->singularity->x, 0);
    return true;
}

/* Gives three numbers at the pin's value y: G - y, dG/dy - 1 and dG/ds. */
static bool measure(arb_ptr result, cs_fixpoint *fix, cs_id pin, const arb_t y)
{
    CS_ACB(rate);
    if (!cs_fixpoint_probe(result, result + 1, fix, pin, y) || !cs_fixpoint_expand(fix, false))
        return false;
    cs_germ_coefficient(rate, fix->images + pin, 1, 0);
    arb_swap(result + 2, acb_realref(rate));
    return true;
}

/* Newton's correction for the equations G = y and dG/dy = 1, where x moves to x exp(-ds). Both
 * second derivatives come from a difference in y, which needs no new family. */
static bool newton_step(arb_t ds, arb_t dy, problem *p)
{
    CS_FAMILY(family);
    CS_FIXPOINT(fix);
    CS_ARB(h);
    CS_ARB(moved);
    cs_site *site = prepare(&family, p, &p->singularity->x, 2);
    if (!site)
        return false;
    cs_fixpoint_init(&fix, site, p->component);
    arb_mul_2exp_si(h, &p->singularity->y, -p->bits / 2);
    arb_sub(moved, &p->singularity->y, h, ARF_PREC_EXACT);
    arb_ptr f = _arb_vec_init(6), g = f + 3;
    bool fine = measure(f, &fix, p->singularity->pin, &p->singularity->y) &&
                measure(g, &fix, p->singularity->pin, moved);
    for (int i = 1; i <= 2; i++) {
        arb_sub(g + i, f + i, g + i, p->bits);
        arb_div(g + i, g + i, h, p->bits);
        arb_get_mid_arb(g + i, g + i);
    }
    arb_mul(h, f + 1, g + 2, p->bits);
    arb_submul(h, f + 2, g + 1, p->bits); /* minus the determinant */
    arb_mul(ds, f, g + 1, p->bits);
    arb_submul(ds, f + 1, f + 1, p->bits);
    arb_div(ds, ds, h, p->bits);
    arb_mul(dy, f + 2, f + 1, p->bits);
    arb_submul(dy, f, g + 2, p->bits);
    arb_div(dy, dy, h, p->bits);
    _arb_vec_clear(f, 6);
    return fine;
}

static void apply(cs_singularity *singularity, const arb_t ds, const arb_t dy, slong bits)
{
    CS_ARB(factor);
    arb_neg(factor, ds);
    arb_exp(factor, factor, bits);
    arb_mul(&singularity->x, &singularity->x, factor, bits);
    arb_add(&singularity->y, &singularity->y, dy, bits);
}

/* The precision doubles along with the accuracy. It never falls, because with weights it decides
 * where sums are cut, and the iteration could then alternate between two equations. If a correction
 * leaves the domain of G, half of it is taken back. */
static bool find_branch(problem *p, slong bits)
{
    cs_singularity *singularity = p->singularity;
    CS_ARB(ds);
    CS_ARB(dy);
    CS_ARB(back_s);
    CS_ARB(back_y);
    double known = (double)arb_rel_accuracy_bits(&singularity->x);
    for (int round = 0; round < MAX_ROUNDS; round++) {
        p->bits =
            (slong)fmin((double)bits + GUARD_BITS, fmax((double)p->bits, 2 * known + FLINT_BITS));
        arb_get_mid_arb(&singularity->x, &singularity->x);
        arb_get_mid_arb(&singularity->y, &singularity->y);
        if (!newton_step(ds, dy, p)) {
            if (round == 0 || !cs_attempt_resume(&p->model->attempt, CS_BEYOND))
                return false;
            arb_mul_2exp_si(back_s, back_s, -1);
            arb_mul_2exp_si(back_y, back_y, -1);
            apply(singularity, back_s, back_y, p->bits);
            known = 0;
            continue;
        }
        double size = fmax(cs_log2(ds), cs_log2(dy) - cs_log2(&singularity->y));
        if (!arb_is_finite(ds) || !arb_is_finite(dy) || size > 0)
            break;
        apply(singularity, ds, dy, p->bits);
        arb_neg(back_s, ds);
        arb_neg(back_y, dy);
        known = fmin(-2 * size, (double)p->bits);
        if (p->bits == bits + GUARD_BITS &&
            (-2 * size > (double)p->bits || arb_rel_accuracy_bits(dy) < 2)) {
            cs_widen(&singularity->x, -bits);
            return true;
        }
    }
    return cs_attempt_stop(&p->model->attempt, CS_BEYOND);
}

/* The value that the operand of a sequence, a cycle or a composition has at the singularity. */
static bool find_level(problem *p, slong bits)
{
    const cs_facts *facts = p->model->structure.facts + p->component->ids[0];
    const cs_term *term = cs_term_at(&p->model->structure, p->component->ids[0]);
    if (term->op != CS_COMPOSE)
        arb_one(&p->level);
    else if (!facts->recursive)
        return cs_find_radius(&p->level, p->model, term->operands[1].id, bits);
    else
        arb_indeterminate(&p->level);
    return !facts->tangled ||
           cs_attempt_refuse(&p->model->attempt, "its recursion goes through several Substs");
}

bool cs_find_singularity(cs_singularity *singularity, cs_model *model, const arb_t low,
                         const arb_t high, slong bits)
{
    problem p CS_SCOPED(problem_clear) = {
        .model = model,
        .component = &model->structure.components.at[singularity->component],
        .singularity = singularity,
        .bits = START_BITS};
    if (!p.component->turns_singular)
        return cs_attempt_stop(&model->attempt, CS_BEYOND);
    if (p.component->integral)
        return cs_integral_radius(&singularity->x, model, p.component, high, bits);
    if (p.component->cyclic && !p.component->linear)
        return (singularity->pin != CS_NONE || start_branch(&p, low)) && find_branch(&p, bits);
    p.bits = bits + GUARD_BITS;
    if (!p.component->cyclic && !find_level(&p, p.bits))
        return false;
    return cs_find_zero(&singularity->x, &model->attempt,
                        p.component->cyclic ? linear_tilt : operand_excess, &p, low, high, bits);
}
