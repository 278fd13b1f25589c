/* Interpolation. Every result is the exact one, rounded to the nearest double. */
#ifndef EXACTRI_INTERPOLATION_H
#define EXACTRI_INTERPOLATION_H

#include "exactri/context.h"
#include "exactri/domain.h"
#include "exactri/grid.h"
#include "exactri/values.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum xtri_interpolation {
    /* On the triangles of xtri_triangulate, and NaN where there are none. */
    XTRI_INTERPOLATION_LINEAR = 0,
    /* Sibson's, which is linear along the convex hull, and NaN outside it. It takes no domain with
     * edges or hole seeds. */
    XTRI_INTERPOLATION_NATURAL = 1,
    /* The value at the nearest point; of several, the least by x and then y. It answers everywhere,
     * and ignores the domain. */
    XTRI_INTERPOLATION_NEAREST = 2
} xtri_interpolation;

/* It serves any values and queries, and threads may share it. It borrows its points, which must
 * stay unchanged until it is freed. */
typedef struct xtri_interpolator xtri_interpolator;

/* XTRI_ERROR_NOT_APPLICABLE, with a message, for no points, for turns, and for a domain that the
 * method refuses or that adds crossing points. */
XTRI_API xtri_status xtri_interpolator_new(xtri_context *context, const xtri_points *points,
                                           const xtri_domain *domain, xtri_interpolation method,
                                           xtri_interpolator **interpolator);
XTRI_API void xtri_interpolator_free(xtri_interpolator *interpolator);

/* `values` holds `width` numbers for the first point, then for the second, and so on; of equal
 * points the first counts. `results` gets `width` numbers for each query, or for each node. */
XTRI_API xtri_status xtri_interpolate(xtri_context *context, const xtri_interpolator *interpolator,
                                      const xtri_values *values, size_t width,
                                      const xtri_points *queries, double *results);
XTRI_API xtri_status xtri_interpolate_grid(xtri_context *context,
                                           const xtri_interpolator *interpolator,
                                           const xtri_values *values, size_t width,
                                           const xtri_grid *grid, double *results);

/* Sets *count to the number of points that repeat an earlier one with other values. If there is
 * one, `pair` gets the first of them and the point that it repeats. */
XTRI_API xtri_status xtri_interpolator_conflicts(const xtri_interpolator *interpolator,
                                                 const xtri_values *values, size_t width,
                                                 size_t *count, xtri_index pair[2]);

#ifdef __cplusplus
}
#endif

#endif
