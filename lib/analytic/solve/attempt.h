/* The state of one attempt to answer a question, at one precision.
 *
 * An attempt can stop without an error, for instance because a point lies beyond the radius. That
 * is often just what a caller wants to learn, so the reason is kept here and not in the context.
 * The caller may resume the attempt; if none does, confirm.h decides what to do next. */
#ifndef CS_ANALYTIC_SOLVE_ATTEMPT_H
#define CS_ANALYTIC_SOLVE_ATTEMPT_H

#include "support/context.h"

typedef enum {
    CS_FINE,
    CS_BEYOND,    /* the point seems to lie beyond the radius */
    CS_SHORT,     /* the germs need a higher order */
    CS_IMPRECISE, /* the balls need more bits */
    CS_UNDECIDED  /* combspec has no method */
} cs_outcome;

typedef struct {
    cs_context *context;
    cs_outcome outcome; /* the first reason to stop */
    const char *why;    /* what to tell the user if the outcome is CS_UNDECIDED; or NULL */
    bool proved;        /* so far, every ball is proved to hold its true value */
    bool assumed_tie;   /* two numbers of different origins were taken to be equal */
} cs_attempt;

/* Stops the attempt, unless it has stopped already. Returns false, for the caller to pass on. */
static inline bool cs_attempt_stop(cs_attempt *attempt, cs_outcome outcome)
{
    if (attempt->outcome == CS_FINE)
        attempt->outcome = outcome;
    return false;
}

static inline bool cs_attempt_refuse(cs_attempt *attempt, const char *why)
{
    attempt->why = why;
    return cs_attempt_stop(attempt, CS_UNDECIDED);
}

/* If the attempt stopped for this reason, lets it go on and returns true. */
static inline bool cs_attempt_resume(cs_attempt *attempt, cs_outcome outcome)
{
    if (attempt->outcome != outcome || !cs_ok(attempt->context))
        return false;
    attempt->outcome = CS_FINE;
    return true;
}

static inline bool cs_attempt_is_fine(const cs_attempt *attempt)
{
    return attempt->outcome == CS_FINE && cs_ok(attempt->context);
}

#endif
