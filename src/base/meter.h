/* How much memory the process has allocated.
 *
 * The meter sees the blocks of the interpreter, of GMP and MPFR, and of FLINT, through which the
 * library takes all of its own. It asks the allocator for the size of each block. On a system that
 * has neither malloc_usable_size nor malloc_size, it sees only the numbers. */
#ifndef METER_H
#define METER_H

#include <stddef.h>

/* Routes the allocations of GMP and FLINT through the meter. Call it before either is used. */
void meter_start(void);

/* The bytes in use. Each other thread may hold back a few thousand. */
size_t meter_bytes(void);

/* Both end the program if the block is NULL, and return it. The second also counts a block that the
 * C library allocated, so that `discard` can free it. */
void *meter_check(void *block);
void *meter_adopt(void *block);

/* Frees the spare numbers and constants that FLINT and MPFR keep for this thread. No call of the
 * library may be in progress. */
void meter_free_spares(void);

#endif
