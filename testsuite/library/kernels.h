/* The kernels that can run here. One is the AVX-512 source over emulated instructions, so that its
 * eight lanes are tested on any processor. */
#ifndef KERNELS_H
#define KERNELS_H

#include "count/modular/kernel.h"
#include "support/context.h"

enum { KERNELS = 4 };

extern const cs_kernel cs_kernel_emulated;

/* Has the context use one of them, and returns its name; NULL if this machine lacks it. */
static inline const char *use_kernel(cs_context *context, size_t index)
{
    static const char *const names[KERNELS] = {"portable", "avx2", "avx512", "emulated avx512"};
    if (index == KERNELS - 1)
        context->kernel = &cs_kernel_emulated;
    else if (cs_context_set_simd(context, names[index]) != CS_OK)
        return NULL;
    return names[index];
}

#endif
