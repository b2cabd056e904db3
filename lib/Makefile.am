AM_CPPFLAGS = -include config.h
AM_CFLAGS = $(BASE_CFLAGS) $(OPENMP_CFLAGS) -fvisibility=hidden

include_HEADERS = combspec.h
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
  analytic/accelerate.c analytic/accelerate.h analytic/asympt.c analytic/calculus.c \
  analytic/calculus.h analytic/collection.c analytic/collection.h analytic/compose.c \
  analytic/compose.h analytic/confirm.c analytic/confirm.h analytic/cosets.c analytic/cosets.h \
  analytic/critical.c analytic/critical.h analytic/descent.c analytic/descent.h analytic/event.c \
  analytic/event.h analytic/expansion.c analytic/expansion.h analytic/follow.c analytic/follow.h \
  analytic/germ.c analytic/germ.h analytic/head.c analytic/head.h analytic/integral.c \
  analytic/integral.h analytic/krylov.c analytic/krylov.h analytic/limit.c analytic/linear.c \
  analytic/linear.h analytic/loop.c analytic/loop.h analytic/model.c analytic/model.h \
  analytic/oracle.c analytic/path.c analytic/path.h analytic/polya.c analytic/polya.h \
  analytic/radius.c analytic/radius.h analytic/root.c analytic/root.h analytic/site.c \
  analytic/site.h analytic/targets.c analytic/targets.h analytic/term.c analytic/term.h \
  analytic/transfer.c analytic/transfer.h analytic/tune.c analytic/tune.h analytic/values.c \
  analytic/values.h \
  calculator/functions.c calculator/functions.h calculator/laurent.c calculator/laurent.h \
  calculator/product.c calculator/product.h calculator/selections.c calculator/selections.h \
  compile/collections.c compile/compile.c compile/embedded.h compile/grammar.c compile/grammar.h \
  compile/quote.c compile/quote.h compile/runs.c compile/runs.h \
  count/class.c count/class.h count/count.c count/powersets.c count/powersets.h \
  count/recurrences.c count/store.c count/store.h \
  draw/attempt.c draw/boltzmann.c draw/boltzmann.h draw/choices.c draw/chooser.c draw/chooser.h \
  draw/drawing.c draw/drawing.h draw/law.c draw/law.h draw/powersets.c draw/range.c draw/recipe.c \
  draw/recipe.h draw/restricted.c draw/sampler.c draw/sampler.h draw/sets.c draw/shapes.c \
  draw/weights.c draw/weights.h \
  explain/analysis.c explain/counting.c explain/drawing.c explain/lesson.c explain/lesson.h \
  explain/newton.c explain/standard.c explain/valuation.c \
  floating/convolution.c floating/convolution.h floating/enclosures.c floating/enclosures.h \
  floating/float.h floating/floats.c floating/floats.h floating/fourier.c floating/fourier.h \
  floating/sweep.c floating/sweep.h floating/weighted.c floating/weighted.h floating/weighting.h \
  modular/cofactors.c modular/cofactors.h modular/factor.c modular/factor.h modular/kernel-body.h \
  modular/kernel-portable.c modular/kernel.c modular/kernel.h modular/online.c modular/online.h \
  modular/primes.c modular/primes.h modular/product.c modular/product.h modular/remainder.c \
  modular/remainder.h modular/ring.c modular/ring.h modular/vector-fma.h \
  numeric/bound.c numeric/bound.h numeric/majorant.c numeric/majorant.h numeric/point.c \
  numeric/point.h numeric/upper.h \
  object/builder.c object/builder.h object/figure.c object/figure.h object/labels.c \
  object/object.c object/object.h object/overlap.c object/overlap.h object/read.c object/read.h \
  object/tree.c object/tree.h object/view.c object/view.h \
  parameter/calculus.c parameter/calculus.h parameter/degrees.c parameter/degrees.h \
  parameter/interpolate.c parameter/jets.c parameter/jets.h parameter/joint.c parameter/joint.h \
  parameter/moments.c parameter/points.c parameter/points.h parameter/polynomials.c \
  parameter/restriction.c parameter/restriction.h \
  picture/chart.c picture/chart.h picture/files.c picture/graphs.c picture/objects.c \
  picture/plots.c picture/rows.c picture/rules.c picture/scene.c picture/scene.h \
  picture/spelling.c picture/terminal.c picture/tidy.c picture/tidy.h picture/views.h \
  rank/coder.c rank/coder.h rank/cycles.c rank/grades.h rank/match.c rank/match.h rank/multisets.c \
  rank/necklaces.c rank/necklaces.h rank/order.c rank/parse.c rank/parse.h rank/rank.c \
  rank/ranker.c rank/ranker.h rank/sequences.c rank/tallies.c rank/tallies.h rank/unrank.c \
  render/algebra.c render/asymptotics.c render/closed-form.c render/closed-form.h render/columns.c \
  render/columns.h render/cycle-index.c render/equations.c render/equations.h render/graphviz.c \
  render/graphviz.h render/infix.c render/latex.c render/names.c render/names.h render/notation.c \
  render/notation.h render/object-data.c render/object-text.c render/object-tree.c render/output.h \
  render/regex.c render/render.c render/render.h render/standard-text.c render/standard-text.h \
  series/batch.c series/batch.h series/choose.c series/choose.h series/elementary.c \
  series/elementary.h series/jacobian.c series/jacobian.h series/machine.c series/machine.h \
  series/multimodular.c series/multimodular.h series/newton.c series/newton.h series/recursive.c \
  series/recursive.h series/relaxed.c series/relaxed.h series/residues.c series/residues.h \
  series/table.c series/table.h series/wide.c series/wide.h \
  spec/affine.c spec/affine.h spec/basic.c spec/cardinality.c spec/cardinality.h \
  spec/collections.c spec/constant.c spec/constant.h spec/construction.c spec/construction.h \
  spec/fault.c spec/fault.h spec/formula.c spec/formula.h spec/founded.c spec/heads.c spec/heads.h \
  spec/kind.c spec/kind.h spec/marks.c spec/marks.h spec/operators.c spec/spec.c spec/spec.h \
  spec/system.c spec/system.h spec/valuation.c spec/valuation.h spec/write.c \
  standard/collections.h standard/form.c standard/form.h standard/lower.c standard/lower.h \
  standard/program.c standard/program.h standard/sequences.c standard/sets.c standard/tangent.c \
  standard/tangent.h \
  support/balls.c support/balls.h support/context.c support/context.h support/decimal.c \
  support/flint.h support/graph.c support/graph.h support/index.c support/index.h support/limit.c \
  support/limit.h support/memory.c support/memory.h support/random.c support/random.h \
  support/rotation.h support/rounding.h support/size.h support/text.c support/text.h \
  support/threads.c support/threads.h

