/* Counting the bytes in use.
 *
 * Each thread keeps a running total of its own, and adds it to the shared one only when it has
 * grown large, so that threads which allocate many small numbers do not wait for each other. */
#include "base/meter.h"

#include <stdatomic.h>
#include <stdio.h>

#include <gmp.h>

#include <flint/flint.h>

#if defined(HAVE_MALLOC_USABLE_SIZE) && defined(HAVE_MALLOC_NP_H)
#include <malloc_np.h>
#elif defined(HAVE_MALLOC_USABLE_SIZE)
#include <malloc.h>
#elif defined(HAVE_MALLOC_SIZE)
#include <malloc/malloc.h>
#endif

#include "base/util.h"

enum { SHARED_STEP = 1 << 14, BLOCK_OVERHEAD = sizeof(size_t) };

static _Atomic ptrdiff_t shared;
static _Thread_local ptrdiff_t own;

static ptrdiff_t size_of(void *block)
{
#if defined(HAVE_MALLOC_USABLE_SIZE)
    return block ? (ptrdiff_t)malloc_usable_size(block) + BLOCK_OVERHEAD : 0;
#elif defined(HAVE_MALLOC_SIZE)
    return block ? (ptrdiff_t)malloc_size(block) : 0;
#else
    (void)block;
    return 0;
#endif
}

static void count(ptrdiff_t bytes)
{
    own += bytes;
    if (own > SHARED_STEP || own < -SHARED_STEP) {
        atomic_fetch_add_explicit(&shared, own, memory_order_relaxed);
        own = 0;
    }
}

void meter_add(void *block)
{
    count(size_of(block));
}

void meter_remove(void *block)
{
    count(-size_of(block));
}

size_t meter_bytes(void)
{
    ptrdiff_t bytes = atomic_load_explicit(&shared, memory_order_relaxed) + own;
    return bytes > 0 ? (size_t)bytes : 0;
}

static void *take(size_t bytes)
{
    return reallocate(NULL, bytes, 1);
}

static void *resize(void *block, size_t bytes)
{
    return reallocate(block, bytes, 1);
}

static void *resize_for_gmp(void *block, size_t old, size_t bytes)
{
    (void)old;
    return resize(block, bytes);
}

static void discard_for_gmp(void *block, size_t bytes)
{
    (void)bytes;
    discard(block);
}

void meter_start(void)
{
    mp_set_memory_functions(take, resize_for_gmp, discard_for_gmp);
    __flint_set_memory_functions(take, allocate, resize, discard);
}

void meter_free_spares(void)
{
    flint_cleanup();
}
