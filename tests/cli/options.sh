#!/bin/sh
# How the command line is read, and the notes and errors that all commands share.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

printf '0 0\n1 0\n1 1\n0 1\n' >square
printf '0 2\n' >diagonal
cp square ./--edges
cp square count

# refused MESSAGE ARGUMENT...
refused() {
    message=$1
    shift
    run 2 exactri "$@"
    err_has "$message"
    out_is
}

# ---- Options stand anywhere, in either spelling.
for arguments in 'triangulate square --edges diagonal' 'triangulate --edges=diagonal square' \
    '--edges diagonal triangulate square' '--hull triangulate --edges diagonal -- --edges' \
    'triangulate count --edges diagonal -o -' '--edges diagonal triangulate -' \
    'triangulate --edges diagonal --ties frame --ties shape'; do
    # shellcheck disable=SC2086
    run 0 exactri $arguments <square
    out_is '0 1 2' '0 2 3'
    err_is_empty
done
run 0 exactri triangulate square --edges - <diagonal
out_is '0 1 2' '0 2 3'
run 0 exactri -o triangulate count square
file_has triangulate 2
run 0 exactri count square -ojoined
file_has joined 2

# ---- Help wins over mistakes.
for arguments in '--help' '-h' 'help'; do
    run 0 exactri $arguments
    out_has 'Commands:'
done
for arguments in 'count --help' 'help count' '--help count' 'count --nonsense -h'; do
    # shellcheck disable=SC2086
    run 0 exactri $arguments
    out_has 'Usage: exactri count'
done
run 0 exactri --version
check grep -qx 'exactri [0-9]*\.[0-9]*\.[0-9]*' out
refused '--help' count -- --help

# ---- Mistakes.
refused 'usage: exactri COMMAND'
refused "did you mean 'triangulate'?" traingulate square
refused "did you mean 'enumerate'?" enum square
refused "did you mean 'graph voronoi'?" voronoi square
refused "did you mean 'triangulate'?" delaunay square
refused 'go after --' stress sh -c true
refused 'choose triangulate, ' square
refused "did you mean '--threads'?" triangulate square --thread=2
refused "did you mean '--order'?" count square -order 2
refused "did you mean 'maxmin'?" count square --family minmin
refused "did you mean 'gabriel'?" graph gabreil square
refused 'graph needs one of hull, ' graph
refused "unknown option '-x'" triangulate square -x
refused '--order does not apply to triangulate' triangulate square --order 1
refused '--to must be plain or json' count square --to svg
refused 'triangulate cannot write node' triangulate square -o mesh.node
refused 'count cannot write svg' count square -o picture.svg
refused '--labels applies only to a picture' triangulate square --labels
refused '--hull takes no value' triangulate square --hull=no
refused '--edges needs a value' triangulate square --edges
refused '--edges needs a value' triangulate square --edges --hull
refused '--edges must not be empty' triangulate square --edges=
refused 'given twice' triangulate square --edges diagonal --edges diagonal
refused "unexpected argument 'diagonal'" triangulate square diagonal
refused 'too few arguments' verify
refused '--from must be table, ' triangulate square --from svg
refused '--to must be plain, ' triangulate square --to tsplib
refused '--decimal must be point or comma' triangulate square --decimal semicolon
refused '--threads must be a whole number from 1' triangulate square --threads 0
refused '--order must be a whole number from 0' count square --order -1
refused '--memory must be a size' count square --memory lots
refused 'cannot both come from standard input' triangulate --edges - <square
refused 'cannot both come from standard input' triangulate --start - <square
refused 'absent' triangulate absent

