/* The names and descriptions of the classes that load "classics" defines. */
#ifndef CLASSICS_H
#define CLASSICS_H

#include "language/host.h"

/* Returns whether their file is there. */
typedef void classic_sink(void *data, const char *name, const char *description);
bool classics_each(host *h, classic_sink *sink, void *data);
bool is_classic(host *h, const char *name);

#endif
