/* Puts the distinct points in a spatial order and says how to cut it for divide and conquer.
 *
 * The order lists the leaves of a binary tree of vertical and horizontal cuts. A leaf is a short
 * run of sites sorted by x and then y, or if asked for a patch (patch.h). cut[i] describes the gap
 * before site i:
 *
 *        c d | e          sites   a b c d e f g          .     inside a leaf
 *        ----| f          cut    1 . 5 . 2 . . 1         1     an end
 *        a b | g                                         else  2 * depth + axis
 *
 * So the cut with the larger number is the deeper one, to be closed first. */
#ifndef XTRI_TRIANGULATION_DELAUNAY_SPATIAL_SORT_H
#define XTRI_TRIANGULATION_DELAUNAY_SPATIAL_SORT_H

#include "mesh/mesh.h"
#include "triangulation/delaunay/grid.h"

enum {
    XTRI_CUT_NONE = 0,
    XTRI_CUT_END = 1,
    XTRI_LEAF_MOST = 20,
    XTRI_CUT_DEPTHS = 127 /* every depth is below this */
};

typedef struct xtri_sorted {
    xtri_index count;
    xtri_record *records;
    uint8_t *cut; /* count + 1 of them */
    /* Integers, or many sites with a neighbour of the same x: there will probably be cells. */
    bool suggests_grid;
} xtri_sorted;

/* Sets the mesh's repeats, its sites as xtri_sites_init does, and the rest of it to nothing. Free
 * both arrays of `sorted` whatever the status. The result is the same on any number of threads. */
xtri_status xtri_spatial_sort(xtri_context *context, const xtri_points *points, bool has_patches,
                              xtri_mesh *mesh, xtri_sorted *sorted);

#endif
