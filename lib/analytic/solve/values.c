/* Evaluating many nodes at once. They share one family, so each component is solved only once. */
#include "analytic/solve/values.h"

#include "analytic/solve/confirm.h"
#include "analytic/solve/radius.h"

/* A value may be within 2^-50 of 1, and its logarithm must still have all its bits. */
enum { GOAL = 104, MAX_ORDER = 512 };

typedef struct {
    const cs_ids *nodes;
    const fmpq *point;
} request;

static bool evaluate(cs_findings *result, cs_family *family, const cs_ids *nodes)
{
    CS_ACB(value);
    cs_findings_clear(result);
    for (size_t i = 0; i < nodes->count; i++) {
        const cs_germ *g = cs_family_germ(family, family->model->structure.terms[nodes->at[i]]);
        if (!g || !cs_site_needs_value(family->sites.at[1], g))
            return false;
        cs_germ_coefficient(value, g, 0, 0);
        cs_findings_add(result, acb_realref(value));
    }
    cs_findings_add(result, acb_realref(&family->base));
    return true;
}

static bool evaluate_at(cs_findings *result, cs_model *model, const request *r, const arb_t x,
                        cs_mode mode, slong bits)
{
    for (int order = mode == CS_SINGULAR ? 2 : 1; order <= MAX_ORDER; order *= 2) {
        CS_FAMILY(family);
        cs_family_init_real(&family, model, x, mode, bits, order);
        family.rough = mode == CS_SINGULAR;
        family.inside = mode == CS_REGULAR;
        if (evaluate(result, &family, r->nodes))
            return true;
        if (!cs_attempt_resume(&model->attempt, CS_SHORT))
            return false;
    }
    return cs_attempt_stop(&model->attempt, CS_UNDECIDED);
}

/* At the radius Newton's iteration loses half of the bits. So if a value has few, the radius is
 * found, and a point that cannot be told from it is evaluated as a singular one. */
static bool compute(cs_findings *result, cs_model *model, void *data, slong bits)
{
    const request *r = data;
    CS_ARB(x);
    CS_ARB(radius);
    if (r->point) {
        arb_set_fmpq(x, r->point, bits);
        bool fine = evaluate_at(result, model, r, x, CS_REGULAR, bits);
        if (fine && (model->attempt.proved || arb_rel_accuracy_bits(result->at) > bits * 3 / 4))
            return true;
        if (!fine && !cs_attempt_resume(&model->attempt, CS_BEYOND) &&
            !cs_attempt_resume(&model->attempt, CS_IMPRECISE))
            return false;
    }
    if (!cs_find_radius(radius, model, model->structure.root, bits))
        return false;
    arb_sub(x, x, radius, bits);
    if (!r->point || (arb_is_finite(radius) && cs_is_real_noise(x, bits)))
        return evaluate_at(result, model, r, radius, CS_SINGULAR, bits);
    arb_set_fmpq(x, r->point, bits);
    return evaluate_at(result, model, r, x, CS_REGULAR, bits);
}

bool cs_node_values(double *logs, cs_system *system, arb_srcptr weights, const cs_ids *nodes,
                    const fmpq *point)
{
    cs_begin(system->context);
    cs_model *model = cs_model_new(system, nodes);
    if (model)
        _arb_vec_set(model->marking.logs, weights, (slong)model->marking.count);
    request r = {nodes, point};
    cs_question question = {"evaluate its rules there", compute, &r, GOAL,
                            point ? (slong)fmpq_height_bits(point) : 0};
    CS_FINDINGS(found);
    bool fine = model && cs_confirm_in(&found, model, &question);
    for (size_t i = 0; fine && i <= nodes->count; i++) {
        arb_get_mid_arb(found.at + i, found.at + i);
        arb_log(found.at + i, found.at + i, GOAL);
        logs[i < nodes->count ? nodes->at[i] : system->count] =
            arf_get_d(arb_midref(found.at + i), ARF_RND_NEAR);
    }
    cs_model_free(model);
    return fine;
}
