/* A draft is written beside its target, and renamed once it is on the disk. What cannot be replaced
 * is written in place: a device, a pipe, or a descriptor that the program was started with. */
#include "terminal/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "terminal/progress.h"
#include "terminal/signals.h"

enum { MAX_DRAFTS = 100, MAX_LINKS = 40, MAX_DESCRIPTOR_DIGITS = 9, RETRY_MILLISECONDS = 20 };

typedef enum { NO_DESCRIPTOR, OWN_DESCRIPTOR, FOREIGN_DESCRIPTOR } descriptor_kind;

/* With its final slash. */
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* Whether the path is /dev/fd/3 under any name, or the like of another process in /proc. */
static descriptor_kind descriptor_named(const char *path)
{
    const char *name = path + folder_length(path);
    size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits > MAX_DESCRIPTOR_DIGITS || name[digits])
        return NO_DESCRIPTOR;
    char *written = format_text("%.*s.", folder_length(path), path);
    char *folder = realpath(written, NULL), *own = realpath("/dev/fd", NULL);
    descriptor_kind kind = !folder                             ? NO_DESCRIPTOR
                           : own && same_text(folder, own)     ? OWN_DESCRIPTOR
                           : strncmp(folder, "/proc/", 6) == 0 ? FOREIGN_DESCRIPTOR
                                                               : NO_DESCRIPTOR;
    discard(written);
    discard(folder);
    discard(own);
    return kind;
}

/* A link stays, and what it points at is replaced, even if that does not exist yet. The name of a
 * descriptor is not followed, although Linux makes it a link. */
static char *behind_links(const char *path)
{
    char *target = format_text("%s", path), link[PATH_MAX];
    for (int i = 0; i < MAX_LINKS && descriptor_named(target) == NO_DESCRIPTOR; i++) {
        ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            break;
        int folder = *link == '/' ? 0 : folder_length(target);
        char *next = format_text("%.*s%.*s", folder, target, (int)length, link);
        discard(target);
        target = next;
    }
    return target;
}

/* The standard output or error if it goes to this file, or else -1. */
static int standard_stream_to(const struct stat *file)
{
    struct stat own;
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
        if (fstat(stream, &own) == 0 && own.st_dev == file->st_dev && own.st_ino == file->st_ino)
            return stream;
    return -1;
}

/* A copy of a descriptor shares its position. Opening its file again would give a second position,
 * and the two would write over each other. */
static int share_descriptor(int descriptor)
{
    int flags = fcntl(descriptor, F_GETFL);
    if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY)
        return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    errno = EBADF;
    return -1;
}

/* A FIFO with no reader yet is tried again and again, since Ctrl-C would not end a blocking open.
 */
static int open_in_place(const char *path, bool is_fifo)
{
    int file;
    while ((file = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)) < 0) {
        if (!is_fifo || errno != ENXIO || signals_interrupted())
            return -1;
        poll(NULL, 0, RETRY_MILLISECONDS);
    }
    fcntl(file, F_SETFL, O_APPEND);
    signals_set_pipe(file);
    return file;
}

/* Only root can give a file away, but anyone can give it to a group of theirs. If the group has to
 * change, the new one gets no right that others lacked. */
static void copy_ownership(int file, const struct stat *old)
{
    mode_t mode = old->st_mode & 0777;
    if (fchown(file, old->st_uid, old->st_gid) != 0 && fchown(file, (uid_t)-1, old->st_gid) != 0)
        mode &= (mode_t)~S_IRWXG | (mode & S_IRWXO) << 3;
    fchmod(file, mode);
}

/* `old` is the file that it will replace, or NULL. */
static int open_draft(new_file *f, const struct stat *old)
{
    int file = -1;
    signals_hold();
    for (int i = 0; file < 0 && i < MAX_DRAFTS && (i == 0 || errno == EEXIST); i++) {
        discard(f->draft);
        f->draft = format_text("%.*s.combspec-%ld-%d", folder_length(f->target), f->target,
                               (long)getpid(), i);
        file = open(f->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666);
    }
    signals_set_draft(file >= 0 ? f->draft : NULL);
    signals_release();
    if (file >= 0 && old)
        copy_ownership(file, old);
    return file;
}

static int open_target(new_file *f, const char *path)
{
    descriptor_kind kind = descriptor_named(f->target);
    if (kind == OWN_DESCRIPTOR)
        return share_descriptor((int)strtol(f->target + folder_length(f->target), NULL, 10));
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? open_draft(f, NULL) : -1;
    int stream = standard_stream_to(&old);
    if (stream >= 0)
        return share_descriptor(stream);
    if (!S_ISREG(old.st_mode) || kind == FOREIGN_DESCRIPTOR)
        return open_in_place(path, S_ISFIFO(old.st_mode));
    return access(path, W_OK) == 0 ? open_draft(f, &old) : -1;
}

static void forget(new_file *f)
{
    signals_set_draft(NULL);
    signals_set_pipe(-1);
    discard(f->target);
    discard(f->draft);
    *f = (new_file){0};
}

/* The file may be where the results go, so those that came before it are written first. */
bool new_file_open(new_file *f, const char *path)
{
    progress_hide();
    fflush(stdout);
    *f = (new_file){.target = behind_links(path)};
    int file = open_target(f, path);
    f->stream = file >= 0 ? fdopen(file, "w") : NULL;
    if (f->stream)
        return true;
    int error = errno;
    if (file >= 0)
        close(file);
    if (file >= 0 && f->draft)
        unlink(f->draft);
    forget(f);
    errno = error;
    return false;
}

bool new_file_close(new_file *f, bool keep)
{
    bool whole = keep && !ferror(f->stream) && fflush(f->stream) == 0 &&
                 (!f->draft || fsync(fileno(f->stream)) == 0);
    int error = errno;
    if (fclose(f->stream) != 0 || (whole && f->draft && rename(f->draft, f->target) != 0)) {
        error = whole ? errno : error;
        whole = false;
    }
    if (!whole && f->draft)
        unlink(f->draft);
    forget(f);
    errno = error;
    return whole;
}
