AC_INIT([combspec], [0.1.0])
AC_CONFIG_SRCDIR([lib/combspec.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
LT_INIT([disable-static])
AC_OPENMP

# CS_IF_FLAGS(FLAGS, PROGRAM, IF-THEY-WORK)
AC_DEFUN([CS_IF_FLAGS],
  [AC_MSG_CHECKING([whether $CC accepts $1])
   cs_saved_flags=$CFLAGS
   CFLAGS="$CFLAGS -Werror $1"
   AC_LINK_IFELSE([$2], [cs_works=yes], [cs_works=no])
   CFLAGS=$cs_saved_flags
   AC_MSG_RESULT([$cs_works])
   AS_IF([test $cs_works = yes], [$3])])

# The kernels count on each floating-point rounding being where it is written.
BASE_CFLAGS="-std=c11 -ffp-contract=off -Wall -Wextra -Wconversion -Wswitch-enum"
AS_IF([test -z "$OPENMP_CFLAGS"], [BASE_CFLAGS="$BASE_CFLAGS -Wno-unknown-pragmas"])
CS_IF_FLAGS([-Wno-psabi], [AC_LANG_PROGRAM([])], [BASE_CFLAGS="$BASE_CFLAGS -Wno-psabi"])
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make compiler warnings errors])])
AS_IF([test "$enable_werror" = yes], [BASE_CFLAGS="$BASE_CFLAGS -Werror"])
AC_SUBST([BASE_CFLAGS])

# Clang has no macro for some of the unsafe flags, so a sum is tried too.
AC_MSG_CHECKING([whether floating-point arithmetic is done as it is written])
cs_exact=no
m4_define([CS_ARITHMETIC],
  [AC_LANG_PROGRAM([[#include "$srcdir/lib/support/rounding.h"
                     static volatile double small = 0.25, large = 0x1p52;]],
                   [[double x = small, y = large; return (x + y) - y != 0;]])])
cs_saved_libs=$LIBS
LIBS="$LIBS -lm"
AC_RUN_IFELSE([CS_ARITHMETIC], [cs_exact=yes], [], [AC_COMPILE_IFELSE([CS_ARITHMETIC], [cs_exact=yes])])
LIBS=$cs_saved_libs
AC_MSG_RESULT([$cs_exact])
AS_IF([test $cs_exact = no],
  [AC_MSG_ERROR([combspec needs IEEE arithmetic: remove -ffast-math, -Ofast and the like from CFLAGS])])

# CS_KERNEL(NAME, FLAGS, TYPE, INTRINSIC)
AC_DEFUN([CS_KERNEL],
  [CS_IF_FLAGS([$2],
     [AC_LANG_PROGRAM([[#include <immintrin.h>]],
        [[volatile $3 x = {0}; x = $4(x, x, x); return __builtin_cpu_supports("fma");]])],
     [AC_DEFINE([HAVE_$1], [1], [Define if the $1 kernel is built.])])
   AM_CONDITIONAL([HAVE_$1], [test $cs_works = yes])])
CS_KERNEL([AVX2], [-mavx2 -mfma], [__m256d], [_mm256_fmadd_pd])
CS_KERNEL([AVX512], [-mavx512f], [__m512d], [_mm512_fmadd_pd])

# CS_NEED(HEADER, FUNCTION, LIBRARIES, NAME-AND-PACKAGE)
cs_missing=
AC_DEFUN([CS_NEED],
  [cs_found=no
   AC_CHECK_HEADER([$1], [AC_SEARCH_LIBS([$2], [$3], [cs_found=yes])], [], [#include <stdio.h>])
   AS_IF([test $cs_found = no], [cs_missing="$cs_missing
  $4"])])

AC_CHECK_FUNCS([malloc_usable_size malloc_size])
AC_CHECK_HEADERS([malloc_np.h])
AC_SEARCH_LIBS([log2], [m])
CS_NEED([gmp.h], [__gmpz_init], [gmp], [GMP (Debian: libgmp-dev)])
CS_NEED([mpfr.h], [mpfr_init2], [mpfr], [MPFR (Debian: libmpfr-dev)])
CS_NEED([flint/fmpz.h], [fmpz_multi_CRT_ui], [flint], [FLINT 2.8 or later (Debian: libflint-dev)])
AC_CHECK_HEADER([flint/mag.h], [],
  [CS_NEED([mag.h], [acb_exp], [flint-arb arb],
     [Arb, or FLINT 3 which holds it (Debian: libflint-arb-dev)])])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SUBST([MATH_LIBS], [$LIBS])
LIBS=
CS_NEED([readline/readline.h], [rl_callback_sigcleanup], [readline],
  [GNU Readline 7 or later (Debian: libreadline-dev)])
AC_SUBST([PROGRAM_LIBS], [$LIBS])
LIBS=
AS_IF([test -n "$cs_missing"], [AC_MSG_ERROR([these libraries are missing:$cs_missing])])

AC_CONFIG_LINKS([src/classics.cs:src/classics.cs])
AC_CONFIG_FILES([Makefile lib/Makefile lib/combspec.pc src/Makefile doc/Makefile
                 examples/Makefile testsuite/Makefile])
AC_OUTPUT
