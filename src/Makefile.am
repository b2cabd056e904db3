AM_CPPFLAGS = -include config.h -I$(top_srcdir)/lib -DLIBRARY_FOLDER='"$(pkgdatadir)"'
AM_CFLAGS = $(BASE_CFLAGS) $(OPENMP_CFLAGS)

bin_PROGRAMS = combspec
combspec_LDADD = ../lib/libcore.la $(PROGRAM_LIBS)
combspec_SOURCES = \
  arithmetic.c arithmetic.h assign.c call.c classes.c classes.h classics.c classics.h complete.c \
  complete.h decode.c decode.h eval.c eval.h execute.c files.c files.h frame.c history.c history.h \
  index.c json.c laurent.c laurent.h lecture.c lecture.h lexer.c lexer.h loops.c main.c monitor.c \
  monitor.h names.c nested.c nested.h objects.c objects.h options.c options.h parse-block.c \
  parse-expression.c parse-literal.c parse-statement.c parser.c parser.h print.c print.h real.c \
  real.h repl.c repl.h run.c run.h scopes.c scopes.h series.c series.h session.c session.h \
  source.c source.h syntax.c syntax.h table.c table.h terminal.c terminal.h terms.c terms.h \
  translate-card.c translate.c translate.h util.c util.h value.c value.h \
  commands/algebra.c commands/arguments.c commands/asymptotics.c commands/commands.h \
  commands/compile.c commands/conditions.c commands/conditions.h commands/counting.c \
  commands/drawing.c commands/emitter.c commands/emitter.h commands/explaining.c \
  commands/grammars.c commands/help.c commands/housekeeping.c commands/integers.c commands/lists.c \
  commands/load.c commands/marked.c commands/marked.h commands/numbers.c commands/output.c \
  commands/parameters.c commands/pictures.c commands/predefined.c commands/predefined.h \
  commands/printf.c commands/ranking.c commands/restoring.c commands/saving.c commands/saving.h \
  commands/selections.c commands/series.c commands/structs.c commands/structure.c \
  commands/table-functions.c commands/table-topics.c commands/table.c

dist_pkgdata_DATA = classics.cs
