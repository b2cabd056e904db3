/* The line on the standard error that shows how far a long statement is. */
#ifndef PROGRESS_H
#define PROGRESS_H

void progress_init(void);

/* The seconds since progress_init. */
double progress_seconds(void);

/* Restarts the wait: the line appears only after a second without other output. */
void progress_restart(void);

void progress_show(const char *task, double done);

/* Erases the line, if there is one. Call it before any other output. */
void progress_hide(void);

#endif
