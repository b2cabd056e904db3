AUTOMAKE_OPTIONS = -Wno-override
info_TEXINFOS = combspec.texi
combspec_TEXINFOS = \
  algorithms.texi algorithms-algebra.texi algorithms-analysis.texi algorithms-counting.texi \
  algorithms-marks.texi algorithms-samplers.texi \
  algebra.texi classes.texi commands.texi compile.texi glossary.texi guarantees.texi \
  internals.texi language.texi library.texi \
  maple.texi numbers.texi objects.texi parameters.texi program.texi speed.texi teaching.texi \
  tutorial.texi
dist_man_MANS = combspec.1
AM_MAKEINFOFLAGS = -I $(top_srcdir)/examples
TEXI2DVI = texi2dvi -I $(abs_top_srcdir)/examples

# The pictures of the README, from examples/06-random.cs and examples/08-parameters.cs.
EXTRA_DIST = leaves.svg mapping.svg
