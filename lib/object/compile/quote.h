/* Any text as part of a C program, where it stays text. */
#ifndef CS_OBJECT_COMPILE_QUOTE_H
#define CS_OBJECT_COMPILE_QUOTE_H

#include "support/text.h"

/* An expression whose value is this string. */
void cs_quote_string(cs_text *text, const char *string);

/* For the inside of a comment, on one line and between spaces. */
void cs_quote_comment(cs_text *text, const char *string);

#endif
