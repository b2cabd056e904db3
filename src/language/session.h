/* A session: all that the interpreter remembers, and how it speaks to the user. */
#ifndef SESSION_H
#define SESSION_H

#include "language/budget.h"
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
    cs_context *context;
    table globals;  /* name -> value */
    table mentions; /* name -> the names in a value that := gave it */
    table rules;    /* name -> the relation `name = body` */
    struct known_class *classes;
    cs_labelling labelling;

    value *dittos[DITTOS]; /* the last results, or NULL */

    bool json, unicode;
    bool abridges;      /* very long numbers are shortened */
    bool echoes, steps; /* --echo and --step */
    bool reads_script;  /* from the standard input */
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
    budget budget;
} session;

void session_init(session *s);
void session_clear(session *s);

/* Prepares the thread that will run it, whose stack starts here. */
void session_enter(session *s, const void *stack_base);

/* Forgets all rules and values. */
void session_restart(session *s);

/* Reports an error at once, and returns NULL. Notes may follow it. */
value *fail(session *s, place at, const char *format, ...) PRINTF(3);
value *note(const char *format, ...) PRINTF(1);
void warn(place at, const char *format, ...) PRINTF(2);

/* Fails with "<wanted>, not <the value>". */
value *fail_wanting(session *s, place at, const value *found, const char *wanted);

/* Reports the library's last error: at its own place if it has one. */
value *fail_library(session *s, place at, cs_status status);

/* Whether the user has asked to stop; if so, evaluation starts to unwind. */
bool is_interrupted(session *s);

/* Writes a result on standard output, as text or JSON. An empty sequence writes nothing. */
bool show_result(session *s, const value *v, place at);
bool show_in_full(session *s, const value *v, place at);

/* Whether to go on after writing there. */
bool check_output(session *s, place at);

#endif
