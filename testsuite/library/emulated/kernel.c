/* The AVX-512 kernel under another name. This folder's immintrin.h comes before the compiler's. */
#define cs_kernel_avx512 cs_kernel_emulated

#include "count/modular/kernel-avx512.c" /* NOLINT(bugprone-suspicious-include) */
