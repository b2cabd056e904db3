/* The public calls that give the formulas of a class, as expressions or as text. */
#include "present/formula/formulas.h"

static cs_status hand_over(cs_formulas **result, cs_formulas *f, const cs_context *context)
{
    *result = cs_ok(context) ? f : NULL;
    if (!*result)
        cs_formulas_free(f);
    return context->status;
}

cs_status cs_class_formulas(cs_formulas **result, cs_class *cls, cs_text_kind kind)
{
    CS_ENTER(cls->context);
    cs_formulas *f = cs_formulas_new();
    switch (kind) {
    case CS_TEXT_EQUATIONS:
        cs_add_equations(f, &cls->system, &cls->formula, cls->terms[cls->system.root], NULL);
        break;
    case CS_TEXT_CLOSED_FORM:
        cs_add_closed_form(f, cls);
        break;
    case CS_TEXT_ALGEBRAIC:
        cs_add_algebraic_equation(f, cls);
        break;
    case CS_TEXT_DIFFERENTIAL:
        cs_add_differential_equation(f, cls);
        break;
    case CS_TEXT_RECURRENCE:
        cs_add_recurrence(f, cls);
        break;
    case CS_TEXT_STANDARD:
    case CS_TEXT_STANDARD_ASCII:
    case CS_TEXT_COMPONENTS:
    case CS_TEXT_REGEX:
        break;
    }
    if (f->lines.count == 0)
        cs_fail(cls->context, CS_INVALID, "that kind of text has no formulas");
    return hand_over(result, f, cls->context);
}

cs_status cs_marked_formulas(cs_formulas **result, cs_class *cls, const cs_parameter *parameters,
                             const char *const *variables, size_t count)
{
    CS_MARKED(system);
    CS_ENTER(cls->context);
    cs_formulas *f = cs_formulas_new();
    if (cs_class_mark(&system, cls, parameters, count)) {
        cs_formula formula;
        cs_id *terms = cs_system_formula(&formula, &system);
        cs_add_equations(f, &system, &formula, terms[system.root], variables);
        cs_formula_clear(&formula);
        cs_free(terms);
    }
    return hand_over(result, f, cls->context);
}

cs_status cs_marked_equations(char **result, cs_class *cls, const cs_parameter *parameters,
                              const char *const *variables, size_t count)
{
    cs_formulas *f = NULL;
    cs_status status = cs_marked_formulas(&f, cls, parameters, variables, count);
    *result = f ? cs_formulas_text(f, CS_FORMAT_MAPLE) : NULL;
    cs_formulas_free(f);
    return status;
}
