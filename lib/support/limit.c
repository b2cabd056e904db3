/* The default memory limit: a share of the smallest of the physical memory, the limit of the
 * process's control group, and its resource limits. The rest is a margin for the allocator's waste,
 * the code and the stacks, which no estimate counts. */
#include "support/limit.h"

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/text.h"

enum { LINE_BYTES = 4200 };

/* A file that is absent, or that holds the word "max", sets no limit. */
static size_t read_limit(const char *folder, const char *name)
{
    cs_text path = {0};
    cs_text_format(&path, "%s/%s", folder, name);
    FILE *file = fopen(cs_text_string(&path), "re");
    cs_text_clear(&path);
    if (!file)
        return SIZE_MAX;
    char line[32];
    bool has_number = fgets(line, sizeof line, file) && *line >= '0' && *line <= '9';
    fclose(file);
    return has_number ? strtoull(line, NULL, 10) : SIZE_MAX;
}

/* Walks up to the mount point. In a container, only that last folder may exist. */
static size_t least_limit(const char *mount, const char *controller, const char *group,
                          const char *name)
{
    cs_text text = {0};
    cs_text_format(&text, "%s%s%s", mount, controller, group);
    char *folder = cs_text_take(&text), *start = folder + strlen(mount) + strlen(controller);
    size_t least = read_limit(folder, name);
    for (char *slash; (slash = strrchr(start, '/')) != NULL;) {
        *slash = '\0';
        size_t limit = read_limit(folder, name);
        least = CS_MIN(least, limit);
    }
    cs_free(folder);
    return least;
}

/* Each line is "number:controllers:group". Version 2 names no controller. */
size_t cs_cgroup_limit(const char *membership, const char *mount)
{
    FILE *file = fopen(membership, "re");
    size_t least = SIZE_MAX;
    char line[LINE_BYTES];
    while (file && fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        size_t limit = SIZE_MAX;
        if (*controllers == '\0')
            limit = least_limit(mount, "", group, "memory.max");
        else if (strstr(controllers, "memory"))
            limit = least_limit(mount, "/memory", group, "memory.limit_in_bytes");
        least = CS_MIN(least, limit);
    }
    if (file)
        fclose(file);
    return least;
}

size_t cs_default_memory_limit(void)
{
    long pages = sysconf(_SC_PHYS_PAGES), page = sysconf(_SC_PAGESIZE);
    size_t physical = pages > 0 && page > 0 ? (size_t)pages * (size_t)page : (size_t)3 << 30;
    size_t group = cs_cgroup_limit("/proc/self/cgroup", "/sys/fs/cgroup");
    size_t limit = CS_MIN(physical, group) / 3 * 2;
    struct rlimit allowed;
    if (getrlimit(RLIMIT_AS, &allowed) == 0)
        limit = CS_MIN(limit, allowed.rlim_cur / 2);
    if (getrlimit(RLIMIT_DATA, &allowed) == 0)
        limit = CS_MIN(limit, allowed.rlim_cur / 2);
    return limit;
}
