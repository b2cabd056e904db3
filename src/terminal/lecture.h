/* --echo and --step: showing a script's comments and statements as it runs. */
#ifndef LECTURE_H
#define LECTURE_H

#include "terminal/console.h"

/* Shows the comments from this offset on, and the statement. With --step, it then waits for Enter.
 */
void lecture_present(console *c, size_t from, place statement);

/* Shows the comments after the last statement. */
void lecture_end(const console *c, const source *text, size_t from);

#endif
