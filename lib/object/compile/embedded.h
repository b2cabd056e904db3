/* The files of runtime/ as lines of text, which embed.awk makes. NULL follows the last line. */
#ifndef CS_OBJECT_COMPILE_EMBEDDED_H
#define CS_OBJECT_COMPILE_EMBEDDED_H

#include <stddef.h>

extern const char *const cs_embedded_head[]; /* what the table of rules needs */
extern const char *const cs_embedded_body[]; /* what follows it */

#endif
