/* The texts of a class. Each adds whole lines. */
#ifndef CS_PRESENT_TEXT_RENDER_H
#define CS_PRESENT_TEXT_RENDER_H

#include "count/class.h"

void cs_render_equations(cs_text *text, const cs_class *cls);
void cs_render_standard(cs_text *text, const cs_class *cls, bool unicode);
void cs_render_regex(cs_text *text, const cs_class *cls);
void cs_render_recurrence(cs_text *text, cs_class *cls);

/* A closed form, an algebraic equation or a differential one. */
void cs_render_algebra(cs_text *text, const cs_class *cls, cs_text_kind kind);

#endif
