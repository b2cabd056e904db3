/* What the library must do about threads: those of OpenMP, and the client's own. */
#ifndef CS_SUPPORT_THREADS_H
#define CS_SUPPORT_THREADS_H

#include <stdbool.h>

#include "support/rounding.h"

/* How many threads OpenMP would use. */
int cs_default_threads(void);

/* Whether this process is the child of a fork made after the library had started threads. OpenMP
 * would wait for those for ever, so such a child works on one thread. */
bool cs_threads_are_lost(void);

/* Has FLINT's caches for the calling thread freed when the thread ends. */
void cs_free_caches_at_thread_exit(void);

/* Starts the block of every parallel region. It sets the rounding mode of each thread. At the end
 * of the block it frees the caches of the workers, which OpenMP may end at any time afterwards. */
#define CS_JOIN_TEAM                                                                               \
    __attribute__((cleanup(cs_leave_team), unused)) const int client_rounding =                    \
        cs_set_rounding(FE_TONEAREST)

void cs_leave_team(const int *rounding);

#endif
