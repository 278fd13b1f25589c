#!/bin/sh
# What was written or compiled for a release still compiles, links and runs.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"
# shellcheck source=tests/release/common.sh
. "$SOURCE/tests/release/common.sh"

if [ ! -e "$BUILD/.libs/libexactri.so" ]; then
    skip "there is no shared library"
    finish
fi

for release in "$SOURCE"/tests/release/[0-9]*/; do
    for symbols in "$release"/symbols/*.txt; do
        exported "$BUILD/.libs/$(basename "$symbols" .txt).so" >today
        run 0 comm -23 "$symbols" today
        out_equals /dev/null
    done

    run 0 compile -fsyntax-only -I"$SOURCE/include" "$release/asserts.c"

    for headers in "$release/include" "$SOURCE/include"; do
        run 0 build_program "$release" "$headers"
        run 0 uncalled "$release"
        out_equals /dev/null
        run 0 run_program
    done
done

finish
