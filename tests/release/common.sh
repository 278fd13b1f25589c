# shellcheck shell=sh
# What scripts/lock-release.sh and the tests of releases share. They set SOURCE and BUILD.

# compile ARGUMENT...: the compiler, with no flags of the project's own.
compile() {
    # shellcheck disable=SC2046,SC2086 # The compiler and the flags are separate words.
    ${CC:-cc} -std=c11 "$@" $(pkg-config --cflags gmp)
}

# exported LIBRARY: the symbols of a shared library, without those that the linker adds.
exported() {
    nm -D --defined-only "$1" | awk '$3 !~ /^_/ { print $3 }' | sort
}

# build_program RELEASE HEADERS: makes ./program from a release's sources, these headers and the
# build's shared libraries.
build_program() {
    libraries=
    for symbols in "$1"/symbols/*.txt; do
        library=$(basename "$symbols" .txt)
        libraries="$libraries -l${library#lib}"
    done
    rm -f program
    # shellcheck disable=SC2046,SC2086 # The files and the flags are separate words.
    compile -Wall -Wextra -Werror -I"$2" $(find "$1"/program* -name '*.c') -o program \
        -L"$BUILD/.libs" -Wl,-rpath-link,"$BUILD/.libs" $libraries $(pkg-config --libs gmp)
}

# run_program: runs it in an empty folder.
run_program() (
    rm -rf written && mkdir written && cd written &&
        LD_LIBRARY_PATH="$BUILD/.libs${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" ../program
)

# uncalled RELEASE: the release's symbols that ./program does not use.
uncalled() {
    nm -u program | awk '{ print $2 }' | sort >used
    sort -u "$1"/symbols/*.txt | comm -23 - used
}

# record INPUTS [SED-FILE]: reads commands, runs each in a copy of the folder INPUTS, and prints
# "STATUS CHECKSUM BYTES COMMAND". A sed script edits each output first. Leaves the folder `inputs`
# and the file `printed`.
record() {
    rm -rf inputs && cp -R "$1" inputs && chmod -R u+w inputs || return
    while IFS= read -r command; do
        status=0
        (cd inputs && eval "$command") </dev/null >printed 2>/dev/null || status=$?
        [ $# -lt 2 ] || { sed -f "$2" printed >edited && mv edited printed; }
        printf '%s %s %s\n' "$status" "$(cksum <printed)" "$command"
    done
}
