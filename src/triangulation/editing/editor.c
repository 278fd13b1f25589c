/* Making, copying and freeing an editor, and what it holds. */
#include "triangulation/editing/editor.h"

#include "mesh/keys.h"
#include "support/alloc.h"
#include "support/sort.h"
#include "triangulation/build.h"
#include "triangulation/constrained/domain.h"

#include <string.h>

/* ---- Starting -------------------------------------------------------------------------------- */

/* An array that grew before another failed to is merely larger than `capacity` says. */
xtri_status xtri_editor_reserve(xtri_editor *editor) {
    const size_t needed = editor->mesh.own_points->count + 1;
    size_t others[2] = {editor->capacity, editor->capacity};
    xtri_status status = xtri_mesh_reserve(&editor->mesh, 1);
    xtri_kernel_refresh(&editor->kernel);
    if (status == XTRI_OK) {
        status = XTRI_RESERVE(editor->site_of, others[0], needed);
    }
    if (status == XTRI_OK) {
        status = XTRI_RESERVE(editor->state, others[1], needed);
    }
    return status == XTRI_OK ? XTRI_RESERVE(editor->touched, editor->capacity, needed) : status;
}

static xtri_status build_mesh(xtri_context *context, const xtri_points *points,
                              const xtri_domain *domain, xtri_mesh *mesh) {
    xtri_points *own;
    XTRI_RETURN_ON_ERROR(points != NULL ? xtri_points_round(points, XTRI_NUMBERS_EXACT, &own)
                                        : xtri_points_new(&own));
    const xtri_status status = xtri_mesh_build(context, own, domain, mesh);
    if (mesh->own_points != NULL) { /* it has the crossing points too */
        xtri_points_free(own);
    } else {
        mesh->own_points = own;
    }
    free(mesh->region);
    mesh->region = NULL;
    return status == XTRI_OK ? xtri_make_canonical(context, mesh) : status;
}

/* The mesh has all the pieces of the edges already, and adding them again counts each one. */
static xtri_status count_edges(xtri_context *context, xtri_editor *editor,
                               const xtri_domain *domain) {
    if (editor->mesh.forced != NULL) {
        memset(editor->mesh.forced, 0, 3 * (size_t)editor->mesh.triangle_count);
    }
    for (size_t i = 0; domain != NULL && i < domain->edge_count; i++) {
        const xtri_index *ends = domain->edges[i].ends;
        XTRI_RETURN_ON_ERROR(
            xtri_editor_force(context, editor, editor->site_of[ends[0]], editor->site_of[ends[1]]));
    }
    return XTRI_OK;
}

