/* The file has one entry a line, with a unit separator for each end of a line within it. An entry
 * is appended as soon as it is made, under a lock that whoever shortens the file holds too. */
#include "terminal/history.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "terminal/files.h"

#include <readline/history.h>

enum { KEPT_ENTRIES = 2000, MOST_ENTRIES = 5 * KEPT_ENTRIES, SEPARATOR = 0x1f, MAX_TRIES = 100 };

/* NULL if no history is to be kept. */
static char *history_path(void)
{
    const char *chosen = getenv("COMBSPEC_HISTORY"), *home = getenv("HOME");
    if (chosen)
        return *chosen ? format_text("%s", chosen) : NULL;
    return home ? format_text("%s/.combspec_history", home) : NULL;
}

/* Another prompt may have replaced the file while this one waited for the lock. */
static FILE *open_locked(const char *path)
{
    for (int i = 0; path && i < MAX_TRIES; i++) {
        int file = open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
        struct stat held, named;
        if (file < 0)
            return fopen(path, "r");
        if (flock(file, LOCK_EX) != 0 || fstat(file, &held) != 0 ||
            (stat(path, &named) == 0 && held.st_ino == named.st_ino))
            return fdopen(file, "a+");
        close(file);
    }
    return NULL;
}

static void write_entry(FILE *out, const char *entry)
{
    for (const char *c = entry; *c; c++)
        fputc(*c == '\n' ? SEPARATOR : *c, out);
    fputc('\n', out);
}

static void shorten(const char *path)
{
    new_file shorter;
    if (!new_file_open(&shorter, path))
        return;
    for (int i = history_length - KEPT_ENTRIES; i < history_length; i++)
        write_entry(shorter.stream, history_get(history_base + i)->line);
    new_file_close(&shorter, true);
}

void history_load(void)
{
    char *path = history_path(), *line = NULL;
    FILE *file = open_locked(path);
    struct stat kind;
    size_t room = 0;
    using_history();
    bool regular = file && fstat(fileno(file), &kind) == 0 && S_ISREG(kind.st_mode);
    while (regular && getline(&line, &room, file) > 0) {
        line[strcspn(line, "\r\n")] = '\0';
        for (char *c = line; (c = strchr(c, SEPARATOR)) != NULL;)
            *c = '\n';
        if (*line)
            add_history(line);
    }
    if (regular && history_length > MOST_ENTRIES)
        shorten(path);
    if (file)
        fclose(file);
    free(line);
    discard(path);
    stifle_history(MOST_ENTRIES);
}

void history_add(const char *entry)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (entry[strspn(entry, " \t\n")] == '\0' || (last && same_text(last->line, entry)))
        return;
    add_history(entry);
    char *path = history_path();
    FILE *file = open_locked(path);
    if (file) {
        write_entry(file, entry);
        fclose(file);
    }
    discard(path);
}
