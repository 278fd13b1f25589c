#!/bin/sh
# Usage: scripts/lint.sh [FILE...]
# Runs every linter that suits the files; by default, on all that git tracks or would track.
start=$(pwd)
cd "$(dirname "$0")/.." || exit
. scripts/common.sh

need_to_test clang-format clang-tidy shellcheck git libopenmpi-dev

files=$(
    if [ $# -eq 0 ]; then
        git ls-files --cached --others --exclude-standard
    else
        cd "$start" && realpath -e --relative-to="$SOURCE" -- "$@"
    fi
)
# The folder of a release is frozen.
files=$(printf '%s\n' "$files" | sed '\|^tests/release/[0-9][^/]*/|d')
failures=

# lint NAME PATTERN COMMAND...: runs the command on the files that match, if any do.
lint() {
    name=$1
    chosen=$(printf '%s\n' "$files" | grep -P "$2") || return 0
    shift 2
    say "$name"
    # shellcheck disable=SC2086 # No file name has a blank.
    "$@" $chosen || failures="$failures $name"
}

# A folder of src/ includes only from itself and from those before it. MPI stays out of the
# libraries, and the command sees only their public headers and src/support.
includes_go_one_way() {
    awk '
        BEGIN {
            count = split("support predicates mesh triangulation graphs surfaces enumerate " \
                "oracle io cli", folders)
            for (i = 1; i <= count; i++) rank[folders[i]] = i
            rank["exactri.h"] = rank["exactri"] = 1; rank["mpi.h"] = rank["cli"]
        }
        /^ *# *include/ {
            split(FILENAME, from, "/")
            split($0, quoted, /["<>]/)
            split(quoted[2], to, "/")
            private = from[2] == "cli" && to[1] in rank && to[1] != "cli" && to[1] != "mpi.h" &&
                rank[to[1]] > 1
            if (private || (to[1] in rank ? rank[to[1]] > rank[from[2]] : /"/)) {
                printf "%s:%d: src/%s may not include %s\n", FILENAME, FNR, from[2], quoted[2]
                failed = 1
            }
        }
        END { exit failed }' "$@"
}

# No two subfolders of src/triangulation need each other, directly or by way of a third.
subfolders_have_no_cycle() {
    grep -H '^#include "' "$@" |
        sed -n 's|^src/\([^/]*/[^/]*\)/.*:#include "\([^/]*/[^/]*\)/.*|\1 \2|p' | tsort >/dev/null
}

links_lead_somewhere() {
    ! grep -Hno '\]([^):#]*[)#]' "$@" | while IFS=: read -r page line link; do
        link=${link#??}
        [ -e "$(dirname "$page")/${link%?}" ] || echo "$page:$line: there is no ${link%?}"
    done | grep .
}

# The analyser's default of 225,000 nodes a function takes three times as long.
tidy() {
    flags=$(source_flags check)
    # shellcheck disable=SC2086 # The flags are separate words.
    printf '%s\n' "$@" | xargs -P "$JOBS" -I '{}' clang-tidy --quiet '{}' -- \
        $flags -Itests -DTEST_CASES='""' -fno-caret-diagnostics \
        -Xclang -analyzer-config -Xclang max-nodes=50000
}

ruff() {
    need_python ruff==0.17.8
    "$VENV/bin/ruff" check --no-cache --quiet "$@" && "$VENV/bin/ruff" format --no-cache --quiet --diff "$@"
}

# The package is checked against the annotations of what it may import.
mypy() {
    need_python mypy==2.5.0 numpy matplotlib hypothesis
    "$VENV/bin/mypy" --strict --cache-dir="$VENV/mypy-cache" "$@"
}

lint includes '^src/.*\.[ch]$' includes_go_one_way
lint cycles '^src/triangulation/.*\.[ch]$' subfolders_have_no_cycle
lint links '\.md$' links_lead_somewhere
lint clang-format '\.(c|h|cc|cpp)$' clang-format --dry-run -Werror
lint shellcheck '\.(sh|bash)$|^(\.ci|fuzz)/run$' shellcheck
lint ruff '\.pyi?$' ruff
lint mypy '^(bench|examples|python/exactri)/.*\.pyi?$' mypy
lint clang-tidy '\.c$' tidy

[ -z "$failures" ] || die "failed:$failures"
