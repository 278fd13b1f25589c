#!/bin/sh
# Usage: scripts/lock-release.sh VERSION [BUILD [PYTHON]]
# Freezes the headers, symbols and outputs of an up-to-date build, and the names of the package that
# an interpreter has, as tests/release/VERSION, which the tests then hold. By default these two are
# what scripts/test.sh leaves. tests/release/program must call every function, and
# tests/release/commands.txt use every option.
if [ $# -lt 1 ] || [ $# -gt 3 ]; then
    echo "Usage: $0 VERSION [BUILD [PYTHON]]" >&2
    exit 2
fi
BUILD=$(cd "${2:-$(dirname "$0")/../build}" && pwd) || exit
cd "$(dirname "$0")/.." || exit
. scripts/common.sh
. tests/release/common.sh
LC_ALL=C
PATH=$BUILD:$PATH
export LC_ALL PATH

shared=$SOURCE/tests/release
[ ! -e "$shared/$1" ] || die "tests/release/$1 exists, and a release never changes"
[ -x "$BUILD/exactri" ] || die "$BUILD has no exactri; run make"
[ -e "$BUILD/.libs/libexactri.so" ] || die "$BUILD has no shared library"
[ "$(exactri --version | sed -n '1s/^exactri \([^ ]*\).*/\1/p')" = "$1" ] ||
    die "$BUILD is not version $1; see AC_INIT in configure.ac"
python=${3:-$VENV/bin/python}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

grep -v -e '^#' -e '^$' "$shared/commands.txt" >"$scratch/commands"
missing=$(sed 's/\\-/-/g' man/exactri.1 | grep -o -e '--[a-z][a-z-]*' | sort -u |
    grep -vx -e --help -e --version -e --name | while read -r option; do
    grep -q -e " $option " -e " $option\$" "$scratch/commands" || echo "$option"
done)
[ -z "$missing" ] || die "tests/release/commands.txt does not use: $missing"

cd "$scratch"
mkdir release release/symbols
cp -R "$SOURCE/include" "$shared/program" "$shared/python.pycon" release
cp -R "$SOURCE/tests/cases/release/inputs" release/inputs

for library in "$BUILD"/.libs/*.so; do
    exported "$library" >"release/symbols/$(basename "$library" .so).txt"
done
build_program release release/include
missing=$(uncalled release)
[ -z "$missing" ] || die "tests/release/program does not call: $missing"
run_program || die "tests/release/program fails"

"$python" "$SOURCE/python/tests/public_names.py" "$1" >release/python.txt
(cd release/inputs && "$python" -m doctest ../python.pycon) || die "tests/release/python.pycon fails"

(cd release/include && find . -name '*.h') | sort | sed 's|^\./\(.*\)|#include <\1>|' >headers.c
compile -Irelease/include -E -dD headers.c >headers.i
{
    cat headers.c - <<'END'
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#define VALUE(x) \
    printf("_Static_assert(%s == %s%juu%s, \"changed\");\n", #x, (x) < 0 ? "-(long long)" : "", \
           (x) < 0 ? -(uintmax_t)(x) : (uintmax_t)(x), (x) < 0 ? "" : "ll")
int main(void) {
END
    awk -v folder=release/include -f "$shared/probe.awk" headers.i
    echo '}'
} >probe.c
compile -Irelease/include probe.c -o probe
{
    echo '/* Written by scripts/lock-release.sh. It compiles while the interface is unchanged. */'
    echo '#include <stddef.h>'
    cat headers.c
    ./probe
} >release/asserts.c
compile -Irelease/include -fsyntax-only release/asserts.c

record release/inputs <commands >release/outputs.txt
! grep -v '^[0-3] ' release/outputs.txt >&2 || die "those commands crashed or did not start"

mv release "$shared/$1"
say "Locked tests/release/$1"
