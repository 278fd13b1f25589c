/* The Voronoi diagram, and the power diagram. */
#ifndef EXACTRI_VORONOI_H
#define EXACTRI_VORONOI_H

#include "exactri/context.h"
#include "exactri/values.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It has a vertex for each Delaunay cell and an edge for each edge of XTRI_GRAPH_DELAUNAY, so none
 * has length 0. It borrows its points, which must stay unchanged until it is freed. */
typedef struct xtri_voronoi xtri_voronoi;

XTRI_API xtri_status xtri_voronoi_new(xtri_context *context, const xtri_points *points,
                                      xtri_voronoi **voronoi);
/* The same with a weight w for each point p, unless `weights` is NULL. The distance of a place q is
 * then its power, |q - p|^2 - w, and the cells are the faces of the lower hull of lifting.h. A
 * point whose region has no area is in no cell or edge. It does not borrow the weights. */
XTRI_API xtri_status xtri_power_diagram(xtri_context *context, const xtri_points *points,
                                        const xtri_values *weights, xtri_voronoi **voronoi);
XTRI_API void xtri_voronoi_free(xtri_voronoi *voronoi);

/* NULL if it has none. The first copy of a repeated point has the greatest of their weights. */
XTRI_API const xtri_values *xtri_voronoi_weights(const xtri_voronoi *voronoi);

XTRI_API size_t xtri_voronoi_vertex_count(const xtri_voronoi *voronoi);
/* Sets the caller's initialised x and y to the centre of the cell's circle. */
XTRI_API xtri_status xtri_voronoi_vertex(const xtri_voronoi *voronoi, size_t vertex, mpq_t x,
                                         mpq_t y);
/* Writes x0, y0, x1, y1, ... for all the vertices: the nearest doubles, infinite if too big. */
XTRI_API xtri_status xtri_voronoi_vertex_doubles(xtri_context *context, const xtri_voronoi *voronoi,
                                                 double *xy);

/* The Delaunay cell of a vertex: the *count points nearest to it, counterclockwise from the
 * smallest index. The vertices are in numeric order of these lists. NULL, and a count of 0, if
 * there is no such vertex. */
XTRI_API const xtri_index *xtri_voronoi_delaunay_cell(const xtri_voronoi *voronoi, size_t vertex,
                                                      size_t *count);
/* All the Delaunay cells: that of vertex v is corners[offsets[v]] to corners[offsets[v + 1] - 1].
 */
XTRI_API const xtri_index *xtri_voronoi_delaunay_offsets(const xtri_voronoi *voronoi);
XTRI_API const xtri_index *xtri_voronoi_delaunay_corners(const xtri_voronoi *voronoi);
/* Another name for xtri_voronoi_delaunay_cell. It does not give the region round a point. */
XTRI_API const xtri_index *xtri_voronoi_cell(const xtri_voronoi *voronoi, size_t vertex,
                                             size_t *count);

XTRI_API size_t xtri_voronoi_edge_count(const xtri_voronoi *voronoi);
/* Four indices an edge, in numeric order: the points a < b that it separates, then the vertices of
 * the cells to the left and to the right of ab. XTRI_NONE stands for infinity, so a ray has it
 * once, and a line between collinear points twice. */
XTRI_API const xtri_index *xtri_voronoi_edges(const xtri_voronoi *voronoi);
/* Sets the caller's initialised dx and dy to ab turned by a right angle: for a ray towards
 * infinity, and otherwise to the left. For turns, dx is that direction as a turn and dy is 0. */
XTRI_API xtri_status xtri_voronoi_direction(const xtri_voronoi *voronoi, size_t edge, mpq_t dx,
                                            mpq_t dy);
/* Sets x and y to a point of the edge: its left vertex, else its right one, else where it crosses
 * the line ab (for turns, the origin). */
XTRI_API xtri_status xtri_voronoi_origin(const xtri_voronoi *voronoi, size_t edge, mpq_t x,
                                         mpq_t y);

#ifdef __cplusplus
}
#endif

#endif
