/* The host of the tests and the fuzzers. */
#include "memory-host.h"

#include <errno.h>

#include "commands/commands.h"
#include "language/run.h"

enum { USUAL_STACK = 8 << 20 };

static memory_host *own(host *h)
{
    return (memory_host *)h;
}

static size_t columns(host *h)
{
    (void)h;
    return 60;
}

static FILE *open_result(host *h, media_type media)
{
    static const char *const names[] = {"text", "json", "latex", "svg"};
    fprintf(own(h)->log.stream, "<%s>", names[media]);
    return own(h)->log.stream;
}

static bool close_result(host *h)
{
    return !ferror(own(h)->log.stream);
}

static void diagnose(host *h, const diagnostic *d)
{
    static const char *const names[] = {"error", "warning", "note", "remark"};
    FILE *log = own(h)->log.stream;
    fprintf(log, "<%s", names[d->severity]);
    if (d->at.source)
        fprintf(log, " %s:%u-%u", d->at.source->name, d->at.begin, d->at.end);
    fprintf(log, ">%s", d->message);
    for (size_t i = 0; i < d->note_count; i++)
        fprintf(log, " [%s]", d->notes[i]);
    fputc('\n', log);
}

static bool begin_statement(host *h, size_t from, place statement)
{
    (void)from;
    (void)statement;
    return !own(h)->interrupted;
}

static void progress(host *h, const char *task, double done)
{
    (void)done;
    if (task && (long)++own(h)->reports == own(h)->patience)
        own(h)->interrupted = true;
}

static bool interrupted(host *h)
{
    return own(h)->interrupted;
}

static double seconds(host *h)
{
    (void)h;
    return 0;
}

static source *read_script(host *h, const char *name, const source *from, size_t memory,
                           char **identity)
{
    (void)from;
    (void)memory;
    value *key = value_string(name);
    const value *content = table_get(&own(h)->files, key);
    release(key);
    errno = ENOENT;
    *identity = content ? format_text("%s", name) : NULL;
    return content ? source_decode(name, content->text, strlen(content->text)) : NULL;
}

static FILE *open_file(host *h, const char *path)
{
    own(h)->path = value_string(path);
    return buffer_open(&own(h)->file);
}

static bool close_file(host *h, bool keep)
{
    char *content = buffer_close(&own(h)->file);
    if (keep)
        memory_host_set_file(own(h), own(h)->path->text, content);
    discard(content);
    release(own(h)->path);
    return keep;
}

void memory_host_init(memory_host *m, unsigned media)
{
    *m = (memory_host){.host = {.media = media,
                                .unicode = true,
                                .columns = columns,
                                .open_result = open_result,
                                .close_result = close_result,
                                .diagnose = diagnose,
                                .begin_statement = begin_statement,
                                .progress = progress,
                                .interrupted = interrupted,
                                .seconds = seconds,
                                .read_script = read_script,
                                .open_file = open_file,
                                .close_file = close_file}};
    command_tables_set(commands, functions);
    session_init(&m->session, &m->host);
    session_enter(&m->session, __builtin_frame_address(0), USUAL_STACK);
    cs_context_set_seed(m->session.context, 1);
    cs_context_set_threads(m->session.context, 1);
}

void memory_host_clear(memory_host *m)
{
    session_clear(&m->session);
    table_clear(&m->files);
}

void memory_host_set_file(memory_host *m, const char *name, const char *content)
{
    value *key = value_string(name), *text = value_string(content);
    table_set(&m->files, key, text);
    release(key);
    release(text);
}

char *memory_host_run(memory_host *m, const char *text, size_t length)
{
    source *s = source_decode("cell", text, length);
    m->session.failed = false;
    m->reports = 0;
    buffer_open(&m->log);
    if (!run_source(&m->session, s, true))
        fputs(m->interrupted ? "<interrupted>\n" : "<quit>\n", m->log.stream);
    source_release(s);
    m->interrupted = false;
    return buffer_close(&m->log);
}
