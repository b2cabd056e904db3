/* Choosing among the texts of a class, and the list of its components. */
#include "present/text/render.h"

/* One line for each component that has a rule of the user's. */
static void render_components(cs_text *text, const cs_system *system)
{
    cs_graph graph;
    cs_components components;
    cs_system_graph(&graph, system, NULL);
    cs_components_init(&components, &graph, &system->root, 1);
    for (size_t c = 0; c < components.count; c++) {
        cs_id *ids = components.order + components.start[c];
        size_t count = components.start[c + 1] - components.start[c], rules = 0;
        cs_sort_ids(ids, count);
        for (size_t i = 0; i < count; i++) {
            const cs_node *node = &system->nodes[ids[i]];
            if (node->construction == &cs_rule && !cs_node_is_z(system, node))
                cs_text_format(text, "%s%s", rules++ ? ", " : "{", node->name);
        }
        if (rules > 0)
            cs_text_add(text, components.cyclic[c] ? "} recursive\n" : "}\n");
    }
    cs_components_clear(&components);
    cs_graph_clear(&graph);
}

static cs_status formulas_as_text(char **result, cs_class *cls, cs_text_kind kind)
{
    cs_formulas *formulas = NULL;
    cs_status status = cs_class_formulas(&formulas, cls, kind);
    *result = formulas ? cs_formulas_text(formulas, CS_FORMAT_MAPLE) : NULL;
    cs_formulas_free(formulas);
    return status;
}

cs_status cs_class_text(char **result, cs_class *cls, cs_text_kind kind)
{
    CS_ENTER(cls->context);
    cs_text text = {0};
    switch (kind) {
    case CS_TEXT_COMPONENTS:
        render_components(&text, &cls->system);
        break;
    case CS_TEXT_STANDARD:
    case CS_TEXT_STANDARD_ASCII:
        cs_render_standard(&text, cls, kind == CS_TEXT_STANDARD);
        break;
    case CS_TEXT_REGEX:
        cs_render_regex(&text, cls);
        break;
    case CS_TEXT_EQUATIONS:
    case CS_TEXT_CLOSED_FORM:
    case CS_TEXT_ALGEBRAIC:
    case CS_TEXT_DIFFERENTIAL:
    case CS_TEXT_RECURRENCE:
        return formulas_as_text(result, cls, kind);
    }
    return cs_hand_over(result, &text, cls->context);
}
