/* The host of the command line: results go to the standard output, and diagnostics and progress to
 * the standard error. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "language/host.h"
#include "terminal/files.h"

typedef struct {
    host host;
    bool echoes, steps; /* --echo and --step */
    bool reads_script;  /* The script comes from the standard input, so the keys cannot. */
    new_file file;      /* the one being written */
} console;

void console_init(console *c);

static inline console *console_of(host *h)
{
    return (console *)h;
}

static inline bool console_is_json(const console *c)
{
    return c->host.media & SHOWS(MEDIA_JSON);
}

#endif
