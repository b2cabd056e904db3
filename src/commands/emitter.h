/* Where the objects of a command go, and in what format. They go to a file if one is named. A
 * statement that prints several sends them straight to the host, in constant memory. Otherwise they
 * become the command's result. */
#ifndef EMITTER_H
#define EMITTER_H

#include "commands/commands.h"
#include "language/formats.h"

/* About what an object in a result takes. */
enum { OBJECT_BYTES = 1024, ATOM_BYTES = 100 };

typedef struct {
    call *call;
    cs_object_format format;
    bool several, streams;
    const char *path; /* or NULL */
    /* FILE_JSON or FILE_CSV if each text is written as a string or a cell. */
    file_format quoting;
    FILE *file; /* once it is open */
    size_t count;
    values results;
    double bytes;
} emitter;

/* Reads the options `format` and `output`. */
bool emitter_init(emitter *e, call *c, bool several);

/* Takes over the object, if the status is CS_OK, and otherwise reports the library's error. */
bool emit(emitter *e, cs_object *object, cs_status status);

/* The command's result; NULL unless all went `fine`. */
value *emitter_end(emitter *e, bool fine);

#endif
