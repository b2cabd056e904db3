/* Which rule a name means, while a class is being translated.
 *
 * A class in brackets has rules of its own, and sees the session's behind them. The library has one
 * space of names, so a name that two scopes use differently gets a number in the second. */
#ifndef SCOPES_H
#define SCOPES_H

#include "language/session.h"

typedef struct {
    const value *brackets; /* NULL for the session */
    table rules;           /* name -> rule */
    table texts;           /* name -> its name in the library */
} scope;

/* A name at its first use. */
typedef struct {
    const value *name, *where;
    const value *rule; /* NULL if there is none */
    const char *text;
    size_t scope;
} name_use;

/* Scope 0 is the session's. */
typedef struct {
    session *session;
    scope *at;
    name_use *uses;
    size_t count, use_count;
    table numbers; /* brackets -> their scope */
    table taken;   /* a name in the library -> its rule */
} scopes;

void scopes_init(scopes *all, session *s);
void scopes_clear(scopes *all);

/* The scope of a class in brackets; 0 after an error. */
size_t scopes_enter(scopes *all, const value *brackets, place at);

/* The library's name for a name in a scope. A first use is added to `uses`. */
const char *scopes_resolve(scopes *all, size_t from, const value *name, const value *where);

/* Reports a name without a rule, and the nearest one that has. */
void scopes_fail_undefined(const scopes *all, const name_use *use, place at);

#endif
