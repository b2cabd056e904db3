/* Between the library's formulas and the interpreter's values. */
#ifndef FORMULAS_H
#define FORMULAS_H

#include "commands/marked.h"

/* These take over the formulas, and write them in the call's format: as one string, or as lines. A
 * host that shows LaTeX gets that as well. */
value *call_formula(call *c, cs_formulas *formulas);
value *call_formula_lines(call *c, cs_formulas *formulas);

/* Gives a value that was just made the formulas as its LaTeX, if the host shows that. */
value *with_latex(const call *c, value *v, const cs_formulas *formulas);

/* The formulas of one kind, as lines. */
value *call_class_formulas(call *c, const known_class *known, cs_text_kind kind);

/* The equations with these marks; NULL after reporting an error. */
cs_formulas *marked_formulas(call *c, const known_class *known, const marking *m);

/* A series that starts at z^0, whose coefficients are numbers or polynomials in marks. */
cs_formulas *series_formula(const value *series);

/* An expression as a term of the language. A symbol or a name becomes the value that `names` has
 * for its text, or else a plain name. */
value *expression_term(session *s, const cs_expression *e, const table *names, place at);

#endif
