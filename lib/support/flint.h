/* FLINT and Arb, whether they are one library (FLINT 3) or two (FLINT 2). */
#ifndef CS_SUPPORT_FLINT_H
#define CS_SUPPORT_FLINT_H

/* FLINT 2 includes these two itself, and FLINT 3 does not. */
#include <math.h>
#include <stdlib.h>

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_VERSION >= 3
#include <flint/mag.h>
#include <flint/nmod.h>
#else
#include <flint/nmod_vec.h>
#include <mag.h>
#endif

#if FLINT_BITS != 64
#error "combspec needs 64-bit words"
#endif

#endif
