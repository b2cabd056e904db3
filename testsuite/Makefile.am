export DEJAGNU = /dev/null

AM_CPPFLAGS = -include config.h -I$(top_srcdir)/lib -I$(top_srcdir)/src
AM_CFLAGS = $(BASE_CFLAGS) $(OPENMP_CFLAGS)
LDADD = libtesting.la libemulated.la ../lib/libcore.la

check_LTLIBRARIES = libtesting.la libemulated.la
libtesting_la_SOURCES = \
  library/brute.c library/brute.h library/check.c library/check.h library/counts.c \
  library/counts.h library/kernels.h library/model.c library/model.h \
  library/questions.c library/questions.h library/trials.c \
  library/trials.h library/words.c library/words.h
libemulated_la_SOURCES = library/emulated/kernel.c library/emulated/immintrin.h
libemulated_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/library/emulated

check_PROGRAMS = \
  library/test-agree library/test-boltzmann library/test-brute library/test-consistent \
  library/test-draw library/test-floats library/test-interrupt library/test-kernel \
  library/test-large library/test-laws library/test-objects library/test-oracle library/test-parameters \
  library/test-rank library/test-restricted library/test-threads library/print-models
library_test_threads_LDFLAGS = -pthread
check_PROGRAMS += library/test-expressions library/test-functions library/test-process
check_PROGRAMS += library/test-symmetry

# These drive the interpreter, through a host in memory. test-host links the installed library, so
# the interpreter can use only what that exports.
check_LTLIBRARIES += libhost.la
libhost_la_SOURCES = library/memory-host.c library/memory-host.h
libhost_la_LIBADD = ../src/libinterpreter.la
check_PROGRAMS += library/test-arguments library/test-host
library_test_arguments_LDADD = libhost.la $(LDADD)
library_test_host_SOURCES = library/test-host.c library/check.c
library_test_host_CPPFLAGS = $(AM_CPPFLAGS)
library_test_host_LDADD = libhost.la ../lib/libcombspec.la $(MATH_LIBS)

# One program, on the released header and on today's. Libtool links both with the shared library
# where one is built.
check_PROGRAMS += released/old-header released/new-header
CLIENT = combspec.released/client.c library/check.c
released_old_header_SOURCES = $(CLIENT)
released_old_header_CPPFLAGS = -I$(srcdir)/combspec.released
released_old_header_LDADD = ../lib/libcombspec.la $(MATH_LIBS)
released_new_header_SOURCES = $(CLIENT)
released_new_header_CPPFLAGS = -I$(top_srcdir)/lib
released_new_header_LDADD = $(released_old_header_LDADD)

# Outside data sets are read in place. Tests that need them are unsupported without them.
SHARED = $(abs_top_srcdir)/../shared

# make quickcheck sets this to quick.
PARTS = all

# Automake's own rule for DejaGnu runs one script after another, so run-parts stands in for it.
# site.exp is written at each run, since SHARED may be given on the command line.
check-local:
	@printf '%s\n' 'set srcdir {$(abs_srcdir)}' 'set top_build {$(abs_top_builddir)}' \
	  'set program {$(abs_top_builddir)/src/combspec$(EXEEXT)}' 'set shared {$(SHARED)}' >site.exp
	@MAKE='$(MAKE)' $(SHELL) $(srcdir)/run-parts $(PARTS) $(RUNTESTFLAGS)

EXTRA_PROGRAMS = bench/boltzmann_by_hand bench/by_hand bench/fibonacci
bench_boltzmann_by_hand_LDADD =
bench_fibonacci_LDADD = $(MATH_LIBS)
bench_by_hand_LDADD = $(MATH_LIBS)

# Only fuzz/run builds these, in a tree that is configured for libFuzzer.
EXTRA_PROGRAMS += fuzz/lexer fuzz/parser fuzz/reader fuzz/evaluator
FUZZ_LIBS = ../src/libinterpreter.la ../lib/libcore.la
fuzz_lexer_LDADD = $(FUZZ_LIBS)
fuzz_parser_LDADD = $(FUZZ_LIBS)
fuzz_reader_LDADD = $(FUZZ_LIBS)
fuzz_evaluator_LDADD = libhost.la ../lib/libcore.la

# make bench SECTIONS="baselines newton" runs only those.
bench: bench/boltzmann_by_hand$(EXEEXT) bench/by_hand$(EXEEXT) bench/fibonacci$(EXEEXT)
	@PYTHONDONTWRITEBYTECODE=1 python3 $(srcdir)/bench/bench.py ../src/combspec$(EXEEXT) \
	  bench/by_hand$(EXEEXT) '$(SHARED)' $(SECTIONS)

.PHONY: bench

CLEANFILES = combspec.log combspec.sum site.exp $(EXTRA_PROGRAMS)
EXTRA_DIST = \
  config/unix.exp lib/combspec.exp combspec.algebra combspec.asymptotics combspec.docs combspec.ecs combspec.equations \
  combspec.library combspec.maple combspec.program combspec.repl combspec.scripts \
  bench/bench.py bench/measure.py bench/polya.gp bench/sweep.py
EXTRA_DIST += combspec.compile combspec.teaching fuzz/fuzz.h fuzz/run parts.txt run-parts
EXTRA_DIST += combspec.released

# That folder goes into the tarball whole, so what the compiler left in it is taken out again.
dist-hook:
	cd $(distdir)/combspec.released && rm -rf *.$(OBJEXT) .deps .dirstamp

clean-local:
	rm -rf parts scratch
