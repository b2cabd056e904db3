/* load: finding a file, and running it once at a time. */
#include <errno.h>
#include <sys/stat.h>

#include "base/classics.h"
#include "commands/commands.h"
#include "language/run.h"

enum { MAX_NESTED_LOADS = 200 };

static bool same_file(const char *a, const char *b)
{
    struct stat x, y;
    return stat(a, &x) == 0 && stat(b, &y) == 0 && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

/* A user's own classics.cs that loads "classics" means the one that comes with the program. */
static char *find_file(const char *name, const source *from)
{
    if (name[0] == '/')
        return find_in_folder("", 0, name);
    const char *slash = strrchr(from->name, '/');
    char *path = slash ? find_in_folder(from->name, (size_t)(slash - from->name), name) : NULL;
    path = path ? path : find_in_folder("", 0, name);
    for (const char *folders = getenv("COMBSPEC_PATH"); !path && folders && *folders;) {
        size_t length = strcspn(folders, ":");
        path = find_in_folder(folders, length, name);
        folders += length + (folders[length] == ':');
    }
    if (path && !same_file(path, from->name))
        return path;
    char *script = format_text("%s%s", name, strchr(name, '.') ? "" : ".cs");
    char *installed = find_library_file(script);
    discard(script);
    if (!installed)
        return path;
    discard(path);
    return installed;
}

static bool run_once(call *c, source *text)
{
    session *s = c->session;
    char *real = realpath(text->name, NULL);
    value *identity = value_string(real ? real : text->name);
    free(real);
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
    char *path = find_file(a.value->text, c->node->at.source);
    errno = ENOENT;
    source *text = path ? source_read(path, cs_context_memory_limit(c->session->context)) : NULL;
    if (!text && !is_interrupted(c->session))
        fail(c->session, a.at, "cannot read %s: %s", a.value->text, strerror(errno));
    bool done = text && run_once(c, text);
    source_release(text);
    discard(path);
    return done ? value_nothing() : NULL;
}
