/* Liftings: lower hulls, and weighted Delaunay triangulations. */
#ifndef EXACTRI_LIFTING_H
#define EXACTRI_LIFTING_H

#include "exactri/triangulation.h"
#include "exactri/values.h"

#ifdef __cplusplus
extern "C" {
#endif

/* To what height a value v lifts the point (x, y). */
typedef enum xtri_lift {
    XTRI_LIFT_HEIGHTS = 0, /* v */
    XTRI_LIFT_WEIGHTS = 1  /* x^2 + y^2 - v */
} xtri_lift;

/* The lower hull of the lifted points, seen from above. There is a value for each point. A point
 * that lifts above the hull is left out. A flat face gets the canonical triangulation of all the
 * points that lift onto it. Of equal points the lowest counts, under the first one's index. The
 * result does not borrow the values. XTRI_ERROR_NOT_APPLICABLE for turns. */
XTRI_API xtri_status xtri_triangulate_lifted(xtri_context *context, const xtri_points *points,
                                             const xtri_values *values, xtri_lift lift,
                                             xtri_triangulation **result);

/* The *count points that a lifting left out, ascending, without repeats. */
XTRI_API const xtri_index *xtri_triangulation_hidden(const xtri_triangulation *triangulation,
                                                     size_t *count);

#ifdef __cplusplus
}
#endif

#endif
