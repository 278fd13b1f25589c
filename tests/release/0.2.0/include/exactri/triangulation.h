/* The canonical triangulation, and how its triangles meet. */
#ifndef EXACTRI_TRIANGULATION_H
#define EXACTRI_TRIANGULATION_H

#include "exactri/context.h"
#include "exactri/domain.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A result. It borrows its points, which must stay unchanged until it is freed. */
typedef struct xtri_triangulation xtri_triangulation;

/* The canonical triangulation: the one whose sorted angles are lexicographically greatest. Fewer
 * than three distinct points, or collinear ones, give a result with no triangles. */
XTRI_API xtri_status xtri_triangulate(xtri_context *context, const xtri_points *points,
                                      const xtri_domain *domain, xtri_triangulation **result);
XTRI_API void xtri_triangulation_free(xtri_triangulation *triangulation);

XTRI_API size_t xtri_triangulation_size(const xtri_triangulation *triangulation);
/* Three points a triangle, counterclockwise, smallest first; the triangles in numeric order. */
XTRI_API const xtri_index *xtri_triangulation_triangles(const xtri_triangulation *triangulation);
/* The points that the triangles name: the input, then any crossing points. */
XTRI_API const xtri_points *xtri_triangulation_points(const xtri_triangulation *triangulation);
/* The region of each triangle, or XTRI_NONE where there is none. NULL if the domain has no regions,
 * or if there are no triangles. */
XTRI_API const xtri_index *xtri_triangulation_regions(const xtri_triangulation *triangulation);
/* The ring of a hole that reaches outside the last outline before it, or into another hole of that
 * outline. XTRI_NONE if there is none, or if the domain's rings removed nothing and made no region.
 */
XTRI_API xtri_index xtri_triangulation_stray_hole(const xtri_triangulation *triangulation);
/* The first point equal to point i, which is the one that the triangles name; XTRI_NONE if there
 * is no point i. */
XTRI_API xtri_index xtri_triangulation_first_copy(const xtri_triangulation *triangulation,
                                                  xtri_index i);
/* The *count points that equal an earlier one, ascending, as pairs of a point and its first copy.
 */
XTRI_API const xtri_index *xtri_triangulation_repeats(const xtri_triangulation *triangulation,
                                                      size_t *count);
/* Writes the first copy of every point of a set, without triangulating it. */
XTRI_API xtri_status xtri_first_copies(xtri_context *context, const xtri_points *points,
                                       xtri_index *first);

/* Leaves out the triangles whose circumradius is greater than `radius`, which is above 0. Nothing
 * may be borrowing the triangulation. */
XTRI_API xtri_status xtri_keep_alpha_shape(xtri_context *context, xtri_triangulation *triangulation,
                                           const mpq_t radius);

/* ---- Lawson's flips from a given triangulation ----------------------------------------------- */

/* Flips `count` triangles (three points each, in any order and winding) to the canonical
 * triangulation. *flips, unless NULL, gets the number of flips that made them Delaunay.
 * XTRI_ERROR_ARGUMENT, with a message, unless they triangulate the domain as it stands. */
XTRI_API xtri_status xtri_flip_to_delaunay(xtri_context *context, const xtri_points *points,
                                           const xtri_domain *domain, const xtri_index *triangles,
                                           size_t count, xtri_triangulation **result,
                                           uint64_t *flips);
/* The same checks with no flips: a result that holds the given triangles, in order. */
XTRI_API xtri_status xtri_triangulation_from_triangles(xtri_context *context,
                                                       const xtri_points *points,
                                                       const xtri_domain *domain,
                                                       const xtri_index *triangles, size_t count,
                                                       xtri_triangulation **result);

/* ---- Queries --------------------------------------------------------------------------------- */

/* Whether the edge between points a and b is forced, or is a piece of a forced edge. */
XTRI_API bool xtri_triangulation_is_forced(const xtri_triangulation *triangulation, xtri_index a,
                                           xtri_index b);
XTRI_API size_t xtri_triangulation_forced_count(const xtri_triangulation *triangulation);
/* Writes those edges, each once, as pairs i < j in numeric order. `pairs` has room for twice their
 * count. Some may lie where the domain leaves no triangle. */
XTRI_API xtri_status xtri_triangulation_forced_edges(const xtri_triangulation *triangulation,
                                                     xtri_index *pairs);

/* How the triangles of a triangulation meet. It borrows the triangulation. Building it takes linear
 * time. */
typedef struct xtri_topology xtri_topology;

XTRI_API xtri_status xtri_topology_new(xtri_context *context,
                                       const xtri_triangulation *triangulation,
                                       xtri_topology **topology);
XTRI_API void xtri_topology_free(xtri_topology *topology);

/* Three a triangle: the triangle opposite each corner, or XTRI_NONE. */
XTRI_API const xtri_index *xtri_topology_neighbors(const xtri_topology *topology);
/* The *count points on the boundary of the convex hull, whatever the domain: counterclockwise from
 * the smallest (by x and then y, or by turn). Collinear points come once each, in order. */
XTRI_API const xtri_index *xtri_topology_hull(const xtri_topology *topology, size_t *count);

XTRI_API size_t xtri_topology_edge_count(const xtri_topology *topology);
/* Writes the sides of the triangles, each once, as pairs i < j in numeric order. `pairs` has room
 * for twice the edge count. */
XTRI_API xtri_status xtri_topology_edges(const xtri_topology *topology, xtri_index *pairs);
/* Writes the cell of each triangle to `cells`, and their number to *count. Neighbours are in one
 * cell if they have one circumcircle and no forced edge parts them. Cells are numbered from 0 in
 * the order of their first triangles. */
XTRI_API xtri_status xtri_topology_cells(xtri_context *context, const xtri_topology *topology,
                                         xtri_index *cells, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
