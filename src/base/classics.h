/* The files that come with the program, and the classic classes in one of them. */
#ifndef CLASSICS_H
#define CLASSICS_H

#include "base/util.h"

/* A file in this folder, with or without .cs; and one that comes with the program. To be freed, and
 * NULL if there is none. */
char *find_in_folder(const char *folder, size_t length, const char *name);
char *find_library_file(const char *name);

/* Returns whether their file is there. */
typedef void classic_sink(void *data, const char *name, const char *description);
bool classics_each(classic_sink *sink, void *data);
bool is_classic(const char *name);

#endif
