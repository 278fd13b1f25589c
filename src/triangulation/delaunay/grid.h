/* One pass of the spatial radix sort: distributes points into the cells of a grid over their
 * bounding box. Cells are numbered by halving the box again and again, across either axis, so
 * two cells are separated by the halving at the highest bit in which their numbers differ.
 *
 * The separation is strict for the true coordinates too, because a column or row is a monotone
 * function of the working coordinate, which is a monotone function of the true one. */
#ifndef XTRI_TRIANGULATION_DELAUNAY_GRID_H
#define XTRI_TRIANGULATION_DELAUNAY_GRID_H

#include "predicates/points/sites.h"

enum {
    XTRI_GRID_MOST_BITS = 11
};

/* A point on its way to becoming a site. */
typedef struct xtri_record {
    xtri_xy xy;
    xtri_index point;
    uint32_t cell; /* scratch */
} xtri_record;

/* Records, or if those are NULL the coordinates of the points 0, 1, 2, ... */
typedef struct xtri_run {
    xtri_record *records;
    const xtri_xy *xy;
} xtri_run;

typedef struct xtri_radix_grid {
    unsigned bits; /* 0 if the doubles do not tell the points apart; then nothing was moved */
    uint8_t axis[XTRI_GRID_MOST_BITS]; /* of each halving, the first first */
    xtri_index *start;                 /* of each cell in the target, and the end of the last */
} xtri_radix_grid;

/* Copies `count` points to `target`, sorted stably into 2^bits cells. Free grid->start whatever
 * the status. */
xtri_status xtri_radix_pass(xtri_radix_grid *grid, unsigned bits, xtri_run source,
                            xtri_record *target, xtri_index count, unsigned threads);

/* The lower left corner and the sides of the records' box. False unless both sides are normal
 * doubles, far from overflow and underflow. */
bool xtri_box_of(const xtri_record *records, xtri_index count, xtri_xy *low, xtri_xy *side);

#endif
