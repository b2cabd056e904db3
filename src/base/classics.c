/* In classics.cs, each class follows a comment of one line that describes it. */
#include "base/classics.h"

#include <sys/stat.h>

#include "base/source.h"

char *find_in_folder(const char *folder, size_t length, const char *name)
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
char *find_library_file(const char *name)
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

bool classics_each(classic_sink *sink, void *data)
{
    char *path = find_library_file("classics.cs");
    source *file = path ? source_read(path, SIZE_MAX) : NULL;
    discard(path);
    if (!file)
        return false;
    for (const char *c = file->text; (c = strstr(c, "\nlet ")) != NULL; c++) {
        const char *about = file->text + source_line_start(file, (size_t)(c - file->text));
        if (strncmp(about, "# ", 2) != 0)
            continue;
        char *name = copy_text(c + 5, strcspn(c + 5, " "));
        char *description = copy_text(about + 2, (size_t)(c - about - 2));
        sink(data, name, description);
        discard(name);
        discard(description);
    }
    source_release(file);
    return true;
}

static void strike(void *sought, const char *name, const char *description)
{
    (void)description;
    const char **word = sought;
    *word = *word && same_text(*word, name) ? NULL : *word;
}

bool is_classic(const char *name)
{
    classics_each(strike, &name);
    return name == NULL;
}
