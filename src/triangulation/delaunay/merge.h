/* The merge step of Guibas and Stolfi, "Primitives for the manipulation of general subdivisions and
 * the computation of Voronoi diagrams", on triangles: it joins the Delaunay triangulations of two
 * sets that a line separates. Left, right, top and bottom are as for a vertical line.
 *
 * Here a ghost triangle is named by its first half-edge g, and always has the ghost last:
 *
 *     g      the hull edge, clockwise      clockwise neighbour         twin[g + 1] - 2
 *     g + 1  out to the ghost              counterclockwise neighbour  twin[g + 2] - 1
 *     g + 2  back from the ghost
 *
 * A merge needs exactly two new triangles, the ghosts below and above the cross edges. Every
 * triangle between those edges is a ghost that faced the other side and gets a real corner, and an
 * edge is deleted by flipping it, which turns the triangle behind it into one more ghost.
 *
 *              top
 *          l' ------- r'
 *          |  \       |       Each step puts l' or r' on the base lr,
 *     left |     \    | right whichever has the empty circle.
 *          l -------- r
 *             bottom
 */
#ifndef XTRI_TRIANGULATION_DELAUNAY_MERGE_H
#define XTRI_TRIANGULATION_DELAUNAY_MERGE_H

#include "mesh/mesh.h"

/* A corner of a hull, and the ghost whose edge leaves it; XTRI_NONE if the site is alone. */
typedef struct xtri_hull_corner {
    xtri_index site;
    xtri_index ghost;
} xtri_hull_corner;

/* The extreme corners of a finished part, along x and along y. */
typedef struct xtri_hull {
    xtri_hull_corner least[2];
    xtri_hull_corner greatest[2];
} xtri_hull;

/* How far a thread has come. A test in GMP can take a millisecond, so a few are worth a report. */
typedef struct xtri_pace {
    xtri_index done, total;
    uint64_t gmp_tests; /* at the last report */
} xtri_pace;

static inline xtri_status xtri_keep_pace(xtri_pace *pace, const xtri_kernel *kernel) {
    const uint64_t gmp_tests = kernel->gmp[XTRI_PREDICATE_INCIRCLE];
    if (gmp_tests - pace->gmp_tests < 256 || kernel->reporter == NULL) {
        return XTRI_OK;
    }
    pace->gmp_tests = gmp_tests;
    return xtri_context_report(kernel->reporter, "triangulating", pace->done, pace->total);
}

/* Triangulates sites first to stop - 1, which are sorted by x and then y, by adding them in turn.
 * The gap before site i has the number origin + i. The merge at gap g always takes triangles 2g - 2
 * and 2g - 1, so separate runs can be worked on at once. */
xtri_hull xtri_merge_leaf(xtri_kernel *kernel, const xtri_mesh *mesh, xtri_index first,
                          xtri_index stop, xtri_index origin);

/* Joins two parts that meet at that gap; `low` comes first along the axis. */
xtri_hull xtri_merge_parts(xtri_kernel *kernel, const xtri_mesh *mesh, const xtri_hull *low,
                           const xtri_hull *high, xtri_index gap, unsigned axis);

#endif
