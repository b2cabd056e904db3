/* Reading UTF-8, for the widths of text and for the spelling of names in other syntaxes. */
#ifndef CS_SUPPORT_UNICODE_H
#define CS_SUPPORT_UNICODE_H

#include <stddef.h>
#include <stdint.h>

enum { CS_NO_CHARACTER = 0xffff };

/* Reads the character that starts the text, and returns how many bytes it takes, at least one.
 * Bytes that are not UTF-8 give CS_NO_CHARACTER. */
size_t cs_decode_character(uint32_t *point, const char *text);

#endif
