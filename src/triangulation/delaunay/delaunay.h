/* The ways to start a mesh from points. Each sets every field of the mesh. */
#ifndef XTRI_TRIANGULATION_DELAUNAY_DELAUNAY_H
#define XTRI_TRIANGULATION_DELAUNAY_DELAUNAY_H

#include "mesh/mesh.h"

/* A Delaunay triangulation, by divide and conquer on the context's threads. */
xtri_status xtri_mesh_delaunay(xtri_context *context, const xtri_points *points, xtri_mesh *mesh);

/* The same but slower, with the sites in the order of xtri_mesh_sites_only. That order is released,
 * since it picks the witnesses of a verdict. */
xtri_status xtri_mesh_delaunay_in_leaves(xtri_context *context, const xtri_points *points,
                                         xtri_mesh *mesh);

/* The first for a mesh that goes straight to xtri_mesh_finish. To save 20 bytes a point, site i may
 * be point i; a repeat is then a site that no triangle has. Points that suggest a grid do get
 * sorted sites, since finding their cells reads every coordinate again. */
xtri_status xtri_mesh_delaunay_to_finish(xtri_context *context, const xtri_points *points,
                                         xtri_mesh *mesh);

/* The distinct sites and the repeats only, with no triangles yet. */
xtri_status xtri_mesh_sites_only(xtri_context *context, const xtri_points *points, xtri_mesh *mesh);

#endif
