/* A draft is written beside its target, and renamed once it is on the disk. */
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_DRAFTS = 100, MAX_LINKS = 40 };

/* A link stays, and what it points at is replaced, even if that does not exist yet. */
static char *behind_links(const char *path)
{
    char *target = format_text("%s", path), link[PATH_MAX];
    ssize_t length;
    for (int i = 0; i < MAX_LINKS && (length = readlink(target, link, sizeof link)) > 0; i++) {
        const char *slash = strrchr(target, '/');
        int folder = *link == '/' || !slash ? 0 : (int)(slash + 1 - target);
        char *next = format_text("%.*s%.*s", folder, target, (int)length, link);
        free(target);
        target = next;
    }
    return target;
}

static bool is_standard_stream(const struct stat *file)
{
    struct stat own;
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++)
        if (fstat(stream, &own) == 0 && own.st_dev == file->st_dev && own.st_ino == file->st_ino)
            return true;
    return false;
}

static int open_draft(new_file *f)
{
    const char *slash = strrchr(f->target, '/');
    int file = -1;
    for (int i = 0; file < 0 && i < MAX_DRAFTS && (i == 0 || errno == EEXIST); i++) {
        free(f->draft);
        f->draft = format_text("%.*s.combspec-%ld-%d", slash ? (int)(slash + 1 - f->target) : 0,
                               f->target, (long)getpid(), i);
        file = open(f->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    return file;
}

bool new_file_open(new_file *f, const char *path)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    *f = (new_file){0};
    if (exists && (!S_ISREG(old.st_mode) || is_standard_stream(&old))) {
        fflush(stdout);
        f->stream = fopen(path, "a");
        return f->stream != NULL;
    }
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT)
        return false;
    f->target = behind_links(path);
    int file = open_draft(f);
    if (file >= 0 && exists)
        fchmod(file, old.st_mode & 0777);
    f->stream = file >= 0 ? fdopen(file, "w") : NULL;
    if (!f->stream) {
        free(f->target);
        free(f->draft);
        *f = (new_file){0};
    }
    return f->stream != NULL;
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
    free(f->target);
    free(f->draft);
    *f = (new_file){0};
    errno = error;
    return whole;
}
