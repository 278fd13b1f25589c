/* A mesh that can be edited. */
#ifndef EXACTRI_EDITOR_H
#define EXACTRI_EDITOR_H

#include "exactri/location.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Points and forced edges that come and go. Its triangles are always those that xtri_triangulate
 * gives for what is there, over the whole convex hull. It may be empty or collinear.
 *
 * A point keeps its index for good, and no other point ever gets it. A call that fails changes
 * nothing. Even a query may do work that edits have put off, so an editor serves one call at a
 * time. */
typedef struct xtri_editor xtri_editor;

/* Copies the points and the edges of the domain, and keeps the context's tie rule. Either may be
 * NULL. XTRI_ERROR_NOT_APPLICABLE for turns, and for a domain that could leave anything out. */
XTRI_API xtri_status xtri_editor_new(xtri_context *context, const xtri_points *points,
                                     const xtri_domain *domain, xtri_editor **editor);
XTRI_API xtri_status xtri_editor_copy(const xtri_editor *editor, xtri_editor **copy);
XTRI_API void xtri_editor_free(xtri_editor *editor);

/* ---- Edits ----------------------------------------------------------------------------------- */

/* Inserts point i of `points`, unless an equal one is there. *index, unless NULL, gets the index of
 * the one that is then there. It may lie on a forced edge, or outside the hull. */
XTRI_API xtri_status xtri_editor_insert(xtri_context *context, xtri_editor *editor,
                                        const xtri_points *points, xtri_index i, xtri_index *index);
/* Removes a point and the forced edges that end at it. Those that pass through it stay, so if two
 * of them cross there, the status is XTRI_ERROR_CROSSING. */
XTRI_API xtri_status xtri_editor_remove(xtri_context *context, xtri_editor *editor,
                                        xtri_index point);

/* Forces the edge between two points. It may pass through others, and overlap other edges. Nothing
 * happens if it was added before, or if the points are equal. XTRI_ERROR_CROSSING if it would
 * cross a forced edge where there is no point. */
XTRI_API xtri_status xtri_editor_add_edge(xtri_context *context, xtri_editor *editor, xtri_index a,
                                          xtri_index b);
/* Takes back an edge that was added, named by its ends in either order. Where it overlaps another,
 * that one still holds. */
XTRI_API xtri_status xtri_editor_remove_edge(xtri_context *context, xtri_editor *editor,
                                             xtri_index a, xtri_index b);
/* After an edit gave XTRI_ERROR_CROSSING: the ends of one edge, and those of the other. */
XTRI_API void xtri_editor_crossing(const xtri_editor *editor, xtri_index ends[4]);

/* ---- Queries --------------------------------------------------------------------------------- */

/* Every point that has an index, removed ones too. Insertions add to the set. */
XTRI_API const xtri_points *xtri_editor_points(const xtri_editor *editor);
/* The index under which a point is in the mesh: its own, or that of its first copy among the points
 * that the editor started with. XTRI_NONE if it was removed, or never there. */
XTRI_API xtri_index xtri_editor_vertex(const xtri_editor *editor, xtri_index point);
XTRI_API size_t xtri_editor_vertex_count(const xtri_editor *editor);

XTRI_API size_t xtri_editor_edge_count(const xtri_editor *editor);
/* Writes the forced edges as they were added, not split, as pairs i < j in numeric order. */
XTRI_API xtri_status xtri_editor_edges(const xtri_editor *editor, xtri_index *pairs);

/* The *size triangles, as xtri_triangulation_triangles orders them, valid until the next edit.
 * The first call after an edit takes linear time. */
XTRI_API xtri_status xtri_editor_triangles(xtri_context *context, xtri_editor *editor,
                                           const xtri_index **triangles, size_t *size);
/* As xtri_locate, among those triangles, which it lists if need be. */
XTRI_API xtri_status xtri_editor_locate(xtri_context *context, xtri_editor *editor,
                                        const xtri_points *queries, xtri_index i,
                                        xtri_location *location);
/* Finds point i of `queries` without that list, so it is the one to call between edits. Writes the
 * *count corners of what it is in: a vertex, an edge or a counterclockwise triangle, with the
 * smallest index first. Outside the convex hull there are none. */
XTRI_API xtri_status xtri_editor_find(xtri_context *context, xtri_editor *editor,
                                      const xtri_points *queries, xtri_index i,
                                      xtri_index corners[3], size_t *count);

#ifdef __cplusplus
}
#endif

#endif
