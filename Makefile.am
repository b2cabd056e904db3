ACLOCAL_AMFLAGS = -I build-aux/m4
SUBDIRS = lib src doc examples testsuite
EXTRA_DIST = README.md bootstrap

# So distcheck needs no TeX.
AM_DISTCHECK_DVI_TARGET = html

# A sample of every part of the tests. It uses all the processors unless make was given -j.
quickcheck:
	@case "$$MAKEFLAGS" in *-j*) jobs= ;; *) jobs=-j`getconf _NPROCESSORS_ONLN || echo 1` ;; esac; \
	$(MAKE) $(AM_MAKEFLAGS) -s $$jobs check PARTS=quick

bench: all
	$(MAKE) -C testsuite bench

# make fuzz FUZZ_SECONDS=60 FUZZERS="lexer parser" is shorter. It builds anew, with clang.
FUZZ_SECONDS = 600
FUZZERS = lexer parser reader evaluator
fuzz:
	$(SHELL) $(srcdir)/testsuite/fuzz/run '$(abs_top_srcdir)' fuzzing $(FUZZ_SECONDS) $(FUZZERS)

distclean-local:
	rm -rf fuzzing

.PHONY: bench fuzz quickcheck
