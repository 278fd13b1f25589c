/* How the triangles of a result meet: neighbours, hull, edges and cells. */
#include "triangulation/topology.h"

#include "mesh/cells/cells.h"
#include "mesh/keys.h"
#include "mesh/link.h"
#include "predicates/signs/direction.h"
#include "support/alloc.h"
#include "support/sort.h"

#include <string.h>

/* ---- Building -------------------------------------------------------------------------------- */

static void list_neighbors(xtri_topology *topology) {
    const size_t edges = 3 * topology->triangulation->size;
    size_t border = 0;
    for (size_t first = 0; first < edges; first += 3) {
        for (size_t e = first, opposite = e + 2; e < first + 3; opposite = e++) {
            const xtri_index twin = topology->mesh.twin[e];
            topology->neighbors[opposite] = twin < edges ? twin / 3 : XTRI_NONE;
            border += twin >= edges;
        }
    }
    topology->edge_count = (edges + border) / 2;
}

static xtri_status list_line(xtri_topology *topology, xtri_kernel *kernel) {
    const xtri_triangulation *triangulation = topology->triangulation;
    topology->hull = xtri_alloc(triangulation->points->count, sizeof *topology->hull);
    if (topology->hull == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (xtri_index i = 0; i < triangulation->points->count; i++) {
        if (xtri_triangulation_first_copy(triangulation, i) == i) {
            topology->hull[topology->hull_count++] = i;
        }
    }
    return xtri_sort_indices(topology->hull, topology->hull_count, xtri_order_by_corner, kernel);
}

/* The ghosts follow the `count` true triangles, in order around the hull. */
static xtri_status list_hull(xtri_topology *topology, xtri_kernel *kernel, xtri_index count) {
    const xtri_index *ghosts = &topology->mesh.corner[3 * count];
    const size_t size = topology->mesh.triangle_count - count;
    topology->hull = xtri_alloc(size, sizeof *topology->hull);
    if (topology->hull == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    size_t smallest = 0;
    for (size_t i = 1; i < size; i++) {
        smallest =
            xtri_sign_corner_order(kernel, ghosts[3 * i], ghosts[3 * smallest]) < 0 ? i : smallest;
    }
    for (size_t i = 0; i < size; i++) {
        topology->hull[i] = ghosts[3 * ((smallest + i) % size)];
    }
    topology->hull_count = size;
    return XTRI_OK;
}

static xtri_status build(xtri_context *context, xtri_topology *topology, xtri_kernel *kernel) {
    const xtri_triangulation *triangulation = topology->triangulation;
    xtri_mesh *mesh = &topology->mesh;
    const xtri_index count = (xtri_index)(triangulation->size + triangulation->filler_count);
    XTRI_RETURN_ON_ERROR(xtri_mesh_allocate(mesh));
    topology->neighbors = xtri_alloc(triangulation->size, 3 * sizeof *topology->neighbors);
    if (topology->neighbors == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    if (count == 0) {
        mesh->triangle_count = 0;
        return list_line(topology, kernel);
    }
    memcpy(mesh->corner, triangulation->triangles, 3 * sizeof *mesh->corner * count);
    XTRI_RETURN_ON_ERROR(xtri_context_report(context, "finding neighbours", 0, count));
    XTRI_RETURN_ON_ERROR(xtri_mesh_link(mesh, count));
    XTRI_RETURN_ON_ERROR(xtri_context_report(context, "finding neighbours", count, count));
    list_neighbors(topology);
    return list_hull(topology, kernel, count);
}

xtri_status xtri_topology_new(xtri_context *context, const xtri_triangulation *triangulation,
                              xtri_topology **topology) {
    if (topology != NULL) {
        *topology = NULL;
    }
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (triangulation == NULL || topology == NULL) {
        return XTRI_ERROR_ARGUMENT;
    }
    xtri_topology *made = xtri_alloc_zeroed(1, sizeof *made);
    if (made == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    made->triangulation = triangulation;
    xtri_status status = xtri_sites_init(&made->mesh.sites, triangulation->points);
    if (status == XTRI_OK) {
        xtri_kernel kernel;
        xtri_kernel_init(&kernel, &made->mesh.sites);
        status = build(context, made, &kernel);
        xtri_kernel_clear(&kernel, context);
    }
    if (status == XTRI_OK) {
        *topology = made;
    } else {
        xtri_topology_free(made);
    }
    return status;
}

void xtri_topology_free(xtri_topology *topology) {
    if (topology != NULL) {
        xtri_mesh_clear(&topology->mesh);
        free(topology->neighbors);
        free(topology->hull);
        free(topology);
    }
}

/* ---- Lists ----------------------------------------------------------------------------------- */

const xtri_index *xtri_topology_neighbors(const xtri_topology *topology) {
    return topology != NULL ? topology->neighbors : NULL;
}

const xtri_index *xtri_topology_hull(const xtri_topology *topology, size_t *count) {
    if (count != NULL) {
        *count = topology != NULL ? topology->hull_count : 0;
    }
    return topology != NULL ? topology->hull : NULL;
}

size_t xtri_topology_edge_count(const xtri_topology *topology) {
    return topology != NULL ? topology->edge_count : 0;
}

xtri_status xtri_topology_edges(const xtri_topology *topology, xtri_index *pairs) {
    if (topology == NULL || (pairs == NULL && topology->edge_count > 0)) {
        return XTRI_ERROR_ARGUMENT;
    }
    uint64_t *keys = xtri_alloc(topology->edge_count, sizeof *keys);
    if (keys == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    const xtri_mesh *mesh = &topology->mesh;
    size_t count = 0;
    for (xtri_index e = 0; e < 3 * topology->triangulation->size; e++) {
        if (e < mesh->twin[e]) { /* as it is on the border, since the triangles come first */
            keys[count++] = xtri_edge_key(mesh->corner[e], mesh->corner[xtri_next(e)]);
        }
    }
    const xtri_status status = xtri_sort_keys(keys, count);
    xtri_keys_to_pairs(keys, status == XTRI_OK && pairs != NULL ? count : 0, pairs);
    free(keys);
    return status;
}

/* ---- Cells ----------------------------------------------------------------------------------- */

/* Flags the triangles that only fill the hull, and the forced sides of the others. */
static xtri_status add_flags(const xtri_triangulation *triangulation, xtri_mesh *mesh) {
    mesh->outside = xtri_alloc_zeroed(mesh->triangle_count, sizeof *mesh->outside);
    mesh->forced = xtri_alloc_zeroed(mesh->triangle_count, 3 * sizeof *mesh->forced);
    bool *is_end = xtri_alloc_zeroed(mesh->sites.count, sizeof *is_end);
    if (mesh->outside == NULL || mesh->forced == NULL || is_end == NULL) {
        free(is_end);
        return XTRI_ERROR_MEMORY;
    }
    memset(mesh->outside + triangulation->size, true, mesh->triangle_count - triangulation->size);
    for (size_t i = 0; i < triangulation->forced_count; i++) {
        is_end[triangulation->forced[i] >> 32] = is_end[(xtri_index)triangulation->forced[i]] =
            true;
    }
    for (xtri_index e = 0; e < 3 * triangulation->size; e++) {
        const xtri_index a = mesh->corner[e];
        const xtri_index b = mesh->corner[xtri_next(e)];
        if (e < mesh->twin[e] && is_end[a] && is_end[b] &&
            xtri_keys_contain(triangulation->forced, triangulation->forced_count,
                              xtri_edge_key(a, b))) {
            mesh->forced[e] = mesh->forced[mesh->twin[e]] = true;
        }
    }
    free(is_end);
    return XTRI_OK;
}

static xtri_status number_cells(const xtri_cells *found, size_t size, xtri_index *cells,
                                size_t *count) {
    xtri_index *number = xtri_alloc(found->count, sizeof *number);
    if (number == NULL) {
        return XTRI_ERROR_MEMORY;
    }
    for (xtri_index cell = 0; cell < found->count; cell++) {
        number[cell] = XTRI_NONE;
    }
    xtri_index next = 0;
    for (size_t t = 0; t < size; t++) {
        const xtri_index cell = found->cell[t];
        if (cell != XTRI_NONE && number[cell] == XTRI_NONE) {
            number[cell] = next++;
        }
        cells[t] = cell != XTRI_NONE ? number[cell] : next++;
    }
    *count = next;
    free(number);
    return XTRI_OK;
}

xtri_status xtri_topology_cells(xtri_context *context, const xtri_topology *topology,
                                xtri_index *cells, size_t *count) {
    xtri_context fallback;
    XTRI_RETURN_ON_ERROR(xtri_context_enter(&context, &fallback));
    if (topology == NULL || count == NULL || (cells == NULL && topology->triangulation->size > 0)) {
        return XTRI_ERROR_ARGUMENT;
    }
    xtri_mesh flagged = topology->mesh;
    xtri_cells found = {0};
    xtri_status status = add_flags(topology->triangulation, &flagged);
    if (status == XTRI_OK) {
        status = xtri_cells_find(context, &flagged, &found);
    }
    if (status == XTRI_OK) {
        status = number_cells(&found, topology->triangulation->size, cells, count);
    }
    xtri_cells_clear(&found);
    free(flagged.outside);
    free(flagged.forced);
    return status;
}
