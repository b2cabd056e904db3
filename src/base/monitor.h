/* Ctrl-C and the progress line. Both belong to the process. */
#ifndef MONITOR_H
#define MONITOR_H

#include <combspec.h>

/* Has the library report its progress, and ask about Ctrl-C. */
void monitor_attach(cs_context *context);

bool monitor_interrupted(void);

/* Since the program started. */
double monitor_seconds(void);

/* Starts the clock: progress shows once a statement has taken a second. */
void monitor_start(void);

/* Erases the progress line, if there is one. Call it before any other output. */
void monitor_hide(void);

#endif
