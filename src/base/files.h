/* Files that are replaced whole or not at all. */
#ifndef FILES_H
#define FILES_H

#include "base/util.h"

typedef struct {
    FILE *stream;
    char *target, *draft; /* no draft where the target is a device or a pipe */
} new_file;

/* These return false with errno set. Closing puts the file in place if it is to be kept and all of
 * it was written; otherwise the old one stays. */
bool new_file_open(new_file *f, const char *path);
bool new_file_close(new_file *f, bool keep);

#endif
