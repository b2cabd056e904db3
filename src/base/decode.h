/* Text as people save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with any ends of lines. */
#ifndef DECODE_H
#define DECODE_H

#include "base/util.h"

/* The bytes of the UTF-8 character here, and its code; 0 if it is malformed. */
size_t decode_character(uint32_t *code, const char *text);

/* Whether a text that starts so is in UTF-16 or UTF-32, and so may hold zero bytes. */
bool is_wide_text(const char *bytes, size_t length);

/* The text in UTF-8, with a line feed for each end of line; to be freed. `length` becomes its own.
 */
char *decode_text(const char *bytes, size_t *length);

#endif
