# The targets are declared here. Each folder lists what it adds to them in its files.am.
ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/src -I$(srcdir)/tests -D_DEFAULT_SOURCE \
    $(GMP_CFLAGS) $(MPFR_CFLAGS) $(CAIRO_CFLAGS) $(CHECK_CFLAGS)
# The error bounds in docs/exactness.md assume that every operation is rounded on its own.
AM_CFLAGS = -std=c11 -ffp-contract=off -fvisibility=hidden -pthread -Wall -Wextra

# libcore holds the whole library with its internal symbols, for the command and the tests.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_LIBADD = $(MPFR_LIBS) $(GMP_LIBS)

lib_LTLIBRARIES = libexactri.la
libexactri_la_SOURCES =
libexactri_la_LIBADD = libcore.la
libexactri_la_LDFLAGS = -version-info 1:0:1 -no-undefined
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = exactri.pc exactri-io.pc

noinst_LTLIBRARIES += libio.la
libio_la_SOURCES =
libio_la_LIBADD = $(ICONV_LIBS)
IO_LIBS = libio.la libcore.la

# Readers and writers work on the inside of a point set, so they need helpers that libexactri hides.
# Linked statically they find them there. The shared library takes its own copies from the archive
# of libcore, which comes last and exports nothing; no helper has any state.
lib_LTLIBRARIES += libexactri-io.la
libexactri_io_la_SOURCES =
libexactri_io_la_LIBADD = libio.la libexactri.la
libexactri_io_la_LDFLAGS = -version-info 0:0:0 -no-undefined \
    -Wl,$(LT_OBJDIR)/libcore.a $(HIDE_CORE) $(MPFR_LIBS) $(GMP_LIBS)

# The commands, shared by exactri, exactri-mpi and the tests.
noinst_LIBRARIES = libcli.a
libcli_a_SOURCES =
CLI_LIBS = libcli.a $(IO_LIBS)

bin_PROGRAMS =
check_PROGRAMS =
EXTRA_PROGRAMS =
EXTRA_DIST = autogen.sh .clang-format .clang-tidy .shellcheckrc completion/exactri.bash docs
dist_doc_DATA = LICENSE README.md
dist_man_MANS = man/exactri.1
completionsdir = $(datadir)/bash-completion/completions

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(completionsdir)'
	$(INSTALL_DATA) $(srcdir)/completion/exactri.bash '$(DESTDIR)$(completionsdir)/exactri'
	for file in $$(cd $(srcdir) && find docs -type f); do \
	    $(MKDIR_P) "$(DESTDIR)$(docdir)/$${file%/*}" && \
	    $(INSTALL_DATA) "$(srcdir)/$$file" "$(DESTDIR)$(docdir)/$$file" || exit; \
	done

uninstall-local:
	rm -f '$(DESTDIR)$(completionsdir)/exactri'
	for file in $$(cd $(srcdir) && find docs -type f); do rm -f "$(DESTDIR)$(docdir)/$$file"; done

include include/files.am
include src/files.am
include tests/files.am
include fuzz/files.am
include bench/files.am
include examples/files.am
include python/files.am
include scripts/files.am
