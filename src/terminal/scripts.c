/* Reading scripts. Every wait for input is short, so that Ctrl-C can end it. */
#include "terminal/scripts.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/decode.h"
#include "language/run.h"
#include "terminal/console.h"
#include "terminal/screen.h"
#include "terminal/signals.h"

enum { READ_BYTES = 1 << 16, WAIT_MILLISECONDS = 100 };

/* Fills the block, unless the file ends or `error` is set. The descriptor does not block, so that
 * Ctrl-C can end the wait for a pipe's writer. */
static size_t read_block(int file, char *block, size_t size, int *error)
{
    size_t filled = 0;
    while (filled < size && !*error) {
        if (!input_arrives(file)) {
            *error = signals_interrupted() ? EINTR : 0;
            continue;
        }
        ssize_t got = read(file, block + filled, size - filled);
        if (got == 0)
            break;
        if (got > 0)
            filled += (size_t)got;
        else if (errno != EAGAIN)
            *error = errno;
    }
    return filled;
}

source *script_read(const char *path, size_t memory)
{
    int file = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), error = 0;
    if (file < 0)
        return NULL;
    buffer b;
    FILE *out = buffer_open(&b);
    char block[BUFSIZ];
    size_t total = 0, most = source_most_bytes(memory);
    bool wide = false;
    for (size_t got = sizeof block; got == sizeof block && total <= most; total += got) {
        got = read_block(file, block, sizeof block, &error);
        fwrite(block, 1, got, out);
        wide = total == 0 ? is_wide_text(block, got) : wide;
        if (!wide && memchr(block, 0, got))
            break;
    }
    error = error ? error : total > most ? EFBIG : 0;
    close(file);
    char *text = buffer_close(&b);
    source *s = error ? NULL : source_decode(path, text, b.length);
    discard(text);
    errno = error;
    return s;
}

/* A file in this folder, with or without .cs; or NULL. */
static char *find_in_folder(const char *folder, size_t length, const char *name)
{
    static const char *const extensions[] = {"", ".cs"};
    for (size_t i = 0; i < LENGTH(extensions); i++) {
        char *path =
            format_text("%.*s%s%s%s", (int)length, folder, length ? "/" : "", name, extensions[i]);
        struct stat status;
        if (stat(path, &status) == 0 && !S_ISDIR(status.st_mode))
            return path;
        discard(path);
    }
    return NULL;
}

/* First relative to the program, for an installation that was moved and for a build folder. */
static char *find_library_file(const char *name)
{
    char *program = realpath("/proc/self/exe", NULL), *path = NULL;
    if (program) {
        size_t length = (size_t)(strrchr(program, '/') - program);
        char *shared = format_text("%.*s/../share/" PACKAGE, (int)length, program);
        path = find_in_folder(shared, strlen(shared), name);
        path = path ? path : find_in_folder(program, length, name);
        discard(shared);
        free(program);
    }
    return path ? path : find_in_folder(LIBRARY_FOLDER, strlen(LIBRARY_FOLDER), name);
}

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

source *script_find(host *h, const char *name, const source *from, size_t memory, char **identity)
{
    (void)h;
    char *path = from ? find_file(name, from) : find_library_file(name);
    char *real = path ? realpath(path, NULL) : NULL;
    errno = ENOENT;
    source *text = path ? script_read(path, memory) : NULL;
    int error = errno;
    *identity = text ? format_text("%s", real ? real : path) : NULL;
    free(real);
    discard(path);
    errno = error;
    return text;
}

static bool is_ready(int milliseconds)
{
    return poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, milliseconds) > 0;
}

/* Reads until a line is whole and no more is at hand, so that a program at the other end of a pipe
 * gets each answer before its next question. A text in UTF-16 is read whole. */
static feed_state read_lines(session *s, char **text, size_t *length, size_t enough)
{
    size_t most = source_most_bytes(cs_context_memory_limit(s->context));
    for (bool has_line = false;;) {
        if (has_line && !is_ready(enough > READ_BYTES ? WAIT_MILLISECONDS : 0))
            return FEED_PAUSED;
        if (has_line && *length >= enough)
            return FEED_FLOWING;
        while (!is_ready(WAIT_MILLISECONDS))
            if (is_interrupted(s))
                return FEED_ENDED;
        *text = reallocate(*text, *length + READ_BYTES, 1);
        ssize_t got = read(STDIN_FILENO, *text + *length, READ_BYTES);
        if (got < 0)
            fail(s, (place){0}, "cannot read the standard input: %s", strerror(errno));
        if (got <= 0)
            return FEED_ENDED;
        const char *fresh = *text + *length;
        *length += (size_t)got;
        bool wide = is_wide_text(*text, *length);
        has_line = !wide && (has_line || memchr(fresh, '\n', (size_t)got));
        if (*length > most || (!wide && memchr(fresh, 0, (size_t)got)))
            return FEED_ENDED;
    }
}

bool run_standard_input(session *s, bool keep_going)
{
    feed f = {.name = "<stdin>", .line = 1};
    char *text = allocate(1, 1);
    size_t length = 0;
    bool going = console_of(s->host)->reads_script = true;
    for (feed_state state = FEED_PAUSED; going && state != FEED_ENDED;) {
        fflush(stdout);
        state = read_lines(s, &text, &length, READ_BYTES + f.length);
        size_t whole = length;
        while (state != FEED_ENDED && text[whole - 1] != '\n')
            whole--;
        going = !is_interrupted(s) && feed_run(s, &f, text, whole, state, keep_going);
        length -= whole;
        memmove(text, text + whole, length);
    }
    diagnostics_flush(s);
    feed_discard(&f);
    discard(text);
    return going;
}
