/* What the terminal is like, and waiting for it. */
#ifndef SCREEN_H
#define SCREEN_H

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

/* Whether the descriptor is a terminal that another job has at present. */
bool terminal_in_background(int descriptor);

/* In a background job, this suspends the program until the terminal is its own again. */
void terminal_await_foreground(int descriptor);

typedef enum { ENTER_PRESSED, ENTER_NEVER, ENTER_RESUMED } enter_outcome;

/* Waits for the end of a line. It gives up at Ctrl-C and at the end of the keys. It also returns
 * when the program comes back to the foreground, so that the caller can show its question again. */
enter_outcome terminal_await_enter(int keys);

/* Whether there is input, or its end, within a moment. A signal may cut the wait short. */
bool input_arrives(int descriptor);

#endif
