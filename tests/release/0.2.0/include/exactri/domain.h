/* Domains: forced edges, polygons and holes. */
#ifndef EXACTRI_DOMAIN_H
#define EXACTRI_DOMAIN_H

#include "exactri/context.h"
#include "exactri/points.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Forced edges and the region to keep. Wherever one is taken, NULL is the plain convex hull. */
typedef struct xtri_domain xtri_domain;

/* A domain names points by index; the call that uses it checks that they exist. The calls that add
 * to it copy their input, and add all of it or nothing. It holds up to 2^31 - 1 edges. */
XTRI_API xtri_status xtri_domain_new(xtri_domain **domain);
XTRI_API void xtri_domain_free(xtri_domain *domain);

/* Forces `count` edges, given as pairs of points. An edge is split at the points that lie on it;
 * overlaps and repeats merge, and an edge between equal points is dropped. */
XTRI_API xtri_status xtri_domain_add_edges(xtri_domain *domain, const xtri_index *pairs,
                                           size_t count);
/* Forces the `count` sides of a closed ring, of either winding. Once there is a ring, the region
 * kept is where more outlines than holes surround it, so polygons may share borders. A ring
 * surrounds what is reached from outside by crossing it an odd number of times. */
XTRI_API xtri_status xtri_domain_add_ring(xtri_domain *domain, const xtri_index *ring, size_t count,
                                          bool hole);
/* Removes all that can be reached from each seed without crossing a forced edge. A seed on an edge
 * or at a point starts on every side of it; one outside the convex hull does nothing. Neither the
 * seeds nor the points may be turns. */
XTRI_API xtri_status xtri_domain_add_hole_seeds(xtri_domain *domain, const xtri_points *seeds);

/* Regions are parts of the domain that the triangles are labelled with. They are numbered from 0
 * in the order of entry, and where they overlap the last counts. They remove nothing. */

/* A region for each seed: all that it would remove as a hole seed. */
XTRI_API xtri_status xtri_domain_add_region_seeds(xtri_domain *domain, const xtri_points *seeds);
/* One region: where, of the `count` rings from `first` on, more outlines than holes surround it.
 * These rings exist, and come after those of every earlier region. */
XTRI_API xtri_status xtri_domain_add_ring_region(xtri_domain *domain, size_t first, size_t count);
XTRI_API size_t xtri_domain_region_count(const xtri_domain *domain);
/* Gives a region the largest area, above 0, that xtri_refine leaves to a triangle in it. */
XTRI_API xtri_status xtri_domain_limit_area(xtri_domain *domain, size_t region, const mpq_t area);

/* What lies between the forced edges and the convex hull. */
typedef enum xtri_exterior {
    XTRI_EXTERIOR_BY_RINGS = 0, /* the rings decide; with no rings it stays (default) */
    XTRI_EXTERIOR_REMOVE = 1,   /* all that can be reached from outside the hull goes */
    XTRI_EXTERIOR_KEEP = 2      /* the whole hull stays, holes included */
} xtri_exterior;
XTRI_API void xtri_domain_set_exterior(xtri_domain *domain, xtri_exterior exterior);

/* Which places the rings keep, and which belong to a region of rings. The last two take no heed of
 * whether a ring is a hole. */
typedef enum xtri_fill {
    XTRI_FILL_BY_OUTLINES = 0, /* those that more outlines than holes surround (default) */
    XTRI_FILL_EVEN_ODD = 1,    /* those reached from outside across an odd number of sides */
    XTRI_FILL_NONZERO = 2      /* those round which the rings, as they run, wind on balance */
} xtri_fill;
XTRI_API void xtri_domain_set_fill(xtri_domain *domain, xtri_fill fill);

/* Makes xtri_triangulate add the crossing points of forced edges instead of refusing them. They
 * follow the input points, in order of x and then y. Crossings between turns cannot be added. */
XTRI_API void xtri_domain_set_split_crossings(xtri_domain *domain, bool split);

/* What a domain holds, as it was given. The edges include the sides of the rings. Edges and rings
 * are each numbered from 0 in the order of entry, so the sides of a ring follow each other. */
XTRI_API size_t xtri_domain_edge_count(const xtri_domain *domain);
/* Writes the ends of each edge to `pairs`, and its ring or XTRI_NONE to `rings`. Either may be
 * NULL. */
XTRI_API void xtri_domain_edges(const xtri_domain *domain, xtri_index *pairs, xtri_index *rings);
XTRI_API size_t xtri_domain_ring_count(const xtri_domain *domain);
/* False if there is no such ring. */
XTRI_API bool xtri_domain_ring_is_hole(const xtri_domain *domain, size_t ring);
/* NULL if there are none. */
XTRI_API const xtri_points *xtri_domain_hole_seeds(const xtri_domain *domain);
/* The seeds of the regions that have one, in order; NULL if none has. */
XTRI_API const xtri_points *xtri_domain_region_seeds(const xtri_domain *domain);
/* Sets `rings` to a region's first ring and their count, or to XTRI_NONE and 0 if it has a seed,
 * and the caller's initialised `max_area` to its limit or 0. */
XTRI_API xtri_status xtri_domain_get_region(const xtri_domain *domain, size_t region,
                                            xtri_index rings[2], mpq_t max_area);
XTRI_API xtri_exterior xtri_domain_exterior(const xtri_domain *domain);
/* Whether it has rings, hole seeds or an exterior that may keep less than the convex hull. */
XTRI_API bool xtri_domain_is_polygon(const xtri_domain *domain);
XTRI_API xtri_fill xtri_domain_fill(const xtri_domain *domain);
XTRI_API bool xtri_domain_splits_crossings(const xtri_domain *domain);

/* The most points that the next call adds, and about the most that a region may be wide or high. */
#define XTRI_MAX_LATTICE 4000000

/* Adds the integer points of the region and its border that the set lacks, in order of x and then
 * y. It adds all or nothing. */
XTRI_API xtri_status xtri_points_add_lattice(xtri_context *context, xtri_points *points,
                                             const xtri_domain *domain);

#ifdef __cplusplus
}
#endif

#endif
