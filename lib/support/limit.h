/* How much memory the system lets this process have. */
#ifndef CS_SUPPORT_LIMIT_H
#define CS_SUPPORT_LIMIT_H

#include <stddef.h>

/* The memory limit of a new context. */
size_t cs_default_memory_limit(void);

/* The tightest limit of a Linux control group, of either version, and of the groups above it; or
 * SIZE_MAX. `membership` names a file like /proc/self/cgroup, and `mount` is where groups live. */
size_t cs_cgroup_limit(const char *membership, const char *mount);

#endif
