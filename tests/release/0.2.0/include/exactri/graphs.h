/* The graphs that a Delaunay triangulation contains. */
#ifndef EXACTRI_GRAPHS_H
#define EXACTRI_GRAPHS_H

#include "exactri/context.h"
#include "exactri/points.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Each takes O(n log n) predicates, whatever the ties. Collinear points are no exception: all but
 * NEAREST then give the path through them. */
typedef enum xtri_graph_kind {
    XTRI_GRAPH_HULL = 0,     /* the sides of the convex hull, split at the points on them */
    XTRI_GRAPH_DELAUNAY = 1, /* the edges that every Delaunay triangulation has */
    XTRI_GRAPH_GABRIEL = 2,  /* ab, if no other point is in the closed disc with diameter ab */
    XTRI_GRAPH_RNG = 3,      /* ab, if no point is nearer than |ab| to both a and b */
    /* The minimum spanning tree. Of equally long edges it prefers the one whose smaller end, and
     * then whose larger end, is smaller by x and then y. */
    XTRI_GRAPH_EMST = 4,
    XTRI_GRAPH_NEAREST = 5 /* directed: from each point to all that are nearest to it */
} xtri_graph_kind;

typedef struct xtri_graph xtri_graph;

XTRI_API xtri_status xtri_graph_new(xtri_context *context, const xtri_points *points,
                                    xtri_graph_kind kind, xtri_graph **graph);
XTRI_API void xtri_graph_free(xtri_graph *graph);

XTRI_API size_t xtri_graph_size(const xtri_graph *graph);
/* Two points an edge, the smaller first unless the graph is directed; in numeric order. */
XTRI_API const xtri_index *xtri_graph_edges(const xtri_graph *graph);

#ifdef __cplusplus
}
#endif

#endif
