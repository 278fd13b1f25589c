/* Polygons with holes: the outline of a triangulation, and clipped Voronoi regions. */
#ifndef EXACTRI_POLYGONS_H
#define EXACTRI_POLYGONS_H

#include "exactri/triangulation.h"
#include "exactri/values.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A list of shapes. A shape has any number of polygons, and a polygon has an outer ring, which runs
 * counterclockwise, and then its holes, which run clockwise. Shapes are valid in the sense of the
 * OGC's simple features: no ring meets itself, rings meet only at corners, and the interior of a
 * polygon is connected. A ring starts at its least corner, by x and then y, and does not repeat it;
 * holes and polygons are in the order of those corners. */
typedef struct xtri_polygons xtri_polygons;

/* The border of the triangles: one shape, labelled XTRI_NONE. `by_region`, if they have regions,
 * there is a shape for each region with triangles, in order, and then one for any triangles in
 * none. The corners are the triangulation's points, which are borrowed and must not be turns. Every
 * point on the border is a corner. */
XTRI_API xtri_status xtri_outline(xtri_context *context, const xtri_triangulation *triangulation,
                                  bool by_region, xtri_polygons **outline);

/* A shape for each distinct point, in order, labelled with that point: the part of the clip that is
 * nearest to it. It may be empty. The clip is what the triangles of `clip` cover; NULL stands for
 * the points' bounding box, with a margin of a tenth of its longer side (of 1 round a single
 * point). Neighbours have the same corners along their common border. The result borrows the
 * points, but not the clip. XTRI_ERROR_NOT_APPLICABLE for turns. */
XTRI_API xtri_status xtri_voronoi_regions(xtri_context *context, const xtri_points *points,
                                          const xtri_triangulation *clip, xtri_polygons **regions);
/* The same for the diagram of xtri_power_diagram. */
XTRI_API xtri_status xtri_power_regions(xtri_context *context, const xtri_points *points,
                                        const xtri_values *weights, const xtri_triangulation *clip,
                                        xtri_polygons **regions);

XTRI_API void xtri_polygons_free(xtri_polygons *polygons);

typedef enum xtri_level {
    XTRI_LEVEL_SHAPES = 0,   /* made of polygons */
    XTRI_LEVEL_POLYGONS = 1, /* made of rings */
    XTRI_LEVEL_RINGS = 2     /* made of entries of xtri_polygons_corners */
} xtri_level;

XTRI_API size_t xtri_polygons_count(const xtri_polygons *polygons, xtri_level level);
/* One more than that count: item i has the parts from offsets[i] to offsets[i + 1] - 1. */
XTRI_API const size_t *xtri_polygons_offsets(const xtri_polygons *polygons, xtri_level level);
/* The corners of all the rings in a row, by their numbers. */
XTRI_API const xtri_index *xtri_polygons_corners(const xtri_polygons *polygons);
/* The same, for use with the doubles. Where rounding folds the sharp tip of a Voronoi region into a
 * line out and back, its corners give way to the one at its base. */
XTRI_API const xtri_index *xtri_polygons_rounded_corners(const xtri_polygons *polygons);
/* One for each shape. */
XTRI_API const xtri_index *xtri_polygons_labels(const xtri_polygons *polygons);

/* x0, y0, x1, y1, ... for the *count numbered corners: the nearest doubles, infinite if too big. */
XTRI_API const double *xtri_polygons_doubles(const xtri_polygons *polygons, size_t *count);
/* These set the caller's initialised numbers. */
XTRI_API xtri_status xtri_polygons_corner(const xtri_polygons *polygons, xtri_index corner, mpq_t x,
                                          mpq_t y);
XTRI_API xtri_status xtri_polygons_area(const xtri_polygons *polygons, size_t shape, mpq_t area);

/* Writes for each shape whether those doubles spoil it: a corner is infinite, or rings come to
 * cross, touch, collapse or turn over. It is no harm if corners next to each other fall together.
 */
XTRI_API xtri_status xtri_polygons_spoiled(xtri_context *context, const xtri_polygons *polygons,
                                           bool *spoiled);

#ifdef __cplusplus
}
#endif

#endif
