AC_PREREQ([2.69])
AC_INIT([exactri], [0.2.0])
AC_CONFIG_SRCDIR([include/exactri.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([foreign 1.14 subdir-objects -Wall tar-ustar])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_SUBST([ARFLAGS], [cr])
LT_INIT([pic-only])
AC_SUBST([LT_OBJDIR], [$objdir])
PKG_PROG_PKG_CONFIG

AC_CHECK_TYPE([unsigned __int128], [],
    [AC_MSG_ERROR([exactri needs 128-bit integers: use GCC or Clang on a 64-bit machine])])
AC_SEARCH_LIBS([sqrt], [m])
EXACTRI_ICONV
PKG_CHECK_MODULES([GMP], [gmp >= 6.2], [], [AC_MSG_ERROR([GMP is missing (Debian: libgmp-dev)])])
PKG_CHECK_MODULES([MPFR], [mpfr >= 4.0], [], [AC_MSG_ERROR([MPFR is missing (Debian: libmpfr-dev)])])
# Cairo is loaded when a picture needs it, so only its headers are wanted here.
AC_ARG_WITH([cairo], [AS_HELP_STRING([--without-cairo], [leave out PDF and PNG output])])
AS_IF([test "$with_cairo" != no],
    [PKG_CHECK_MODULES([CAIRO], [cairo >= 1.16 cairo-pdf cairo-png],
        [AC_SEARCH_LIBS([dlopen], [dl])
         AC_DEFINE([XTRI_HAVE_CAIRO], [1], [Write PDF and PNG.])],
        [AS_IF([test "$with_cairo" = yes], [AC_MSG_ERROR([Cairo is missing (Debian: libcairo2-dev)])],
            [AC_MSG_WARN([no PDF or PNG output: Cairo is missing (Debian: libcairo2-dev)])])])])
PKG_CHECK_MODULES([CHECK], [check], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])
EXACTRI_MPI

# Puts tests/support/faults.c between a test and the calls that it makes fail.
WRAP_FAULTS=-Wl,--undefined=__wrap_malloc
for wrapped in malloc calloc realloc free pthread_create _mark_point; do
    WRAP_FAULTS=$WRAP_FAULTS,--wrap=$wrapped
done
EXACTRI_IF_LINKER_TAKES([-Wl,--wrap=exactri], [],
    [WRAP_FAULTS=
     AC_DEFINE([XTRI_NO_WRAP], [1], [Skip the tests that make calls fail.])])
AC_SUBST([WRAP_FAULTS])

# Without these, libexactri-io is larger, and exports its copies of some functions of libexactri.
EXACTRI_IF_LINKER_TAKES([-Wl,--exclude-libs=libcore.a,--gc-sections],
    [AC_SUBST([HIDE_CORE], [-Wl,--exclude-libs=libcore.a,--gc-sections])])

AC_ARG_ENABLE([filters],
    [AS_HELP_STRING([--disable-filters], [decide every sign in exact arithmetic (slow; for testing)])])
AS_IF([test "$enable_filters" = no], [AC_DEFINE([XTRI_NO_FILTERS], [1], [Skip the floating-point filters.])])

AC_CONFIG_FILES([Makefile exactri.pc exactri-io.pc])
AC_OUTPUT
