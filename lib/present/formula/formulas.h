/* The formulas of a class. Each function adds lines, or fails in the class's context. */
#ifndef CS_PRESENT_FORMULA_FORMULAS_H
#define CS_PRESENT_FORMULA_FORMULAS_H

#include "count/class.h"
#include "expression/build.h"

/* `marks` has the variable of each of the system's marks. */
void cs_add_equations(cs_formulas *f, const cs_system *system, const cs_formula *formula,
                      cs_id root, const char *const *marks);

void cs_add_closed_form(cs_formulas *f, const cs_class *cls);
void cs_add_algebraic_equation(cs_formulas *f, const cs_class *cls);
void cs_add_differential_equation(cs_formulas *f, const cs_class *cls);
void cs_add_recurrence(cs_formulas *f, cs_class *cls);

#endif
