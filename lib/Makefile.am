AM_CPPFLAGS = -include config.h
AM_CFLAGS = $(BASE_CFLAGS) $(OPENMP_CFLAGS) -fvisibility=hidden

nobase_include_HEADERS = combspec.h combspec/reals.h combspec/series.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = combspec.pc

# The program and the tests link the code in; the shared library shows only combspec.h.
lib_LTLIBRARIES = libcombspec.la
libcombspec_la_SOURCES =
libcombspec_la_LIBADD = libcore.la
libcombspec_la_LDFLAGS = -version-info 0:0:0 -no-undefined

noinst_LTLIBRARIES = libcore.la
libcore_la_LIBADD = $(MATH_LIBS)
libcore_la_SOURCES = \
  algebra/closed.c algebra/closed.h algebra/collections.c algebra/collections.h \
  algebra/differential.c algebra/differential.h algebra/eliminate.c algebra/eliminate.h \
  algebra/expand.c algebra/expand.h algebra/first-order.c algebra/first-order.h algebra/fraction.c \
  algebra/fraction.h algebra/leap.c algebra/leap.h algebra/lower.c algebra/lower.h \
  algebra/radicals.c algebra/radicals.h algebra/recurrence.c algebra/recurrence.h algebra/tower.c \
  algebra/tower.h algebra/unroll.c algebra/unroll.h \
  analytic/asymptotics/asympt.c analytic/asymptotics/expansion.c analytic/asymptotics/expansion.h \
  analytic/asymptotics/limit.c analytic/asymptotics/transfer.c analytic/asymptotics/transfer.h \
  analytic/germ/calculus.c analytic/germ/calculus.h analytic/germ/germ.c analytic/germ/germ.h \
  analytic/solve/accelerate.c analytic/solve/accelerate.h analytic/solve/attempt.h \
  analytic/solve/collection.c analytic/solve/collection.h analytic/solve/compose.c \
  analytic/solve/compose.h analytic/solve/confirm.c analytic/solve/confirm.h \
  analytic/solve/cosets.c analytic/solve/cosets.h analytic/solve/critical.c \
  analytic/solve/critical.h analytic/solve/fixpoint.c analytic/solve/fixpoint.h \
  analytic/solve/hints.c analytic/solve/hints.h analytic/solve/integral.c \
  analytic/solve/integral.h analytic/solve/krylov.c analytic/solve/krylov.h \
  analytic/solve/linear.c analytic/solve/linear.h analytic/solve/marking.c \
  analytic/solve/marking.h analytic/solve/model.c analytic/solve/model.h analytic/solve/oracle.c \
  analytic/solve/origin.c analytic/solve/origin.h analytic/solve/path.c analytic/solve/path.h \
  analytic/solve/polya.c analytic/solve/polya.h analytic/solve/prefix.c analytic/solve/prefix.h \
  analytic/solve/radius.c analytic/solve/radius.h analytic/solve/singularity.c \
  analytic/solve/singularity.h analytic/solve/site.c analytic/solve/site.h \
  analytic/solve/structure.c analytic/solve/structure.h analytic/solve/term.c \
  analytic/solve/term.h analytic/solve/values.c analytic/solve/values.h analytic/solve/zero.c \
  analytic/solve/zero.h \
  analytic/tuning/descent.c analytic/tuning/descent.h analytic/tuning/mean.c \
  analytic/tuning/mean.h analytic/tuning/targets.c analytic/tuning/targets.h \
  analytic/tuning/tune.c analytic/tuning/tune.h \
  count/class.c count/class.h count/count.c count/powersets.c count/powersets.h \
  count/recurrences.c count/store.c count/store.h \
  count/bounds/bound.c count/bounds/bound.h count/bounds/majorant.c count/bounds/majorant.h \
  count/bounds/point.c count/bounds/point.h count/bounds/upper.h \
  count/evaluators/batch.c count/evaluators/batch.h count/evaluators/choose.c \
  count/evaluators/choose.h count/evaluators/elementary.c count/evaluators/elementary.h \
  count/evaluators/jacobian.c count/evaluators/jacobian.h count/evaluators/machine.c \
  count/evaluators/machine.h count/evaluators/multimodular.c count/evaluators/multimodular.h \
  count/evaluators/newton.c count/evaluators/newton.h count/evaluators/recursive.c \
  count/evaluators/recursive.h count/evaluators/relaxed.c count/evaluators/relaxed.h \
  count/evaluators/residues.c count/evaluators/residues.h count/evaluators/stepwise.c \
  count/evaluators/stepwise.h count/evaluators/table.c count/evaluators/table.h \
  count/evaluators/wide.c count/evaluators/wide.h \
  count/floating/convolution.c count/floating/convolution.h count/floating/enclosures.c \
  count/floating/enclosures.h count/floating/float.h count/floating/floats.c \
  count/floating/floats.h count/floating/fourier.c count/floating/fourier.h count/floating/sweep.c \
  count/floating/sweep.h count/floating/weighted.c count/floating/weighted.h \
  count/floating/weighting.h \
  count/modular/cofactors.c count/modular/cofactors.h count/modular/factor.c \
  count/modular/factor.h count/modular/kernel-body.h count/modular/kernel-portable.c \
  count/modular/kernel.c count/modular/kernel.h count/modular/online.c count/modular/online.h \
  count/modular/primes.c count/modular/primes.h count/modular/product.c count/modular/product.h \
  count/modular/remainder.c count/modular/remainder.h count/modular/ring.c count/modular/ring.h \
  count/modular/vector-fma.h \
  expression/build.c expression/build.h expression/gp-words.c expression/gp-words.h \
  expression/gp.c expression/infix.c expression/latex.c expression/maple.c expression/print.c \
  expression/read.c expression/renaming.c expression/renaming.h expression/syntax.h \
  object/arrangement.c object/arrangement.h object/builder.c object/builder.h object/cursor.c \
  object/figure.c object/figure.h object/labels.c object/object.c object/object.h object/overlap.c \
  object/overlap.h object/read.c object/reading.c object/reading.h object/selections.c \
  object/tree.c object/tree.h object/view.c object/view.h \
  object/compile/compile.c object/compile/embedded.h object/compile/quote.c object/compile/quote.h \
  object/compile/unfold.c object/compile/unfold.h \
  object/draw/attempt.c object/draw/boltzmann.c object/draw/boltzmann.h object/draw/choices.c \
  object/draw/chooser.c object/draw/chooser.h object/draw/drawing.c object/draw/drawing.h \
  object/draw/law.c object/draw/law.h object/draw/permutations.c object/draw/pieces.c \
  object/draw/pieces.h object/draw/powersets.c object/draw/range.c object/draw/recipe.c \
  object/draw/recipe.h object/draw/restricted.c object/draw/sampler.c object/draw/sampler.h \
  object/draw/sets.c object/draw/weights.c object/draw/weights.h \
  object/rank/coder.c object/rank/coder.h object/rank/cycles.c object/rank/grades.h \
  object/rank/match.c object/rank/match.h object/rank/multisets.c object/rank/necklaces.c \
  object/rank/necklaces.h object/rank/order.c object/rank/parse.c object/rank/parse.h \
  object/rank/rank.c object/rank/ranker.c object/rank/ranker.h object/rank/sequences.c \
  object/rank/tallies.c object/rank/tallies.h object/rank/unrank.c \
  parameter/calculus.c parameter/calculus.h parameter/degrees.c parameter/degrees.h \
  parameter/interpolate.c parameter/jets.c parameter/jets.h parameter/joint.c parameter/joint.h \
  parameter/moments.c parameter/points.c parameter/points.h parameter/polynomials.c \
  parameter/restriction.c parameter/restriction.h \
  present/explain/analysis.c present/explain/counting.c present/explain/drawing.c \
  present/explain/lesson.c present/explain/lesson.h present/explain/newton.c \
  present/explain/standard.c present/explain/valuation.c \
  present/formula/algebra.c present/formula/asymptotics.c present/formula/closed-form.c \
  present/formula/closed-form.h present/formula/cycle-index.c present/formula/equations.c \
  present/formula/equations.h present/formula/formulas.c present/formula/formulas.h \
  present/formula/names.c present/formula/names.h \
  present/picture/chart.c present/picture/chart.h present/picture/files.c present/picture/graphs.c \
  present/picture/objects.c present/picture/plots.c present/picture/rows.c present/picture/rules.c \
  present/picture/scene.c present/picture/scene.h present/picture/spelling.c \
  present/picture/terminal.c present/picture/tidy.c present/picture/tidy.h present/picture/views.h \
  present/text/columns.c present/text/columns.h present/text/graphviz.c present/text/graphviz.h \
  present/text/object-data.c present/text/object-text.c present/text/object-tree.c \
  present/text/output.h present/text/regex.c present/text/render.c present/text/render.h \
  present/text/standard-text.c present/text/standard-text.h \
  real/digits.c real/ends.h real/operations.c real/real.c \
  series/functions.c series/functions.h series/laurent.c series/laurent.h series/multivariate.c \
  series/product.c series/product.h series/series.c \
  spec/affine.c spec/affine.h spec/basic.c spec/cardinality.c spec/cardinality.h \
  spec/collections.c spec/constant.c spec/constant.h spec/construction.c spec/construction.h \
  spec/fault.c spec/fault.h spec/formula.c spec/formula.h spec/founded.c spec/geometric.c \
  spec/geometric.h spec/kind.c spec/kind.h spec/marks.c spec/marks.h spec/operators.c spec/spec.c \
  spec/spec.h spec/symmetry.c spec/symmetry.h spec/system.c spec/system.h spec/valuation.c \
  spec/valuation.h spec/varying.c spec/varying.h spec/write.c \
  standard/collections.h standard/form.c standard/form.h standard/lower.c standard/lower.h \
  standard/program.c standard/program.h standard/sequences.c standard/sets.c standard/tangent.c \
  standard/tangent.h \
  support/balls.c support/balls.h support/context.c support/context.h support/decimal.c \
  support/flint.h support/graph.c support/graph.h support/index.c support/index.h support/limit.c \
  support/limit.h support/memory.c support/memory.h support/random.c support/random.h \
  support/rotation.h support/rounding.h support/size.h support/text.c support/text.h \
  support/threads.c support/threads.h support/unicode.c support/unicode.h

