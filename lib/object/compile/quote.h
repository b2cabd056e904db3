/* Putting a user's text into a C program. A name may hold any characters, and none of them may end
 * its string or comment, or it would become code. */
#ifndef CS_OBJECT_COMPILE_QUOTE_H
#define CS_OBJECT_COMPILE_QUOTE_H

#include "support/text.h"

/* Writes a C expression whose value is this string. */
void cs_quote_string(cs_text *text, const char *string);

/* Writes the string for the inside of a comment, on one line. The caller puts spaces around it. */
void cs_quote_comment(cs_text *text, const char *string);

#endif
