/* Reading scripts: from a file, along the search path, and from the standard input. */
#ifndef SCRIPTS_H
#define SCRIPTS_H

#include "language/session.h"

/* NULL, with errno set, if the file cannot be read. */
source *script_read(const char *path, size_t memory);

/* The host's read_script. */
source *script_find(host *h, const char *name, const source *from, size_t memory, char **identity);

/* As run_source, for the standard input. */
bool run_standard_input(session *s, bool keep_going);

#endif
