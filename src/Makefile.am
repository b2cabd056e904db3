AM_CPPFLAGS = -include config.h -I$(top_srcdir)/lib -DLIBRARY_FOLDER='"$(pkgdatadir)"'
AM_CFLAGS = $(BASE_CFLAGS) $(OPENMP_CFLAGS)

bin_PROGRAMS = combspec
combspec_LDADD = libinterpreter.la ../lib/libcore.la $(PROGRAM_LIBS)
combspec_SOURCES = \
  terminal/complete.c terminal/complete.h terminal/console.c terminal/console.h terminal/editor.c \
  terminal/editor.h terminal/files.c terminal/files.h terminal/history.c terminal/history.h \
  terminal/lecture.c terminal/lecture.h terminal/main.c terminal/options.c terminal/options.h \
  terminal/progress.c terminal/progress.h terminal/repl.c terminal/repl.h terminal/screen.c \
  terminal/screen.h terminal/scripts.c terminal/scripts.h terminal/signals.c terminal/signals.h

# The interpreter, which every host links. The program holds its own copy of the library, so that it
# runs from the build folder and from wherever it is moved. A test links the shared library instead.
noinst_LTLIBRARIES = libinterpreter.la
libinterpreter_la_SOURCES = \
  base/decode.c base/decode.h base/meter.c base/meter.h base/source.c base/source.h base/util.c \
  base/util.h \
  commands/algebra.c commands/arguments.c commands/asymptotics.c commands/commands.h \
  commands/compile.c commands/conditions.c commands/conditions.h commands/counting.c \
  commands/drawing.c commands/emitter.c commands/emitter.h commands/explaining.c \
  commands/expression-terms.c commands/formulas.c commands/formulas.h commands/grammars.c \
  commands/help.c commands/housekeeping.c commands/integers.c commands/lists.c commands/load.c \
  commands/marked.c commands/marked.h commands/numbers.c commands/parameters.c commands/pictures.c \
  commands/predefined.c commands/predefined.h commands/printf.c commands/ranking.c \
  commands/restoring.c commands/saving.c commands/saving.h commands/series.c commands/structs.c \
  commands/structure.c commands/table-functions.c commands/table-topics.c commands/table.c \
  language/arithmetic.c language/arithmetic.h language/assign.c language/budget.c \
  language/budget.h language/call.c language/classes.c language/classes.h language/classics.c \
  language/classics.h language/command.c language/command.h language/csv.c language/diagnostics.c \
  language/eval.c language/eval.h language/execute.c language/formats.c language/formats.h \
  language/frame.c language/host.h language/index.c language/json.c language/lexer.c \
  language/lexer.h language/loops.c language/names.c language/nested.c language/nested.h \
  language/objects.c language/objects.h language/output.c language/parse-block.c \
  language/parse-expression.c language/parse-literal.c language/parse-statement.c \
  language/parser.c language/parser.h language/print.c language/print.h language/real.c \
  language/real.h language/results.c language/run.c language/run.h language/scopes.c \
  language/scopes.h language/series.c language/series.h language/session.c language/session.h \
  language/syntax.c language/syntax.h language/table.c language/table.h language/terms.c \
  language/terms.h language/translate-card.c language/translate.c language/translate.h \
  language/value.c language/value.h

dist_pkgdata_DATA = classics.cs
