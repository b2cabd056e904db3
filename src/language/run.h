/* Running source text: whole, or as it arrives. */
#ifndef RUN_H
#define RUN_H

#include "language/session.h"

/* Returns false if it stopped early; the session's `unwinding` then says why. With
 * `keep_going`, an error only skips its statement. */
bool run_source(session *s, source *text, bool keep_going);

/* Input that arrives in pieces of whole lines. Start it as {.name = name, .line = 1}. */
typedef struct {
    const char *name;
    size_t line;         /* the number of the first pending line */
    char *pending;       /* the lines of an unfinished statement */
    size_t length, done; /* their bytes, and how many of those earlier statements took */
} feed;

typedef enum {
    FEED_PAUSED,  /* an unfinished statement waits for more */
    FEED_FLOWING, /* more is at hand, so the last statement waits too: the next line may go on with
                     it */
    FEED_ENDED
} feed_state;

/* Runs the statements that are complete. The bytes are in any encoding that decode.h knows. */
bool feed_run(session *s, feed *f, const char *bytes, size_t length, feed_state state,
              bool keep_going);
void feed_discard(feed *f);

/* Whether a statement would be unfinished after this line. */
bool feed_would_wait(const session *s, const feed *f, const char *line);

#endif
