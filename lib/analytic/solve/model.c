/* Putting a model together from its five members, and taking it apart. */
#include "analytic/solve/model.h"

cs_model *cs_model_new(cs_system *system, const cs_ids *nodes)
{
    cs_model *model = CS_NEW(cs_model, 1);
    if (!cs_structure_init(&model->structure, system, nodes)) {
        cs_free(model);
        return NULL;
    }
    model->origin.structure = &model->structure;
    model->attempt.context = system->context;
    cs_hints_init(&model->hints, &model->structure);
    if (system->mark_count > 0)
        cs_marking_init(&model->marking, &model->structure.formula, system->mark_count);
    if (cs_ok(system->context))
        return model;
    cs_model_free(model);
    return NULL;
}

void cs_model_free(cs_model *model)
{
    if (!model)
        return;
    cs_hints_clear(&model->hints);
    cs_marking_clear(&model->marking);
    cs_origin_clear(&model->origin);
    cs_structure_clear(&model->structure);
    cs_free(model);
}