# A generated program holds the text of the runtime, in this order. The library does not run it.
nodist_libcore_la_SOURCES = embedded.c
RUNTIME = \
  compile/runtime/rules.h compile/runtime/runtime.h compile/runtime/support.c \
  compile/runtime/rounded.c compile/runtime/exact.c compile/runtime/tables.c \
  compile/runtime/residues.c compile/runtime/objects.c compile/runtime/draw.c \
  compile/runtime/oracle.c compile/runtime/collections.c compile/runtime/boltzmann.c \
  compile/runtime/main.c
EXTRA_DIST = compile/embed.awk $(RUNTIME)
CLEANFILES = embedded.c

embedded.c: compile/embed.awk $(RUNTIME)
	$(AM_V_GEN)(cd $(srcdir) && files='$(RUNTIME)' && $(AWK) -f compile/embed.awk $$files) >$@.tmp
	$(AM_V_at)mv $@.tmp $@

if HAVE_AVX2
noinst_LTLIBRARIES += libavx2.la
libavx2_la_SOURCES = modular/kernel-avx2.c
libavx2_la_CFLAGS = $(AM_CFLAGS) -mavx2 -mfma
libcore_la_LIBADD += libavx2.la
endif

if HAVE_AVX512
noinst_LTLIBRARIES += libavx512.la
libavx512_la_SOURCES = modular/kernel-avx512.c
libavx512_la_CFLAGS = $(AM_CFLAGS) -mavx512f
libcore_la_LIBADD += libavx512.la
endif
