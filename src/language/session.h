/* A session: all that the interpreter remembers, and how it speaks to its host. */
#ifndef SESSION_H
#define SESSION_H

#include "language/budget.h"
#include "language/host.h"
#include "language/table.h"

/* Why evaluation is unwinding, when a function has returned NULL. */
typedef enum {
    UNWIND_ERROR,
    UNWIND_INTERRUPT,
    UNWIND_RETURN,
    UNWIND_BREAK,
    UNWIND_NEXT,
    UNWIND_QUIT
} unwind;

enum { DITTOS = 3 };

typedef struct session {
    host *host;
    cs_context *context;
    table globals;  /* name -> value */
    table mentions; /* name -> the names in a value that := gave it */
    table rules;    /* name -> the relation `name = body` */
    struct known_class *classes;
    cs_labelling labelling;

    value *dittos[DITTOS]; /* the last results, or NULL */

    diagnostic pending; /* It waits for its notes, unless it has no message. */
    bool line_is_open;  /* printf left it so */
    bool failed;        /* some statement has */
    size_t statements;

    unwind unwinding;
    value *returned;
    size_t calls;
    struct frame **frames; /* of those calls */
    uint64_t serial;       /* of the last one */
    values loading;        /* the files being loaded, by their real paths */
    const char *stack_base;
    size_t stack_bytes;
    budget budget;
} session;

void session_init(session *s, host *h);
void session_clear(session *s);

/* Prepares the thread that will run it, whose stack starts here and has this size. */
void session_enter(session *s, const void *stack_base, size_t stack_bytes);

/* Forgets all rules and values. */
void session_restart(session *s);

/* Reports an error, and returns NULL. */
value *fail(session *s, place at, const char *format, ...) PRINTF(3);
void warn(session *s, place at, const char *format, ...) PRINTF(3);
void remark(session *s, const char *format, ...) PRINTF(2);

/* Adds a note to the diagnostic just made, or else is one by itself. Returns NULL. */
value *note(session *s, const char *format, ...) PRINTF(2);

/* Hands the last diagnostic to the host, with its notes. That is done before any other output, and
 * at the end of each statement. */
void diagnostics_flush(session *s);

/* Fails with "<wanted>, not <the value>". */
value *fail_wanting(session *s, place at, const value *found, const char *wanted);

/* Reports the library's last error: at its own place if it has one. */
value *fail_library(session *s, place at, cs_status status);

/* Whether the user has asked to stop; if so, evaluation starts to unwind. */
bool is_interrupted(session *s);

static inline bool session_shows(const session *s, media_type media)
{
    return s->host->media & SHOWS(media);
}

/* Gives the host a result, as text or JSON. An empty sequence gives nothing. With a name, the
 * result is the value that the name was just given. */
bool show_result(session *s, const value *name, const value *v, place at);
bool show_in_full(session *s, const value *v, place at);

/* A piece of output, as text or JSON, goes to this stream. Closing it says whether to go on. */
FILE *result_open(session *s);
bool result_close(session *s, place at);

#endif
