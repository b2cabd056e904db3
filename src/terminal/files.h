/* Files that are replaced whole or not at all. */
#ifndef FILES_H
#define FILES_H

#include "base/util.h"

typedef struct {
    FILE *stream;
    char *target, *draft; /* no draft for a device, a pipe or an open descriptor */
} new_file;

/* These return false with errno set. Closing puts the file in place if it is to be kept and all of
 * it was written; otherwise the old one stays. Only one new_file may be open at a time. Ctrl-C ends
 * a wait for a pipe. */
bool new_file_open(new_file *f, const char *path);
bool new_file_close(new_file *f, bool keep);

#endif
