/* The files of runtime/ as lines of text, so that the library can write them into a program without
 * reading any file. embed.awk makes the arrays, and NULL follows the last line of each. */
#ifndef CS_OBJECT_COMPILE_EMBEDDED_H
#define CS_OBJECT_COMPILE_EMBEDDED_H

#include <stddef.h>

extern const char *const cs_embedded_before[]; /* the declarations that the table needs */
extern const char *const cs_embedded_after[];  /* the code that follows the table */

#endif
