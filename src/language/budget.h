/* The memory limit, for all that a session holds together: values, rules, and the tables of its
 * classes. Tables can be computed again, so the least recently used ones make way for new work. */
#ifndef BUDGET_H
#define BUDGET_H

#include "language/value.h"

struct session;

typedef struct {
    size_t held;   /* what was in use when the present work began, less what has been dropped */
    double spent;  /* the bytes given to `spends` since it last read the meter */
    bool pinned;   /* a command is using the most recent class, which therefore stays */
    bool old;      /* that class has tables from earlier commands */
    bool crowded;  /* the last request was refused only because of what is held */
    bool retrying; /* the command has stopped, without an error, to start again on a new class */
} budget;

/* Has the library ask the session for room. */
void budget_attach(struct session *s);

/* Says that new work begins. Its estimates will be added to what is in use now. */
void budget_begin(struct session *s);

/* Whether there is room for work of so many bytes, once tables are dropped; if not, it fails. */
bool affords(struct session *s, place at, double bytes, const char *what);

/* The same for bytes that are already taken and may be kept. */
bool spends(struct session *s, place at, double bytes);

/* Called in place of reporting that work did not fit. If the old tables of the command's own class
 * may be the cause, it returns true, and the command is run again without them. */
bool budget_will_retry(struct session *s);

#endif
