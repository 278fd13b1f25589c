/* Lower hulls by brute force, in plain GMP. */
#ifndef TESTS_TRIANGULATION_LIFTED_LOWER_HULL_H
#define TESTS_TRIANGULATION_LIFTED_LOWER_HULL_H

#include "reference/oracle.h"

typedef struct lower_hull {
    oracle_set set;
    xtri_points *points;
    xtri_values *values;
    xtri_lift lift;
    mpq_t height[ORACLE_MAX_POINTS]; /* the least of each point's copies */

    /* Bit i stands for point i, which is a first copy. */
    uint32_t faces[ORACLE_MAX_TRIANGLES];
    size_t face_count;
    uint32_t hidden; /* 0 if there is no face */
} lower_hull;

/* Takes a hull that is zero but for its first four fields, and tries the plane of every three
 * points. */
void lower_hull_find(lower_hull *hull);
void lower_hull_clear(lower_hull *hull);

/* 1 if d lifts below the plane of counterclockwise a, b, c, and 0 if onto it. */
int lower_hull_side(const lower_hull *hull, const xtri_index abc[3], xtri_index d);
/* The canonical triangulation of each face, all in printed form. Returns their number. */
size_t lower_hull_triangles(const lower_hull *hull, xtri_ties ties, xtri_index *triangles);

#endif
