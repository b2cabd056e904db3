/* Listing the classics for help and completion, without running their file. In classics.cs, each
 * class follows a comment of one line that describes it. */
#include "language/classics.h"

bool classics_each(host *h, classic_sink *sink, void *data)
{
    char *identity = NULL;
    source *file = h->read_script(h, "classics.cs", NULL, SIZE_MAX, &identity);
    discard(identity);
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

bool is_classic(host *h, const char *name)
{
    classics_each(h, strike, &name);
    return name == NULL;
}
