/* The signals of the process: Ctrl-C, Ctrl-Z, a resized window, and those that end the program.
 *
 * Ctrl-C only sets a flag, which long work polls. The signals that end or suspend the program still
 * do so, but a half-written file is removed before it ends, and the prompt can hold them back until
 * it has restored the terminal. */
#ifndef SIGNALS_H
#define SIGNALS_H

#include <stdbool.h>

/* Installs the handlers. A signal that the program was started ignoring stays ignored, as nohup and
 * a shell's background jobs require. SIGPIPE is the one exception. */
void signals_catch(void);

/* Whether Ctrl-C was pressed since it was last forgotten. */
bool signals_interrupted(void);
void signals_forget_interrupt(void);

/* Whether the program was continued after a stop, or the window resized, since the last call. */
bool signals_take_resumed(void);
bool signals_take_resized(void);

/* Between these two calls, a signal that would end or suspend the program waits. It takes effect in
 * the second call. They do not nest. */
void signals_hold(void);
void signals_release(void);

/* A signal that is waiting, or 0. */
int signals_waiting(void);

/* Names the one file to remove if the program ends, or none with NULL. */
void signals_set_draft(const char *path);

/* Names the one pipe or device that the calling thread is writing to, or none with -1. A write to
 * it fails if Ctrl-C is pressed while it waits, or if the reader has gone. The descriptor must not
 * be shared with another process, since Ctrl-C makes it non-blocking. */
void signals_set_pipe(int descriptor);

/* Ends the program as the signal does by default, so that the parent sees which one it was. */
void signals_die_by(int number);

#endif
