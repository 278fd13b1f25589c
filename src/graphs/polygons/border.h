/* The border of a clip, cut up among the Voronoi regions that it passes. */
#ifndef XTRI_GRAPHS_POLYGONS_BORDER_H
#define XTRI_GRAPHS_POLYGONS_BORDER_H

#include "graphs/polygons/polygons.h"
#include "mesh/mesh.h"

/* A piece of the border in the site's region or, if the ends are equal, a point of the border that
 * the region shares with another. The ends are cuts. A piece along a bisector is given to just one
 * of its two regions. It cuts neither, and only has to keep inside and outside apart. */
typedef struct xtri_contact {
    xtri_index ends[2];
    xtri_index next; /* the site's next contact, or XTRI_NONE */
} xtri_contact;

typedef struct xtri_border {
    xtri_points *cuts; /* the clip's points, and then where its border crosses a bisector */
    xtri_index *first; /* for each site: a contact, or XTRI_NONE */
    xtri_contact *contacts;
    size_t count;
    size_t capacity;
} xtri_border;

/* The mesh is from xtri_mesh_power, has a site, and has `edge_out` if it has triangles. `clip` is
 * an outline. Clear the zeroed border afterwards whatever the status. */
xtri_status xtri_border_cut(xtri_context *context, const xtri_mesh *mesh, const xtri_polygons *clip,
                            xtri_border *border);
void xtri_border_clear(xtri_border *border);

/* Fills in new polygons with the regions of at least one point, within the clip. In regions.c. */
xtri_status xtri_clip_regions(xtri_context *context, const xtri_points *points,
                              const xtri_values *weights, const xtri_triangulation *clip,
                              xtri_polygons *regions);

#endif
