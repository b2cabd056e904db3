/* The host: everything that the interpreter knows of the world outside.
 *
 * The interpreter opens no file, names no stream and catches no signal. It hands its results and
 * diagnostics to a host, and asks the host for files and whether to stop. A host puts this struct
 * first in a larger one of its own, and fills in every function that is not marked as optional. */
#ifndef HOST_H
#define HOST_H

#include "base/source.h"

/* A host shows text or JSON, and may show LaTeX and SVG as well. */
typedef enum { MEDIA_TEXT, MEDIA_JSON, MEDIA_LATEX, MEDIA_SVG } media_type;

#define SHOWS(media) (1U << (media))

typedef enum {
    SEVERITY_ERROR,
    SEVERITY_WARNING,
    SEVERITY_NOTE,  /* advice about the result before it */
    SEVERITY_REMARK /* a fact that is no result, such as the time that a statement took */
} severity;

typedef struct {
    severity severity;
    place at; /* its source is NULL if it has no place */
    char *message, **notes;
    size_t note_count;
} diagnostic;

typedef struct host host;

struct host {
    unsigned media; /* those that it shows */
    bool unicode;   /* text may hold any character, and not only ASCII */
    bool abridges;  /* very long numbers are shortened in text */

    /* The width of text in characters, or 0 if that is unknown. */
    size_t (*columns)(host *h);

    /* A result is written to the stream that the first call returns, until the second. That returns
     * false, with errno set, if the result could not be delivered. A long result may come in
     * several pieces. One in LaTeX or SVG is followed by the same result as text. */
    FILE *(*open_result)(host *h, media_type media);
    bool (*close_result)(host *h);

    /* The diagnostic is borrowed for the call. It never comes while a result is open. */
    void (*diagnose)(host *h, const diagnostic *d);

    /* Called before each statement of the user's own text. `from` is where the last one ended, so
     * the comments between them can be shown. Returning false stops the text as Ctrl-C does. */
    bool (*begin_statement)(host *h, size_t from, place statement);

    /* Optional. Called when the statements of a text have ended at `from`. */
    void (*end_text)(host *h, const source *text, size_t from);

    /* Optional. Called often during long work, with `done` running from 0 to 1 within a task, and
     * with no task once the statement has ended. It may come from any thread, but from one at a
     * time, and only while the interpreter waits for the library. */
    void (*progress)(host *h, const char *task, double done);

    /* Whether the user has asked to stop. Any thread may ask. It stays true until the host has its
     * turn again. */
    bool (*interrupted)(host *h);

    /* A clock that starts with the program. */
    double (*seconds)(host *h);

    /* Finds and reads the script that `load name` means within the text `from`; or if that is NULL,
     * one that comes with the program. It sets `identity` to a text, for the caller to free, that
     * is the same for every name of the file. On failure it returns NULL, with errno set. */
    source *(*read_script)(host *h, const char *name, const source *from, size_t memory,
                           char **identity);

    /* One file at a time is written to the stream that the first call returns. The second puts it
     * in place if it is to be kept, and otherwise leaves an older file alone. Both set errno if
     * they fail. */
    FILE *(*open_file)(host *h, const char *path);
    bool (*close_file)(host *h, bool keep);
};

#endif
