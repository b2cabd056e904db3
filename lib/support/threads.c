/* Threads, forks, and the caches that FLINT keeps for each thread. This is the library's only state
 * outside its contexts. */
#include "support/threads.h"

#include <pthread.h>
#include <stdatomic.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "support/flint.h"

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t cache_key;
static atomic_bool has_key, had_workers, lost_workers;

static void free_caches(void *unused)
{
    (void)unused;
    flint_cleanup();
}

static void after_fork_in_child(void)
{
    lost_workers = had_workers;
}

static void set_up(void)
{
    has_key = pthread_key_create(&cache_key, free_caches) == 0;
    pthread_atfork(NULL, NULL, after_fork_in_child);
}

/* A thread that ends after the library is unloaded must not call into it. */
__attribute__((destructor)) static void tear_down(void)
{
    if (has_key)
        pthread_key_delete(cache_key);
}

void cs_free_caches_at_thread_exit(void)
{
    pthread_once(&once, set_up);
    if (has_key)
        pthread_setspecific(cache_key, &cache_key);
}

int cs_default_threads(void)
{
#ifdef _OPENMP
    return omp_get_max_threads();
#else
    return 1;
#endif
}

bool cs_threads_are_lost(void)
{
    return lost_workers;
}

void cs_leave_team(const int *rounding)
{
#ifdef _OPENMP
    if (omp_get_thread_num() != 0) {
        had_workers = true;
        flint_cleanup();
    }
#endif
    cs_restore_rounding(rounding);
}
