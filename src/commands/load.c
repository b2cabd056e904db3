/* load: running a file that the host finds, but not within itself. */
#include <errno.h>

#include "commands/commands.h"
#include "language/run.h"

enum { MAX_NESTED_LOADS = 200 };

static bool run_once(call *c, source *text, value *identity)
{
    session *s = c->session;
    bool again = false;
    for (size_t i = 0; i < s->loading.count; i++)
        again = again || value_equal(s->loading.at[i], identity);
    values_add(&s->loading, identity);
    bool done = false;
    if (again)
        fail(s, c->node->at, "%s loads itself", text->name);
    else if (s->loading.count > MAX_NESTED_LOADS)
        fail(s, c->node->at, "files load each other more than %d deep", MAX_NESTED_LOADS);
    else
        done = run_source(s, text, false);
    release(s->loading.at[--s->loading.count]);
    return done;
}

value *command_load(call *c)
{
    argument a = c->arguments[0];
    if (!call_check_path(c, a))
        return NULL;
    host *h = c->session->host;
    char *identity = NULL;
    source *text = h->read_script(h, a.value->text, c->node->at.source,
                                  cs_context_memory_limit(c->session->context), &identity);
    if (!text && !is_interrupted(c->session))
        fail(c->session, a.at, "cannot read %s: %s", a.value->text, strerror(errno));
    bool done = text && run_once(c, text, value_made_string(identity));
    source_release(text);
    return done ? value_nothing() : NULL;
}
