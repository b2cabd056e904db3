/* Allocation that counts the bytes in use: the functions of util.h, and those given to GMP and
 * FLINT.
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

enum { SHARED_STEP = 1 << 14, BLOCK_OVERHEAD = sizeof(size_t), GMP_OVERHEAD = 24 };

static _Atomic ptrdiff_t shared;
static _Thread_local ptrdiff_t own;

static ptrdiff_t size_of(void *block)
{
#if defined(HAVE_MALLOC_USABLE_SIZE)
    return (ptrdiff_t)malloc_usable_size(block) + BLOCK_OVERHEAD;
#elif defined(HAVE_MALLOC_SIZE)
    return (ptrdiff_t)malloc_size(block);
#else
    (void)block;
    return 0;
#endif
}

static inline void tally(ptrdiff_t bytes)
{
    own += bytes;
    if (own > SHARED_STEP || own < -SHARED_STEP) {
        atomic_fetch_add_explicit(&shared, own, memory_order_relaxed);
        own = 0;
    }
}

void *meter_check(void *block)
{
    if (!block) {
        fputs("combspec: error: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return block;
}

void *meter_adopt(void *block)
{
    tally(size_of(meter_check(block)));
    return block;
}

void *allocate(size_t count, size_t size)
{
    return meter_adopt(calloc(count ? count : 1, size ? size : 1));
}

void *reallocate(void *block, size_t count, size_t size)
{
    size_t bytes = (count ? count : 1) * size;
    if (!block)
        return meter_adopt(malloc(bytes));
    tally(-size_of(block));
    return meter_adopt(realloc(block, bytes));
}

void discard(void *block)
{
    if (!block)
        return;
    tally(-size_of(block));
    free(block);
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

/* GMP says how large each of its blocks is, which spares asking the allocator. */
static void *take_for_gmp(size_t bytes)
{
    tally((ptrdiff_t)bytes + GMP_OVERHEAD);
    return meter_check(malloc(bytes));
}

static void *resize_for_gmp(void *block, size_t old, size_t bytes)
{
    tally((ptrdiff_t)bytes - (ptrdiff_t)old);
    return meter_check(realloc(block, bytes));
}

static void discard_for_gmp(void *block, size_t bytes)
{
    tally(-(ptrdiff_t)bytes - GMP_OVERHEAD);
    free(block);
}

void meter_start(void)
{
    mp_set_memory_functions(take_for_gmp, resize_for_gmp, discard_for_gmp);
    __flint_set_memory_functions(take, allocate, resize, discard);
}

void meter_free_spares(void)
{
    flint_cleanup();
}