# ---- Every command accepts the common options, and says if one has no effect.
printf '0 0 1 0 0 1\n' >row
printf '0 1 2\n0 2 3\n' >triangles
for arguments in 'triangulate square' 'enumerate square' 'count square' 'sample square' \
    'optimize square' 'graph hull square' 'verify square triangles' 'inspect square' \
    'predicate orient row' 'generate grid 4' \
    'stress --family grid --max-points 4 -- exactri triangulate'; do
    columns=1,2
    [ "$arguments" != 'predicate orient row' ] || columns=1,2,3,4,5,6
    # shellcheck disable=SC2086
    run 0 exactri --from table --to plain --numbers double --columns $columns --threads 2 \
        --edges diagonal --hull --ties frame --memory 1G --stats $arguments
done
run 0 exactri graph hull square --edges diagonal
out_is '0 1' '0 3' '1 2' '2 3'
err_has '--edges has no effect on graph'
refused '--numbers must be' stress --numbers long -- true
run 0 exactri count square --to json
out_is 2

# ---- Each shared option reaches the library.
printf '0.1 0.1\n0.2 0.3\n0.3 0.5\n' >line
run 0 exactri count line --numbers double
out_is 1
printf 'title\n9;0;0\n7;1,5;0\n8;0;1\n' >table
run 0 exactri triangulate table --skip 1 --columns 3,2 --decimal comma --encoding UTF-8 --to json
out_has '1.5'
printf '0\n1/4\n1/2\n3/4\n1/8\n' >turns
run 0 exactri count turns --from turns
out_is 5
printf '0 0\n2 0\n2 1\n0 1\n' >rectangle
run 0 exactri triangulate rectangle
out_is '0 1 3' '1 2 3'
run 0 exactri triangulate rectangle --ties shape
out_is '0 1 2' '0 2 3'
printf '0 0\n4 -1\n8 0\n4 1\n' >kite
for arguments in '--order 0' '--family delaunay'; do
    # shellcheck disable=SC2086
    run 0 exactri count kite $arguments
    out_is 1
done
run 0 exactri count kite --order 4294967296
out_is 2
echo 'POLYGON ((0 0, 4 0, 1 1, 0 4, 0 0))' >dart.wkt
run 0 exactri triangulate dart.wkt
out_is '0 1 2' '0 2 3'
run 0 exactri triangulate dart.wkt --hull
out_is '0 1 2' '0 2 3' '1 3 2'
run 3 exactri count "$CASES/points/random-30.xy" --memory 64K
err_has '--memory'
run 0 exactri triangulate square --stats
out_is '0 1 3' '1 2 3'
err_has 'seconds in all'

printf '4 2 1 0\n0 0 0 7\n1 2 0 7\n2 2 2 7\n3 0 2 7\n' >big.node
refused 'would replace the input' triangulate big.node --lattice -o big.ele
printf '0 0 1\n2 0 1\n0 2 1\n' >raised
run 0 exactri triangulate raised --lattice --z 3 --to off
err_has 'heights are left out'
refused 'no rings for --fill' count square --fill nonzero

# ---- Notes: one for all the repeats, and one where there is no triangulation.
printf '0 0\n1 0\n0 0\n0 1\n1.0 0\n' >repeats
printf '0 0\n1 1\n0 0\n' >two
for command in triangulate count; do
    run 0 exactri $command repeats
    err_has '2 points repeat earlier ones (point 2 repeats point 0)'
    check test "$(wc -l <err)" -eq 1
    run 0 exactri $command line
    err_has 'all collinear'
    run 0 exactri $command two
    err_has 'point 2 repeats point 0'
    err_has 'fewer than three'
    printf '# both diagonals\n0 1\n0 2\n1 3\n' >crossing
    refused 'crossing:3' $command square --edges crossing
    err_has 'crossing:4'
    err_has 'edge 0 2'
    err_has 'edge 1 3'
done
printf '4 2 0 0\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n1 0\n1 2 4\n0\n' >square.poly
refused 'square.poly:7' triangulate square.poly --edges diagonal
err_has 'edge 2 4'
err_has 'edge 0 2'
run 0 exactri triangulate square.poly
err_has 'encloses nothing'
echo 'POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))' >bow-tie.wkt
run 2 exactri stress --input bow-tie.wkt -- true
check grep -q '; remove one$' err

finish
