/* The program's command line. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "language/session.h"

enum { EXIT_USAGE = 2, EXIT_INTERRUPTED = 130, OPTIONS_RUN = -1 };

typedef struct {
    bool is_text; /* from -e; otherwise a file's name, or "-" */
    const char *argument;
} script;

typedef struct {
    script *scripts; /* to be freed */
    size_t count;
    bool interactive, keep_going;
} options;

/* Applies the settings to the session. Returns OPTIONS_RUN, or the status to exit with. */
int options_read(options *o, session *s, int argc, char **argv);

#endif
