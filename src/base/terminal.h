/* What the terminal is like. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "base/util.h"

typedef enum {
    STYLE_PLAIN,
    STYLE_ERROR,
    STYLE_WARNING,
    STYLE_NOTE,
    STYLE_PROMPT,
    STYLE_COMMENT
} style;

/* The codes that start a style. They are empty unless the stream is a terminal that wants colour.
 */
const char *style_code(FILE *stream, style s);

/* Those of standard output, or 0 if it is no terminal. */
size_t terminal_columns(void);

#endif
