/* Choosing a kernel at run time, so that one build uses the widest vectors that its processor has.
 */
#include "count/modular/kernel.h"

#include <string.h>

#include "support/context.h"

/* The kernels that this build has and this processor runs, the best first. */
static size_t available(const cs_kernel *kernels[3])
{
    size_t count = 0;
#ifdef HAVE_AVX512
    if (__builtin_cpu_supports("avx512f"))
        kernels[count++] = &cs_kernel_avx512;
#endif
#ifdef HAVE_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        kernels[count++] = &cs_kernel_avx2;
#endif
    kernels[count++] = &cs_kernel_portable;
    return count;
}

const cs_kernel *cs_kernel_of(const cs_context *context)
{
    const cs_kernel *kernels[3];
    available(kernels);
    return context->kernel ? context->kernel : kernels[0];
}

const char *cs_context_simd(const cs_context *context)
{
    return cs_kernel_of(context)->name;
}

cs_status cs_context_set_simd(cs_context *context, const char *name)
{
    CS_ENTER(context);
    const cs_kernel *kernels[3];
    size_t count = available(kernels);
    cs_text names = {0};
    size_t i = 0;
    for (; i < count && strcmp(kernels[i]->name, name) != 0; i++)
        cs_text_format(&names, "%s%s", i ? ", " : "", kernels[i]->name);
    if (i < count)
        context->kernel = kernels[i];
    else
        cs_fail(context, CS_INVALID, "'%s' is not available here; this machine has: %s", name,
                cs_text_string(&names));
    cs_text_clear(&names);
    return context->status;
}
