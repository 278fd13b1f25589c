#!/bin/sh
# Each release's commands still print the same standard output, with the same status.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"
# shellcheck source=tests/release/common.sh
. "$SOURCE/tests/release/common.sh"

for release in "$SOURCE"/tests/release/[0-9]*/; do
    check test -s "$release/outputs.txt"
    cut -d ' ' -f 4- "$release/outputs.txt" | record "$release/inputs" >today
    while IFS= read -r frozen; do
        IFS= read -r line <&3 || line=nothing
        if [ "$line" != "$frozen" ] && [ -f "${release%/}.additions.sed" ]; then
            line=$(printf '%s\n' "$frozen" | cut -d ' ' -f 4- |
                record "$release/inputs" "${release%/}.additions.sed")
        fi
        if [ "$line" = "$frozen" ]; then
            pass
        else
            fail "$(basename "$release"): status, checksum and bytes were '$frozen', now '$line'"
        fi
    done <"$release/outputs.txt" 3<today
done

finish
