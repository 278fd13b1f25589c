/* Point location. */
#ifndef EXACTRI_LOCATION_H
#define EXACTRI_LOCATION_H

#include "exactri/triangulation.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An index for point location. It borrows the topology. XTRI_ERROR_NOT_APPLICABLE for turns. */
typedef struct xtri_locator xtri_locator;

typedef enum xtri_place {
    XTRI_PLACE_OUTSIDE = 0,  /* in no triangle: beyond the hull, or where the domain leaves none */
    XTRI_PLACE_TRIANGLE = 1, /* strictly inside `triangle` */
    XTRI_PLACE_EDGE = 2,     /* on the side opposite `corner`, strictly between its ends */
    XTRI_PLACE_VERTEX = 3    /* at `corner` */
} xtri_place;

typedef struct xtri_location {
    xtri_place place;
    xtri_index triangle; /* the first triangle that holds the point, or XTRI_NONE */
    unsigned corner;     /* of that triangle, from 0 to 2; 0 where it has no meaning */
} xtri_location;

XTRI_API xtri_status xtri_locator_new(xtri_context *context, const xtri_topology *topology,
                                      xtri_locator **locator);
XTRI_API void xtri_locator_free(xtri_locator *locator);
/* Locates point i of `queries`, exactly, in O(log n) expected steps whatever the triangulation. */
XTRI_API xtri_status xtri_locate(const xtri_locator *locator, const xtri_points *queries,
                                 xtri_index i, xtri_location *location);
/* The same for every query, on the context's threads, and quicker. */
XTRI_API xtri_status xtri_locate_all(xtri_context *context, const xtri_locator *locator,
                                     const xtri_points *queries, xtri_location *locations);
/* Sets the caller's initialised `weights`, one for each corner of the triangle, so that they sum to
 * 1 and the weighted corners sum to point i of `queries`. A point outside gets a negative one. */
XTRI_API xtri_status xtri_barycentric(const xtri_triangulation *triangulation, xtri_index triangle,
                                      const xtri_points *queries, xtri_index i, mpq_t weights[3]);

#ifdef __cplusplus
}
#endif

#endif
