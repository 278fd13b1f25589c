/* A patch is a long leaf of the spatial sort: up to a few thousand sites that are spread over their
 * box, sorted by x and then y. Merging would mispredict a branch at nearly every test. So a sweep
 * makes a triangulation that is nearly Delaunay, and rounds of flips mend it, both in loops that
 * hardly branch. On uniform sites that takes 0.7 flips and 5.7 incircle tests a site.
 *
 * Both steps give up after a linear amount of work, which keeps the whole O(n log n). */
#ifndef XTRI_TRIANGULATION_DELAUNAY_PATCH_H
#define XTRI_TRIANGULATION_DELAUNAY_PATCH_H

#include "triangulation/delaunay/grid.h"
#include "triangulation/delaunay/merge.h"

enum {
    XTRI_PATCH_LEAST = 64,
    XTRI_PATCH_MOST = 8192,
    XTRI_PATCH_SCRATCH = 7 /* indices for each site, and for two more */
};

/* Sorts the records by their doubles, stably, unless they are not spread well enough to be a patch:
 * then they are left as they were. `spare` has room for twice as many. */
bool xtri_patch_sort(xtri_record *records, xtri_index count, xtri_record *spare);

/* Sites first to stop - 1 of the kernel. Their triangles, which are those that merging them would
 * take, have the half-edges from `first_edge` to `stop_edge` - 1. */
typedef struct xtri_patch {
    xtri_kernel *kernel;
    xtri_index *corner, *twin;
    xtri_index first, stop;
    xtri_index first_edge, stop_edge;
    void *scratch;
} xtri_patch;

/* Makes any triangulation, in the form that a merge takes. False if it gives up. */
bool xtri_patch_sweep(const xtri_patch *patch, xtri_hull *hull);

/* Makes it Delaunay, and leaves the ghosts' numbers as they are. XTRI_ERROR_NOT_APPLICABLE if it
 * gives up. */
xtri_status xtri_patch_flip(const xtri_patch *patch, xtri_pace *pace);

#endif
