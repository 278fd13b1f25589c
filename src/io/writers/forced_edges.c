/* The forced edges at each point of a triangulation. */
#include "io/writers/writers.h"
#include "mesh/keys.h"
#include "support/alloc.h"
#include "support/sort.h"
#include "support/status.h"

xtri_status xio_list_forced_edges(const xtri_triangulation *triangulation,
                                  xio_forced_edges *edges) {
    edges->count = 2 * xtri_triangulation_forced_count(triangulation);
    edges->keys = xtri_alloc(edges->count, sizeof *edges->keys);
    xtri_index *ends = xtri_alloc(edges->count, sizeof *ends);
    const xtri_status status = edges->keys != NULL && ends != NULL
                                   ? xtri_triangulation_forced_edges(triangulation, ends)
                                   : XTRI_ERROR_MEMORY;
    for (size_t i = 0; status == XTRI_OK && i < edges->count; i++) {
        edges->keys[i] = xtri_half_edge_key(ends[i], ends[i ^ 1]);
    }
    free(ends);
    XTRI_RETURN_ON_ERROR(status);
    return xtri_sort_keys(edges->keys, edges->count);
}

size_t xio_first_forced_edge(const xio_forced_edges *edges, xtri_index from) {
    return xtri_keys_rank(edges->keys, edges->count, xtri_half_edge_key(from, 0));
}
