/* --echo and --step: showing a script's statements as they run. */
#ifndef LECTURE_H
#define LECTURE_H

#include "language/session.h"

/* Shows a statement, after the comments from `from` on; then waits for Enter if it should. Returns
 * false if the user interrupts that. */
bool lecture_present(session *s, size_t from, place statement);

/* Shows the comments after the last statement. */
void lecture_end(const session *s, const source *text, size_t from);

#endif
