/* Inspecting an input. */
#ifndef EXACTRI_INSPECT_H
#define EXACTRI_INSPECT_H

#include "exactri/families.h"
#include "exactri/triangulation.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What is degenerate in an input, and what follows from it. It borrows nothing. */
typedef struct xtri_inspection xtri_inspection;

#define XTRI_MAX_SYMMETRY_CELL 1024 /* corners of a cell whose symmetric quadruples are counted */
#define XTRI_MAX_WHOLE_SET 300      /* distinct points, for the groups of the whole set */

typedef enum xtri_figure {
    XTRI_FIGURE_POINTS = 0,
    XTRI_FIGURE_DISTINCT = 1,
    XTRI_FIGURE_HULL = 2, /* the points on the boundary of the convex hull */
    XTRI_FIGURE_TRIANGLES = 3,
    XTRI_FIGURE_LARGEST_CELL = 4, /* its corners: 3 with no ties, 0 with no triangles */
    /* Those within one cell. Unknown if a cell has more than XTRI_MAX_SYMMETRY_CELL corners. */
    XTRI_FIGURE_SYMMETRIC_QUADRUPLES = 5,
    XTRI_FIGURE_DELAUNAY_COUNT = 6,
    XTRI_FIGURE_MAXMIN_COUNT = 7 /* unknown if the search would pass the memory budget */
} xtri_figure;

/* Lists of groups of points. Circles run counterclockwise from their lowest-numbered point. */
typedef enum xtri_group {
    XTRI_GROUP_REPEAT = 0,    /* a point, and the first one equal to it */
    XTRI_GROUP_HULL_SIDE = 1, /* three or more points on one side of the hull, in order */
    XTRI_GROUP_CELL = 2,      /* the corners of a cell that has four or more */
    /* These are of the whole set, whatever the cells and the domain. */
    XTRI_GROUP_COLLINEAR = 3,  /* all the points of a line that has three or more, in order */
    XTRI_GROUP_COCIRCULAR = 4, /* all the points of a circle that has four or more */
    XTRI_GROUP_SYMMETRIC = 5   /* four points on a circle, with equally long diagonals */
} xtri_group;

/* What rounding the input to doubles does. */
typedef enum xtri_rounding {
    XTRI_ROUNDING_MOVES_NOTHING = 0,
    XTRI_ROUNDING_KEEPS_RESULT = 1, /* points move, but the canonical triangles stay */
    XTRI_ROUNDING_CHANGES_RESULT = 2,
    XTRI_ROUNDING_SPOILS_INPUT = 3 /* a number overflows, or forced edges come to cross */
} xtri_rounding;

/* The last three lists are empty unless `whole_set`, which gives XTRI_ERROR_LIMIT past
 * XTRI_MAX_WHOLE_SET. */
XTRI_API xtri_status xtri_inspect(xtri_context *context, const xtri_points *points,
                                  const xtri_domain *domain, bool whole_set,
                                  xtri_inspection **inspection);
XTRI_API void xtri_inspection_free(xtri_inspection *inspection);

/* NULL if the figure is unknown. */
XTRI_API mpz_srcptr xtri_inspection_figure(const xtri_inspection *inspection, xtri_figure figure);
XTRI_API size_t xtri_inspection_group_count(const xtri_inspection *inspection, xtri_group group);
/* The *count points of the i-th group, in numeric order of the groups; NULL past the last. */
XTRI_API const xtri_index *xtri_inspection_group(const xtri_inspection *inspection,
                                                 xtri_group group, size_t i, size_t *count);
/* The smallest angle of the Delaunay triangulations in degrees, correctly rounded to 53 bits
 * however small it is; NULL with no triangles. */
XTRI_API mpq_srcptr xtri_inspection_min_angle(const xtri_inspection *inspection);
XTRI_API xtri_rounding xtri_inspection_rounding(const xtri_inspection *inspection);
/* The order of the input's group of symmetries, for XTRI_UP_TO_ISOMETRY or XTRI_UP_TO_AFFINE; 0 if
 * the points are on one line. The group is cyclic or dihedral, and has two generators: one that
 * keeps orientation and one that reverses it. Each is the image of every point, or NULL if it is
 * not needed. Either argument may be NULL. */
XTRI_API size_t xtri_inspection_symmetries(const xtri_inspection *inspection, xtri_up_to maps,
                                           const xtri_index **rotation,
                                           const xtri_index **reflection);

/* If the points look like doubles that were printed as decimals: how many triangles are flat or
 * clockwise for those doubles, and the first of them. Otherwise 0. It takes one quick pass. */
XTRI_API xtri_status xtri_count_spoiled_triangles(const xtri_triangulation *triangulation,
                                                  size_t *count, size_t *first);

#ifdef __cplusplus
}
#endif

#endif
