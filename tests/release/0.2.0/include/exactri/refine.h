/* Quality refinement: adding points until every triangle meets bounds on its angles and area. */
#ifndef EXACTRI_REFINE_H
#define EXACTRI_REFINE_H

#include "exactri/triangulation.h"
#include "exactri/values.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What is asked of a mesh. Wherever one is taken, NULL stands for the defaults. */
typedef struct xtri_quality xtri_quality;

#define XTRI_DEFAULT_MIN_ANGLE 20
#define XTRI_DEFAULT_MAX_POINTS 10000000

XTRI_API xtri_status xtri_quality_new(xtri_quality **quality);
XTRI_API void xtri_quality_free(xtri_quality *quality);

/* In degrees; 0 for no bound. XTRI_ERROR_ARGUMENT if it is negative, or 60 or more, which no
 * triangle with rational corners reaches. */
XTRI_API xtri_status xtri_quality_set_min_angle(xtri_quality *quality, const mpq_t degrees);
/* XTRI_ERROR_ARGUMENT unless it is above 0. The limits of the domain's regions hold as well. */
XTRI_API xtri_status xtri_quality_set_max_area(xtri_quality *quality, const mpq_t area);
/* The most points that may be added. */
XTRI_API void xtri_quality_set_max_points(xtri_quality *quality, size_t count);

/* The largest area for a triangle whose centroid, in doubles, is x, y; INFINITY for no limit. It is
 * called on the calling thread, and gives one answer for one place. Any answer that is not above 0
 * ends the refinement with XTRI_ERROR_ARGUMENT. */
typedef double xtri_size_function(void *data, double x, double y);
XTRI_API void xtri_quality_set_size(xtri_quality *quality, xtri_size_function *size, void *data);

/* What happens to the forced edges and the sides of the convex hull. */
typedef enum xtri_boundary {
    XTRI_BOUNDARY_SPLIT = 0,      /* they are split where the bounds need it (default) */
    XTRI_BOUNDARY_CONFORMING = 1, /* and until every Delaunay triangulation has their pieces */
    XTRI_BOUNDARY_KEEP = 2        /* they get no point; the triangles that need one are exempt */
} xtri_boundary;
XTRI_API void xtri_quality_set_boundary(xtri_quality *quality, xtri_boundary boundary);

/* ---- Refining -------------------------------------------------------------------------------- */

/* It borrows nothing. */
typedef struct xtri_refinement xtri_refinement;

/* Adds points until every triangle but the exempt ones meets the bounds exactly. They depend on the
 * geometry and the context's tie rule alone. XTRI_ERROR_BUDGET, with a message that says what was
 * reached, if the bounds need too many points or are out of reach. Turns are refused. */
XTRI_API xtri_status xtri_refine(xtri_context *context, const xtri_points *points,
                                 const xtri_domain *domain, const xtri_quality *quality,
                                 xtri_refinement **refinement);
/* Makes a refinement again from its stored points, the last `added` of which were added. It adds
 * none, and lists as exempt every triangle that misses the angle. */
XTRI_API xtri_status xtri_refinement_from_points(xtri_context *context, const xtri_points *points,
                                                 size_t added, const xtri_domain *domain,
                                                 const xtri_quality *quality,
                                                 xtri_refinement **refinement);
XTRI_API void xtri_refinement_free(xtri_refinement *refinement);

/* The canonical triangulation of the input's points, any crossing points, and the added ones. Its
 * forced edges are the pieces of the domain's. */
XTRI_API const xtri_triangulation *xtri_refinement_triangulation(const xtri_refinement *refinement);
/* How many of its points, the last ones, were added. */
XTRI_API size_t xtri_refinement_added(const xtri_refinement *refinement);
/* The *count triangles that miss the angle bound, ascending. Each has its shortest side across a
 * corner of the input that is under 60 degrees, unless the boundary was kept. */
XTRI_API const xtri_index *xtri_refinement_exempt(const xtri_refinement *refinement, size_t *count);

/* Interpolates linearly on the unrefined triangulation, as xtri_interpolate does. `values` holds
 * `width` numbers for each point that was not added, and `results` gets as many for each that was.
 */
XTRI_API xtri_status xtri_refinement_interpolate(xtri_context *context,
                                                 const xtri_refinement *refinement,
                                                 const xtri_values *values, size_t width,
                                                 double *results);

/* What rounding every coordinate to a double or a float does: how many triangles turn over or lose
 * their area, and how many others come to miss a bound other than the size function.
 * XTRI_ERROR_NUMBER if a coordinate is too big to round. */
XTRI_API xtri_status xtri_refinement_check_rounded(xtri_context *context,
                                                   const xtri_refinement *refinement,
                                                   xtri_numbers numbers, size_t *folded,
                                                   size_t *failing);

/* Counts the angles of the triangles exactly, in `bins` equal ranges from 0 to 180 degrees, each
 * with its lower end. There are 1 to 180 bins. `extremes`, unless NULL, gets the nearest doubles to
 * the smallest and the largest angle, or NaN if there are no triangles. */
XTRI_API xtri_status xtri_angle_histogram(xtri_context *context,
                                          const xtri_triangulation *triangulation, size_t bins,
                                          size_t *counts, double extremes[2]);

#ifdef __cplusplus
}
#endif

#endif
