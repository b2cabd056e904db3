/* Reading a line with GNU Readline, which has the terminal in its own mode meanwhile. */
#ifndef EDITOR_H
#define EDITOR_H

#include <stdio.h>

/* Keys come from the standard input, and the line is shown on `screen`. */
void editor_start(FILE *screen);

/* The line, to be freed; or NULL at the end of the input and at Ctrl-C. */
char *editor_read(const char *prompt);

#endif
