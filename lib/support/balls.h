/* Arb's balls, as local variables that clear themselves. */
#ifndef CS_SUPPORT_BALLS_H
#define CS_SUPPORT_BALLS_H

#include <stdbool.h>

#include "support/text.h"

/* GCC 11 and 12 mistake the size of Arb's one-element arrays once its functions are inlined. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 11
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/arb_poly.h>
#else
#include <acb.h>
#include <arb_poly.h>
#endif

#define CS_SCOPED(drop) __attribute__((cleanup(drop)))

#define CS_DEFINE_DROP(type)                                                                       \
    static inline void cs_drop_##type(type##_t *x)                                                 \
    {                                                                                              \
        type##_clear(*x);                                                                          \
    }
CS_DEFINE_DROP(arb)
CS_DEFINE_DROP(acb)
CS_DEFINE_DROP(mag)
CS_DEFINE_DROP(fmpq)

#define CS_LOCAL(type, name)                                                                       \
    type##_t name CS_SCOPED(cs_drop_##type);                                                       \
    type##_init(name)
#define CS_ARB(name) CS_LOCAL(arb, name)
#define CS_ACB(name) CS_LOCAL(acb, name)
#define CS_MAG(name) CS_LOCAL(mag, name)
#define CS_FMPQ(name) CS_LOCAL(fmpq, name)

/* Whether cancellation has left under a quarter of the bits. Such a number is taken for zero, and a
 * second run at a higher precision has to agree. */
bool cs_is_noise(const acb_t x, slong precision);
bool cs_is_real_noise(const arb_t x, slong precision);

/* log2 |x| of the midpoint; minus infinity at 0. */
double cs_log2(const arb_t x);

/* log2 |a / b - 1|, of the midpoints. */
double cs_log2_gap(const arb_t a, const arb_t b, slong precision);

/* Widens x by |x| 2^exponent. */
void cs_widen(arb_t x, slong exponent);

/* exp(2 pi i turns / divisions), exact where it is real. */
void cs_unit(acb_t result, ulong turns, ulong divisions, slong precision);

/* A fraction that equals x up to noise, and is far shorter than x is precise. */
bool cs_recognise(fmpq_t result, const arb_t x);

/* The midpoint as a decimal. */
void cs_text_ball(cs_text *text, const arb_t x, size_t digits);

#endif
