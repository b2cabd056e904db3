/* A host that keeps everything in memory: what it is told, and the files that are written. */
#ifndef MEMORY_HOST_H
#define MEMORY_HOST_H

#include <signal.h>

#include "language/session.h"

typedef struct {
    host host;
    session session;
    buffer log;     /* each result and diagnostic, after its kind in angle brackets */
    table files;    /* name -> content, both as strings */
    buffer file;    /* the one being written */
    value *path;    /* and its name */
    size_t reports; /* of progress */
    long patience;  /* If it is positive, the report of this number interrupts. */
    volatile sig_atomic_t interrupted;
} memory_host;

void memory_host_init(memory_host *m, unsigned media);
void memory_host_clear(memory_host *m);
void memory_host_set_file(memory_host *m, const char *name, const char *content);

/* Runs a text, going on after errors. Returns what the host was told, to be freed. */
char *memory_host_run(memory_host *m, const char *text, size_t length);

#endif
