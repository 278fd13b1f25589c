#!/bin/sh
# exactri interpolate: its options and formats. tests/surfaces checks the values themselves.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

printf '%s\n' 'x,y,z' '0,0,0' '3,0,0' '3,3,9' '0,3,0' >saddle.csv
printf '%s\n' '1.5 1.5' '3 1/9' '2 2' '4 4' '1.5 1.5' >places.xy
run 0 exactri interpolate saddle.csv --at places.xy
out_is 0 0.3333333333333333 3 nan 0
err_is_empty
run 0 exactri interpolate saddle.csv --at places.xy --method natural
out_is 2.25 0.3333333333333333 4 nan 2.25
run 0 exactri interpolate saddle.csv --at places.xy --method nearest
out_is 0 0 9 9 0
echo '0 2' >ridge.edges
run 0 exactri interpolate saddle.csv --at - --edges ridge.edges <places.xy
out_is 4.5 0.3333333333333333 6 nan 4.5
run 2 exactri interpolate saddle.csv --at places.xy --edges ridge.edges --method natural
err_has 'no forced edges'
echo 'POLYGON Z ((0 0 1, 4 0 1, 1 1 1, 0 4 1, 0 0 1))' >dart.wkt
run 0 exactri interpolate dart.wkt --grid 2x1 --bounds 0.5,1.5,1.5,1.5
out_is '0.5 1.5 1' '1.5 1.5 nan'

run 0 exactri interpolate saddle.csv --grid 3x2
out_is '0 0 0' '1.5 0 0' '3 0 0' '0 3 0' '1.5 3 4.5' '3 3 9'
run 0 exactri interpolate saddle.csv --step 2,3 --bounds 1,0,5.5,3 --to asc
out_is 'ncols 3' 'nrows 2' 'xllcenter 1' 'yllcenter 0' 'dx 2' 'dy 3' 'NODATA_value -9999' \
    '3 9 -9999' '0 0 -9999'
err_has 'not square'
printf '%s\n' 'x y z' '0 0 -9999' '1 0 1e-30' '0 1 3e9' >deep.xyz
run 0 exactri interpolate deep.xyz --step 1 -o deep.asc
run 0 tail -n 4 deep.asc
out_is 'cellsize 1' 'NODATA_value -99999.0' '3000000000 -99999.0' '-9999 1e-30'
cp saddle.csv table.asc
run 0 exactri triangulate table.asc -o triangles.asc
run 0 cat triangles.asc
out_is '0 1 3' '1 2 3'
if have gdallocationinfo; then
    run 0 exactri interpolate saddle.csv --grid 7x4 --method natural -o saddle.asc
    run 0 gdallocationinfo -valonly -geoloc saddle.asc 2.3 1.6
    out_is 5
fi
if have /usr/bin/python3 && /usr/bin/python3 -c 'import numpy' 2>/dev/null; then
    run 0 exactri interpolate saddle.csv --grid 3x2 -o grid.npy
    run 0 exactri interpolate saddle.csv --at places.xy -o list.npy
    check /usr/bin/python3 -c 'import numpy
assert numpy.load("grid.npy").tolist() == [[0, 0, 0], [0, 4.5, 9]]
assert numpy.load("list.npy").shape == (5,) and numpy.load("list.npy")[1] == 1 / 3'
fi
run 0 exactri interpolate saddle.csv --grid 9x9 --to svg
out_has 'raster'

echo '3.0,3,7' | cat saddle.csv - >twice.csv
run 0 exactri interpolate twice.csv --grid 1x1 --bounds 3,3,3,3
out_is '3 3 9'
err_has 'point 4 repeats 2'
echo '1,1,' | cat saddle.csv - >gap.csv
run 2 exactri interpolate gap.csv --grid 2x2
err_has 'exactri: gap.csv:6: point 4 has no height'
run 2 exactri interpolate places.xy --grid 2x2
err_has 'no heights'
run 0 exactri interpolate saddle.csv --grid 1x1 --bounds 9,9,9,9
err_has 'every value is nan'
printf 'x y z\n0 0 1e400\n' >high.xyz
run 0 exactri interpolate high.xyz --grid 1x1 --method nearest
out_is '0 0 inf'
err_has 'too large for a double'
echo 1/3 >third.turns
run 2 exactri interpolate saddle.csv --at third.turns
err_has 'third.turns: a query cannot be a turn'

for options in '' '--grid 2x2 --step 1' '--grid 2x' '--grid 0x2' '--grid 2x2x2' '--step 0' '--step 1,2,3' \
    '--step 1e-9' '--grid 1e6x1e6' '--step 1 --bounds 0,0,1' '--step 1 --bounds 1,0,0,1' \
    '--at places.xy --bounds 0,0,1,1' '--at places.xy --to asc' '--at places.xy --to svg' \
    '--grid 2x2 --bounds 0,0,0,1 --to asc' '--at missing.xy'; do
    # shellcheck disable=SC2086 # They are words.
    run 2 exactri interpolate saddle.csv $options
    out_is
done
run 2 exactri interpolate saddle.csv --step 1,0
err_has '--step takes a number above 0'
run 2 exactri interpolate saddle.csv --step 1 --bounds 0,1,1,0
err_has '--bounds takes the lower left corner and then the upper right one'
run 2 exactri interpolate --at - <saddle.csv
err_has 'both come from standard input'

run 0 exactri interpolate saddle.csv --grid 2
out_is '0 0 0' '3 0 0' '0 3 0' '3 3 9'

# A table gets the separator of its name.
run 0 exactri interpolate saddle.csv --grid 2x1 -o grid.CSV
file_has grid.CSV '3,0,0'
run 0 exactri interpolate saddle.csv --grid 2x1 --to tsv
out_has "$(printf '3\t0\t0')"
run 0 exactri interpolate saddle.csv --grid 2x1 --to plain -o grid.csv
file_has grid.csv '3 0 0'
run 0 exactri triangulate saddle.csv -o triangles.csv
file_has triangles.csv '0 1 3'
err_has "tr ' ' ','"

# Advice is of use where it is given.
printf '1 0.5 0.5\n2 1.5 0.5\n3 0.5 2\n' >numbered.xy
run 2 exactri interpolate saddle.csv --at numbered.xy
err_has "columns applies only to the points' file"
printf '0 0\n1e400 0\n0 1\n' >huge.xy
run 2 exactri stress --input huge.xy -- true
err_has 'huge.xy:2'
err_has 'scale the numbers down'

finish