# A generated program holds the text of the runtime, in this order. The library does not run it.
nodist_libcore_la_SOURCES = embedded.c
RUNTIME = \
  object/compile/runtime/pieces.h object/compile/runtime/runtime.h object/compile/runtime/support.c \
  object/compile/runtime/rounded.c object/compile/runtime/exact.c object/compile/runtime/tables.c \
  object/compile/runtime/residues.c object/compile/runtime/objects.c object/compile/runtime/draw.c \
  object/compile/runtime/oracle.c object/compile/runtime/collections.c object/compile/runtime/boltzmann.c \
  object/compile/runtime/main.c
EXTRA_DIST = object/compile/embed.awk $(RUNTIME)
CLEANFILES = embedded.c

embedded.c: object/compile/embed.awk $(RUNTIME)
	$(AM_V_GEN)(cd $(srcdir) && files='$(RUNTIME)' && $(AWK) -f object/compile/embed.awk $$files) >$@.tmp
	$(AM_V_at)mv $@.tmp $@

if HAVE_AVX2
noinst_LTLIBRARIES += libavx2.la
libavx2_la_SOURCES = count/modular/kernel-avx2.c
libavx2_la_CFLAGS = $(AM_CFLAGS) -mavx2 -mfma
libcore_la_LIBADD += libavx2.la
endif

if HAVE_AVX512
noinst_LTLIBRARIES += libavx512.la
libavx512_la_SOURCES = count/modular/kernel-avx512.c
libavx512_la_CFLAGS = $(AM_CFLAGS) -mavx512f
libcore_la_LIBADD += libavx512.la
endif
