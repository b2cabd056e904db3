/* The texts of a class that are not formulas. Each adds whole lines. */
#ifndef CS_PRESENT_TEXT_RENDER_H
#define CS_PRESENT_TEXT_RENDER_H

#include "count/class.h"

void cs_render_standard(cs_text *text, const cs_class *cls, bool unicode);
void cs_render_regex(cs_text *text, const cs_class *cls);

#endif
