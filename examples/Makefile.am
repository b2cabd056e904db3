examplesdir = $(docdir)/examples
dist_examples_DATA = \
  01-symbolic-method.cs 02-labels.cs 03-standard-form.cs 04-newton.cs 05-polya.cs 06-random.cs \
  07-singularities.cs 08-parameters.cs 09-test-data.cs 10-cacti.cs tour.cs trees.c

# Linked against the shared library, so that the tests see only what it exports.
check_PROGRAMS = trees
trees_CPPFLAGS = -I$(top_srcdir)/lib
trees_CFLAGS = $(BASE_CFLAGS)
trees_LDADD = ../lib/libcombspec.la $(MATH_LIBS)
