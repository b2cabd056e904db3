/* The interactive prompt, which runs statements as they are typed until the user leaves. */
#ifndef REPL_H
#define REPL_H

#include "language/session.h"

/* Reads and runs statements until `quit` or the end of the input. */
void repl_run(session *s);

#endif