static xtri_status start(xtri_context *context, xtri_editor *editor, const xtri_points *points,
                         const xtri_domain *domain) {
    xtri_mesh *mesh = &editor->mesh;
    XTRI_RETURN_ON_ERROR(build_mesh(context, points, domain, mesh));
    xtri_kernel_init(&editor->kernel, &mesh->sites);
    editor->solver.rule = context->ties;
    editor->vertex_count = mesh->sites.count;
    editor->site_of = xtri_mesh_site_of_points(mesh);
    mesh->edge_out = xtri_mesh_edge_of_sites(mesh);
    if (editor->site_of == NULL || mesh->edge_out == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    XTRI_RETURN_ON_ERROR(xtri_editor_reserve(editor));
    memset(editor->state, 0, mesh->sites.count);
    return count_edges(context, editor, domain);
}

static xtri_status keep_if_ok(xtri_status status, xtri_editor **editor) {
    if (status != XTRI_OK) {
        xtri_editor_free(*editor);
        *editor = NULL;
    }
    return status;
}

xtri_status xtri_editor_new(xtri_context *context, const xtri_points *points,
                            const xtri_domain *domain, xtri_editor **editor) {
    if (editor == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *editor = NULL;
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (xtri_points_are_turns(points)) {
        return XTRI_FAIL(context, XTRI_ERROR_NOT_APPLICABLE,
                         "a mesh of turns cannot be edited; give coordinates");
    }
    if (domain != NULL && xtri_domain_removes_anything(domain)) {
        return XTRI_FAIL(context, XTRI_ERROR_NOT_APPLICABLE,
                         "a mesh that is edited covers the convex hull, not only a polygon's "
                         "inside; keep the hull with --hull");
    }
    *editor = xtri_alloc_zeroed(1, sizeof **editor);
    return keep_if_ok(*editor != NULL ? start(context, *editor, points, domain) : XTRI_ERROR_MEMORY,
                      editor);
}

void xtri_editor_free(xtri_editor *editor) {
    if (editor == NULL) {
        return;
    }
    xtri_kernel_clear(&editor->kernel, NULL);
    xtri_mesh_clear(&editor->mesh);
    xtri_edge_list_clear(&editor->edges);
    free(editor->site_of);
    free(editor->state);
    free(editor->touched);
    free(editor->landmarks.tree);
    free(editor->triangles);
    xtri_suspects_clear(&editor->suspects);
    xtri_segment_inserter_clear(&editor->inserter);
    xtri_cell_solver_clear(&editor->solver);
    free(editor->tied);
    free(editor);
}

/* ---- Copying --------------------------------------------------------------------------------- */

/* NULL for NULL. A failure sets *status. */
static void *duplicate(const void *array, size_t count, size_t size, xtri_status *status) {
    void *copy = xtri_alloc_copy(array, count, size);
    *status = copy == NULL && array != NULL ? XTRI_ERROR_MEMORY : *status;
    return copy;
}

/* Every capacity is left at 0, so the first reservation sets them all. */
static xtri_status copy_mesh(const xtri_mesh *from, xtri_mesh *to) {
    xtri_status status = xtri_points_round(from->own_points, XTRI_NUMBERS_EXACT, &to->own_points);
    const size_t sites = from->sites.count, edges = 3 * (size_t)from->triangle_count;
    to->sites = from->sites;
    to->sites.points = to->own_points;
    to->sites.capacity = 0;
    to->sites.point = duplicate(from->sites.point, sites, sizeof *to->sites.point, &status);
    to->sites.xy = duplicate(from->sites.xy, sites, sizeof *to->sites.xy, &status);
    to->triangle_count = from->triangle_count;
    to->corner = duplicate(from->corner, edges, sizeof *to->corner, &status);
    to->twin = duplicate(from->twin, edges, sizeof *to->twin, &status);
    to->forced = duplicate(from->forced, edges, sizeof *to->forced, &status);
    to->edge_out = duplicate(from->edge_out, sites, sizeof *to->edge_out, &status);
    return status;
}

static xtri_status copy_editor(const xtri_editor *from, xtri_editor *to) {
    xtri_status status = copy_mesh(&from->mesh, &to->mesh);
    xtri_kernel_init(&to->kernel, &to->mesh.sites);
    xtri_edge_list *edges = &to->edges;
    *edges = from->edges;
    edges->end_capacity = 2 * (size_t)edges->count;
    edges->ends = duplicate(edges->ends, edges->end_capacity, sizeof *edges->ends, &status);
    edges->first = duplicate(edges->first, edges->site_capacity, sizeof *edges->first, &status);
    to->site_of =
        duplicate(from->site_of, from->mesh.own_points->count, sizeof *to->site_of, &status);
    to->state = duplicate(from->state, from->mesh.sites.count, sizeof *to->state, &status);
    to->touched = duplicate(from->touched, from->touched_count, sizeof *to->touched, &status);
    to->touched_count = from->touched_count;
    to->vertex_count = from->vertex_count;
    to->recent = from->recent;
    to->solver.rule = from->solver.rule;
    return status == XTRI_OK ? xtri_editor_reserve(to) : status;
}

xtri_status xtri_editor_copy(const xtri_editor *editor, xtri_editor **copy) {
    if (copy != NULL) {
        *copy = NULL;
    }
    if (editor == NULL || copy == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    *copy = xtri_alloc_zeroed(1, sizeof **copy);
    return keep_if_ok(*copy != NULL ? copy_editor(editor, *copy) : XTRI_ERROR_MEMORY, copy);
}

/* ---- What it holds --------------------------------------------------------------------------- */

const xtri_points *xtri_editor_points(const xtri_editor *editor) {
    return editor != NULL ? editor->mesh.own_points : NULL;
}

xtri_status xtri_editor_site(xtri_context *context, const xtri_editor *editor, xtri_index point,
                             xtri_index *site) {
    if (editor == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    if (point >= editor->mesh.own_points->count) {
        return XTRI_FAIL(context, XTRI_ERROR_ARGUMENT, "there is no point %u", point);
    }
    *site = editor->site_of[point];
    return editor->state[*site] & XTRI_SITE_REMOVED
               ? XTRI_FAIL(context, XTRI_ERROR_ARGUMENT, "point %u was removed", point)
               : XTRI_OK;
}

xtri_index xtri_editor_vertex(const xtri_editor *editor, xtri_index point) {
    if (editor == NULL || point >= editor->mesh.own_points->count) {
        return XTRI_NONE;
    }
    const xtri_index site = editor->site_of[point];
    return editor->state[site] & XTRI_SITE_REMOVED ? XTRI_NONE : editor->mesh.sites.point[site];
}

size_t xtri_editor_vertex_count(const xtri_editor *editor) {
    return editor != NULL ? editor->vertex_count : 0;
}

size_t xtri_editor_edge_count(const xtri_editor *editor) {
    return editor != NULL ? editor->edges.count : 0;
}

xtri_status xtri_editor_edges(const xtri_editor *editor, xtri_index *pairs) {
    if (editor == NULL || (pairs == NULL && editor->edges.count > 0)) {
        return XTRI_ERROR_ARGUMENT;
    }
    const xtri_edge_list *edges = &editor->edges;
    const xtri_index *point = editor->mesh.sites.point;
    uint64_t *keys = xtri_alloc(edges->count, sizeof *keys);
    if (keys == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (xtri_index i = 0; i < edges->count; i++) {
        keys[i] = xtri_edge_key(point[xtri_edge_list_site(edges, i, 0)],
                                point[xtri_edge_list_site(edges, i, 1)]);
    }
    const xtri_status status = xtri_sort_keys(keys, edges->count);
    xtri_keys_to_pairs(keys, status == XTRI_OK ? edges->count : 0, pairs);
    free(keys);
    return status;
}

void xtri_editor_crossing(const xtri_editor *editor, xtri_index ends[4]) {
    for (size_t i = 0; ends != NULL && i < 4; i++) {
        ends[i] = editor != NULL ? editor->crossing[i] : XTRI_NONE;
    }
}
