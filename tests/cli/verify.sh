#!/bin/sh
# verify, inspect, predicate and generate.
# shellcheck source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

printf '0 0\n1 0\n1 1\n0 1\n' >square.xy
printf '0 0\n4 -1\n8 0\n4 1\n' >kite.xy
printf '0 1 2\n0 2 3\n' >rising.tri

# ---- verify ----

for expected in "$CASES"/triangulate/*.tri; do
    name=${expected%.tri}
    set -- "$name.xy"
    [ -f "$name.turns" ] && set -- "$name.turns" --from turns
    [ -f "$name.edges" ] && set -- "$@" --edges "$name.edges"
    run 0 exactri verify "$@" "$expected" --require canonical
done

run 0 exactri verify square.xy rising.tri --require maxmin
out_has 'the cell 0 1 2 3 is optimal, but the tie rule gives 0 1 3, 1 2 3'
run 1 exactri verify square.xy rising.tri --require canonical
run 1 exactri verify kite.xy rising.tri --json
out_is '{"triangulation":true,"delaunay":false,"maxmin":false,"canonical":false,"base":0,"faults":[{"kind":"point-in-circumcircle","points":[0,2,3,1]}],"fault_counts":{"point-in-circumcircle":1}}'
run 0 exactri verify kite.xy rising.tri --require triangulation
run 0 exactri verify kite.xy rising.tri --order 1
run 1 exactri verify kite.xy rising.tri --order 1 --require delaunay
run 1 exactri verify kite.xy rising.tri --order 0
out_has 'the circle of triangle 0 1 2 holds at least 3'
echo '0 2' >long.edges
run 0 exactri verify kite.xy rising.tri --edges long.edges --require canonical
echo '1 3' >short.edges
run 1 exactri verify kite.xy rising.tri --edges short.edges --require triangulation
out_has 'the forced edge 1 3 is absent'
run 1 exactri verify kite.xy rising.tri --to svg
out_has '<circle'

printf '3 2 1\n1 3 4\n' >from1.tri
run 1 exactri verify kite.xy from1.tri
out_has 'point 2 is inside the circle of triangle 1 3 4'
run 1 exactri verify square.xy from1.tri --base 0
out_has 'triangle 1 3 4 names a point that is not there'
echo '0 1 -5' | run 1 exactri verify square.xy - --json
out_has '{"kind":"bad-index","points":[0,1,null]}'
run 1 exactri verify square.xy /dev/null
out_has 'missing-hull-triangle: 1'
printf '0 1 2\n0 2\n' | run 2 exactri verify square.xy -
run 2 exactri verify square.xy absent.tri
run 2 exactri verify square.xy </dev/null
err_has 'holds only points'
run 0 exactri verify square.xy <rising.tri
# Pairs of whole numbers are not taken for their own list of edges.
echo '[[0,0],[1,0],[1,1],[0,1]]' >square.json
run 0 exactri verify square.json <rising.tri
run 2 exactri verify square.json </dev/null
run 2 exactri verify square.json square.json

# --from names the format of whichever file is in it.
printf '2\n0 1 2\n0 2 3\n' >qhull.out
printf '2 4\n0 0\n1 0\n1 1\n0 1\n' >qhull.in
printf '2\n1 1 2 3\n2 1 3 4\n' >ele.out
run 0 exactri verify square.xy qhull.out --from qhull
err_has 'the format of the triangles'
run 0 exactri verify qhull.in rising.tri --from qhull
err_is_empty
run 0 exactri verify - ele.out --from ele <square.xy
run 2 exactri verify square.xy rising.tri --from qhull
run 2 exactri verify - - </dev/null

printf '0 0\n1 0\n1.00000000000000000001 1\n0 1\n' >nearly.xy
run 1 exactri verify nearly.xy rising.tri
err_has 'differs under --numbers double'
run 0 exactri verify nearly.xy rising.tri --numbers double
err_is_empty

exactri enumerate kite.xy >both.json
run 1 exactri verify kite.xy both.json
out_has '# 2 of 2'
run 0 exactri verify kite.xy both.json --require triangulation
exactri triangulate kite.xy -o kite.off
run 0 exactri verify kite.off --require canonical

# Angles are decided exactly, and one that equals its bound meets it.
run 0 exactri verify square.xy rising.tri --min-angle 45 --max-angle 90
run 1 exactri verify square.xy rising.tri --min-angle 45.000000000000000000000000000001
out_has 'small-angle: 4'
run 1 exactri verify square.xy rising.tri --max-angle 89.999999999999999999999999999999 --json
out_has '{"kind":"large-angle","points":[0,1,2]}'
run 2 exactri verify square.xy rising.tri --min-angle 181
run 1 exactri verify kite.xy from1.tri --json
out_has '"base":1'

# Triangles by their coordinates, and added points.
for format in wkt geojson obj ply; do
    exactri triangulate kite.xy -o "kite.$format"
    run 0 exactri verify kite.xy "kite.$format" --require canonical --no-added-points
done
{ cat square.xy && echo 1/2 1/2; } | exactri triangulate -o centred.off
run 0 exactri verify square.xy centred.off --json
out_has '"added_points":1'
run 1 exactri verify square.xy centred.off --no-added-points
out_has '4 is (0.5, 0.5)'
echo '{"points":[[0,0],[1,0],[1,1],[0,1],[0.5,0.5]],"triangles":[[1,2,5],[2,3,5],[3,4,5],[4,1,5]]}' >centred.json
run 1 exactri verify square.xy centred.json --no-added-points
out_has '5 is (0.5, 0.5)'
# A file that reorders the points has numbers of its own, so the picture keeps the input's.
echo '{"points":[[1,1],[0,0],[1,0],[0,1]],"triangles":[[2,3,4],[3,1,4]]}' >reordered.json
run 0 exactri verify square.xy reordered.json --to svg --labels
out_has '>0</text>'
{ cat square.xy && echo 2 1/2; } | exactri triangulate -o outside.off
run 1 exactri verify square.xy outside.off --require triangulation

# Doubles that were printed as decimals: as doubles, these four lie on one line.
printf '0 0\n1 0.1\n4 0.4\n8 0.8000000000000000444\n' >printed.xy
run 0 exactri triangulate printed.xy
err_has '--numbers double triangulates the doubles'
printf '0 0\n1 0.1\n4 0.4\n8 0.8000000000000000001\n' | run 0 exactri triangulate
err_is_empty
exactri generate decimal 1000 | run 0 exactri triangulate
err_is_empty

# ---- inspect ----

run 0 exactri inspect "$CASES/points/grid-3.xy" --json
out_is '{"points":9,"distinct":9,"hull":8,"triangles":8,"cocircular_cells":4,"largest_cell":4,"symmetric_quadruples":4,"delaunay_count":"16","maxmin_count":"16","min_angle_degrees":45,"rounding_changes_triangulation":false,"isometries":8,"isometry_group":"D4","affine_symmetries":8,"affine_group":"D4"}'
run 0 exactri inspect "$CASES/points/grid-3.xy" --all
out_has 'collinear groups in the whole set: 8'
out_has 'cocircular groups in the whole set: 14'
printf '0 0\n1 1\n2 2\n1 1\n' | run 0 exactri inspect --json
out_has '"distinct":3,"hull":3,"triangles":0,"cocircular_cells":0,"largest_cell":0'
out_has '"maxmin_count":"0","min_angle_degrees":null'
printf '0 0\n1 0\n1 1e-400\n' | run 0 exactri inspect --json
out_has '"min_angle_degrees":5.72957795130823'
out_has 'e-399,'
run 0 exactri inspect square.xy --all --to svg
out_has '</svg>'
exactri generate uniform 301 | run 2 exactri inspect --all
err_has 'at most 300'

# ---- predicate ----

printf '0 0 1 0 0 1\n0 0 0 1 1 0\n0.1 0.1 0.2 0.3 0.3 0.5\n' >rows.txt
run 0 exactri predicate orient rows.txt
out_is 1 -1 0
run 0 exactri predicate orient rows.txt --to json
out_is '[1,-1,0]'
printf '0 0 2 0 0 2 1 1\n0 0 0 2 2 0 1 1\n0 0 2 0 0 2 2 2\n' | run 0 exactri predicate incircle
out_is 1 -1 0
printf '0 0 3 4 1 1 6 1\n0 0 1e-400 0 0 0 0 0\n0 0 1/3 0 0 0 0.34 0\n' | run 0 exactri predicate length
out_is 0 1 -1
run 2 exactri predicate incircle rows.txt

# ---- generate ----

run 0 exactri generate regular 3
out_is 0 1/3 2/3
run 2 exactri generate grids 4
err_has "did you mean 'grid'"
run 2 exactri generate grid 0
exactri generate grid 9 --seed 1 >other.xy
run 0 exactri generate grid 9 --seed 2
check test "$(cksum <out)" != "$(cksum <other.xy)"
exactri generate rotated-grid 9 | exactri triangulate --to json >expected
for format in json node off qhull topcom; do
    run 0 exactri generate rotated-grid 9 -o "made.$format"
    run 0 exactri triangulate "made.$format" --to json
    out_equals expected
done
for format in json turns; do
    run 0 exactri generate regular 7 -o "regular.$format"
    run 0 exactri count "regular.$format" --family maxmin
    out_is 28
done
run 2 exactri generate grid 4 -o grid.turns
run 0 exactri generate grid 4 --to svg
out_has '</svg>'
run 0 exactri generate regular 3 --numbers float
out_is 0 11184811/33554432 11184811/16777216
run 2 exactri generate huge 4 --numbers float
# Users count on a seed giving the same bytes in every release.
exactri generate --list | while read -r family _; do
    exactri generate "$family" 50 --seed 7
done | run 0 cksum
out_is '1641205891 99979'

if have_corpus; then
    # Each row is its number, the coordinates and the sign.
    for table in 'orient orient2d 2,3,4,5,6,7' 'incircle incircle 2,3,4,5,6,7,8,9'; do
        # shellcheck disable=SC2086
        set -- $table
        awk '{ print $NF }' "$EXACTRI_CORPUS/predicates/$2.txt" >signs
        check test "$(wc -l <signs)" -eq 1000
        for numbers in exact double; do
            run 0 exactri predicate "$1" "$EXACTRI_CORPUS/predicates/$2.txt" --columns "$3" \
                --numbers "$numbers"
            out_equals signs
        done
    done
    for points in spiral.node diamond_02_00009.node A.poly A.1.poly; do
        run 0 exactri verify "$EXACTRI_CORPUS/triangle/$points" \
            "$EXACTRI_CORPUS/triangle/${points%%.*}.1.ele"
    done
    for file in "$EXACTRI_CORPUS"/off/*.off "$EXACTRI_CORPUS"/cgshop/random_*.json; do
        run 0 exactri verify "$file" "$file" --require triangulation
    done
fi

printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >corner.mesh
printf '0 0\n1 0\n0 1\n' | run 0 exactri verify - corner.mesh --triangles-from obj

finish
